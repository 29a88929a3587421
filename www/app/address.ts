import { afterPaint } from "../common/paint.ts";
import type { Desk, Place } from "../drafts/desk.ts";
import { type Entry, part } from "../drafts/resume.ts";
import { addressWith } from "../drafts/sent.ts";
import type { Editor } from "../engine/editor.ts";
import { scenarioIn } from "../engine/links.ts";
import type { Player } from "../engine/player.ts";
import { isLoading } from "../engine/program.ts";
import type { Run } from "../engine/run.ts";
import type { Batches } from "./batches.ts";

/** Safari throws after 100 changes of address in 30 seconds. */
const INTERVAL_MS = 400;
/** While the clock alone changes the link, its address is written this seldom, since each one may cost a frame. */
const PLAYING_MS = 5000;
/** Moves of one slider that follow each other this closely are one change. */
const DRAG_MS = 1000;
/** A slider that was let go this lately is likely to be clicked or stepped again. */
const RELEASED_MS = 200;

/** Returns whether the browser took it. Safari refuses when changes come too fast. */
export function tryAddress(
  how: "pushState" | "replaceState",
  address: string | URL,
  state: Entry | null = history.state,
): boolean {
  try {
    history[how](state, "", address);
    return true;
  } catch {
    return false;
  }
}

const timeless = (link: string): string => link.replace(/&t=[^&]*/, "");

const hashLink = (): string => scenarioIn(location.hash);

/** A file is packed by the rest of the wasm. */
const mustWait = ({ lesson, challenge }: Place["open"]): boolean =>
  isLoading.value && [lesson?.source, challenge].some((source) => source && "text" in source);

/** Keeps the browser's history and the desk in step, both ways. Each change is an entry that Back undoes. */
export function bindAddress(
  run: Run,
  player: Player,
  editor: Editor,
  batches: Batches,
  desk: Desk,
): void {
  let [resting, overdue, settling, writtenAt] = [false, 0, 0, -Infinity];
  /** False while the run's link may still be that of the run before. */
  let isCurrent = true;
  let dragged = { key: "", at: 0 };
  /** The places that changes have left, until the history has them. */
  let left: Place[] = [];
  /** The state that this page last gave the present entry. */
  let written: Entry | null = null;
  /** Chromium drops an entry's state if its address changes while it is being reloaded. */
  let isLeaving = false;
  const { unsaved } = desk.store;
  // A link that waits for its trace stays, so that a reload asks for the trace again.
  const link = (): string => editor.wanted.value?.link ?? batches.link ?? run.link.value;
  const here = (): Place => ({ ...desk.place, link: isCurrent ? link() : hashLink() });
  const hasState = ({ open, pace }: Place): boolean =>
    written?.open === open &&
    String(written.pace) === String(pace) &&
    written.unsaved === unsaved.value;
  const isWritten = (place: Place): boolean => place.link === hashLink() && hasState(place);
  const put = (how: "pushState" | "replaceState", place: Place): boolean => {
    const entry = { open: place.open, pace: place.pace, unsaved: unsaved.value };
    const isTaken = tryAddress(how, addressWith(location.href, place.link, place.open), entry);
    if (isTaken) written = entry;
    return isTaken;
  };
  const rest = (): void => {
    if (resting) return;
    resting = true;
    setTimeout(() => {
      resting = false;
      write();
    }, INTERVAL_MS);
  };
  const write = (): void => {
    if (isLeaving || mustWait(desk.open.value)) return;
    // A change of address costs the browser more than a picture, so a drag has one at its end.
    const patience = editor.held.value ? DRAG_MS : dragged.key ? RELEASED_MS : 0;
    const wait = dragged.at + patience - performance.now();
    clearTimeout(settling);
    if (wait > 0) {
      settling = setTimeout(write, wait);
      return;
    }
    const isKept = (place: Place): boolean => isWritten(place) || put("replaceState", place);
    while (left[0] && isKept(left[0]) && put("pushState", left[1] ?? here())) left.shift();
    if (left.length > 0) rest();
    if (resting || !isCurrent || !link() || isWritten(here())) return;
    const isTick = player.playing.value && timeless(link()) === timeless(hashLink());
    if (isTick && hasState(here()) && performance.now() - writtenAt < PLAYING_MS) return;
    if (put("replaceState", here())) writtenAt = performance.now();
    rest();
  };
  // Not the link, which stays the same when an address is refused and must be written over.
  run.readout.watch(() => {
    isCurrent = true;
    clearTimeout(overdue);
    afterPaint(write);
  });
  const { draft, showing } = batches.experiments;
  const plans = [batches.view, draft, showing, batches.explorer.draft];
  for (const cell of [editor.held, editor.wanted, isLoading, ...plans]) cell.watch(write);
  // Several fields change together.
  for (const cell of [desk.open, unsaved]) cell.watch(() => queueMicrotask(write));
  // The viewer may be about to copy the address.
  addEventListener("blur", () => {
    writtenAt = -Infinity;
    write();
  });
  // The viewer may call the leaving off, or come back.
  for (const type of ["beforeunload", "pointerdown", "keydown", "drop", "pageshow", "popstate"]) {
    const note = (): void => {
      isLeaving = type === "beforeunload";
    };
    addEventListener(type, note, true);
  }
  addEventListener("pagehide", () => {
    const last = editor.wanted.value?.link ?? batches.link ?? (editor.link || location.hash);
    part({ ...desk.place, link: last, unsaved: unsaved.value });
  });
  write();

  desk.left.watch((place) => {
    if (!place) return;
    const { edit, open, pace } = place;
    const [key, at] = [edit?.kind === "slide" ? edit.key : "", performance.now()];
    if (!key || key !== dragged.key || at - dragged.at > DRAG_MS) {
      if (!edit) left.push(place);
      // A run that never had a picture has no link to come back to.
      else if (isCurrent || left.length === 0) left.push({ ...here(), open, pace });
      // A slow run has no picture to wait for.
      clearTimeout(overdue);
      overdue = setTimeout(write, INTERVAL_MS);
    }
    dragged = { key, at };
    if (edit) isCurrent = false;
  });
  addEventListener("popstate", ({ state }: { state: Entry | null }) => {
    [dragged, isCurrent, left, written] = [{ key: "", at: 0 }, false, [], null];
    desk.visit(location.hash, state ?? undefined).then(() => {
      isCurrent ||= editor.wanted.value !== null;
    });
  });
}
