import { Cell } from "../common/cell.ts";
import { jot, jotted } from "../drafts/jottings.ts";
import type { Editor } from "../engine/editor.ts";
import { messageOf, type Task } from "../engine/messages.ts";
import { ALL_CORES, Pool } from "../engine/pool.ts";
import type { Run } from "../engine/run.ts";
import type {
  Control,
  Form,
  Outline,
  PolicyChoice,
  Setup,
  Sheet,
  Showing,
} from "../engine/types.ts";
import { outline, policyChoices, Study, suggestValues } from "../generated/driftcache.js";
import { Store, UNKEPT } from "./store.ts";

const REDRAW_MS = 200;
/** However large the figure, drawing takes at most this share of the page's time. */
const DRAWING_SHARE = 0.05;

export type Draft = { link: string; size: string } | { refusal: string };

export interface Shown extends Sheet {
  link: string;
  done: number;
  runs: number;
  /** Whether this very plan has been run, or has only runs that it shares with others. */
  wasBegun: boolean;
}

/** Each lab keeps its own, as it was left. */
type Plan = { form: Form } & Pick<Showing, "metric" | "style">;
const planName = (setup: Setup): string => `plan-${labOf(setup)}`;

/** The experiment being planned, and the runs of all that ran. A plan starts with those that it shares. */
export class Experiments {
  /** The scenario that is varied. */
  readonly base = new Cell<(Outline & { setup: Setup }) | null>(null);
  readonly form = new Cell<Form>({ axes: [], seeds: "10" });
  readonly draft = new Cell<Draft | null>(null);
  readonly showing = new Cell<Showing>({
    metric: "",
    differences: false,
    curves: false,
    style: { print: false },
  });
  readonly shown = new Cell<Shown | null>(null);
  readonly pool: Pool;

  readonly #run: Run;
  readonly #editor: Editor;
  readonly #store = new Store<Uint8Array>("experiments");
  /** The experiments that have been run, by link. */
  readonly #begun = new Map<string, Study>();
  /** The one on show. */
  #study: Study | null = null;
  #isStored = true;
  #timer = 0;
  #drawMs = 0;

  constructor(run: Run, editor: Editor) {
    this.#run = run;
    this.#editor = editor;
    this.pool = new Pool(ALL_CORES);
    this.form.watch(() => this.#check());
    this.showing.watch(() => this.#draw());
    for (const cell of [this.form, this.showing]) cell.watch(() => this.#jot());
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
    // A new scene's link comes with its first picture, and is then prepared in its turn.
    if (!setup || new URLSearchParams(found.scenario).get("preset") !== setup.preset) return;
    const old = this.base.value?.setup;
    if (!old) this.#recall();
    if (old && labOf(old) !== labOf(setup)) this.#show(null);
    const kept = jotted<Plan>(planName(setup));
    const [left, style] = [found.form ? null : kept, kept?.style ?? { print: false }];
    this.base.value = { ...found, setup };
    this.form.value = { ...(found.form ?? left?.form ?? firstForm(found, setup)) };
    this.showing.value = { ...this.showing.value, style, metric: left?.metric ?? found.metric };
  }

  /** Runs what is missing of the planned experiment. */
  start(): void {
    const [draft, base] = [this.draft.value, this.base.value];
    if (!base || !draft || "refusal" in draft) return;
    const study = this.#planned();
    this.#show(study);
    this.#begun.get(draft.link)?.free();
    this.#begun.set(draft.link, study);
    this.pool.start(missing(study), this.#editor.file, (row) => {
      study.insert(row);
      this.#isStored = false;
      const wait = Math.max(REDRAW_MS, this.#drawMs / DRAWING_SHARE);
      this.#timer ||= setTimeout(() => this.#draw(), wait);
    });
  }

  /** Puts a point's run, under the first seed, on the stage, with the metric on show. */
  visit(point: number): void {
    if (!this.#study) return;
    const link = `${this.#study.pointLink(point)}&metric=${this.showing.value.metric}`;
    this.#editor.apply({ kind: "link", link });
  }

  csv(): string {
    return this.#study?.csv() ?? "";
  }

  #jot(): void {
    const [base, { metric, style }] = [this.base.value, this.showing.value];
    if (base) jot(planName(base.setup), { form: this.form.value, metric, style } satisfies Plan);
  }

  async #recall(): Promise<void> {
    for (const study of (await this.#store.recall("#")).map(Study.unpack))
      if (!this.#begun.has(study.link())) this.#begun.set(study.link(), study);
    this.#check();
  }

  #planned(): Study {
    const study = new Study(this.base.value?.scenario ?? "", this.form.value);
    for (const other of this.#begun.values()) study.adopt(other);
    return study;
  }

  #check(): void {
    try {
      const study = this.#planned();
      this.draft.value = { link: study.link(), size: study.size() };
      // Results stay on show until another plan has some.
      if (this.pool.busy.value || (this.#study?.done() && !study.done())) study.free();
      else this.#show(study);
    } catch (fault) {
      this.draft.value = { refusal: messageOf(fault) };
    }
  }

  #show(study: Study | null): void {
    this.pool.cancel();
    const old = this.#study;
    if (old && this.#begun.get(old.link()) !== old) old.free();
    this.#study = study;
    if (study) this.#draw();
    else this.shown.value = null;
  }

  #draw(): void {
    clearTimeout(this.#timer);
    this.#timer = 0;
    const [study, began] = [this.#study, performance.now()];
    if (!study) return;
    const [link, sheet]: [string, Sheet] = [study.link(), study.sheet(this.showing.value)];
    if (!this.#isStored) {
      this.#store.keep(link, study.pack()).catch(() => {
        this.pool.fault.value ??= UNKEPT;
      });
    }
    this.#isStored = true;
    const wasBegun = this.#begun.has(link);
    this.shown.value = { ...sheet, link, done: study.done(), runs: study.runs(), wasBegun };
    this.#drawMs = performance.now() - began;
  }
}

export function labOf({ preset, presets }: Setup): string {
  return presets.find(({ name }) => name === preset)?.lab ?? "";
}

/** The middle one of the main sliders, under the first choice of scheme and under none. */
function firstForm({ scenario }: Outline, { groups }: Setup): Form {
  const sliders = groups[0]?.controls.filter(({ idle }) => !idle) ?? [];
  const axes: Form["axes"] = [];
  const middle = sliders[Math.floor(sliders.length / 2)];
  if (middle) axes.push([middle.key, suggestValues(scenario, middle.key, middle.slider)]);
  const scheme = groups.flatMap(({ controls }) => controls).find(({ choices }) => choices);
  const others = scheme?.choices?.filter(({ name }) => name !== scheme.text) ?? [];
  const rival = others.find(({ name }) => name === "none") ?? others[0];
  if (scheme && rival) axes.push([scheme.key, `${rival.name}, ${present(scenario, scheme)}`]);
  return { axes, seeds: "10" };
}

/** A choice's value on the stage. The user's policy goes by its name. */
export function present(scenario: string, { key, text }: Control): string {
  const [own]: PolicyChoice[] = text === "script" ? policyChoices(scenario, key, "", []) : [];
  return own?.value ?? text;
}

function* missing(study: Study): Generator<Task, void> {
  const job = { kind: "experiment", link: study.link() } as const;
  for (let index = 0; index < study.runs(); index++) if (!study.has(index)) yield { job, index };
}
