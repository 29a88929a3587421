// What `driftcache serve` tells the page. A static host tells nothing, and then there is no hall.

import { attempt } from "../drafts/store.ts";
import { option } from "../engine/links.ts";

const KEPT_AS = "driftcache-key";

/** Browsers show the header only on localhost and over https. Elsewhere the page has been told its address. */
export function isServed(): boolean {
  const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const isMarked = arrival?.serverTiming?.some(({ name }) => name === "driftcache");
  return Boolean(isMarked || document.querySelector("meta[name=room]"));
}

/** The server hands its key to the browser that it opens. The address bar may be on the projector. */
export function pocketKey(): void {
  const key = option("key");
  if (!key || !isServed()) return;
  attempt(() => localStorage.setItem(KEPT_AS, key));
  const address = new URL(location.href);
  address.searchParams.delete("key");
  history.replaceState(history.state, "", address);
}

export const pocketedKey = (): string => attempt(() => localStorage.getItem(KEPT_AS)) ?? "";
