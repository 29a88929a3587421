// Saves the network's contacts for other programs.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Cell } from "../common/cell.ts";
import { save } from "../common/files.ts";
import { Icon } from "../common/Icon.tsx";
import { type FromWriter, messageOf, type ToRunner } from "../engine/messages.ts";
import { spawnRunner } from "../engine/program.ts";
import type { ContactForm, Setup, WrittenContacts } from "../engine/types.ts";

/** In a worker of its own, since a large network takes seconds and the run may be busy. */
function write(link: string, file: File | null, form: ContactForm): Promise<WrittenContacts> {
  const worker = spawnRunner(file);
  const post = (message: ToRunner): void => worker.postMessage(message);
  return new Promise<WrittenContacts>((resolve, reject) => {
    worker.onerror = (event) => reject(event.message ?? "its worker could not be loaded");
    worker.onmessage = ({ data }: MessageEvent<FromWriter>) =>
      "fault" in data ? reject(data.fault) : resolve(data.written);
    post({ link, form });
  }).finally(() => worker.terminate());
}

interface Props {
  link: string;
  setup: Setup;
  trace: File | null;
  refusal: Cell<string | null>;
}

export function Contacts({ link, setup, trace, refusal }: Props): JSX.Element | null {
  const [notes, setNotes] = useState<string[]>([]);
  const [busy, setBusy] = useState(false);
  const hasRadio = setup.groups.some(({ controls }) => controls.some(({ key }) => key === "range"));
  if (setup.contacts === 0 && !hasRadio) return null;
  const stem = setup.trace?.replace(/\.\w+$/, "") ?? setup.network.match(/\w+/g)?.join("-");
  const button = (label: string, form: ContactForm, ending: string): JSX.Element => {
    const name = `${stem}-contacts.${ending}`;
    const keep = async (): Promise<void> => {
      if (busy) return;
      setBusy(true);
      setNotes([`Writing ${name}…`]);
      refusal.value = null;
      try {
        const written = await write(link, trace, form);
        save(name, new Blob([written.text]));
        setNotes(written.notes);
      } catch (fault) {
        refusal.value = `${name} could not be made: ${messageOf(fault)}`;
        setNotes([]);
      }
      setBusy(false);
    };
    return (
      <button type="button" aria-disabled={busy} onClick={keep}>
        <Icon name="save" />
        {label}
      </button>
    );
  };
  return (
    <>
      <div class="line">
        {button("Contacts as CSV", "csv", "csv")}
        {button("Contacts for the ONE", "one", "txt")}
      </div>
      {notes.length > 0 && <p role="status">{notes.join(" ")}</p>}
    </>
  );
}
