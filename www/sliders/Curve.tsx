// The small curves under the main sliders.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import type { Control } from "../engine/types.ts";
import { showReading } from "../generated/driftcache.js";
import type { Curve, Curves } from "./curves.ts";

type Point = [x: number, y: number];

export function SparkMetric({ curves }: { curves: Curves }): JSX.Element {
  const [metrics, metric] = [useCell(curves.metrics), useCell(curves.metric)];
  const fault = useCell(curves.pool.fault);
  const choose = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    curves.metric.value = currentTarget.value;
  };
  return (
    <div class="spark-metric">
      <label for="spark-metric" title="Whole runs across each slider, for this seed alone">
        Curves show
      </label>
      <select id="spark-metric" value={metric ?? ""} onChange={choose}>
        {metrics.map(({ key, label, help }) => (
          <option key={key} value={key} title={help}>
            {label}
          </option>
        ))}
        <option value="">Nothing</option>
      </select>
      {fault && <p>The curves stopped: {fault}</p>}
    </div>
  );
}

/** All curves share one scale, so the steepest is the slider that matters most. */
export function Spark({
  curves,
  control,
}: {
  curves: Curves;
  control: Control;
}): JSX.Element | null {
  const [metrics, key] = [useCell(curves.metrics), useCell(curves.metric)];
  const [drawn, wanted] = [useCell(curves.drawn), useCell(curves.wanted)];
  const at = metrics.findIndex((metric) => metric.key === key);
  const [metric, curve] = [metrics[at], drawn.get(control.key)];
  if (key === "" || control.idle || !control.slider) return null;
  if (!metric || !curve) return <div class="spark" />;
  const read = (curve?: Curve): number[] => curve?.readings.flatMap((all) => all[at] ?? []) ?? [];
  const own = read(curve);
  if (own.length === 0) return <div class="spark" />;

  const all = [...own, ...wanted.flatMap(({ key }) => read(drawn.get(key)))];
  const [low, high, [start, end]] = [Math.min(...all), Math.max(...all), control.slider];
  const across = (position: number): number => (100 * (position - start)) / (end - start);
  const down = (value: number): number => (high > low ? (88 * (high - value)) / (high - low) : 44);
  const points = curve.positions.flatMap((position, index): Point[] => {
    const value = curve.readings[index]?.[at] ?? null;
    return value === null ? [] : [[across(position), down(value)]];
  });
  const mark = control.number === null ? null : on(points, across(control.number));
  const [least, most] = [Math.min(...own), Math.max(...own)].map((it) =>
    showReading(metric.unit, it),
  );
  const range = least === most ? `stays at ${most}` : `${least} to ${most}`;
  return (
    <div
      class={wanted.includes(curve) ? "spark" : "spark stale"}
      id={`spark-${control.key}`}
      role="img"
      aria-label={`${metric.label} across ${control.label}: ${range}`}
    >
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
        <polygon points={`${points[0]?.[0]},100 ${points.join(" ")} ${points.at(-1)?.[0]},100`} />
        <polyline points={points.join(" ")} />
        {mark && <path d={`M${mark}h0`} />}
      </svg>
      <span>{range}</span>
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
