// The small curves under the main sliders.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Select } from "../common/Select.tsx";
import { SIDES } from "../compare/Compare.tsx";
import { type Control, SEEDS } from "../engine/types.ts";
import { showReading } from "../generated/driftcache.js";
import { type Curve, type Curves, OWN } from "./curves.ts";

type Point = [x: number, y: number];

/** A curve's height spans at least this share of its largest value, so that noise looks flat. */
const LEAST_SPAN = 0.2;

export function CurveMetric({ curves }: { curves: Curves }): JSX.Element {
  const [metrics, metric] = [useCell(curves.metrics), useCell(curves.metric)];
  const choices = [
    { name: OWN, label: "What each slider moves" },
    ...metrics.map(({ key, label }) => ({ name: key, label })),
    { name: "", label: "Nothing" },
  ];
  const choose = (name: string): void => {
    curves.metric.value = name;
  };
  return (
    <section aria-label="Curves">
      <h2>Curves</h2>
      <div class="field choice">
        <label for="curve-metric">Curves show</label>
        <Select id="curve-metric" value={metric} choices={choices} onChoose={choose} />
        <p>
          Each curve is the mean of whole runs under {SEEDS} seeds, and its band a 95% interval.
        </p>
      </div>
    </section>
  );
}

/** Curves of one metric share a scale, so the steeper belongs to the slider that matters more. */
export function SliderCurve({
  curves,
  control,
}: {
  curves: Curves;
  control: Control;
}): JSX.Element | null {
  const [chosen, drawn, fault] = [
    useCell(curves.metric),
    useCell(curves.drawn),
    useCell(curves.fault),
  ];
  if (chosen === "" || control.idle || !control.slider) return null;
  const own = drawn.filter(({ key }) => key === control.key);
  const stopped = fault ?? own[0]?.refusal;
  // Every slider is likely to have the same long reason.
  if (stopped)
    return (
      <details class="spark-fault">
        <summary>No curve, as a run failed</summary>
        {stopped}
      </details>
    );
  const lines = own.filter(({ points }) => points.length > 0);
  if (!lines[0])
    return (
      <div class="spark">
        <i />
        <span>{own[0]?.title}</span>
      </div>
    );

  const { title, measure, unit } = lines[0];
  const means = ({ points }: Curve): number[] => points.map(([, { mean }]) => mean);
  const alike = drawn.filter((curve) => curve.title === title).flatMap(means);
  const [low, high, [start, end]] = [Math.min(...alike), Math.max(...alike), control.slider];
  const span = Math.max(high - low, LEAST_SPAN * Math.abs(high)) || 1;
  const across = (position: number): number => (100 * (position - start)) / (end - start);
  const down = (value: number): number => 48 + (76 * ((low + high) / 2 - value)) / span;
  const line = ({ side, points }: Curve): JSX.Element => {
    // The band of a few seeds is wide, and must not cover the slider.
    const edge = (halves: number): Point[] =>
      points.map(([position, { mean, half }]) => [
        across(position),
        Math.min(Math.max(down(mean + halves * (half ?? 0)), 0), 100),
      ]);
    const mark = control.number === null ? null : on(edge(0), across(control.number));
    return (
      <g key={side} class={`side-${side}`}>
        <polygon points={[...edge(1), ...edge(-1).reverse()].join(" ")} />
        <polyline points={edge(0).join(" ")} />
        {mark && <path d={`M${mark}h0`} />}
      </g>
    );
  };
  const range = (values: number[]): string => {
    const [least, most] = [Math.min(...values), Math.max(...values)].map((it) =>
      showReading(measure, it),
    );
    return (least === most ? `stays at ${most}` : `${least} to ${most}`) + (unit ? ` ${unit}` : "");
  };
  const isPaired = drawn.some(({ side }) => side > 0);
  const ranges = lines.map(
    (curve) => `${isPaired ? `side ${SIDES[curve.side]} ` : ""}${range(means(curve))}`,
  );
  const seeds = Math.min(...lines.map((curve) => curve.seeds));
  return (
    <div
      class={own.some(({ isStale }) => isStale) ? "spark stale" : "spark"}
      id={`spark-${control.key}`}
      data-seeds={seeds}
      role="img"
      aria-label={`${title} across ${control.label}: ${ranges.join(", ")}`}
    >
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
        {lines.map(line)}
      </svg>
      <span>{title}</span>
      <span class="range">
        {seeds < SEEDS ? `${seeds} of ${SEEDS} runs` : "Across it"}: {range(lines.flatMap(means))}
      </span>
    </div>
  );
}

/** The curve's point at `x`, if it reaches there. */
function on(points: Point[], x: number): Point | null {
  const [left, right] = [points.findLast(([at]) => at <= x), points.find(([at]) => at >= x)];
  if (!left || !right) return null;
  const share = left === right ? 0 : (x - left[0]) / (right[0] - left[0]);
  return [x, left[1] + share * (right[1] - left[1])];
}
