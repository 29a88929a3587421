import { option } from "../app/address.ts";
import type { Editor } from "../engine/editor.ts";
import { messageOf } from "../engine/messages.ts";
import { outline } from "../generated/driftcache.js";
import { type Lesson, readLesson } from "./format.ts";
import { LESSONS } from "./index.ts";
import type { Tutor } from "./tutor.ts";

export const read = (source: string): Lesson => readLesson(source, outline);

/** Returns why it cannot open, if it cannot. The lesson on show then stays. */
export function openLesson(tutor: Tutor, source: string, title: string, index = 0): string | null {
  try {
    const lesson = read(source);
    const name = [...LESSONS].find(([, known]) => known === source)?.[0] ?? null;
    tutor.go({ lesson, source, name, index: lesson.steps[index] ? index : 0 });
    return null;
  } catch (fault) {
    return `${title}: ${messageOf(fault)}`;
  }
}

/** Opens the lesson that the address names, or else the one that an exported page carries. */
export function resumeLesson(tutor: Tutor, editor: Editor, carried?: string): void {
  const name = option("lesson");
  const source = name === null ? carried : LESSONS.get(name);
  if (source) openLesson(tutor, source, "the lesson", Number(option("step") ?? 1) - 1);
  else if (name !== null) {
    editor.refusal.value = `There is no lesson "${name}": choose one of ${[...LESSONS.keys()].join(", ")}`;
  }
}
