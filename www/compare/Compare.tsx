// The two sides of a comparison, and what differs on side B.

import type { JSX } from "preact";
import type { Parts } from "../app/Page.tsx";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import type { Editor } from "../engine/editor.ts";
import type { Control, Setup } from "../engine/types.ts";
import { titleOf } from "../policy/examples.ts";
import { isPolicy } from "../policy/workshop.ts";
import { Field } from "../sliders/Field.tsx";

export const SIDES = ["A", "B"];

/** A side's letter, over the line that the charts draw it with. */
export function Badge({ side }: { side: number }): JSX.Element {
  return <span class={`badge side-${side}`}>{SIDES[side]}</span>;
}

export function differences(controls: Control[]): string {
  const said = ({ key, label, text, choices }: Control): string => {
    if (isPolicy({ key }) && text === "none") return "Built-in schemes";
    const title = isPolicy({ key }) ? (titleOf(text) ?? "untitled") : text;
    return `${label}: ${choices?.find(({ name }) => name === text)?.label ?? title}`;
  };
  return controls.map(said).join(" · ");
}

type SideProps = Pick<Parts, "run" | "player">;

/** Names a side by what sets it apart. Pressing it makes that side the inspected one. */
export function SideLabel({ run, player, side }: SideProps & { side: 0 | 1 }): JSX.Element | null {
  const comparison = useCell(run.setup)?.comparison;
  const clocks = useCell(run.sides).map(({ clock }) => clock);
  if (!comparison) return null;
  return (
    <button
      type="button"
      class="label"
      aria-pressed={side === player.view.side}
      onClick={() => player.pick({ side })}
    >
      <Badge side={side} />
      <span>{differences(comparison.sides[side])}</span>
      {clocks[side] !== clocks[0] && <small>{clocks[side]}</small>}
    </button>
  );
}

/** For a part of the page that describes one side at a time. */
export function SidePicker({ run, player }: SideProps): JSX.Element | null {
  if (!useCell(run.setup)?.comparison) return null;
  return (
    <div class="side-picker">
      <SideLabel run={run} player={player} side={0} />
      <SideLabel run={run} player={player} side={1} />
    </div>
  );
}

export function Overrides({ setup, editor }: { setup: Setup; editor: Editor }): JSX.Element | null {
  if (!setup.comparison) return null;
  const {
    sides: [, overrides],
    caveat,
  } = setup.comparison;
  const all = setup.groups.flatMap(({ controls }) => controls);
  // Side A's range is the one that suits the network.
  const sliderOf = ({ key }: Control): Control["slider"] =>
    all.find((it) => it.key === key)?.slider ?? null;
  const isFree = ({ key }: Control): boolean => !overrides.some((taken) => taken.key === key);
  const add = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    const control = all.find(({ key }) => key === currentTarget.value);
    currentTarget.value = "";
    if (!control) return;
    const text = control.choices?.find(({ name }) => name !== control.text)?.name ?? control.text;
    editor.apply({ kind: "type", key: `vs.${control.key}`, text });
  };
  return (
    <section class="overrides card" aria-label="Side B">
      <div class="heading">
        <h2>
          <Badge side={1} /> is side A, except
        </h2>
        <IconButton
          icon="close"
          label="Stop comparing"
          onClick={() => editor.apply({ kind: "compare", on: false })}
        />
      </div>
      {overrides.map((control) => (
        <div key={control.key} class="override">
          <Field
            control={{ ...control, key: `vs.${control.key}`, slider: sliderOf(control) }}
            editor={editor}
          />
          <IconButton
            icon="minus"
            class="plain removes"
            label={`Remove the difference in ${control.label}`}
            onClick={() => editor.apply({ kind: "match", key: control.key })}
          />
        </div>
      ))}
      <select aria-label="Add a difference" onChange={add}>
        <option value="">Add a difference…</option>
        {setup.groups.map(({ title, controls }) => (
          <optgroup key={title} label={title}>
            {controls.filter(isFree).map(({ key, label }) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <p class={caveat ? "caveat" : undefined} role="status">
        {caveat ?? "Both meet the same network and requests."}
      </p>
    </section>
  );
}
