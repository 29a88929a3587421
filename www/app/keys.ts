// The keys that work anywhere on the page.

import { keepFocusNear } from "../common/focus.ts";
import { framed, frameNext } from "../present/clicker.ts";
import { handBack } from "../share/deck.ts";
import type { AllParts } from "./Page.tsx";

/** Safari 16 has none, and throws if it is asked for one. */
const HAS_POPOVERS = CSS.supports("selector(:popover-open)");
/** Space does nothing to a slider, or to the name of the view that is on show. */
const TAKES_SPACE =
  "input:not([type=range]), select, summary, button:not(.views > [aria-pressed=true]:not(.pin))";

export const KEYS: [keys: string, does: string][] = [
  ["Space", "Play or pause. On a button that you have reached with Tab, press it."],
  [", and .", "Narrate the previous or the next decision. < and > do so while presenting too."],
  ["1 to 5", "The views"],
  ["[ and ]", "Inspect the previous or the next node"],
  ["Esc", "Close the inspector, the chart and the narration, or stop presenting"],
  ["Arrows, +, − and 0", "On the stage: pan, zoom and fit"],
  ["Shift and an arrow", "On the stage: drag the inspected node"],
  ["T", "The stage and the charts as tables"],
  ["L", "Lessons"],
  ["P", "Present"],
  [
    "Page Down, Page Up",
    "The next or previous step of a lesson. While presenting without one, move what is framed.",
  ],
  ["B or .", "While presenting: play or pause"],
  ["F5", "While presenting: frame the next slider, and after them the scheme"],
  ["Ctrl+Z", "Undo the last change. With Shift, redo it."],
  ["The browser's Back", "Undo the last change"],
  ["?", "This sheet"],
];

/** A clicker's keys work whatever has the focus. */
function clicker(parts: AllParts, key: string): (() => void) | undefined {
  const { layout, tutor, player } = parts;
  const presenting = layout.presenting.value;
  const forward = ["PageDown", ...(presenting ? ["ArrowRight"] : [])].includes(key);
  const by = forward ? 1 : ["PageUp", ...(presenting ? ["ArrowLeft"] : [])].includes(key) ? -1 : 0;
  // An embedded lesson that has no step that way leaves the key to its deck.
  if (by && tutor.place.value) return tutor.onward(by) ?? (layout.embedded ? undefined : () => {});
  if (!presenting) return;
  const turn = (): void => {
    const edit = framed(parts)?.turn(by);
    if (edit) parts.editor.apply(edit);
  };
  if (by) return turn;
  const toggle = (): void => player.play(!player.playing.value);
  const next = (): void => frameNext(parts);
  return { b: toggle, ".": toggle, F5: next, Escape: () => layout.present(false) }[key];
}

function general({ run, player, layout }: AllParts, key: string): (() => void) | undefined {
  const walk = (by: number) => (): void => {
    const count = run.setup.value?.nodes;
    if (!count) return;
    player.select({ node: ((player.view.node ?? (by > 0 ? -1 : 0)) + by + count) % count });
  };
  const open = (sheet: typeof layout.sheet.value) => (): void => {
    layout.sheet.value = sheet;
  };
  const name = run.setup.value?.look.views[Number(key) - 1];
  if (name) return () => player.pick({ name });
  return {
    " ": () => player.play(!player.playing.value),
    ".": () => player.step("next"),
    ">": () => player.step("next"),
    ",": () => player.step("previous"),
    "<": () => player.step("previous"),
    Escape: () => {
      player.select({});
      player.pick({ effect: false });
      layout.chart.value = null;
      layout.designs.value = null;
    },
    "[": walk(-1),
    "]": walk(1),
    "?": open("Help"),
    t: open("Table"),
    l: open("Lessons"),
    p: () => layout.present(!layout.presenting.value),
  }[key];
}

/** Returns the function that unbinds them. */
export function bindKeys(parts: AllParts): () => void {
  // A control that was clicked keeps the focus, but only one that was reached by keys is waiting for Space.
  let wasPointed = false;
  const onPointer = (): void => {
    wasPointed = true;
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key === "Tab") wasPointed = false;
    const [target, key] = [
      event.target as Element,
      event.key.length > 1 ? event.key : event.key.toLowerCase(),
    ];
    const box = target.closest<HTMLElement>("input[type=text]");
    // Or a clicker's arrows would go on moving the caret.
    if (key === "Enter" && parts.layout.presenting.value) box?.blur();
    if (
      (box && !key.startsWith("Page")) ||
      target.closest("textarea, [contenteditable]") ||
      document.querySelector("dialog[open]") ||
      (HAS_POPOVERS && document.querySelector(":popover-open"))
    )
      return;
    // AltGr, which some keyboards need for brackets, comes as Ctrl and Alt together.
    const isCommand =
      (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
    if (isCommand) return;
    const isTaken =
      key === " "
        ? !wasPointed && target.closest(TAKES_SPACE)
        : target.closest("select, input[type=number]");
    const outer = parts.layout.embedded ? handBack(key, wasPointed) : undefined;
    const act = clicker(parts, key) ?? outer ?? (isTaken ? undefined : general(parts, key));
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    act();
  };
  addEventListener("keydown", onKey, true);
  addEventListener("pointerdown", onPointer, true);
  const release = keepFocusNear();
  return () => {
    removeEventListener("keydown", onKey, true);
    removeEventListener("pointerdown", onPointer, true);
    release();
  };
}
