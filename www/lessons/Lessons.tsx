// The list of lessons, and the ways to one's own.

import { Fragment, type JSX } from "preact";
import { useState } from "preact/hooks";
import { Dialog } from "../common/Dialog.tsx";
import { Refusal } from "../common/Refusal.tsx";
import type { Desk } from "../drafts/desk.ts";
import { FileButton } from "../drafts/FileInput.tsx";
import type { Source } from "../drafts/store.ts";
import { messageOf } from "../engine/messages.ts";
import type { DialogProps } from "../layout/parts.ts";
import { Builder } from "./Builder.tsx";
import { COURSES } from "./index.ts";
import { lessonAt } from "./opening.ts";
import { adopt } from "./own.ts";
import type { Tutor } from "./tutor.ts";

const LARGEST = 1e6;

type Props = DialogProps & {
  tutor: Tutor;
  desk: Desk;
  /** Resolves to why the file cannot open, if it cannot. */
  openFile: (file: File) => Promise<string | null>;
};

export function Lessons(parts: Props): JSX.Element {
  const [fault, setFault] = useState<string | null>(null);
  const open = (source: Source): void => {
    try {
      parts.tutor.go(lessonAt(source));
      parts.onClose();
    } catch (fault) {
      setFault(`your lesson: ${messageOf(fault)}`);
    }
  };
  const place = parts.tutor.place.value;
  const edit = async (file: File): Promise<void> => {
    try {
      if (file.size > LARGEST) throw new Error("a lesson may have 1 MB, and this has more");
      adopt(parts.desk, lessonAt({ text: await file.text() }).lesson);
      setFault(null);
    } catch (fault) {
      setFault(`${file.name}: ${messageOf(fault)}`);
    }
  };
  return (
    <Dialog
      kind="sheet"
      title="Lessons"
      about="Guided tours, for which you need not have read anything."
      onClose={parts.onClose}
    >
      {COURSES.map(({ heading, lessons }) => (
        <Fragment key={heading}>
          <h3>{heading}</h3>
          <ol class="lessons">
            {Object.keys(lessons).map((name) => {
              const { title, about } = lessonAt({ name }).lesson;
              return (
                <li key={name}>
                  <button type="button" onClick={() => open({ name })}>
                    <strong>{title}</strong>
                    <span>{about}</span>
                  </button>
                </li>
              );
            })}
          </ol>
        </Fragment>
      ))}
      <h3>Your own</h3>
      <Refusal text={fault} />
      <Builder {...parts} open={(text) => open({ text })}>
        <FileButton
          label="Open a lesson file"
          accept=".toml"
          open={(file) => parts.openFile(file).then(setFault)}
        />
        <FileButton
          label="Edit a lesson file"
          title="In place of the one here"
          accept=".toml"
          open={edit}
        />
        {place && (
          <button
            type="button"
            title="In place of the one here"
            onClick={() => adopt(parts.desk, place.lesson)}
          >
            Edit the open lesson
          </button>
        )}
      </Builder>
    </Dialog>
  );
}
