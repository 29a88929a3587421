// The runs under many seeds behind the caption's verdicts and the sliders' curves. They are made
// only while nothing else has work.

import { gather } from "../engine/evidence.ts";
import { ALL_CORES, EVERY_CORE, Pool } from "../engine/pool.ts";
import type { Answers, Setup, Surveyed } from "../engine/types.ts";
import { Evidence, Survey } from "../generated/driftcache.js";
import type { Parts } from "../layout/parts.ts";
import { type Curve, type Curves, OWN } from "./curves.ts";

/** How long the page must rest before a verdict is begun, with a slider let go and with one held. */
const [REST_MS, HELD_MS] = [80, 200];
/** No one waits for the curves, so they wait for the next move. */
const CURVES_MS = 500;
const REDRAW_MS = 250;
/** The curves of a slow scene make do with the seeds that fit in this time. */
const PATIENCE_MS = 60_000;
/** So many cores draw the curves in a few seconds, and more would only warm the machine. */
const CURVE_CORES = Math.min(ALL_CORES, 4);
/** A curve of fewer seeds says less than the stale one that it would replace. */
const FEW_SEEDS = 3;

export class Surveyor {
  readonly #parts: Parts;
  readonly #curves: Curves;
  readonly #others: Pool[];
  readonly #pool = new Pool(CURVE_CORES);
  readonly #evidence = new Evidence();
  #setup: Setup | null = null;
  /** What was last asked, but for the link, which changes with the clock too. */
  #asked = "";
  #surveyed: Surveyed | null = null;
  #survey: Survey | null = null;
  /** What the pool is at, unless it was called off. */
  #work: "verdicts" | "curves" | null = null;
  /** The time that has gone into this scenario's curves. */
  #spentMs = 0;
  #timer = 0;
  #redraw = 0;

  constructor(parts: Parts, curves: Curves, others: Pool[]) {
    [this.#parts, this.#curves, this.#others] = [parts, curves, others];
    const { run, player, editor } = parts;
    const busy = [editor.busy, player.behind, run.progress, ...others.map(({ busy }) => busy)];
    for (const cell of busy) cell.watch(() => this.#giveWay());
    document.addEventListener("visibilitychange", () => this.#giveWay());
    run.readout.watch(() => this.#look());
    curves.metric.watch(() => this.#look());
    this.#pool.fault.watch((fault) => {
      curves.fault.value = fault;
    });
    this.#pool.busy.watch((isBusy) => isBusy || this.#ended());
    this.#look();
  }

  /** Notes what is on the stage, and withdraws what was said of anything else. */
  #look(): void {
    const { run, layout } = this.#parts;
    const [setup, sides, old] = [run.setup.value, run.sides.value, this.#setup];
    if (!setup || sides.length === 0) return;
    const moved = sides.map(({ effect }) => effect?.moved ?? null);
    const curves = (!layout.embedded && this.#curves.metric.value) || null;
    const asked = JSON.stringify([moved, curves, sides[0]?.view === "tree"]);
    if (setup === old && asked === this.#asked) return;
    const sliders = setup.groups[0]?.controls ?? [];
    this.#surveyed = {
      link: run.link.value,
      sliders: sliders.map(({ key, slider }) => [key, slider]),
      moved,
      curves,
    };
    this.#survey?.free();
    [this.#setup, this.#asked, this.#survey, run.verdicts.value] = [setup, asked, null, []];
    if (setup !== old) {
      const isAlike = setup.preset === old?.preset && setup.files.join() === old.files.join();
      const aged = (it: Curve): Curve => (it.key === moved[0]?.key ? it : { ...it, isStale: true });
      this.#curves.drawn.value = isAlike ? this.#curves.drawn.value.map(aged) : [];
      this.#spentMs = 0;
    }
    this.#giveWay();
  }

  #giveWay(): void {
    const { run, player, editor } = this.#parts;
    clearTimeout(this.#timer);
    this.#work = null;
    this.#pool.cancel();
    const busy = [editor.busy, player.behind, ...this.#others.map(({ busy }) => busy)];
    if (document.hidden || run.progress.value < 1 || busy.some(({ value }) => value)) return;
    this.#timer = setTimeout(() => this.#verdicts(), editor.held.value ? HELD_MS : REST_MS);
  }

  #verdicts(): void {
    if (!this.#surveyed) return;
    this.#survey ??= new Survey(this.#surveyed);
    const size = this.#parts.player.playing.value ? CURVE_CORES : EVERY_CORE;
    const batch = this.#survey.urgent(this.#evidence);
    this.#show();
    if (gather(this.#evidence, batch, { ...this.#how(), size })) this.#work = "verdicts";
    else this.#timer = setTimeout(() => this.#drawCurves(), CURVES_MS);
  }

  #drawCurves(): void {
    if (!this.#survey) return;
    const began = performance.now() - this.#spentMs;
    const isWanted = (nth: number): boolean => {
      this.#spentMs = performance.now() - began;
      return nth === 0 || this.#spentMs < PATIENCE_MS;
    };
    const how = { ...this.#how(), size: CURVE_CORES, isWanted };
    if (gather(this.#evidence, this.#survey.later(this.#evidence), how)) this.#work = "curves";
  }

  #how(): { pool: Pool; file: File | null; noted: () => void } {
    const noted = (): void => {
      this.#redraw ||= setTimeout(() => this.#show(), REDRAW_MS);
    };
    return { pool: this.#pool, file: this.#parts.editor.file, noted };
  }

  #ended(): void {
    const work = this.#work;
    this.#work = null;
    if (this.#pool.fault.value) this.#parts.run.verdicts.value = [];
    // One verdict may call for the runs of another.
    else if (work === "verdicts") this.#verdicts();
    else if (work === "curves") this.#show();
  }

  #show(): void {
    clearTimeout(this.#redraw);
    this.#redraw = 0;
    if (!this.#survey || this.#pool.fault.value) return;
    const { sides, curves, metrics }: Answers = this.#survey.answers(this.#evidence);
    const { drawn, metric } = this.#curves;
    const least = this.#spentMs < PATIENCE_MS ? FEW_SEEDS : 1;
    const best = (curve: Curve): Curve => {
      const isLike = ({ key, side, title, points }: Curve): boolean =>
        key === curve.key && side === curve.side && title === curve.title && points.length > 0;
      const old = drawn.value.find((it) => it.isStale && isLike(it));
      return curve.seeds < least && old ? old : curve;
    };
    [this.#parts.run.verdicts.value, drawn.value] = [sides, curves.map(best)];
    if (
      this.#curves.metrics.value.map(({ key }) => key).join() ===
      metrics.map(({ key }) => key).join()
    )
      return;
    this.#curves.metrics.value = metrics;
    if (metric.value !== "" && !metrics.some(({ key }) => key === metric.value)) metric.value = OWN;
  }
}
