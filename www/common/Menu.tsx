import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

interface Props {
  id: string;
  /** The button's name, if its face is only an icon. */
  label?: string;
  face: ComponentChildren;
  children: ComponentChildren;
}

/** A button that drops a panel. Pressing any button in the panel closes it. */
export function Menu({ id, label, face, children }: Props): JSX.Element {
  const [anchor, setAnchor] = useState(new DOMRect());
  const closeOnPress = (panel: HTMLElement | null): void => {
    if (!panel) return;
    panel.onclick = ({ target }) => {
      if ((target as Element).closest("button")) panel.hidePopover();
    };
  };
  return (
    <>
      <button
        type="button"
        class="plain"
        aria-label={label}
        popovertarget={id}
        onClick={({ currentTarget }) => setAnchor(currentTarget.getBoundingClientRect())}
      >
        {face}
      </button>
      <div
        id={id}
        ref={closeOnPress}
        class="menu card"
        popover="auto"
        style={{ "--left": `${anchor.left}px`, "--top": `${anchor.bottom + 6}px` }}
      >
        {children}
      </div>
    </>
  );
}
