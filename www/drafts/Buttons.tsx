// The controls that every editor of drafts shares.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Icon, IconButton } from "../common/Icon.tsx";
import type { Store } from "./store.ts";
import type { Undo } from "./undo.ts";

/** They keep the focus when nothing is left to undo. Plain ones are their icons alone. */
export function UndoButtons({ undo, plain }: { undo: Undo; plain?: boolean }): JSX.Element {
  const steps = useCell(undo.steps);
  const button = (icon: "undo" | "redo", label: string): JSX.Element => {
    const again = icon === "redo";
    const what = steps[Number(again)]?.at(-1)?.what;
    return (
      <button
        type="button"
        class={plain ? "plain" : undefined}
        title={what ? `${label} ${what}` : `Nothing to ${icon}`}
        aria-disabled={!what}
        onClick={() => undo.take(again)}
      >
        <Icon name={icon} />
        <span class={plain ? "unseen" : undefined}>{label}</span>
      </button>
    );
  };
  return (
    <div class="undo">
      {button("undo", "Undo")}
      {button("redo", "Redo")}
    </div>
  );
}

/** For a dialog, which hides the stage, and so must say what Undo would take back. */
export function UndoLine({ undo }: { undo: Undo }): JSX.Element {
  const last = useCell(undo.steps)[0].at(-1);
  return (
    <div class="line undoing">
      <UndoButtons undo={undo} />
      <small aria-live="polite">{last && `Undo takes back ${last.what}.`}</small>
    </div>
  );
}

/** A cross that deletes one thing, even on a double-click. */
export function Remove(props: {
  label: string;
  disabled?: boolean;
  onClick: () => void;
}): JSX.Element {
  return <IconButton icon="close" class="plain removes" {...props} />;
}

export function Unsaved({ store }: { store: Store }): JSX.Element | null {
  if (useCell(store.unsaved).length === 0) return null;
  return (
    <p class="unsaved">
      The browser's storage is full or closed. Save a file before you leave this page.
    </p>
  );
}
