// When the control in use is removed, hidden or disabled, a browser drops the focus to the body.

/**
 * Moves it to the nearest thing that is left round that control, from where Tab goes on. Not to a neighbouring
 * control, which a second Enter would press. Returns the function that ends this.
 */
export function keepFocusNear(): () => void {
  /** The control that last had the focus, and then its ancestors. */
  let path: HTMLElement[] = [];
  const canHold = (it: HTMLElement): boolean =>
    !it.matches(":disabled") && it.getClientRects().length > 0;
  const mend = (): void => {
    const [control, active] = [path[0], document.activeElement];
    const hasFallen = active === document.body || active?.matches(":disabled");
    // A frame must not take the focus from the page round it.
    if (!control || !hasFallen || !document.hasFocus()) return;
    const heir = path.find(canHold);
    path = [];
    if (!heir || heir === control || heir.contains(document.body)) return;
    if (!heir.hasAttribute("tabindex")) {
      heir.tabIndex = -1;
      heir.style.outline = "none";
      const restore = (): void => {
        // The window's own blur leaves it the active element.
        if (document.activeElement === heir) return;
        heir.removeAttribute("tabindex");
        heir.style.outline = "";
        heir.removeEventListener("blur", restore);
      };
      heir.addEventListener("blur", restore);
    }
    heir.focus({ preventScroll: true });
  };
  const note = (event: Event): void => {
    path = event.composedPath().filter((it) => it instanceof HTMLElement);
  };
  const [observer, ending] = [new MutationObserver(mend), new AbortController()];
  observer.observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ["disabled"],
  });
  const { signal } = ending;
  addEventListener("focusin", note, { signal });
  // A control that is merely hidden loses the focus at the next frame, with no change to observe.
  addEventListener("focusout", () => setTimeout(mend), { signal });
  addEventListener("focus", mend, { signal });
  return () => {
    observer.disconnect();
    ending.abort();
  };
}
