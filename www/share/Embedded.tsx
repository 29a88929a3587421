import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { addressOf } from "../engine/links.ts";
import type { Parts } from "../layout/parts.ts";
import { Field } from "../sliders/Field.tsx";

/** The controls that `?embed` names, and the way to the whole page. */
export function EmbeddedControls({ run, editor, layout }: Parts): JSX.Element {
  const all = useCell(run.setup)?.groups.flatMap(({ controls }) => controls) ?? [];
  return (
    <section class="embedded-controls" aria-label="Parameters">
      {all
        .filter(({ key }) => layout.embedded?.includes(key))
        .map((control) => (
          <Field key={control.key} control={control} editor={editor} />
        ))}
      <a href={addressOf(useCell(run.link)).href} target="_blank" rel="noopener">
        Open in Driftcache
      </a>
    </section>
  );
}
