// How a trace was read, and the means to have it read otherwise.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { IconButton } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import type { Control, Edit, Preview } from "../engine/types.ts";
import { readingControls } from "../generated/driftcache.js";
import type { DialogProps, Parts } from "../layout/parts.ts";
import { Field } from "../sliders/Field.tsx";
import { merged, Offers } from "./Offers.tsx";
import { NOUNS, roleOf } from "./words.ts";

/** The title of the group of parameters that say how a trace is read. */
export const READING = "Reading a trace";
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
export function Understood({
  run,
  editor,
  layout,
}: Pick<Parts, "run" | "editor" | "layout">): JSX.Element | null {
  const preview = useCell(run.setup)?.preview;
  if (!preview) return null;
  const change = (): void => {
    // Or the dialog would be about a file that was refused since.
    editor.dismiss();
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

/** The requests and the buffers that are open. The notes below say how they were read. */
export function OwnTables({ run, editor }: Pick<Parts, "run" | "editor">): JSX.Element {
  const tables = useCell(run.setup)?.files.filter(([role]) => role !== "trace") ?? [];
  return (
    <>
      {tables.map(([role, name]) => (
        <section key={role} class="own-table" aria-label={`Your ${role}`}>
          <h3>Your {role}</h3>
          <span>{name}</span>
          <IconButton
            icon="close"
            label={`Close the ${NOUNS[role]}`}
            onClick={() => editor.apply({ kind: "unload", role })}
          />
        </section>
      ))}
    </>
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
  const asked = useCell(editor.asked);
  const blanks = readingControls() as Control[];
  const own = setup?.groups.find(({ title }) => title === READING)?.controls ?? [];
  const controls = own.map((control) => {
    const blank = blanks.find(({ key }) => key === control.key);
    const tried = refused?.options.findLast(([key]) => key === control.key)?.[1];
    return refused && blank ? { ...control, idle: null, text: tried ?? blank.text } : control;
  });
  const apply = (edit: Edit): Promise<boolean> =>
    refused && edit.kind === "type"
      ? editor.openTrace(refused.file, merged(refused.options, [[edit.key, edit.text]]))
      : editor.apply(edit);
  const preview = refused || asked ? null : setup?.preview;
  const role = roleOf(asked?.offers);
  if (role !== "trace") {
    const name = asked?.file?.name ?? setup?.files.find(([own]) => own === role)?.[1] ?? "";
    return (
      <Dialog
        kind="sheet reading"
        title={`How the ${NOUNS[role]} is read`}
        about={name}
        onClose={onClose}
      >
        <Refusal text={refusal} />
        <Offers editor={editor} onOpened={onClose} />
      </Dialog>
    );
  }
  return (
    <Dialog
      kind="sheet reading"
      title="How the trace is read"
      about={refused?.file.name ?? setup?.trace ?? ""}
      onClose={onClose}
    >
      <Refusal text={refusal} />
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
      <Offers editor={editor} controls={own} onOpened={onClose} />
      <details class="by-hand" open={!asked}>
        <summary>{asked ? "None of these: set the options yourself" : "Options"}</summary>
        <div class="options">
          {controls.map((control) => (
            <Field key={control.key} control={control} editor={{ apply }} place="reading" />
          ))}
        </div>
      </details>
    </Dialog>
  );
}
