// The two ways in which a file reaches the page. It is read here and sent nowhere.

import type { JSX, RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { AllParts } from "../app/Page.tsx";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import { isOpening, openOrRefuse } from "./files.ts";

interface Props {
  open: (file: File) => unknown;
  accept?: string;
}

/** Unseen. A click on `input` has the user choose a file. */
export function FileInput({
  input,
  open,
  accept,
}: Props & { input: RefObject<HTMLInputElement | null> }): JSX.Element {
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    if (file) open(file);
    // Or the same file, once mended, could not be picked again.
    currentTarget.value = "";
  };
  return <input ref={input} type="file" accept={accept} hidden onChange={take} />;
}

export function FileButton({
  label,
  title,
  ...props
}: Props & { label: string; title?: string }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" title={title} onClick={() => input.current?.click()}>
        <Icon name="file" />
        <span>{label}</span>
      </button>
      <FileInput input={input} {...props} />
    </>
  );
}

export function DropZone({ parts }: { parts: AllParts }): JSX.Element | null {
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
        // The policy's editor would splice the file into its text.
        event.stopPropagation();
        act(event.dataTransfer.files);
      };
      addEventListener(type, listener, { capture: true, signal: watching.signal });
    };
    on("dragenter", () => setDepth((depth) => depth + 1));
    on("dragleave", () => setDepth((depth) => Math.max(depth - 1, 0)));
    on("dragover", () => {});
    on("drop", (files) => {
      setDepth(0);
      openOrRefuse([...files], parts);
    });
    return () => watching.abort();
  }, [parts]);
  if (useCell(isOpening)) return <progress class="unseen" aria-label="Opening the file" />;
  if (depth === 0) return null;
  return (
    <div class="drop-zone">
      <Icon name="file" />
      <h2>Drop a contact trace, or another file</h2>
      <p>Movement, a policy, a challenge, a lesson or a sketch. The file stays on this computer.</p>
    </div>
  );
}
