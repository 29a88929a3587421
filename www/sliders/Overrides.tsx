// What differs on side B of a comparison.

import type { JSX } from "preact";
import { IconButton } from "../common/Icon.tsx";
import { Badge } from "../compare/Compare.tsx";
import type { Editor } from "../engine/editor.ts";
import type { Control, Setup } from "../engine/types.ts";
import { Field } from "./Field.tsx";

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
  const isOffered = ({ key, idle }: Control): boolean =>
    !idle && !overrides.some((taken) => taken.key === key);
  const offered = setup.groups.filter(({ controls }) => controls.some(isOffered));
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
        {offered.map(({ title, controls }) => (
          <optgroup key={title} label={title}>
            {controls.filter(isOffered).map(({ key, label }) => (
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
