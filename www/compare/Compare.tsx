// What differs on side B.

import type { JSX } from "preact";
import { IconButton } from "../common/Icon.tsx";
import type { Editor } from "../engine/editor.ts";
import type { Control, Setup } from "../engine/types.ts";
import { Field } from "../sliders/Field.tsx";

export const SIDES = ["A", "B"];

/** A side's letter, over the line that the charts draw it with. */
export function Badge({ side }: { side: number }): JSX.Element {
  return <span class={`badge side-${side}`}>{SIDES[side]}</span>;
}

export function differences(controls: Control[]): string {
  const said = ({ label, text, choices }: Control): string =>
    `${label}: ${choices?.find(({ name }) => name === text)?.label ?? text}`;
  return controls.map(said).join(" · ");
}

export function Overrides({ setup, editor }: { setup: Setup; editor: Editor }): JSX.Element | null {
  if (!setup.comparison) return null;
  const {
    sides: [, overrides],
    caveat,
  } = setup.comparison;
  const isFree = ({ key }: Control): boolean => !overrides.some((taken) => taken.key === key);
  const add = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    const all = setup.groups.flatMap(({ controls }) => controls);
    const control = all.find(({ key }) => key === currentTarget.value);
    currentTarget.value = "";
    if (!control) return;
    const text = control.choices?.find(({ name }) => name !== control.text)?.name ?? control.text;
    editor.apply({ kind: "type", key: `vs.${control.key}`, text });
  };
  return (
    <section class="overrides card" aria-label="Side B">
      <h2>
        <Badge side={1} /> is side A, except
      </h2>
      {overrides.map((control) => (
        <div key={control.key} class="override">
          <Field control={{ ...control, key: `vs.${control.key}` }} editor={editor} />
          <IconButton
            icon="close"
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
