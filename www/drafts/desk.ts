// All that a tab has open. Undo, Back and a reload each put it back whole, in the one way given here.

import { Cell } from "../common/cell.ts";
import type { Editor } from "../engine/editor.ts";
import { linkIn } from "../engine/links.ts";
import { messageOf } from "../engine/messages.ts";
import type { Player } from "../engine/player.ts";
import type { Edit } from "../engine/types.ts";
import { NOTHING, type Open } from "./open.ts";
import { linkWith, openIn } from "./sent.ts";
import type { Store } from "./store.ts";
import { Undo, type Way } from "./undo.ts";

export type { Open };

/** The clock's speed, and whether play is narrated. */
export type Pace = [speed: number, narrated: boolean];

export interface Place {
  link: string;
  open: Open;
  pace: Pace;
}

const DEEDS: Partial<Record<Edit["kind"], string>> = {
  link: "opening a scenario",
  preset: "the change of scene",
  seed: "the new seed",
  trace: "opening the file",
  unload: "closing the file",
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

  readonly #player: Player;
  readonly #editor: Editor;

  constructor(player: Player, editor: Editor, store: Store) {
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
    const { speed, narrated } = this.#player;
    return { link: this.#editor.link, open: this.open.value, pace: [speed.value, narrated.value] };
  }

  /** The link to all that is on show, from its `#` on. It names even a lesson that comes with the page. */
  get link(): string {
    return linkWith(this.#editor.link, this.open.value);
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

  /** Follows the browser to another entry of its history. A link that was typed has no `entry`. */
  async visit(link: string, entry?: Omit<Place, "link">): Promise<unknown> {
    this.undo.begin("the change of address", this.#wayHere());
    if (entry) return this.#return({ ...entry, link: linkIn(link) });
    const opening = this.#editor.navigate(linkIn(link));
    if (link && linkIn(link) !== link) await this.receive(link, opening, location.search);
    return opening;
  }

  /** Opens all that a link holds, with no step for Undo or for Back. Resolves to whether its scenario opened. */
  async follow(link: string, trace: File | null = null): Promise<boolean> {
    const opening = this.#editor.navigate(linkIn(link), trace);
    await this.receive(link, opening);
    return opening;
  }

  /** Opens a link's lesson or challenge over its scenario. If that fails, the scenario stays. */
  async receive(link: string, opening: Promise<unknown>, search = ""): Promise<void> {
    try {
      this.restore(await openIn(link, search), opening);
    } catch (fault) {
      this.restore(NOTHING, await opening);
      this.#editor.refusal.value = messageOf(fault);
    }
  }

  restore(open: Open, opening: unknown): void {
    const { wanted } = this.#editor;
    const opened = Promise.resolve(opening).then(async () => {
      while (wanted.value) await wanted.next();
    });
    this.restored.value = { open, opened };
    this.open.value = open;
  }

  #return({ link, open, pace }: Place, file?: File | null): Promise<void> {
    const opening = this.#editor.navigate(link, file).then(() => {
      [this.#player.speed.value, this.#player.narrated.value] = pace;
    });
    this.restore(open, opening);
    return opening;
  }

  #wayHere(): Way {
    const { place } = this;
    const file = this.#editor.file;
    return () => {
      const back = this.#wayHere();
      this.left.value = this.place;
      this.#return(place, file);
      return back;
    };
  }
}
