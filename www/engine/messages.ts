// What passes between the page and its workers. The data inside is declared in Rust.

import type {
  ContactForm,
  Edit,
  Figure,
  FileRole,
  Job,
  Outcome,
  Reading,
  Refused,
  RunRow,
  Setup,
  Tables,
  Trouble,
  View,
  WrittenContacts,
} from "./types.ts";
import type { Program } from "./wasm.ts";

/** The reader refuses a trace above its limit. This spares loading one far above it to be told. */
export const LARGEST_FILE = 300e6;

/** A value as text, which passes between threads sooner than a large object does. */
export type Json<T> = string & { readonly of?: T };

export const parse = <T>(text: Json<T>): T => JSON.parse(text);

/** What came of an edit. A refusal leaves the run as it was. */
export type Answer = (Outcome | ({ kind: "refused" } & Refused)) & {
  /** What the edit's file was taken for, if it came with a single one. */
  taken?: FileRole | null;
};

export type Direction = "next" | "previous";

/** Asks for a picture, and replaces any question that is still open. */
export interface Question {
  view: View;
  /** Narrate the decision after the view's moment, or the one before it. */
  step: Direction | null;
  /** A step beyond this moment is not taken. */
  until?: number | null;
  readout: boolean;
  /** Find the decisions about the pick anew, which costs a replay. */
  why: boolean;
}

export interface Asked {
  serial: number;
  question: Question;
}

/** What takes a whole run again: one of a side's tables, or every side's delays and loads. */
export type Replayed = { type: "csv"; side: number; table: number } | { type: "counts" };

export type ToWorker =
  | { type: "start"; program: Program }
  | { type: "rest"; module: WebAssembly.Module }
  | { type: "edit"; edit: Edit; file?: Blob; view: View; next?: Asked }
  | { type: "figures"; side: number }
  | { type: "tables"; view: View }
  | { type: "extract"; links: string[]; reply: MessagePort }
  | (Replayed & { reply: MessagePort })
  | ({ type: "ask" } & Asked);

export type FromWorker =
  | { type: "edited"; outcome: Answer; setup?: Json<Setup>; hasPicture?: boolean }
  | {
      type: "frame";
      serial: number;
      scenes: Uint8Array[];
      layouts: (Uint8Array | undefined)[];
      reading?: Json<Reading>;
      /** Where a step led, if there was one to take. */
      stepped: View | null;
    }
  | { type: "rest"; module: WebAssembly.Module }
  | { type: "figures"; figures: Figure[] }
  | { type: "tables"; tables: Tables }
  | { type: "progress"; share: number; plots: Uint8Array[]; trouble: Trouble | null }
  | { type: "fault"; message: string };

export type Extracted = { content: Uint8Array<ArrayBuffer> } | { fault: string };

/** How far a replay has come, and at last what it has made. */
export type Written = { share: number } | { file: File } | { fault: string };

export interface Task {
  job: Job;
  index: number;
}

export type ToRunner =
  { program: Program; file: File | null } | Task | { link: string; form: ContactForm };
export type FromRunner = { row: RunRow } | { fault: string };
export type FromWriter = { written: WrittenContacts } | { fault: string };

export function messageOf(fault: unknown): string {
  return fault instanceof Error ? fault.message : String(fault);
}
