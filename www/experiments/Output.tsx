// What the Experiments and Papers views share.

import type { JSX } from "preact";
import { useCell } from "../common/cell.ts";
import { Refusal } from "../common/Refusal.tsx";
import type { Pool } from "../engine/pool.ts";

export const counted = (count: number): string => count.toLocaleString("en");

interface WorkingProps {
  done: number;
  runs: number;
  /** Whether `runs` is an estimate. */
  isRough?: boolean;
  onCancel: () => void;
}

export function Working({ done, runs, isRough, onCancel }: WorkingProps): JSX.Element {
  return (
    <div class="working">
      <label>
        {counted(done)} of {isRough && "about "}
        {counted(runs)} runs
        <progress value={done} max={runs} />
      </label>
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}

export function Fault({ pool }: { pool: Pool }): JSX.Element {
  return <Refusal text={useCell(pool.fault)} />;
}
