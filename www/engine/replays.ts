// Plays the open run again for its tables and their figures, in the worker and between its other tasks.

import { type Counting, CsvTables } from "../generated/driftcache.js";
import { messageOf, type Written } from "./messages.ts";

const SLICE_MS = 30;

/** Yields the share that is done, and returns what it has made. */
type Replay = Generator<number, File | undefined>;

/** Any message on the port stops it. */
export async function replay(steps: Replay, port: MessagePort): Promise<void> {
  const tell = (written: Written): void => port.postMessage(written);
  port.onmessage = () => steps.return(undefined);
  try {
    let [step, until] = [steps.next(), 0];
    for (; !step.done; step = steps.next()) {
      if (performance.now() < until) continue;
      tell({ share: step.value });
      await new Promise((resolve) => setTimeout(resolve));
      until = performance.now() + SLICE_MS;
    }
    if (step.value) tell({ file: step.value });
  } catch (fault) {
    tell({ fault: messageOf(fault) });
  }
}

export function* csv(start: () => CsvTables, table: number): Replay {
  const tables = start();
  try {
    // A blob leaves the worker's memory, and the browser may keep it on disk.
    const blobs: Blob[] = [];
    for (let part = tables.part(); part; part = tables.part()) {
      if (part[table]) blobs.push(new Blob([part[table]]));
      yield tables.progress();
    }
    return new File(blobs, CsvTables.files()[table] ?? "", { type: "text/csv" });
  } finally {
    tables.free();
  }
}

export function* counts(start: () => Counting): Replay {
  const counting = start();
  try {
    while (!counting.work()) yield counting.progress();
    return new File([new Uint8Array(counting.finish())], "counts");
  } finally {
    counting.free();
  }
}
