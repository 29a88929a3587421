// The keys of the one undo, and the guard that makes a double-click delete one thing.

import type { Undo } from "./undo.ts";

/** A plain box of text has the browser's own undo, and a dialog would hide what is undone behind it. */
function isUndoable({ target }: Event): boolean {
  const isInBox = (target as Element).matches("input[type=text], textarea");
  return !isInBox && !document.querySelector("dialog[open]:not(:has(.undo))");
}

export function bindUndo(undo: Undo): void {
  const take = (event: Event, again: boolean): void => {
    if (!isUndoable(event)) return;
    event.preventDefault();
    undo.take(again);
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.altKey || !(event.ctrlKey || event.metaKey)) return;
    if (/^z$/i.test(event.key)) take(event, event.shiftKey);
    else if (event.ctrlKey && event.key === "y") take(event, true);
  };
  addEventListener("keydown", onKey, true);
  // The browser's Edit menu, and a phone's gestures, in the policy's editor.
  addEventListener("beforeinput", (event) => {
    if (event.inputType.startsWith("history")) take(event, event.inputType === "historyRedo");
  });
}

/** After a press of class `removes`, whatever has moved under the pointer is spared the second click. */
export function guardRemovals(): void {
  let hasRemoved = false;
  const onClick = (event: MouseEvent): void => {
    if (hasRemoved && event.detail > 1) {
      event.preventDefault();
      event.stopPropagation();
    } else hasRemoved = (event.target as Element).closest(".removes") !== null;
  };
  addEventListener("click", onClick, true);
}
