// The lesson that the user is building. Each step is a draft of its own, so tabs can add steps side by side.

import type { Desk } from "../drafts/desk.ts";
import { attempt, newId, type Store } from "../drafts/store.ts";
import { type Lesson, readLesson, type Step } from "./format.ts";

export const HEADING = "lesson";
/** Version 1 of the page kept the whole lesson here, as one file. */
const FORMER_KEY = "driftcache-lesson";

/** The lesson, and the id of each step's draft. */
export function ownLesson(store: Store): [Lesson, ids: string[]] {
  const drafts = store.all("step").sort((a, b) => (a.id < b.id ? -1 : 1));
  const heading = JSON.parse(store.get(HEADING)?.text ?? "{}");
  const steps = drafts.map(({ text }): Step => JSON.parse(text));
  return [{ title: "My lesson", about: "", ...heading, steps }, drafts.map(({ id }) => id)];
}

/** Puts another lesson in its place, as one step for Undo. */
export function adopt({ store, undo }: Desk, { steps, ...heading }: Lesson): void {
  undo.begin(`editing “${heading.title}”`);
  for (const { id } of store.all("step")) undo.write(id, null);
  undo.write(HEADING, { kind: "heading", text: JSON.stringify(heading) });
  const stem = newId();
  for (const [index, step] of steps.entries())
    undo.write(stem + String(index).padStart(6, "0"), { kind: "step", text: JSON.stringify(step) });
}

/** The old key goes only once all is stored. Until then this may run again, and adds nothing twice. */
export function migrate(store: Store): void {
  const former = attempt(() => readLesson(localStorage.getItem(FORMER_KEY) ?? "", () => {}));
  if (!former) return;
  const { steps, ...heading } = former;
  const add = (id: string, kind: "heading" | "step", content: object): void => {
    if (!store.get(id)) store.set(id, { kind, text: JSON.stringify(content) });
  };
  add(HEADING, "heading", heading);
  // These ids sort in the steps' order, and before every new one.
  for (const [index, step] of steps.entries()) add(String(index).padStart(6, "0"), "step", step);
  if (store.unsaved.value.length === 0) localStorage.removeItem(FORMER_KEY);
}
