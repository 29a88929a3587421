import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import { Overview } from "../inspector/Inspector.tsx";
import { Chart } from "../results/Charts.tsx";
import { Metrics } from "../results/Metrics.tsx";
import { SaveTables } from "../results/SaveTables.tsx";
import type { AllParts } from "./Page.tsx";

/** What a headline number opens: one chart at a time, every metric, and the chosen item. */
export function Results(parts: AllParts): JSX.Element | null {
  const { run, theme, layout } = parts;
  const [sides, asked, recent] = [
    useCell(run.sides),
    useCell(layout.chart),
    useCell(layout.recent),
  ];
  const charts = sides[0]?.charts ?? [];
  if (asked === null) return null;
  // Another lab may have fewer charts.
  const open = charts[asked] ? asked : 0;
  const show = (chart: number | null) => (): void => {
    layout.chart.value = chart;
  };
  return (
    <section class="drawer card" aria-label="Results">
      <h2 class="unseen">Results</h2>
      <div class="charted">
        <div class="choices">
          {charts.map(({ title }, index) => (
            <button key={title} type="button" aria-pressed={index === open} onClick={show(index)}>
              {title}
            </button>
          ))}
          <label title="Count only what happened lately, and not the whole run so far">
            <input
              type="checkbox"
              checked={recent}
              onChange={() => {
                layout.recent.value = !recent;
              }}
            />
            Recent
          </label>
        </div>
        <Chart run={run} theme={theme} recent={recent} index={open} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <div class="numbers" tabIndex={0}>
        <Metrics sides={sides} />
        <Overview {...parts} />
        <SaveTables {...parts} />
      </div>
      <IconButton icon="close" label="Close the results" onClick={show(null)} />
    </section>
  );
}
