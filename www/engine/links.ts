// Between the page's address and a scenario's link.

/** The scene that is made for teaching. */
const INTRO = "intro";

/** These say what is open beside the scenario. `drafts/sent.ts` reads them. */
const BESIDE = /^(lesson|step|told|challenge)=/;
const PICKS = /&(t|view|item|request|node|only|side|decision)=[^&]*/g;

/** A link without its lesson or its challenge. One that holds nothing else is empty. */
export function scenarioIn(link: string): string {
  const fields = link.slice(1).split("&");
  const own = fields.filter((field) => !BESIDE.test(field));
  if (own.length === fields.length) return link;
  return own.every((field) => field === "v=1") ? "" : `#${own.join("&")}`;
}

/** A link that the engine has written, without what the viewer is looking at. */
export const runIn = (link: string): string => link.replace(PICKS, "");

/** An empty address opens the introduction. Any link that names no preset means the default. */
export function linkIn(hash: string): string {
  return scenarioIn(hash) || (option("embed") === null ? `#preset=${INTRO}` : "");
}

export function option(key: string): string | null {
  return new URLSearchParams(location.search).get(key);
}

export function isLoopback({ hostname }: { hostname: string }): boolean {
  return /^(localhost|127\.[\d.]+|\[::1?\]|0\.0\.0\.0)$/.test(hostname);
}

/** A link as a whole address, with none of the page's options, and one that others can open if there is one. */
export function addressOf(link: string): URL {
  // `driftcache serve --host 0.0.0.0` writes this element.
  const room = document.querySelector<HTMLMetaElement>("meta[name=room]")?.content;
  const address = new URL(room && isLoopback(location) ? room : location.href);
  return Object.assign(address, { search: "", hash: link });
}

/** What to hand to others. In a notebook's cell the page is its frame's own text, and has no address. */
export function shareable(address: URL): string {
  return address.protocol === "about:" ? address.hash : address.href;
}
