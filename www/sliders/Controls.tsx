// Every control comes from a parameter's declaration.

import type { JSX } from "preact";
import type { AllParts } from "../app/Page.tsx";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import { Overrides } from "../compare/Compare.tsx";
import type { Editor } from "../engine/editor.ts";
import type { ControlGroup, Setup } from "../engine/types.ts";
import { Spark, SparkMetric } from "./Curve.tsx";
import { Field } from "./Field.tsx";

/** The main sliders and the next two groups are always in view. */
const UNFOLDED = 3;
/** This group joins them, after the schemes, while its scheme is in use. */
const PROMOTED = "Social";

export function Controls({
  run,
  editor,
  batches,
}: Pick<AllParts, "run" | "editor" | "batches">): JSX.Element {
  const setup = useCell(run.setup);
  const section = ({ title, controls }: ControlGroup, index: number): JSX.Element => (
    <section key={title} class={index === 0 ? "main" : undefined} aria-label={title}>
      {index > 0 ? <h2>{title}</h2> : <SparkMetric curves={batches.curves} />}
      {setup && controls.some(({ key }) => key === "network") && (
        <Source setup={setup} editor={editor} />
      )}
      {controls.map((control) => (
        <Field key={control.key} control={control} editor={editor}>
          {index === 0 && <Spark curves={batches.curves} control={control} />}
        </Field>
      ))}
    </section>
  );
  const groups = setup?.groups ?? [];
  const promoted = groups.filter(({ title, controls }) => title === PROMOTED && !controls[0]?.idle);
  const others = groups.filter((group) => !promoted.includes(group));
  const sections = others.toSpliced(2, 0, ...promoted).map(section);
  const unfolded = UNFOLDED + promoted.length;
  return (
    <aside class="controls" aria-label="Parameters">
      {setup && <Overrides setup={setup} editor={editor} />}
      {sections.slice(0, unfolded)}
      {sections.length > unfolded && (
        <details>
          <summary>More</summary>
          {sections.slice(unfolded)}
        </details>
      )}
    </aside>
  );
}

function Source({ setup, editor }: { setup: Setup; editor: Editor }): JSX.Element {
  return (
    <div class="origin">
      <p>
        <strong>{setup.network}</strong>
        {setup.nodes.toLocaleString("en")} nodes
        {setup.contacts > 0 && ` · ${setup.contacts.toLocaleString("en")} contacts`}
      </p>
      {setup.trace && (
        <IconButton
          icon="close"
          label="Close the trace"
          onClick={() => editor.apply({ kind: "unload" })}
        />
      )}
    </div>
  );
}
