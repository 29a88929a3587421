// How a trace was read, and the means to have it read otherwise.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { DialogProps } from "../app/Dialogs.tsx";
import type { AllParts } from "../app/Page.tsx";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import type { Control, Edit, Preview } from "../engine/types.ts";
import { readingControls } from "../generated/driftcache.js";
import { Field } from "../sliders/Field.tsx";

const GLIMPSE_BYTES = 600;

function Rows({ preview, most }: { preview: Preview; most: number }): JSX.Element {
  return (
    <table class="preview">
      <thead>
        <tr>
          {preview.roles.map((role, column) => (
            <th key={column} scope="col">
              {role}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {preview.rows.slice(0, most).map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Stands above the notes for as long as a trace is open. */
export function Understood({ run, layout }: Pick<AllParts, "run" | "layout">): JSX.Element | null {
  const preview = useCell(run.setup)?.preview;
  if (!preview) return null;
  const change = (): void => {
    layout.sheet.value = "Reading";
  };
  return (
    <section aria-label="Your trace">
      <h3>Your trace</h3>
      <p>{preview.extent}</p>
      <Rows preview={preview} most={2} />
      <button type="button" class="follow" onClick={change}>
        Change how it is read
      </button>
    </section>
  );
}

/** A file that was refused has no scenario to hold its options, so they are tried with it anew. */
export function Reading({ run, editor, onClose }: DialogProps): JSX.Element {
  const [setup, refused, refusal] = [
    useCell(run.setup),
    useCell(editor.refused),
    useCell(editor.refusal),
  ];
  const [glimpse, setGlimpse] = useState("");
  useEffect(() => {
    refused?.file
      .slice(0, GLIMPSE_BYTES)
      .text()
      .then(
        (text) => setGlimpse(text.includes("\0") ? "" : text),
        () => {},
      );
  }, [refused]);
  const own = setup?.groups.flatMap(({ controls }) => controls) ?? [];
  const controls = (readingControls() as Control[]).map((blank) => {
    const tried = refused?.options.findLast(([key]) => key === blank.key)?.[1];
    return refused
      ? { ...blank, text: tried ?? blank.text }
      : (own.find(({ key }) => key === blank.key) ?? blank);
  });
  const apply = (edit: Edit): Promise<boolean> =>
    refused && edit.kind === "type"
      ? editor.openTrace(refused.file, [
          ...refused.options.filter(([key]) => key !== edit.key),
          [edit.key, edit.text],
        ])
      : editor.apply(edit);
  const preview = refused ? null : setup?.preview;
  return (
    <Dialog
      kind="sheet reading"
      title="How the trace is read"
      about={refused?.file.name ?? setup?.trace ?? ""}
      onClose={onClose}
    >
      {refusal && (
        <p class="refusal" role="alert">
          {refusal}
        </p>
      )}
      {refused && glimpse && <pre>{glimpse.split("\n").slice(0, 6).join("\n")}</pre>}
      {preview && (
        <div class="halves">
          <Rows preview={preview} most={6} />
          <ul class="notes">
            {[preview.extent, ...(setup?.notes ?? [])].map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </div>
      )}
      <div class="options">
        {controls.map((control) => (
          <Field key={control.key} control={control} editor={{ apply }} place="reading" />
        ))}
      </div>
    </Dialog>
  );
}
