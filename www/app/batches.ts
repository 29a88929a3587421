import { Cell } from "../common/cell.ts";
import type { Editor } from "../engine/editor.ts";
import { linkIn } from "../engine/links.ts";
import type { Player } from "../engine/player.ts";
import type { Pool } from "../engine/pool.ts";
import type { Run } from "../engine/run.ts";
import type { Distribution, Outline } from "../engine/types.ts";
import { Experiments } from "../experiments/experiments.ts";
import { Explorer } from "../experiments/explorer.ts";
import { outline } from "../generated/driftcache.js";
import { Papers } from "../papers/papers.ts";
import { Homework } from "../policy/homework.ts";
import { watched } from "../results/watched.ts";
import { Curves } from "../sliders/curves.ts";

export type View = "Distributions" | "Experiments" | "Explore" | "Papers";

/** All that takes many runs, and so works apart from the stage. */
export class Batches {
  readonly experiments: Experiments;
  readonly explorer: Explorer;
  readonly papers: Papers;
  readonly homework: Homework;
  readonly curves = new Curves();
  /** The view that is open over the stage. */
  readonly view = new Cell<View | null>(null);

  readonly #run: Run;
  readonly #player: Player;
  readonly #editor: Editor;

  constructor(run: Run, player: Player, editor: Editor) {
    this.#run = run;
    this.#player = player;
    this.#editor = editor;
    this.experiments = new Experiments(run, editor);
    this.explorer = new Explorer(run, editor);
    this.papers = new Papers();
    this.homework = new Homework(editor);
    editor.opened.watch((opened) => {
      const link = opened?.link ?? "";
      // Reading a link here would hold up the first picture, and the usual one has no plan.
      const found: Outline | null = link === linkIn("") ? null : outline(link);
      watched.value =
        found && !found.form && /[#&]metric=/i.test(link) ? { metric: found.metric } : null;
      if (found?.form) this.show("Experiments", link);
      else if (found?.has_goals) this.show("Explore", link);
      else if (this.#planner) this.show(null);
    });
    editor.changed.watch((edit) => {
      const isNewTrace = edit?.kind === "trace" && edit.link === null;
      if (!isNewTrace && edit?.kind !== "preset" && edit?.kind !== "unload") return;
      // Only once the history has noted the link that is being left.
      queueMicrotask(() => {
        watched.value = null;
      });
    });
    // A scene may still be on its way when the view opens.
    run.link.watch((link) => this.#planner?.prepare(link));
  }

  /** Whichever is open of the two that start from the stage's scenario. */
  get #planner(): Experiments | Explorer | null {
    const view = this.view.value;
    return view === "Experiments" ? this.experiments : view === "Explore" ? this.explorer : null;
  }

  get pools(): Pool[] {
    return [this.experiments, this.explorer, this.papers, this.homework].map(({ pool }) => pool);
  }

  /** Puts a row of Papers on the stage. */
  async watch(link: string, distribution: Distribution | null): Promise<void> {
    const isOpen = await this.#editor.apply({ kind: "link", link });
    this.show(null);
    const span = this.#run.setup.value?.span;
    if (!isOpen || !distribution || !span) return;
    if (distribution.whole_trace) {
      const text = `${span.end - span.start - 1}s`;
      await this.#editor.apply({ kind: "type", key: "warmup", text }, undefined, false);
    }
    this.#player.play(false);
    this.#player.seek(span.end);
    this.#player.pick({ effect: false });
    const open = (): void => this.show("Distributions");
    watched.value = { figure: distribution.title, open };
    open();
  }

  show(view: View | null, link = this.#run.link.value): void {
    if (view === "Experiments") this.experiments.prepare(link);
    if (view === "Explore") this.explorer.prepare(link);
    if (view === "Papers") this.papers.load();
    // The stage is hidden, and its core is better spent on runs.
    if (view && view !== "Distributions") this.#player.play(false);
    this.view.value = view;
  }

  /** The address, where it has more than the stage's link: an experiment's plan, or the metric being watched. */
  get link(): string | null {
    if (this.#planner) return this.#planner.link;
    const [link, shown] = [this.#run.link.value, watched.value];
    return link && shown && "metric" in shown ? `${link}&metric=${shown.metric}` : null;
  }
}
