// The ways of looking at a scenario that open over the stage.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import { isLoading } from "../engine/program.ts";
import { later } from "./loading.ts";
import type { AllParts } from "./Page.tsx";

export function OpenDialog(parts: AllParts): JSX.Element | null {
  const { batches, layout } = parts;
  const [view, sheet] = [useCell(batches.view), useCell(layout.sheet)];
  const name = view ?? sheet;
  const [isWaiting, script] = [useCell(isLoading), useCell(later)];
  if (!name) return null;
  const close = (): void => {
    layout.sheet.value = null;
    batches.show(null);
  };
  const Body = script?.BODIES[name];
  if (Body && !isWaiting) return <Body {...parts} onClose={close} />;
  const about = isWaiting
    ? "This part of the page is still on its way."
    : "This part of the page could not be loaded. Reload the page to try again.";
  return <Dialog title={name} about={about} kind="waiting" onClose={close} />;
}
