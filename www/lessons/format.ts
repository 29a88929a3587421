// Lesson files. docs/classroom.md gives the format.

import { stringify } from "smol-toml";
import { parseToml } from "../common/toml.ts";
import { messageOf } from "../engine/messages.ts";
import { CONDITION, momentLink } from "./facts.ts";

export const VERSION = 1;
/** Every link is checked as the lesson opens, and a stranger's must not hold up the page. */
const MOST_STEPS = 1000;

/** A run that plays from its link's moment to a later one. */
export interface Watched {
  link: string;
  /** Empty if nothing is waited for. */
  until: string;
  /** Whether it plays from decision to decision, and not by the clock. */
  narrate: boolean;
}

export interface Prediction extends Watched {
  question: string;
  /** The right one is the first whose comparison holds, or the one that the author has marked. */
  options: ({ text: string; when: string } | { text: string; right: boolean })[];
  answer: string;
  shows: string[];
}

export interface Step extends Watched {
  title: string;
  text: string;
  /** A parameter's key, or a part of the page. */
  highlight: string;
  play: boolean;
  shows: string[];
  /** What is said once `until` is reached, and what the run must show then. */
  after: string;
  after_shows: string[];
  /** Something for the student to do. */
  task: string;
  prediction?: Prediction;
}

export interface Lesson {
  title: string;
  about: string;
  steps: Step[];
}

export class LessonError extends Error {}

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

  has(key: string): boolean {
    return this.#table[key] !== undefined;
  }

  watched(check: (link: string) => void): Watched {
    const [link, until] = [this.text("link"), this.text("until", "")];
    const attempt = (link: string, reword: (message: string) => string): void => {
      try {
        check(link);
      } catch (fault) {
        this.refuse(reword(messageOf(fault)));
      }
    };
    attempt(link, (message) => message);
    if (until) attempt(momentLink(until), (message) => message.replace(/^link: t:/, "until:"));
    return { link, until, narrate: this.flag("narrate") };
  }

  condition(text: unknown): string {
    if (typeof text === "string" && CONDITION.test(text)) return text;
    return this.refuse(
      `${quoted(String(JSON.stringify(text)))} is not a comparison, such as "b.copies > copies"`,
    );
  }

  shows(key = "shows"): string[] {
    return this.list(key, 0).map((text) => this.condition(text));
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
    ...fields.watched(checkLink),
    options: fields.list("options", 2).map((table, index) => {
      const option = fields.of(table, `option ${index + 1}`, ["text", "when", "right"]);
      const text = option.text("text");
      if (!option.has("right")) return { text, when: option.condition(option.text("when")) };
      if (option.has("when")) option.refuse("give when or right, and not both");
      return { text, right: option.flag("right") };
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
      "until",
      "narrate",
      "after",
      "after_shows",
      "task",
      "prediction",
    ]);
    const asked = fields.inner("prediction", [
      "question",
      "link",
      "until",
      "narrate",
      "options",
      "answer",
      "shows",
    ]);
    return {
      title: fields.text("title", ""),
      ...fields.watched(checkLink),
      text: fields.text("text", ""),
      highlight: fields.text("highlight", ""),
      play: fields.flag("play"),
      shows: fields.shows(),
      after: fields.text("after", ""),
      after_shows: fields.shows("after_shows"),
      task: fields.text("task", ""),
      ...(asked && { prediction: predict(asked) }),
    };
  };
  if (top.list("steps", 0).length > MOST_STEPS) top.refuse(`it may have ${MOST_STEPS} steps`);
  return {
    title: top.text("title"),
    about: top.text("about", ""),
    steps: top.list("steps", 1).map(step),
  };
}

function parsed(source: string): Record<string, unknown> {
  try {
    return parseToml(source);
  } catch (fault) {
    throw new LessonError(messageOf(fault));
  }
}

const NEEDED = ["title", "link", "question", "answer", "text", "right"];

/** Fields that say nothing are left out, which keeps a file plain and its link short. */
export function writeLesson(lesson: Lesson): string {
  const said = (key: string, value: unknown): unknown =>
    NEEDED.includes(key) || (Array.isArray(value) ? value.length : value) ? value : undefined;
  return stringify(JSON.parse(JSON.stringify({ v: VERSION, ...lesson }, said)));
}
