import { Cell } from "../cell.ts";
import type { Editor } from "../editor.ts";
import { outline } from "../generated/driftcache.js";
import type { Player } from "../player.ts";
import type { Run } from "../run.ts";
import { Curves } from "./curves.ts";
import { Experiments } from "./experiments.ts";
import { Papers } from "./papers.ts";

export type View = "Network" | "Experiments" | "Papers";

/** All that takes many runs, and so works apart from the stage. */
export class Evidence {
  readonly experiments: Experiments;
  readonly papers: Papers;
  readonly curves: Curves;
  /** The view that is open over the stage. */
  readonly view = new Cell<View | null>(null);

  readonly #run: Run;
  readonly #player: Player;

  constructor(module: WebAssembly.Module, run: Run, player: Player, editor: Editor) {
    this.#run = run;
    this.#player = player;
    this.experiments = new Experiments(module, run, editor);
    this.papers = new Papers(module);
    this.curves = new Curves(module, run, player, editor, [
      this.experiments.pool,
      this.papers.pool,
    ]);
    editor.opened.watch((opened) => {
      if (opened && outline(opened.link).form) this.show("Experiments", opened.link);
      else if (this.view.value === "Experiments") this.show(null);
    });
  }

  show(view: View | null, link = this.#run.link.value): void {
    if (view === "Experiments") this.experiments.prepare(link);
    // The stage is hidden, and its core is better spent on runs.
    if (view === "Experiments" || view === "Papers") this.#player.play(false);
    this.view.value = view;
  }

  /** The experiment's link while its view is open. */
  get link(): string | null {
    return this.view.value === "Experiments" ? this.experiments.link : null;
  }
}
