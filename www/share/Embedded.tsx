import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { addressOf } from "../engine/links.ts";
import type { Parts } from "../layout/parts.ts";
import { Field } from "../sliders/Field.tsx";

/** The controls that `?embed` names, and the way to the whole page. A slider leaves with its scheme. */
export function EmbeddedControls({ run, editor, layout }: Parts): JSX.Element {
  const [groups, named] = [useCell(run.setup)?.groups ?? [], layout.embedded ?? []];
  const shown = groups.flatMap(({ controls }, place) =>
    controls.filter(({ key, is_bound }) =>
      place === 0
        ? named.includes(key) || named.includes("sliders")
        : named.includes(key) && !is_bound,
    ),
  );
  return (
    <section class="embedded-controls" aria-label="Parameters">
      {shown.map((control) => (
        <Field key={control.key} control={control} editor={editor} />
      ))}
      <a href={addressOf(useCell(run.link)).href} target="_blank" rel="noopener">
        Open in Driftcache
      </a>
    </section>
  );
}
