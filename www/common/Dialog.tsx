import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./Icon.tsx";

interface Props {
  title: string;
  about: string;
  /** Its style, beside that of every dialog. */
  kind: string;
  onClose: () => void;
  children?: ComponentChildren;
}

/** A dialog over the stage. */
export function Dialog({ title, about, kind, onClose, children }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  // The close event comes late, when a quick key may already have opened the next sheet.
  const close = (): void => {
    if (!dialog.current) return;
    dialog.current.close();
    onClose();
  };
  return (
    <dialog
      ref={dialog}
      class={`card ${kind}`}
      aria-labelledby="sheet-title"
      onCancel={close}
      onClose={close}
    >
      <div class="heading">
        <h2 id="sheet-title">{title}</h2>
        <IconButton icon="close" label="Close" onClick={close} />
        <p>{about}</p>
      </div>
      {children}
    </dialog>
  );
}
