// Where a tab was before it was loaded again. Each entry of its history holds what was open.

import { cargo } from "../engine/assets.ts";
import { option } from "../engine/links.ts";
import { NOTHING, type Open } from "./desk.ts";
import { attempt, type Stored } from "./store.ts";

const PARTED_AS = "driftcache-tab";

/** The state of an entry in the browser's history. */
export interface Entry {
  open: Open;
  unsaved: Stored[];
}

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

/** What a first visit opens: whatever its address names, or an exported page carries. */
function named(): Entry {
  const [challenge, name, text] = [option("challenge"), option("lesson"), cargo?.lesson];
  const source = name !== null ? { name } : text && { text };
  const open = {
    ...NOTHING,
    challenge: challenge === null ? null : { name: challenge },
    lesson: source ? { source, index: Number(option("step") ?? 1) - 1, told: null } : null,
  };
  return { open, unsaved: [] };
}

export function resumed(): Entry & { link: string } {
  const entry: Entry = history.state ?? named();
  const link = location.hash || (cargo?.link ?? "");
  return (isOutermost && attempt(parted)) || { ...entry, link };
}
