import { Cell } from "../common/cell.ts";
import type { Editor } from "../engine/editor.ts";
import { messageOf, type Task } from "../engine/messages.ts";
import { ALL_CORES, Pool } from "../engine/pool.ts";
import type { Run } from "../engine/run.ts";
import type { Form, Outline, Setup, Sheet, Showing } from "../engine/types.ts";
import { outline, Study, suggestValues } from "../generated/driftcache.js";

const REDRAW_MS = 200;
/** However large the figure, drawing takes at most this share of the page's time. */
const DRAWING_SHARE = 0.05;

export type Draft = { link: string; size: string } | { refusal: string };

export interface Shown extends Sheet {
  link: string;
  done: number;
  runs: number;
}

/** The experiment being planned, and the results of the last that ran. Both outlast their view. */
export class Experiments {
  /** The scenario that is varied. */
  readonly base = new Cell<(Outline & { setup: Setup }) | null>(null);
  readonly form = new Cell<Form>({ axes: [], seeds: "10" });
  readonly draft = new Cell<Draft | null>(null);
  readonly showing = new Cell<Showing>({ metric: "", differences: false, curves: false });
  readonly shown = new Cell<Shown | null>(null);
  readonly pool: Pool;

  readonly #run: Run;
  readonly #editor: Editor;
  #study: Study | null = null;
  /** The scenario of the point that was last opened, which is no new base. */
  #visited = "";
  #timer = 0;
  #drawMs = 0;

  constructor(run: Run, editor: Editor) {
    this.#run = run;
    this.#editor = editor;
    this.pool = new Pool(ALL_CORES);
    this.form.watch(() => this.#check());
    this.showing.watch(() => this.#draw());
    this.pool.busy.watch(() => this.#draw());
  }

  /** The link to the experiment as planned. */
  get link(): string | null {
    const draft = this.draft.value;
    return draft && "link" in draft ? `${draft.link}&metric=${this.showing.value.metric}` : null;
  }

  /** Takes the stage's scenario as the base, with the plan of its link if that has one. */
  prepare(link: string): void {
    const [found, setup]: [Outline, Setup | null] = [outline(link), this.#run.setup.value];
    if (!setup || (!found.form && found.scenario === this.#visited)) return;
    const isNew = this.base.value === null;
    this.base.value = { ...found, setup };
    if (isNew || found.form) this.showing.value = { ...this.showing.value, metric: found.metric };
    this.form.value = found.form ?? (isNew ? firstForm(found, setup) : { ...this.form.value });
  }

  /** Runs what is missing of the planned experiment. */
  start(): void {
    const [draft, base] = [this.draft.value, this.base.value];
    if (!base || !draft || "refusal" in draft) return;
    if (this.#study?.link() !== draft.link) this.#keep(new Study(base.scenario, this.form.value));
    const study = this.#study;
    if (!study) return;
    this.pool.start(missing(study), base.setup.trace ? this.#editor.file : null, (row) => {
      study.insert(row);
      const wait = Math.max(REDRAW_MS, this.#drawMs / DRAWING_SHARE);
      this.#timer ||= setTimeout(() => this.#draw(), wait);
    });
  }

  /** Puts a point's run, under the first seed, on the stage. */
  visit(point: number): void {
    if (!this.#study) return;
    this.#visited = this.#study.pointLink(point);
    this.#editor.apply({ kind: "link", link: this.#visited });
  }

  csv(): string {
    return this.#study?.csv() ?? "";
  }

  #check(): void {
    try {
      const study = new Study(this.base.value?.scenario ?? "", this.form.value);
      this.draft.value = { link: study.link(), size: study.size() };
      // Results stay on show until another plan runs.
      if (this.pool.busy.value || this.#study?.done()) study.free();
      else this.#keep(study);
    } catch (fault) {
      this.draft.value = { refusal: messageOf(fault) };
    }
  }

  #keep(study: Study): void {
    this.pool.cancel();
    this.#study?.free();
    this.#study = study;
    this.#draw();
  }

  #draw(): void {
    clearTimeout(this.#timer);
    this.#timer = 0;
    const [study, began] = [this.#study, performance.now()];
    if (!study) return;
    const sheet: Sheet = study.sheet(this.showing.value);
    this.shown.value = { ...sheet, link: study.link(), done: study.done(), runs: study.runs() };
    this.#drawMs = performance.now() - began;
  }
}

/** The middle one of the main sliders, under the first choice of scheme and under none. */
function firstForm({ scenario, curves: all }: Outline, { groups }: Setup): Form {
  const curves = all.filter(({ side }) => side === 0);
  const axes: Form["axes"] = [];
  const key = curves[Math.floor(curves.length / 2)]?.key;
  if (key) axes.push([key, suggestValues(scenario, key)]);
  const scheme = groups.flatMap(({ controls }) => controls).find(({ choices }) => choices);
  const others = scheme?.choices?.filter(({ name }) => name !== scheme.text) ?? [];
  const rival = others.find(({ name }) => name === "none") ?? others[0];
  if (scheme && rival) axes.push([scheme.key, `${rival.name}, ${scheme.text}`]);
  return { axes, seeds: "10" };
}

function* missing(study: Study): Generator<Task, void> {
  const job = { kind: "experiment", link: study.link() } as const;
  for (let index = 0; index < study.runs(); index++) if (!study.has(index)) yield { job, index };
}
