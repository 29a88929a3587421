// An embedded page as a guest in a deck of slides. The messages are those of reveal.js, which Quarto uses too.

import type { Player } from "../engine/player.ts";

/** A clicker's keys, with the codes by which reveal.js knows them. */
const PAGE_KEYS: Record<string, number> = { PageUp: 33, PageDown: 34 };
/** Some clickers send these, which are the page's own anywhere but in a deck. */
const OTHER_KEYS: Record<string, number> = { ArrowLeft: 37, ArrowRight: 39, b: 66, ".": 190 };

let isInDeck = false;

/** What to do with a key that belongs to the outer page, if this one does. */
export function handBack(key: string, wasPointed: boolean): (() => void) | undefined {
  const code = PAGE_KEYS[key] ?? (isInDeck && wasPointed ? OTHER_KEYS[key] : undefined);
  if (!code || parent === window) return;
  return () => {
    // The outer page then gets the next keys by itself, whatever program it is.
    parent.focus();
    parent.postMessage(JSON.stringify({ method: "triggerKey", args: [code] }), "*");
  };
}

/** Stops the clock while the frame is out of sight, and starts it again afterwards. */
export function restWhileHidden(player: Player): void {
  let [isInSight, isOnShow, wasPlaying] = [true, true, false];
  const follow = (): void => {
    const isSeen = isInSight && isOnShow;
    if (isSeen ? !wasPlaying : !player.playing.value) return;
    wasPlaying = !isSeen;
    player.begin(isSeen);
  };
  player.playing.watch(() => queueMicrotask(follow));
  new IntersectionObserver((entries) => {
    isInSight = entries.at(-1)?.isIntersecting ?? true;
    follow();
  }).observe(document.documentElement);
  // A slide that has only faded out is still in the window.
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || (data !== "slide:start" && data !== "slide:stop")) return;
    [isInDeck, isOnShow] = [true, data === "slide:start"];
    follow();
  });
}
