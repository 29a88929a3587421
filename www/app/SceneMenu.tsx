import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import { Menu } from "../common/Menu.tsx";
import type { PresetEntry } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";

/** A lab's scenes after the one for teaching, under their headings. */
const KINDS: [title: string, has: (preset: PresetEntry) => boolean][] = [
  ["Slide by slide", (it) => it.is_slide],
  ["More scenes", (it) => !it.is_figure && !it.is_for_teaching],
  ["After the papers' figures", (it) => it.is_figure && !it.is_slide],
];

/** The labs in the order in which the slides come to them. One with no slides goes first. */
function labsOf(presets: PresetEntry[]): string[] {
  const start = (lab: string): number => presets.findIndex((it) => it.is_slide && it.lab === lab);
  return [...new Set(presets.map(({ lab }) => lab))].toSorted((a, b) => start(a) - start(b));
}

/** Every preset, by what it teaches. On a phone, one lab is unfolded at a time. */
export function SceneMenu({ run, editor, layout }: Parts): JSX.Element | null {
  const [setup, isNarrow] = [useCell(run.setup), useCell(layout.narrow)];
  const [pointed, point] = useState<PresetEntry | null>(null);
  const current = setup?.presets.find(({ name }) => name === setup.preset);
  if (!setup || !current) return null;
  const entry = (preset: PresetEntry): JSX.Element => (
    <button
      key={preset.name}
      id={`scene-${preset.name}`}
      type="button"
      class={preset.is_for_teaching ? "first" : undefined}
      aria-description={preset.help}
      aria-current={preset === current && setup.files.length === 0}
      onPointerEnter={() => point(preset)}
      onFocus={() => point(preset)}
      onClick={() => editor.apply({ kind: "preset", name: preset.name })}
    >
      {preset.label.replace(/^After /, "")}
      {preset.is_for_teaching && <small>Start here</small>}
    </button>
  );
  const topic = (lab: string): JSX.Element => {
    const own = setup.presets.filter((it) => it.lab === lab);
    return (
      <details
        key={lab}
        aria-label={`${lab} lab`}
        name={isNarrow ? "topic" : undefined}
        open={!isNarrow || lab === current.lab}
      >
        <summary>
          {own[0]?.topic} <small>{lab} lab</small>
        </summary>
        {own.filter((it) => it.is_for_teaching).map(entry)}
        {KINDS.filter(([, has]) => own.some(has)).map(([title, has]) => (
          <section key={title} class={own.find(has)?.is_slide ? "in-order" : undefined}>
            <h2>{title}</h2>
            {own.filter(has).map(entry)}
          </section>
        ))}
      </details>
    );
  };
  const shown = setup.trace ? "Your trace" : current.label;
  const isLogged = setup.files.some(([role]) => role === "requests");
  const usual = current.is_for_teaching ? "teaching scene" : setup.edited && "changed";
  const remark = isLogged ? "your requests" : usual;
  const face = (
    <>
      <span class="unseen">Scene: </span>
      <strong>{shown}</strong>
      {(isLogged || !setup.trace) && remark && <small>{remark}</small>}
      <Icon name="down" />
    </>
  );
  const { label, help } = pointed ?? current;
  return (
    <div class="scene">
      <Menu id="scenes" face={face}>
        <div class="topics">{labsOf(setup.presets).map(topic)}</div>
        <p>
          <b>{label}.</b> {help}
        </p>
      </Menu>
    </div>
  );
}
