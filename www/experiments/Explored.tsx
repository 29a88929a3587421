// What a search has found.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import type { FigureStyle } from "../engine/types.ts";
import { Drawing, Exports } from "../results/Drawing.tsx";
import type { Explorer } from "./explorer.ts";

export function Explored({ explorer }: { explorer: Explorer }): JSX.Element {
  const [shown, busy] = [useCell(explorer.shown), useCell(explorer.pool.busy)];
  const style = useCell(explorer.style);
  const onStyle = (chosen: FigureStyle): void => {
    explorer.style.value = chosen;
  };
  const visit = (point: number): void => explorer.visit(point);
  if (!shown?.svg) {
    const waiting = busy
      ? "The first runs are under way…"
      : "Press Run. The figure fills in as settings are tried.";
    return (
      <section class="results" aria-label="Results">
        <p class="blank">{[shown?.conclusion ?? waiting, ...(shown?.remarks ?? [])].join(" ")}</p>
      </section>
    );
  }
  const { svg, conclusion, answer, remarks, plotted, ranking, frontier } = shown;
  const watch = (point: number, words: string): JSX.Element => (
    <button type="button" title="Watch this run" onClick={() => visit(point)}>
      {words}
    </button>
  );
  return (
    <section class="results" aria-label="Results">
      <div class="findings explored">
        <div>
          <Drawing svg={svg} onPoint={visit} />
          <div class="tools">
            <p class="hint">Click a point to watch its run, under the first seed.</p>
            <Exports
              name="explore"
              svg={svg}
              styling={{ style, onStyle }}
              fault={explorer.pool.fault}
            />
          </div>
        </div>
        <div>
          <div role="status" class="best">
            {answer && <h3>{watch(answer.point, answer.words)}</h3>}
            <p>
              {conclusion ??
                (busy ? "Searching…" : "The search is not finished, so it has no answer yet.")}
            </p>
          </div>
          {answer && (
            <Table
              head={["Mean ± margin", "This, on new seeds", "Current"]}
              rows={answer.readings}
            />
          )}
          {remarks.map((remark) => (
            <p key={remark} class="hint">
              {remark}
            </p>
          ))}
          {ranking.length > 0 && (
            <Table
              head={["Strongest first", ...plotted]}
              rows={ranking.map(([label, spans]) => [label, ...spans])}
              caption="How far each alone moves the results, over its whole range."
            />
          )}
          <details>
            <summary>The frontier as a list</summary>
            <table>
              <tbody>
                {frontier.map(([point, words, readings]) => (
                  <tr key={point}>
                    <td>{watch(point, words)}</td>
                    {readings.map((reading, at) => (
                      <td key={at}>{reading}</td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
          </details>
        </div>
      </div>
    </section>
  );
}

function Table(props: { head: string[]; rows: string[][]; caption?: string }): JSX.Element {
  return (
    <table>
      {props.caption && <caption>{props.caption}</caption>}
      <thead>
        <tr>
          {props.head.map((name, at) => (
            <th key={at}>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {props.rows.map((cells) => (
          <tr key={cells[0]}>
            {cells.map((cell, at) => (
              <td key={at}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
