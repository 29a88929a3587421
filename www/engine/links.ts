// Between the page's address and a scenario's link.

/** The scene that is made for teaching. */
const INTRO = "intro";

/** An empty address opens the introduction. Any link that names no preset means the default. */
export function linkIn(hash: string): string {
  return hash || (option("embed") === null ? `#preset=${INTRO}` : "");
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
  return new URL(location.pathname + link, room && isLoopback(location) ? room : location.href);
}
