import { afterPaint } from "../common/paint.ts";
import type { Editor } from "../engine/editor.ts";
import type { Run } from "../engine/run.ts";
import type { Batches } from "../experiments/batches.ts";

/** Safari throws after 100 changes of address in 30 seconds. */
const INTERVAL_MS = 400;
/** Moves of one slider that follow each other this closely are one change. */
const DRAG_MS = 1000;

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

/** Keeps the address bar and the run in step, both ways. Each change is an entry that Back undoes. */
export function bindAddress(run: Run, editor: Editor, batches: Batches): void {
  let [resting, overdue] = [false, 0];
  /** False while the run's link may still be that of the run before. */
  let isCurrent = true;
  let dragged = { key: "", at: 0 };
  /** The link that a change has left, until the history has it. Changes that come meanwhile are one. */
  let left: string | null = null;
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
    if (editor.held.value && performance.now() - dragged.at < DRAG_MS) return void rest();
    const isKept = (link: string): boolean =>
      link === location.hash || tryAddress("replaceState", link);
    if (
      left !== null &&
      isKept(left) &&
      tryAddress("pushState", isCurrent ? link() : location.href)
    )
      left = null;
    if (left !== null) rest();
    if (resting || !isCurrent || !link() || link() === location.hash) return;
    tryAddress("replaceState", link());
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
  write();

  editor.changed.watch((edit) => {
    const [key, at] = [edit?.kind === "slide" ? edit.key : "", performance.now()];
    if (!key || key !== dragged.key || at - dragged.at > DRAG_MS) {
      left ??= isCurrent ? link() : location.hash;
      // A slow run has no picture to wait for.
      clearTimeout(overdue);
      overdue = setTimeout(write, INTERVAL_MS);
    }
    [dragged, isCurrent] = [{ key, at }, false];
  });
  addEventListener("hashchange", (event) => {
    [dragged, isCurrent, left] = [{ key: "", at: 0 }, false, null];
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
