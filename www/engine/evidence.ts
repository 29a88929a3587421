import type { Evidence } from "../generated/driftcache.js";
import type { Task } from "./messages.ts";
import type { Pool } from "./pool.ts";
import type { Batch } from "./types.ts";

/** Each worker holds the whole of the user's files, so this much gets a single worker. */
const LARGE_FILE = 20e6;

interface Gathering {
  pool: Pool;
  size: number;
  file: File | null;
  /** Called after each run. */
  noted: () => void;
  /** Asked of each run's seed when its turn comes. */
  isWanted?: (nth: number) => boolean;
}

/** Makes a batch's runs, and notes each in the evidence. Returns whether there were any to make. */
export function gather(evidence: Evidence, batch: Batch, how: Gathering): boolean {
  const { pool, size, file, noted, isWanted = () => true } = how;
  function* tasks(): Generator<Task & { link: string }, void> {
    for (const [place, index] of batch.runs) {
      const link = batch.links[place] ?? "";
      const job = { kind: "experiment", link: `${link}&seeds=${index + 1}` } as const;
      if (isWanted(index)) yield { job, index, link };
    }
  }
  pool.start(
    tasks(),
    file,
    ({ readings }, { link, index }) => {
      evidence.note(link, index, readings);
      noted();
    },
    {
      size: (file?.size ?? 0) > LARGE_FILE ? 1 : size,
      refuse: (cause, { link, index }) => {
        evidence.refuse(link, index, cause);
        noted();
      },
    },
  );
  return pool.busy.value;
}
