import type { ComponentChildren, JSX, TargetedMouseEvent } from "preact";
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
  // Before the button acts, so that a dialog which it opens gives the focus back to the menu's own button.
  const closeOnPress = ({ target, currentTarget }: TargetedMouseEvent<HTMLElement>): void => {
    if ((target as Element).closest("button")) currentTarget.hidePopover();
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
        onClickCapture={closeOnPress}
        class="menu card"
        popover="auto"
        style={{ "--left": `${anchor.left}px`, "--top": `${anchor.bottom + 6}px` }}
      >
        {children}
      </div>
    </>
  );
}
