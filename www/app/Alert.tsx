import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Icon } from "../common/Icon.tsx";
import { READING } from "../traces/Reading.tsx";
import type { AllParts } from "./Page.tsx";

/** Why the simulation stopped, or why the last edit was refused. */
export function Alert({
  run,
  editor,
  layout,
}: Pick<AllParts, "run" | "editor" | "layout">): JSX.Element | null {
  const fault = useCell(run.fault);
  const refusal = useCell(editor.refusal);
  const [wanted, sheet, refused] = [
    useCell(editor.wanted),
    useCell(layout.sheet),
    useCell(editor.refused),
  ];
  const inDialog = wanted !== null || sheet === "Reading" || sheet === "As text";
  const hasOptions = run.setup.value?.groups.some(({ title }) => title === READING);
  const choose = (): void => {
    layout.sheet.value = "Reading";
  };
  const asked = useCell(editor.asked);
  // A question is no alert: its answers open at once.
  useLayoutEffect(() => {
    if (asked && !wanted) choose();
  }, [asked]);
  if (fault) {
    return (
      <div class="alert" role="alert">
        <Icon name="warning" />
        <p>The simulation stopped ({fault}). The address still holds the scenario.</p>
        <button type="button" onClick={() => editor.recover()}>
          Start it again
        </button>
      </div>
    );
  }
  if (!refusal || inDialog) return null;
  const mend = (): void => {
    layout.sheet.value = "As text";
  };
  return (
    <div class="alert" role="alert">
      <Icon name="warning" />
      <p>{refusal}</p>
      {(asked || (refused && hasOptions)) && (
        <button type="button" onClick={choose}>
          Choose how to read it
        </button>
      )}
      {/[#&]draw=/i.test(editor.broken.value?.link ?? "") && (
        <button type="button" onClick={mend}>
          Mend the sketch
        </button>
      )}
      <button type="button" class="plain" aria-label="Dismiss" onClick={() => editor.dismiss()}>
        <Icon name="close" />
      </button>
    </div>
  );
}
