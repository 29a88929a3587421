// Asks for a file that a link names. It is read here and sent nowhere.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Refusal } from "../common/Refusal.tsx";
import { FileButton } from "../drafts/FileInput.tsx";
import type { Editor } from "../engine/editor.ts";
import { messageOf } from "../engine/messages.ts";
import { Offers } from "./Offers.tsx";
import { fetchTrace, hostOf } from "./remote.ts";
import { NOUNS } from "./words.ts";

export function TraceRequest({ editor }: { editor: Editor }): JSX.Element | null {
  const wanted = useCell(editor.wanted);
  const refusal = useCell(editor.refusal);
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    if (wanted && !dialog.current?.open) dialog.current?.showModal();
  }, [wanted]);
  if (!wanted) return null;
  const host = hostOf(wanted.name);
  const cancel = (): void => editor.dismiss();
  return (
    <dialog ref={dialog} class="card" aria-labelledby="wanted-title" onClose={cancel}>
      <h2 id="wanted-title">This link needs a {NOUNS[wanted.role]}</h2>
      <p>
        It was made with <strong>{wanted.name}</strong>.{" "}
        {host
          ? `Fetching it contacts ${host}. You may choose your own copy instead.`
          : "Choose that file or drop it here."}{" "}
        Its content is checked against the link, and stays on this computer.
      </p>
      <Refusal text={refusal} />
      <Offers editor={editor} />
      <div class="actions">
        {host && <Fetch key={wanted.name} editor={editor} address={wanted.name} />}
        <FileButton label="Choose the file" open={(file) => editor.openTrace(file)} />
        <button type="button" class="plain" onClick={cancel}>
          Cancel
        </button>
      </div>
    </dialog>
  );
}

function Fetch({ editor, address }: { editor: Editor; address: string }): JSX.Element {
  const [[leaving], [busy, setBusy]] = [useState(new AbortController()), useState(false)];
  useEffect(() => () => leaving.abort(), [leaving]);
  const start = async (): Promise<void> => {
    setBusy(true);
    try {
      await editor.openTrace(await fetchTrace(address, leaving.signal));
    } catch (fault) {
      if (leaving.signal.aborted) return;
      editor.refusal.value = `${messageOf(fault)}. If you can download the file yourself, choose it here.`;
    }
    setBusy(false);
  };
  return (
    <button type="button" class="primary" disabled={busy} aria-busy={busy} onClick={start}>
      {busy ? "Fetching…" : "Fetch it"}
    </button>
  );
}
