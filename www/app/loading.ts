import { Cell } from "../common/cell.ts";
import { isLoading, loadRest } from "../engine/program.ts";

/** Null until the rest of the wasm has come too, and for good if it cannot be loaded. */
export const later = new Cell<typeof import("./later.ts") | null>(null);

/** Loads all that the first screen does not need. */
export async function loadLater(): Promise<void> {
  const script = import("./later.ts").catch(() => null);
  await loadRest();
  later.value = await script;
  isLoading.value = false;
}
