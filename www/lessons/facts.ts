// What a lesson says of a run: its moments, its comparisons and its numbers.

/** The link that has this moment and nothing else, by which the engine reads a moment. */
export const momentLink = (moment: string): string => `#t=${encodeURIComponent(moment)}`;

export const CONDITION = /^\s*([\w.-]+)\s*(<=|>=|==|<|>)\s*([\w.-]+)\s*$/;

export const NAME = /\{([\w.]+)\}/g;

/** What a name stands for in the run on show: its number, and that in words. */
export type Lookup = (name: string) => [number | null, string] | undefined;

export function holds(condition: string, lookup: Lookup): boolean {
  const [, left = "", sign = "", right = ""] = CONDITION.exec(condition) ?? [];
  const [a = NaN, b = NaN] = [left, right].map((word) => lookup(word)?.[0] ?? Number(word));
  return { "<": a < b, "<=": a <= b, "==": a === b, ">=": a >= b, ">": a > b }[sign] ?? false;
}

/** Puts the run's numbers in the place of each `{name}`. A name that it lacks stays as written. */
export function filled(text: string, lookup: Lookup): string {
  return text.replace(
    NAME,
    (whole, name) => lookup(name)?.[1].replace(/(?<=\d) /, "\u00a0") ?? whole,
  );
}
