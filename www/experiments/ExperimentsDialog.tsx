import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Dialog } from "../common/Dialog.tsx";
import type { Showing } from "../engine/types.ts";
import { Drawing, Exports } from "../results/Drawing.tsx";
import { Explored } from "./Explored.tsx";
import type { Experiments, Shown } from "./experiments.ts";
import type { Explorer } from "./explorer.ts";
import { counted } from "./Output.tsx";
import { Plan } from "./Plan.tsx";
import { QuestForm } from "./Quest.tsx";

const MODES = { Experiments: "Sweep", Explore: "Explore" };
export type Mode = keyof typeof MODES;

interface Props {
  experiments: Experiments;
  explorer: Explorer;
  /** The texts of the policies that the user has written. */
  drafts: string[];
  mode: Mode;
  onMode: (mode: Mode) => void;
  onClose: () => void;
}

export function ExperimentsDialog({
  experiments,
  explorer,
  drafts,
  mode,
  onMode,
  onClose,
}: Props): JSX.Element {
  const [swept, searched] = [useCell(experiments.base), useCell(explorer.base)];
  const isSearch = mode === "Explore";
  const network = (isSearch ? searched : swept)?.setup.network ?? "this scene";
  const what = isSearch ? "The cheapest setting that meets your goals" : "Many runs";
  const about = `${what} on ${network}. What you do not vary is as you set it on the stage.`;
  const modes = (
    <div class="modes">
      {Object.entries(MODES).map(([name, label]) => (
        <button
          key={name}
          type="button"
          aria-pressed={name === mode}
          onClick={() => onMode(name as Mode)}
        >
          {label}
        </button>
      ))}
    </div>
  );
  return (
    <Dialog kind="workspace" title="Experiments" about={about} onClose={onClose}>
      <div class="planning">
        {modes}
        {isSearch ? (
          <QuestForm explorer={explorer} />
        ) : (
          <Plan experiments={experiments} drafts={drafts} />
        )}
      </div>
      {isSearch ? <Explored explorer={explorer} /> : <Results experiments={experiments} />}
    </Dialog>
  );
}

function Results({ experiments }: { experiments: Experiments }): JSX.Element | null {
  const [shown, showing] = [useCell(experiments.shown), useCell(experiments.showing)];
  const [draft, base] = [useCell(experiments.draft), useCell(experiments.base)];
  const busy = useCell(experiments.pool.busy);
  if (!shown) return null;
  const show = (changes: Partial<Showing>): void => {
    experiments.showing.value = { ...showing, ...changes };
  };
  const toggle = (key: "differences" | "curves", label: string): JSX.Element => (
    <button
      type="button"
      aria-pressed={showing[key]}
      onClick={() => show({ [key]: !showing[key] })}
    >
      {label}
    </button>
  );
  const visit = (point: number): void => experiments.visit(point);
  const isCurrent = draft && "link" in draft && draft.link === shown.link;
  return (
    <section class="results" aria-label="Results">
      <div class="tools">
        <select
          aria-label="Metric"
          value={showing.metric}
          onChange={({ currentTarget }) => show({ metric: currentTarget.value })}
        >
          {base?.metrics.map(({ key, label, help }) => (
            <option key={key} value={key} title={help}>
              {label}
            </option>
          ))}
        </select>
        {shown.contrast && toggle("differences", "Paired differences")}
        {shown.has_map && toggle("curves", "As curves")}
        {shown.done > 0 && (
          <Exports
            name="experiment"
            svg={shown.svg}
            csv={() => experiments.csv()}
            styling={{ style: showing.style, onStyle: (style) => show({ style }) }}
            fault={experiments.pool.fault}
          />
        )}
      </div>
      {shown.done === 0 ? (
        <p class="blank">
          {busy ? "The first run is under way…" : "Press Run. The figure fills in as results come."}
        </p>
      ) : (
        <div class="findings">
          <div>
            <Drawing svg={shown.svg} onPoint={visit} />
            <p class="hint">
              {!isCurrent && <strong>These are the results of the last plan that ran. </strong>}
              Click a point to watch its run, under the first seed. {shown.notes.join(" ")}
            </p>
          </div>
          <Table shown={shown} onPoint={visit} />
        </div>
      )}
    </section>
  );
}

function Table({
  shown,
  onPoint,
}: {
  shown: Shown;
  onPoint: (point: number) => void;
}): JSX.Element {
  const { quantity, contrast, lines, points } = shown;
  return (
    <table>
      <caption>
        Means ± 95% intervals.
        {contrast &&
          ` Differences are from ${contrast[0]}, seed by seed${contrast[1] && `, in ${contrast[1]}`}; bold ones leave out zero.`}
        {lines.length < points && ` The CSV has all ${counted(points)} points.`}
      </caption>
      <thead>
        <tr>
          <th>Point</th>
          <th>Seeds</th>
          <th>{quantity}</th>
          {contrast && <th>Difference</th>}
        </tr>
      </thead>
      <tbody>
        {lines.map(({ point, about, seeds, value, difference, significant }) => (
          <tr key={point}>
            <td>
              <button type="button" title="Watch this run" onClick={() => onPoint(point)}>
                {about || "The scenario"}
              </button>
            </td>
            <td>{seeds}</td>
            <td>{value ?? "–"}</td>
            {contrast && <td>{significant ? <b>{difference}</b> : difference}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
