// A sketch as the page handles it: strokes, each a list of fields. `src/network/sketch` reads them.

import type { Editor } from "../engine/editor.ts";

/** How often a new edge meets. */
export const EVERY = "1h";

/** The nodes' names, in the order of their numbers. */
export function namesIn(strokes: string[][]): string[] {
  return strokes.flatMap(([kind, name = ""]) => (kind === "node" ? [name] : []));
}

export function areJoined(strokes: string[][], pair: string[]): boolean {
  return strokes.some(
    ([kind, a = "", b = ""]) => kind === "edge" && pair.includes(a) && pair.includes(b),
  );
}

/** Adds a stroke, or replaces the one at `index`. With no fields, that one is rubbed out. */
export function draw(
  editor: Editor,
  fields: string[],
  index: number | null = null,
): Promise<boolean> {
  return editor.apply({ kind: "draw", index, fields });
}

/** A moment as a stroke writes it. */
export function moment(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole % 3600 === 0) return `${whole / 3600}h`;
  return whole % 60 === 0 ? `${whole / 60}min` : `${whole}s`;
}
