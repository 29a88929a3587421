import { Cell } from "../common/cell.ts";
import { afterPaint } from "../common/paint.ts";
import type { Editor } from "../engine/editor.ts";
import type { Task } from "../engine/messages.ts";
import type { Player } from "../engine/player.ts";
import { Pool } from "../engine/pool.ts";
import { isLoading } from "../engine/program.ts";
import type { Run } from "../engine/run.ts";
import type { Metric, Outline, RunRow, SliderCurve } from "../engine/types.ts";
import { outline } from "../generated/driftcache.js";

const IDLE_MS = 500;

export interface Curve extends SliderCurve {
  readings: RunRow["readings"][];
}

/** The choice of metric by which each slider shows the one that it moves. */
export const OWN = "own";

export const nameOf = ({ key, side }: Pick<Curve, "key" | "side">): string => `${side} ${key}`;

/** The main sliders' curves. One worker computes them, and only while nothing else has work. */
export class Curves {
  readonly metrics = new Cell<Metric[]>([]);
  /** A metric's key, `OWN`, or empty for no curves. */
  readonly metric = new Cell(OWN);
  /** The last whole curve of each slider and side, by `nameOf`. */
  readonly drawn = new Cell(new Map<string, Curve>());
  /** The curves of the scenario on the stage, as far as they have come. */
  readonly wanted = new Cell<Curve[]>([]);
  readonly pool: Pool;

  #timer = 0;

  constructor(run: Run, player: Player, editor: Editor, pools: Pool[]) {
    this.pool = new Pool(1);
    const others = [editor.busy, player.behind, isLoading, ...pools.map(({ busy }) => busy)];
    const isQuiet = (): boolean => run.progress.value === 1 && !others.some(({ value }) => value);
    const giveWay = (): void => {
      this.pool.cancel();
      clearTimeout(this.#timer);
      if (!isQuiet() || this.metric.value === "") return;
      const file = run.setup.value?.trace ? editor.file : null;
      this.#timer = setTimeout(() => this.#compute(file), IDLE_MS);
    };
    for (const cell of [...others, run.progress, this.metric]) cell.watch(giveWay);
    // The link changes with the clock too, and its scenario only with the setup.
    let planned = run.setup.value;
    run.readout.watch(() => {
      const sliders = () =>
        run.setup.value?.groups[0]?.controls.map(({ key, slider }) => [key, slider]);
      if (planned !== run.setup.value)
        afterPaint(() => this.#plan(outline(run.link.value, sliders())));
      planned = run.setup.value;
    });
  }

  #plan({ metrics, curves }: Outline): void {
    // Readings are in the order of one lab's metrics, and mean nothing in another.
    const keys = (all: Metric[]): string => all.map(({ key }) => key).join();
    if (keys(metrics) !== keys(this.metrics.value)) this.drawn.value = new Map();
    const id = (curve: SliderCurve): string => `${nameOf(curve)} ${curve.link}`;
    const kept = new Map(this.wanted.value.map((curve) => [id(curve), curve]));
    this.wanted.value = curves.map((curve) => kept.get(id(curve)) ?? { ...curve, readings: [] });
    // An older curve may stand in for a new one only across the same range.
    const fits = (old: Curve): boolean =>
      curves.every((it) => it.key !== old.key || it.positions.join() === old.positions.join());
    const drawn = [...this.drawn.value].filter(([, curve]) => fits(curve));
    if (drawn.length < this.drawn.value.size) this.drawn.value = new Map(drawn);
    this.metrics.value = metrics;
    const chosen = this.metric.value;
    if (chosen !== "" && !metrics.some(({ key }) => key === chosen)) this.metric.value = OWN;
  }

  #compute(file: File | null): void {
    this.pool.start(missing(this.wanted.value), file, ({ readings }, { curve }) => {
      if (curve.readings.push(readings) < curve.positions.length) return;
      this.drawn.value = new Map(this.drawn.value).set(nameOf(curve), curve);
    });
  }
}

function* missing(curves: Curve[]): Generator<Task & { curve: Curve }, void> {
  for (const curve of curves) {
    for (let index = curve.readings.length; index < curve.positions.length; index++) {
      yield { job: { kind: "experiment", link: curve.link }, index, curve };
    }
  }
}
