// The ways in which a user's trace reaches the page. It is read here and sent nowhere.

import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import { Refusal } from "../common/Refusal.tsx";
import type { Editor } from "../engine/editor.ts";
import { messageOf } from "../engine/messages.ts";
import { Offers } from "./Offers.tsx";
import { fetchTrace, hostOf } from "./remote.ts";

export function TracePicker({ editor, label }: { editor: Editor; label: string }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const open = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    if (file) editor.openTrace(file);
    // Or the same file, once mended, could not be picked again.
    currentTarget.value = "";
  };
  return (
    <>
      <button
        type="button"
        title="Choose a contact trace or a movement file, or drop one on the page"
        onClick={() => input.current?.click()}
      >
        <Icon name="file" />
        <span>{label}</span>
      </button>
      <input ref={input} type="file" hidden onChange={open} />
    </>
  );
}

export function DropZone({ editor }: { editor: Editor }): JSX.Element | null {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const watching = new AbortController();
    const on = (
      type: "dragenter" | "dragleave" | "dragover" | "drop",
      act: (files: FileList) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        act(event.dataTransfer.files);
      };
      addEventListener(type, listener, { signal: watching.signal });
    };
    on("dragenter", () => setDepth((depth) => depth + 1));
    on("dragleave", () => setDepth((depth) => Math.max(depth - 1, 0)));
    on("dragover", () => {});
    on("drop", (files) => {
      setDepth(0);
      if (files.length > 1)
        editor.refusal.value = `${files.length} files were dropped: drop one trace at a time`;
      else if (files[0]) editor.openTrace(files[0]);
    });
    return () => watching.abort();
  }, [editor]);
  if (depth === 0) return null;
  return (
    <div class="drop-zone">
      <Icon name="file" />
      <h2>Drop a contact trace</h2>
      <p>Or a contact plan, GPS tracks or other movement. The file stays on this computer.</p>
    </div>
  );
}

/** Asks for the trace that a link names. */
export function TraceRequest({ editor }: { editor: Editor }): JSX.Element | null {
  const wanted = useCell(editor.wanted);
  const refusal = useCell(editor.refusal);
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    if (wanted && !dialog.current?.open) dialog.current?.showModal();
  }, [wanted]);
  if (!wanted) return null;
  const host = hostOf(wanted.name);
  const cancel = (): void => {
    [editor.refusal.value, editor.wanted.value] = [null, null];
  };
  return (
    <dialog ref={dialog} class="card" aria-labelledby="wanted-title" onClose={cancel}>
      <h2 id="wanted-title">This link needs a trace</h2>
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
        <TracePicker editor={editor} label="Choose the file" />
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
