import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import type { Desk } from "../drafts/desk.ts";
import { addressWith } from "../drafts/sent.ts";
import { addressOf } from "../engine/links.ts";
import type { Parts } from "../layout/parts.ts";
import { Field } from "../sliders/Field.tsx";

/** The controls that `?embed` names, and the way to the whole page. A slider leaves with its scheme. */
export function EmbeddedControls({
  run,
  editor,
  layout,
  desk,
}: Parts & { desk: Desk }): JSX.Element {
  const [groups, named] = [useCell(run.setup)?.groups ?? [], layout.embedded ?? []];
  const shown = groups.flatMap(({ controls }, place) =>
    controls.filter(({ key, is_bound }) =>
      place === 0
        ? named.includes(key) || named.includes("sliders")
        : named.includes(key) && !is_bound,
    ),
  );
  const whole = addressWith(addressOf(""), useCell(run.link), useCell(desk.open));
  return (
    <section class="embedded-controls" aria-label="Parameters">
      {shown.map((control) => (
        <Field key={control.key} control={control} editor={editor} />
      ))}
      <a href={whole.href} target="_blank" rel="noopener">
        Open in Driftcache
      </a>
    </section>
  );
}
