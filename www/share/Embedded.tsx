// The few controls that stay while presenting, or in an embedded page.

import type { JSX } from "preact";
import { addressOf } from "../app/address.ts";
import { presented } from "../app/keys.ts";
import type { AllParts } from "../app/Page.tsx";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import { Field } from "../sliders/Field.tsx";

export function Podium({ run, editor, layout }: AllParts): JSX.Element {
  const [setup, hidden, active] = [
    useCell(run.setup),
    useCell(layout.hidden),
    useCell(layout.active),
  ];
  const { embedded } = layout;
  const all = setup?.groups.flatMap(({ controls }) => controls) ?? [];
  const shown = embedded
    ? all.filter(({ key }) => embedded.includes(key))
    : presented({ run, layout });
  const toggle = (key: string): void => {
    layout.hidden.value = hidden.includes(key)
      ? hidden.filter((it) => it !== key)
      : [...hidden, key];
  };
  return (
    <section class="podium" aria-label="Parameters">
      {shown.map((control, place) => (
        <div
          key={control.key}
          class={!embedded && place === active % shown.length ? "active" : undefined}
        >
          <Field control={control} editor={editor} />
        </div>
      ))}
      {embedded ? (
        <Whole link={useCell(run.link)} />
      ) : (
        <span>
          <details>
            <summary>Sliders</summary>
            <fieldset class="card">
              <legend class="unseen">Sliders on show</legend>
              {setup?.groups[0]?.controls.map(({ key, label }) => (
                <label key={key}>
                  <input
                    type="checkbox"
                    checked={!hidden.includes(key)}
                    onChange={() => toggle(key)}
                  />
                  {label}
                </label>
              ))}
            </fieldset>
          </details>
          <IconButton icon="close" label="Stop presenting" onClick={() => layout.present(false)} />
        </span>
      )}
    </section>
  );
}

function Whole({ link }: { link: string }): JSX.Element {
  return (
    <a href={addressOf(link).href} target="_blank" rel="noopener">
      Open in Driftcache
    </a>
  );
}
