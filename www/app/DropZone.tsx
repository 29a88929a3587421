// A file may be dropped anywhere on the page.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import { isOpening, openOrRefuse } from "./files.ts";
import type { AllParts } from "./Page.tsx";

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
      <p>
        Requests, buffers, movement, a policy, a challenge, a lesson or a sketch. The file stays on
        this computer.
      </p>
    </div>
  );
}
