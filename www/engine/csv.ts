// Writes one of a run's tables, in the worker and between its other tasks.

import { CsvTables } from "../generated/driftcache.js";
import { messageOf, type Written } from "./messages.ts";

const SLICE_MS = 30;

/** Any message on the port stops it. */
export async function writeCsv(
  start: () => CsvTables,
  table: number,
  port: MessagePort,
): Promise<void> {
  const tell = (written: Written): void => port.postMessage(written);
  let [isWanted, tables]: [boolean, CsvTables?] = [true];
  port.onmessage = () => {
    isWanted = false;
  };
  try {
    tables = start();
    // A blob leaves the worker's memory, and the browser may keep it on disk.
    const blobs: Blob[] = [];
    let until = 0;
    for (let part = tables.part(); part && isWanted; part = tables.part()) {
      if (part[table]) blobs.push(new Blob([part[table]]));
      if (performance.now() < until) continue;
      tell({ share: tables.progress() });
      await new Promise((resolve) => setTimeout(resolve));
      until = performance.now() + SLICE_MS;
    }
    if (isWanted)
      tell({ file: new File(blobs, CsvTables.files()[table] ?? "", { type: "text/csv" }) });
  } catch (fault) {
    tell({ fault: messageOf(fault) });
  } finally {
    tables?.free();
  }
}
