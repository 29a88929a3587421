import { afterPaint } from "../common/paint.ts";
import type { Editor } from "../engine/editor.ts";
import type { Run } from "../engine/run.ts";
import type { Batches } from "../experiments/batches.ts";
import type { Player } from "../timeline/player.ts";

/** Safari throws after 100 changes of address in 30 seconds. */
const INTERVAL_MS = 400;
/** While the clock alone changes the link, its address is written this seldom, since each one may cost a frame. */
const PLAYING_MS = 5000;
/** Moves of one slider that follow each other this closely are one change. */
const DRAG_MS = 1000;
/** A slider that was let go this lately is likely to be clicked or stepped again. */
const RELEASED_MS = 200;

/** The scene that is made for teaching. */
const INTRO = "intro";

/** An empty address opens the introduction. Any link that names no preset means the default. */
export function linkIn(hash: string): string {
  return hash || (option("embed") === null ? `#preset=${INTRO}` : "");
}

/** Returns whether the browser took it. Safari refuses when changes come too fast. */
export function tryAddress(how: "pushState" | "replaceState", address: string | URL): boolean {
  try {
    history[how](null, "", address);
    return true;
  } catch {
    return false;
  }
}

const timeless = (link: string): string => link.replace(/&t=[^&]*/, "");

/** Keeps the address bar and the run in step, both ways. Each change is an entry that Back undoes. */
export function bindAddress(run: Run, player: Player, editor: Editor, batches: Batches): void {
  let [resting, overdue, settling, writtenAt] = [false, 0, 0, -Infinity];
  /** False while the run's link may still be that of the run before. */
  let isCurrent = true;
  let dragged = { key: "", at: 0 };
  /** The links that changes have left, until the history has them. */
  let left: string[] = [];
  // A link that waits for its trace stays, so that a reload asks for the trace again.
  const link = (): string => editor.wanted.value?.link ?? batches.link ?? run.link.value;
  const rest = (): void => {
    if (resting) return;
    resting = true;
    setTimeout(() => {
      resting = false;
      write();
    }, INTERVAL_MS);
  };
  const write = (): void => {
    // A change of address costs the browser more than a picture, so a drag has one at its end.
    const patience = editor.held.value ? DRAG_MS : dragged.key ? RELEASED_MS : 0;
    const wait = dragged.at + patience - performance.now();
    clearTimeout(settling);
    if (wait > 0) {
      settling = setTimeout(write, wait);
      return;
    }
    const isKept = (link: string): boolean =>
      link === location.hash || tryAddress("replaceState", link);
    const next = (): string => left[1] ?? (isCurrent ? link() : location.href);
    while (left[0] !== undefined && isKept(left[0]) && tryAddress("pushState", next()))
      left.shift();
    if (left.length > 0) rest();
    if (resting || !isCurrent || !link() || link() === location.hash) return;
    const isTick = player.playing.value && timeless(link()) === timeless(location.hash);
    if (isTick && performance.now() - writtenAt < PLAYING_MS) return;
    if (tryAddress("replaceState", link())) writtenAt = performance.now();
    rest();
  };
  // Not the link, which stays the same when an address is refused and must be written over.
  run.readout.watch(() => {
    isCurrent = true;
    clearTimeout(overdue);
    afterPaint(write);
  });
  const { draft, showing } = batches.experiments;
  for (const cell of [editor.held, editor.wanted, batches.view, draft, showing]) cell.watch(write);
  // The viewer may be about to copy the address.
  addEventListener("blur", () => {
    writtenAt = -Infinity;
    write();
  });
  write();

  editor.changed.watch((edit) => {
    const [key, at] = [edit?.kind === "slide" ? edit.key : "", performance.now()];
    if (!key || key !== dragged.key || at - dragged.at > DRAG_MS) {
      // A run that never had a picture has no link to come back to.
      if (isCurrent || left.length === 0) left.push(isCurrent ? link() : location.hash);
      // A slow run has no picture to wait for.
      clearTimeout(overdue);
      overdue = setTimeout(write, INTERVAL_MS);
    }
    [dragged, isCurrent] = [{ key, at }, false];
  });
  addEventListener("hashchange", (event) => {
    [dragged, isCurrent, left] = [{ key: "", at: 0 }, false, []];
    editor.navigate(linkIn(new URL(event.newURL).hash)).then(() => {
      isCurrent ||= editor.wanted.value !== null;
    });
  });
}

const retries = new Map<string, number>();

/** Sets or removes one of the page's own options, which stand before the link's `#`. */
export function setOption(key: string, value: string | null): void {
  const address = new URL(location.href);
  if (value === null) address.searchParams.delete(key);
  else address.searchParams.set(key, value);
  clearTimeout(retries.get(key));
  if (address.href === location.href || tryAddress("replaceState", address)) return;
  retries.set(key, setTimeout(setOption, INTERVAL_MS, key, value));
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
