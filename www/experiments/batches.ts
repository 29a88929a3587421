import { linkIn } from "../app/address.ts";
import { Cell } from "../common/cell.ts";
import type { Editor } from "../engine/editor.ts";
import type { Run } from "../engine/run.ts";
import { outline } from "../generated/driftcache.js";
import { Papers } from "../papers/papers.ts";
import { Homework } from "../policy/homework.ts";
import { Curves } from "../sliders/curves.ts";
import type { Player } from "../timeline/player.ts";
import { Experiments } from "./experiments.ts";

export type View = "Distributions" | "Experiments" | "Papers";

/** All that takes many runs, and so works apart from the stage. */
export class Batches {
  readonly experiments: Experiments;
  readonly papers: Papers;
  readonly homework: Homework;
  readonly curves: Curves;
  /** The view that is open over the stage. */
  readonly view = new Cell<View | null>(null);

  readonly #run: Run;
  readonly #player: Player;

  constructor(run: Run, player: Player, editor: Editor) {
    this.#run = run;
    this.#player = player;
    this.experiments = new Experiments(run, editor);
    this.papers = new Papers();
    this.homework = new Homework(editor);
    this.curves = new Curves(run, player, editor, [
      this.experiments.pool,
      this.papers.pool,
      this.homework.pool,
    ]);
    editor.opened.watch((opened) => {
      // Reading a link here would hold up the first picture, and the usual one has no plan.
      if (opened && opened.link !== linkIn("") && outline(opened.link).form)
        this.show("Experiments", opened.link);
      else if (this.view.value === "Experiments") this.show(null);
    });
  }

  show(view: View | null, link = this.#run.link.value): void {
    if (view === "Experiments") this.experiments.prepare(link);
    if (view === "Papers") this.papers.load();
    // The stage is hidden, and its core is better spent on runs.
    if (view === "Experiments" || view === "Papers") this.#player.play(false);
    this.view.value = view;
  }

  /** The experiment's link while its view is open. */
  get link(): string | null {
    return this.view.value === "Experiments" ? this.experiments.link : null;
  }
}
