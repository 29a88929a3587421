// Lesson files. docs/classroom.md gives the format.

import { parse, stringify, TomlError } from "smol-toml";

export const VERSION = 1;
export const LARGEST = 1_000_000;

export interface Prediction {
  question: string;
  /** The run that answers it. */
  link: string;
  options: { text: string; when: string }[];
  answer: string;
  shows: string[];
}

export interface Step {
  title: string;
  link: string;
  text: string;
  /** A parameter's key, or a part of the page. */
  highlight: string;
  play: boolean;
  shows: string[];
  prediction?: Prediction;
}

export interface Lesson {
  title: string;
  about: string;
  steps: Step[];
}

export class LessonError extends Error {}

const CONDITION = /^\s*([\w.-]+)\s*(<=|>=|==|<|>)\s*([\w.-]+)\s*$/;
const quoted = (text: string): string => `"${text.length > 48 ? `${text.slice(0, 48)}…` : text}"`;

/** A table of the file, read field by field, with its place for the messages. */
class Fields {
  readonly #table: Record<string, unknown>;
  readonly #place: string;

  constructor(table: unknown, place: string, known: string[]) {
    this.#place = place;
    if (typeof table !== "object" || table === null || Array.isArray(table))
      this.refuse("it must be a table");
    this.#table = table as Record<string, unknown>;
    const stray = Object.keys(this.#table).find((key) => !known.includes(key));
    if (stray !== undefined) this.refuse(`${quoted(stray)} is not one of ${known.join(", ")}`);
  }

  refuse(cause: string): never {
    throw new LessonError(`${this.#place}${cause}`);
  }

  text(key: string, otherwise?: string): string {
    const value = this.#table[key] ?? otherwise ?? this.refuse(`${key} is missing`);
    return typeof value === "string" ? value : this.refuse(`${key} must be text, in quotes`);
  }

  flag(key: string): boolean {
    const value = this.#table[key] ?? false;
    return typeof value === "boolean" ? value : this.refuse(`${key} must be true or false`);
  }

  list(key: string, least: number): unknown[] {
    const value = this.#table[key] ?? [];
    if (!Array.isArray(value)) this.refuse(`${key} must be a list`);
    return value.length >= least ? value : this.refuse(`${key} needs at least ${least}`);
  }

  link(check: (link: string) => void): string {
    const link = this.text("link");
    try {
      check(link);
    } catch (fault) {
      this.refuse(fault instanceof Error ? fault.message : String(fault));
    }
    return link;
  }

  condition(text: unknown): string {
    if (typeof text === "string" && CONDITION.test(text)) return text;
    return this.refuse(
      `${quoted(String(JSON.stringify(text)))} is not a comparison, such as "b.copies > copies"`,
    );
  }

  shows(): string[] {
    return this.list("shows", 0).map((text) => this.condition(text));
  }

  inner(key: string, known: string[]): Fields | undefined {
    return this.#table[key] === undefined ? undefined : this.of(this.#table[key], key, known);
  }

  of(table: unknown, name: string, known: string[]): Fields {
    return new Fields(table, `${this.#place}${name}: `, known);
  }
}

/** Throws a `LessonError` that names the place. `checkLink` throws on a link that cannot open. */
export function readLesson(source: string, checkLink: (link: string) => void): Lesson {
  const { v = VERSION, ...table } = parsed(source);
  if (typeof v === "number" && v > VERSION) {
    throw new LessonError(
      `v = ${v} comes from a newer Driftcache; this one reads up to v = ${VERSION}`,
    );
  }
  const top = new Fields(table, "", ["title", "about", "steps"]);
  if (v !== VERSION) top.refuse(`v must be ${VERSION}`);
  const predict = (fields: Fields): Prediction => ({
    question: fields.text("question"),
    link: fields.link(checkLink),
    options: fields.list("options", 2).map((table, index) => {
      const option = fields.of(table, `option ${index + 1}`, ["text", "when"]);
      return { text: option.text("text"), when: option.condition(option.text("when")) };
    }),
    answer: fields.text("answer"),
    shows: fields.shows(),
  });
  const step = (table: unknown, index: number): Step => {
    const fields = top.of(table, `step ${index + 1}`, [
      "title",
      "link",
      "text",
      "highlight",
      "play",
      "shows",
      "prediction",
    ]);
    const asked = fields.inner("prediction", ["question", "link", "options", "answer", "shows"]);
    return {
      title: fields.text("title", ""),
      link: fields.link(checkLink),
      text: fields.text("text", ""),
      highlight: fields.text("highlight", ""),
      play: fields.flag("play"),
      shows: fields.shows(),
      ...(asked && { prediction: predict(asked) }),
    };
  };
  return {
    title: top.text("title"),
    about: top.text("about", ""),
    steps: top.list("steps", 1).map(step),
  };
}

function parsed(source: string): Record<string, unknown> {
  try {
    return parse(source.replace(/^\uFEFF/, ""));
  } catch (fault) {
    if (!(fault instanceof TomlError)) throw new LessonError(`it is not TOML: ${fault}`);
    const cause = fault.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    throw new LessonError(`line ${fault.line}: ${cause}`);
  }
}

export function writeLesson(lesson: Lesson): string {
  return stringify({ v: VERSION, ...lesson });
}

/** What a name stands for in the run on show: its number, and that in words. */
export type Lookup = (name: string) => [number | null, string] | undefined;

export function holds(condition: string, lookup: Lookup): boolean {
  const [, left = "", sign = "", right = ""] = CONDITION.exec(condition) ?? [];
  const [a = NaN, b = NaN] = [left, right].map((word) => lookup(word)?.[0] ?? Number(word));
  return { "<": a < b, "<=": a <= b, "==": a === b, ">=": a >= b, ">": a > b }[sign] ?? false;
}

/** Puts the run's numbers in the place of each `{name}`. A name that it lacks stays as written. */
export function filled(text: string, lookup: Lookup): string {
  return text.replace(/\{([\w.]+)\}/g, (whole, name) => lookup(name)?.[1] ?? whole);
}
