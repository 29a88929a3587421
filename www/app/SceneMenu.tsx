import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import { Menu } from "../common/Menu.tsx";
import type { PresetEntry } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";

/** Every preset, by lab. */
export function SceneMenu({ run, editor }: Pick<Parts, "run" | "editor">): JSX.Element | null {
  const setup = useCell(run.setup);
  const current = setup?.presets.find(({ name }) => name === setup.preset);
  if (!setup || !current) return null;
  const presets = setup.presets
    .filter(({ is_figure }) => !is_figure)
    .toSorted((a, b) => Number(b.is_for_teaching) - Number(a.is_for_teaching));
  const of = (lab: string): PresetEntry[] => presets.filter((preset) => preset.lab === lab);
  const entry = ({ name, label, help, is_figure }: PresetEntry): JSX.Element => (
    <button
      key={name}
      id={`scene-${name}`}
      type="button"
      title={is_figure ? help : undefined}
      aria-current={name === current.name && !setup.trace}
      onClick={() => editor.apply({ kind: "preset", name })}
    >
      <strong>{is_figure ? label.replace("After ", "") : label}</strong>
      {!is_figure && <small>{help}</small>}
    </button>
  );
  const shown = setup.trace ? "Your trace" : current.label;
  const remark = current.is_for_teaching ? "teaching scene" : setup.edited && "changed";
  const face = (
    <>
      <span class="unseen">Scene: </span>
      <strong>{shown}</strong>
      {!setup.trace && remark && <small>{remark}</small>}
      <Icon name="down" />
    </>
  );
  return (
    <div class="scene">
      <Menu id="scenes" face={face}>
        {[...new Set(presets.map(({ lab }) => lab))].map((lab) => (
          <section key={lab} aria-label={`${lab} lab`} style={{ "--scenes": of(lab).length }}>
            <h2>{lab}</h2>
            {of(lab).map(entry)}
          </section>
        ))}
        <section class="figures" aria-label="Figures">
          <h2>Drawn after the papers' figures</h2>
          {setup.presets.filter(({ is_figure }) => is_figure).map(entry)}
        </section>
      </Menu>
    </div>
  );
}
