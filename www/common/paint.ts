// The order of a frame's work: the picture first, and then whatever can wait for it.

import { options } from "preact";

/** Leaves work that no one is waiting for until the picture has been painted. */
export function afterPaint(work: () => void): void {
  requestAnimationFrame(() => setTimeout(work));
}

/** The renders that wait for a picture, or null while they need not. */
let held: (() => void)[] | null = null;

options.debounceRendering = (render) => (held ? held.push(render) : queueMicrotask(render));

/** Keeps the words and controls as they are until `releaseWords`, so that they cannot make a picture late. */
export function holdWords(): void {
  // A hidden page paints nothing, so nothing would release them.
  if (!document.hidden) held ??= [];
}

export function releaseWords(): void {
  for (const render of held ?? []) queueMicrotask(render);
  held = null;
}

// What the viewer does is answered at once.
for (const type of ["keydown", "hashchange", "drop", "visibilitychange"])
  addEventListener(type, releaseWords, true);

// A render gives a control its old value again, so it waits until the control has told of the new one.
for (const type of ["click", "input", "change"]) {
  addEventListener(type, ({ target }) => {
    const isChoice =
      target instanceof Element && target.matches("select, [type=checkbox], [type=radio]");
    if (type === "change" || !isChoice) releaseWords();
  });
}
