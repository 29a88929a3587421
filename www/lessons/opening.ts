import type { Source } from "../drafts/store.ts";
import { outline } from "../generated/driftcache.js";
import { readLesson } from "./format.ts";
import { LESSONS } from "./index.ts";
import type { Place } from "./tutor.ts";

/** A step of a lesson, or its first if it has no such step. Throws if the lesson cannot be read. */
export function lessonAt(from: Source, index = 0): Place {
  const source = "text" in from ? from.text : LESSONS.get(from.name);
  if (source === undefined) {
    const [name, names] = [Object.values(from), [...LESSONS.keys()].join(", ")];
    throw new Error(`There is no lesson "${name}": choose one of ${names}`);
  }
  const lesson = readLesson(source, outline);
  const name = [...LESSONS].find(([, known]) => known === source)?.[0] ?? null;
  return { lesson, source, name, index: lesson.steps[index] ? index : 0 };
}
