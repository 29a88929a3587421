// The page's one undo. A step puts back the drafts that it wrote, and the stage if it changed that.

import { Cell } from "../common/cell.ts";
import { type Draft, newId, type Store } from "./store.ts";

/** Puts the stage back as it was, and returns the way to where it stood. */
export type Way = () => Way;

interface Step {
  /** Follows the word "Undo". */
  what: string;
  way?: Way;
  drafts: Map<string, { before: Draft | null; after: Draft | null }>;
}

export class Undo {
  /** The steps that can be taken back, and those that can be made again. The nearest is last. */
  readonly steps = new Cell<[done: Step[], undone: Step[]]>([[], []]);

  readonly #store: Store;
  readonly #caughtUp: () => Promise<unknown>;

  /** `caughtUp` resolves once every change that the user has asked for is a step. */
  constructor(store: Store, caughtUp: () => Promise<unknown>) {
    this.#store = store;
    this.#caughtUp = caughtUp;
  }

  /** Call it before the change. */
  begin(what: string, way?: Way): void {
    this.steps.value = [[...this.steps.value[0], { what, way, drafts: new Map() }], []];
  }

  /** As `begin`, for typing or dragging: more of the same belongs to the same step. */
  proceed(what: string, way?: Way): void {
    const [done, undone] = this.steps.value;
    if (done.at(-1)?.what !== what || undone.length > 0) this.begin(what, way);
  }

  /** Stores or deletes a draft, as part of the last step. */
  write(id: string, after: Draft | null): void {
    const drafts = this.steps.value[0].at(-1)?.drafts;
    const { before } = drafts?.get(id) ?? { before: this.#store.get(id) };
    drafts?.set(id, { before, after });
    this.#store.set(id, after);
  }

  /**
   * Stores a text in place of the draft that it was made from. If another tab has changed that
   * draft meanwhile, it is not found, and so both are kept.
   */
  revise(from: string | null, draft: Draft): void {
    const kin = this.#store.all(draft.kind).filter(({ of }) => of === draft.of);
    const old =
      kin.find(({ text }) => text === from) ?? kin.find(({ text }) => text === draft.text);
    this.write(old?.id ?? newId(), draft.text.trim() ? draft : null);
  }

  /** Takes the last step back, or makes it `again`. */
  async take(again: boolean): Promise<void> {
    await this.#caughtUp();
    const [from, to] = again ? this.steps.value.toReversed() : this.steps.value;
    const step = from?.at(-1);
    if (!from || !to || !step) return;
    const drafts: Step["drafts"] = new Map();
    for (const [id, { before, after }] of step.drafts) {
      // What another tab has written since is not this tab's to take back.
      if (this.#store.get(id)?.text !== after?.text) continue;
      this.#store.set(id, before);
      drafts.set(id, { before: after, after: before });
    }
    const opposite = { what: step.what, way: step.way?.(), drafts };
    const [left, taken] = [from.slice(0, -1), [...to, opposite]];
    this.steps.value = again ? [taken, left] : [left, taken];
  }
}
