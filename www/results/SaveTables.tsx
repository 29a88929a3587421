import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { save } from "../common/files.ts";
import { SIDES } from "../compare/Compare.tsx";
import type { Parts } from "../layout/parts.ts";

const TABLES = ["Events", "Requests", "Nodes", "Time series"];

/** Saves the inspected side's whole run, a table at a time. */
export function SaveTables({ run, player }: Pick<Parts, "run" | "player">): JSX.Element {
  const [table, setTable] = useState<number | null>(null);
  const [status, setStatus] = useState("");
  const side = useCell(run.sides).length > 1 ? player.view.side : null;
  useEffect(() => {
    setStatus((status) => (status.endsWith("%") ? "" : status));
    if (table === null) return;
    return run.replay({ type: "csv", side: side ?? 0, table }, (written) => {
      if ("share" in written) return setStatus(`Writing: ${Math.floor(100 * written.share)}%`);
      if ("file" in written) save(written.file.name, written.file);
      setStatus("file" in written ? `Saved ${written.file.name}.` : written.fault);
      setTable(null);
    });
  }, [run, side, table]);
  return (
    <section aria-label="Save as CSV">
      <h3>Save {side === null ? "the whole run" : `side ${SIDES[side]}`} as CSV</h3>
      <div class="actions">
        {TABLES.map((name, nth) => (
          <button key={name} type="button" onClick={() => setTable(nth === table ? null : nth)}>
            {nth === table ? "Stop" : name}
          </button>
        ))}
      </div>
      <p role="status">{status}</p>
    </section>
  );
}
