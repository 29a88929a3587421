// The small curves under the main sliders.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Select } from "../common/Select.tsx";
import { SIDES } from "../compare/Compare.tsx";
import type { Control } from "../engine/types.ts";
import { showReading } from "../generated/driftcache.js";
import { type Curve, type Curves, nameOf, OWN } from "./curves.ts";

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
        <p>Each curve is seven whole runs across its slider, for this seed alone.</p>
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
  const [metrics, chosen] = [useCell(curves.metrics), useCell(curves.metric)];
  const [drawn, wanted] = [useCell(curves.drawn), useCell(curves.wanted)];
  const fault = useCell(curves.pool.fault);
  if (chosen === "" || control.idle || !control.slider) return null;
  if (fault) return <small class="spark-fault">The curves stopped: {fault}</small>;
  const metricOf = (curve: Curve): string => (chosen === OWN ? curve.metric : chosen);
  const lastWhole = (all: Curve[]): Curve[] => all.flatMap((it) => drawn.get(nameOf(it)) ?? []);
  const planned = wanted.filter(({ key }) => key === control.key);
  const own = lastWhole(planned);
  const at = metrics.findIndex(({ key }) => planned[0] && key === metricOf(planned[0]));
  const read = ({ readings }: Curve): number[] => readings.flatMap((all) => all[at] ?? []);
  const [metric, lines] = [metrics[at], own.filter((curve) => read(curve).length > 0)];
  const title = chosen === OWN ? planned[0]?.title : metric?.label;
  if (!metric || lines.length === 0)
    return (
      <div class="spark">
        <i />
        <span>{title}</span>
      </div>
    );

  const alike = lastWhole(wanted.filter((curve) => metricOf(curve) === metric.key)).flatMap(read);
  const [low, high, [start, end]] = [Math.min(...alike), Math.max(...alike), control.slider];
  const span = Math.max(high - low, LEAST_SPAN * Math.abs(high)) || 1;
  const across = (position: number): number => (100 * (position - start)) / (end - start);
  const down = (value: number): number => 48 + (80 * ((low + high) / 2 - value)) / span;
  const line = ({ side, positions, readings }: Curve): JSX.Element => {
    const points = positions.flatMap((position, index): Point[] => {
      const value = readings[index]?.[at] ?? null;
      return value === null ? [] : [[across(position), down(value)]];
    });
    const mark = control.number === null ? null : on(points, across(control.number));
    return (
      <g key={side} class={`side-${side}`}>
        <polygon points={`${points[0]?.[0]},100 ${points.join(" ")} ${points.at(-1)?.[0]},100`} />
        <polyline points={points.join(" ")} />
        {mark && <path d={`M${mark}h0`} />}
      </g>
    );
  };
  const unit = chosen === OWN && planned[0]?.unit ? ` ${planned[0].unit}` : "";
  const range = (values: number[]): string => {
    const [least, most] = [Math.min(...values), Math.max(...values)].map((it) =>
      showReading(metric.unit, it),
    );
    return (least === most ? `stays at ${most}` : `${least} to ${most}`) + unit;
  };
  const isPaired = wanted.some(({ side }) => side > 0);
  const ranges = lines.map(
    (curve) => `${isPaired ? `side ${SIDES[curve.side]} ` : ""}${range(read(curve))}`,
  );
  return (
    <div
      class={own.every((curve) => wanted.includes(curve)) ? "spark" : "spark stale"}
      id={`spark-${control.key}`}
      role="img"
      aria-label={`${title} across ${control.label}: ${ranges.join(", ")}`}
    >
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
        {lines.map(line)}
      </svg>
      <span>{title}</span>
      <span class="range">
        {unit ? "" : "Whole run: "}
        {range(lines.flatMap(read))}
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
