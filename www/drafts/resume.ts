// Where a tab was before it was loaded again. Each entry of its history holds what was open.

import { cargo } from "../engine/assets.ts";
import type { Place } from "./desk.ts";
import { attempt, type Stored } from "./store.ts";

const PARTED_AS = "driftcache-tab";

/** The state of an entry in the browser's history. */
export type Entry = Omit<Place, "link"> & { unsaved: Stored[] };

/** A tab's frames share its session storage, so only the outermost page uses it. */
const isOutermost = window === top;

/** The history may be written only so often, so it can lack the last keystroke or stroke. */
export function part(last: Entry & { link: string }): void {
  if (isOutermost) attempt(() => sessionStorage.setItem(PARTED_AS, JSON.stringify(last)));
}

function parted(): (Entry & { link: string }) | null {
  const last = JSON.parse(sessionStorage.getItem(PARTED_AS) ?? "null");
  sessionStorage.removeItem(PARTED_AS);
  const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return arrival?.type === "reload" ? last : null;
}

/** A first visit has only a link: that of its address, or the one that an exported page carries. */
export function resumed(): Partial<Entry> & { link: string } {
  const link = location.hash || (cargo?.link ?? "");
  return (isOutermost && attempt(parted)) || { ...history.state, link };
}
