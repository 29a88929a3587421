// What a tab has open beside its scenario, as plain data.

import type { Source } from "./store.ts";

/** A lesson's step as its run has turned out. */
export interface Told {
  text: string;
  /** What the step says that it shows, and this run does not. */
  unmet: string[];
  /** The link to the run that the words are about. */
  run: string;
  /** The step's task, and its question followed by the options, with the run's numbers in them. */
  task: string;
  asks: string[];
  /** Whether the stage is still playing towards what the step is about, or was taken off the way. */
  watching: boolean;
  isCutShort?: boolean;
  /** The viewer's answer, once it is given. Null if they only watch. */
  guess?: number | null;
  verdict?: { right: number; answer: string };
}

/** How far a step has come, in the words of a link's `told`. */
export const PHASES = ["playing", "said", "answering", "answered"] as const;
export type Phase = (typeof PHASES)[number];

export function phaseOf({ verdict, guess, watching, isCutShort }: Told): Phase {
  if (verdict) return "answered";
  if (guess !== undefined) return "answering";
  return watching || isCutShort ? "playing" : "said";
}

export interface Open {
  /** The text in the policy's editor, and whether it has yet to run or was refused. */
  policy: string;
  isUnrun: boolean;
  /** The key of the policy whose editor is open. */
  writing: string | null;
  challenge: Source | null;
  /** A step that comes with a link has a `phase`, and its words have yet to be worked out. */
  lesson: { source: Source; index: number; told: Told | null; phase?: Phase } | null;
  drawing: boolean;
}

export const NOTHING: Open = {
  policy: "",
  isUnrun: false,
  writing: null,
  challenge: null,
  lesson: null,
  drawing: false,
};
