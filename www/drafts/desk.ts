// All that a tab has open. Undo, Back and a reload each put it back whole, in the one way given here.

import { Cell } from "../common/cell.ts";
import type { Editor } from "../engine/editor.ts";
import type { Player } from "../engine/player.ts";
import type { Run } from "../engine/run.ts";
import type { Edit } from "../engine/types.ts";
import type { Source, Store } from "./store.ts";
import { Undo, type Way } from "./undo.ts";

/** A lesson's step as its run has turned out. */
export interface Told {
  text: string;
  /** What the step says that it shows, and this run does not. */
  unmet: string[];
  /** Whether the stage is still playing towards what the step is about. */
  watching: boolean;
  /** The viewer's answer, once it is given. Null if they only watch. */
  guess?: number | null;
  verdict?: { right: number; answer: string };
}

/** What is open beside the scenario, as plain data. */
export interface Open {
  /** The text in the policy's editor, and whether it has yet to run or was refused. */
  policy: string;
  isUnrun: boolean;
  /** The key of the policy whose editor is open. */
  writing: string | null;
  challenge: Source | null;
  lesson: { source: Source; index: number; told: Told | null } | null;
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

export interface Place {
  link: string;
  open: Open;
}

const DEEDS: Partial<Record<Edit["kind"], string>> = {
  link: "opening a scenario",
  preset: "the change of scene",
  seed: "the new seed",
  trace: "opening the trace",
  unload: "closing the trace",
  star: "the change of stars",
  intervene: "the intervention",
  undo: "removing the intervention",
};

function describe(edit: Edit): string {
  if ("key" in edit) return `the change of ${edit.key}`;
  if (edit.kind !== "draw") return DEEDS[edit.kind] ?? "the last change";
  if (edit.index === null) return "adding to the sketch";
  return edit.fields.length > 0 ? "the change to the sketch" : "removing from the sketch";
}

export class Desk {
  /** Each feature keeps its own fields up to date with `set`. */
  readonly open = new Cell(NOTHING);
  /** Each feature takes its own fields from this. `opened` resolves once the link has been tried. */
  readonly restored = new Cell<{ open: Open; opened: Promise<unknown> } | null>(null);
  /** The place that a change has just left, and the edit, if the change was one. */
  readonly left = new Cell<(Place & { edit?: Edit }) | null>(null);
  readonly store: Store;
  readonly undo: Undo;

  readonly #run: Run;
  readonly #player: Player;
  readonly #editor: Editor;

  constructor(run: Run, player: Player, editor: Editor, store: Store) {
    this.#run = run;
    this.#player = player;
    this.#editor = editor;
    this.store = store;
    this.undo = new Undo(store, () => editor.lastChange);
    // An edit may be refused, so it becomes a step only afterwards.
    let before: { place: Place; way: Way } | undefined;
    editor.trying.watch(() => {
      before = { place: this.place, way: this.#wayHere() };
    });
    editor.changed.watch((edit) => {
      if (!edit || !before) return;
      const isDrag = edit.kind === "slide" && edit.continues;
      this.undo[isDrag ? "proceed" : "begin"](describe(edit), before.way);
      this.left.value = { ...before.place, edit };
    });
  }

  get place(): Place {
    return { link: this.#editor.link, open: this.open.value };
  }

  set(fields: Partial<Open>): void {
    const isNew = ([key, value]: [string, unknown]): boolean =>
      this.open.value[key as keyof Open] !== value;
    if (Object.entries(fields).some(isNew)) this.open.value = { ...this.open.value, ...fields };
  }

  /** Makes what follows one step for Undo and for Back. */
  mark(what: string): void {
    this.undo.begin(what, this.#wayHere());
    this.left.value = this.place;
  }

  /** Opens other things, and perhaps another scenario, as one step. */
  go(what: string, fields: Partial<Open>, link?: string): void {
    this.mark(what);
    this.restore({ ...this.open.value, ...fields }, link && this.#editor.navigate(link));
  }

  /** Follows the browser to another entry of its history. A link that was typed has no `open`. */
  visit(link: string, open?: Open): Promise<boolean> {
    this.undo.begin("the change of address", this.#wayHere());
    const opening = this.#editor.navigate(link);
    if (open) this.restore(open, opening);
    return opening;
  }

  restore(open: Open, opening: unknown): void {
    const { wanted } = this.#editor;
    const opened = Promise.resolve(opening).then(async () => {
      while (wanted.value) await wanted.next();
    });
    this.restored.value = { open, opened };
    this.open.value = open;
  }

  #wayHere(): Way {
    const [{ link, open }, player] = [this.place, this.#player];
    const file = this.#run.setup.value?.trace ? this.#editor.file : null;
    const pace = [player.speed.value, player.narrated.value] as const;
    return () => {
      const back = this.#wayHere();
      this.left.value = this.place;
      const opening = this.#editor.navigate(link, file).then(() => {
        [player.speed.value, player.narrated.value] = pace;
      });
      this.restore(open, opening);
      return back;
    };
  }
}
