import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Badge } from "../compare/Compare.tsx";
import type { Parts } from "../layout/parts.ts";
import { watched } from "./watched.ts";

const ROOM = 3;

/** The lab's three main results so far. Each opens its chart. What is being watched comes first. */
export function Headlines({ run, layout }: Pick<Parts, "run" | "layout">): JSX.Element {
  const [sides, open, shown] = [useCell(run.sides), useCell(layout.chart), useCell(watched)];
  const { charts = [], metrics = [] } = sides[0] ?? {};
  const isWarmingUp = (sides[0]?.time ?? 0) < (run.setup.value?.span.measured_from ?? 0);
  const placeOf = (key: string): number => metrics.findIndex(([metric]) => metric.key === key);
  const headline = (key: string): JSX.Element | null => {
    const [at, index] = [placeOf(key), charts.findIndex((chart) => chart.key === key)];
    const [metric, chart] = [metrics[at]?.[0], charts[index]];
    if (!metric) return null;
    // A metric with no chart is listed beside any of them.
    const isOpen = chart ? index === open : open !== null;
    return (
      <button
        key={key}
        type="button"
        class="plain"
        title={chart ? `${chart.title}, ${chart.caption}. ${metric.help}` : metric.help}
        aria-expanded={isOpen}
        onClick={() => {
          layout.chart.value = isOpen ? null : Math.max(index, 0);
        }}
      >
        <span>
          {chart?.title ?? metric.label}
          {chart?.unit && <small> {chart.unit.replace(" per ", "/")}</small>}
          {isWarmingUp && chart?.headline === 0 && <small> (warming up)</small>}
          {chart?.count && (
            <small>
              {" "}
              {sides.length > 1 ? `(of ${chart.count[1]})` : `(${chart.count.join(" of ")})`}
            </small>
          )}
        </span>
        {sides.map(({ metrics }, side) => (
          <strong key={side}>
            {sides.length > 1 && <Badge side={side} />}
            {metrics[at]?.[1]}
          </strong>
        ))}
      </button>
    );
  };
  const usual = [0, 1, 2].flatMap((place) => charts.find((it) => it.headline === place)?.key ?? []);
  const first =
    shown && "figure" in shown ? (
      <button key="figure" type="button" class="plain" onClick={shown.open}>
        <span>{shown.figure}</span>
        <strong>Show</strong>
      </button>
    ) : (
      shown && !usual.includes(shown.metric) && headline(shown.metric)
    );
  const hasValue = (key: string): boolean =>
    sides.some(({ metrics }) => metrics[placeOf(key)]?.[2]);
  return (
    <div class={sides.length > 1 ? "headlines paired" : "headlines"}>
      {first
        ? [first, ...usual.filter(hasValue).map(headline)].slice(0, ROOM)
        : usual.map(headline)}
    </div>
  );
}
