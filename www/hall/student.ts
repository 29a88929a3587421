// A phone in a room. It runs what the lecturer shows until the student takes over, and it votes.

import { Cell } from "../common/cell.ts";
import { attempt } from "../drafts/store.ts";
import { messageOf } from "../engine/messages.ts";
import { isCalm } from "../engine/player.ts";
import { gistOf, type HallParts, type Shown, topicOf } from "./scene.ts";
import { inTurn } from "./turns.ts";
import { call, type Vote, Wire } from "./wire.ts";

const KEPT_AS = "driftcache-device";
/** To use these is to take over the stage. So is any change that Back could undo. */
const STEERING = ".stages, .transport, .views, .side, .board, .policy";

/** A random number that this browser keeps for the last room alone, so no two rooms can be linked. */
function deviceIn(code: string): string {
  const [room, kept] = attempt(() => localStorage.getItem(KEPT_AS))?.split(" ") ?? [];
  if (room === code && kept) return kept;
  const device = String(crypto.getRandomValues(new BigUint64Array(1)));
  attempt(() => localStorage.setItem(KEPT_AS, `${code} ${device}`));
  return device;
}

export class Student {
  readonly wire: Wire;
  readonly following = new Cell(true);
  /** Why the last answer was not counted, and why the lecturer's scene is not on show. */
  readonly refusal = new Cell<string | null>(null);
  readonly fault = new Cell<string | null>(null);

  readonly #parts: HallParts;
  readonly #room: string;
  readonly #seat: string;
  readonly #follow = inTurn(() => this.#catchUp(), 0);
  /** The scene on the stage, as JSON, and its gist. */
  #shown = "";
  #opened = "";
  /** The latest scene, and when it came. */
  #latest = { words: "", at: 0 };
  #trace: { id: number; file: File } | null = null;
  #answering: Promise<unknown> = Promise.resolve();

  constructor(parts: HallParts, code: string) {
    this.#parts = parts;
    this.#room = `hall/${encodeURIComponent(code)}`;
    this.#seat = `${this.#room}/phones/${deviceIn(code)}`;
    this.wire = new Wire(this.#seat);
    for (const cell of [this.wire.heard, parts.tutor.told]) cell.watch(this.#follow);
    parts.tutor.told.watch(() => this.#claimAnswer());
    const leave = (): void => {
      [this.following.value, this.fault.value] = [false, null];
    };
    this.wire.state.watch((state) => state === "ended" && leave());
    for (const cell of [parts.editor.trying, parts.desk.left]) cell.watch(leave);
    addEventListener("popstate", leave);
    // The page has taken the key as a command.
    addEventListener("keydown", (it) => it.defaultPrevented && leave(), true);
    for (const type of ["click", "input"])
      addEventListener(type, (it) => (it.target as Element).closest(STEERING) && leave(), true);
  }

  rejoin(): void {
    this.#parts.desk.mark("rejoining the lecturer");
    [this.#shown, this.#opened, this.following.value] = ["", "", true];
    this.#follow();
  }

  /** Answers go in the order of the taps, and each shows only once it has been counted. */
  answer({ question, round }: Vote, option: number): void {
    this.#answering = this.#answering.then(async () => {
      try {
        await call("PUT", this.#seat, { body: { question, round, option } });
        const { scene, vote } = this.wire.news.value;
        if (vote?.question === question && vote.round === round)
          this.wire.news.value = { scene, vote: { ...vote, mine: option } };
        this.refusal.value = null;
      } catch (fault) {
        this.refusal.value = `That answer was not counted. ${messageOf(fault)}`;
      }
    });
  }

  /** A link holds no one's answer. The verdict is on this student's. */
  #claimAnswer(): void {
    const [{ place, told }, { vote }] = [this.#parts.tutor, this.wire.news.value];
    if (told.value?.guess === null && vote?.topic === topicOf(place.value) && vote.mine !== null)
      told.value = { ...told.value, guess: vote.mine };
  }

  async #catchUp(): Promise<void> {
    const [{ player, desk, tutor }, { scene }] = [this.#parts, this.wire.news.value];
    const words = JSON.stringify(scene);
    if (words !== this.#latest.words) this.#latest = { words, at: performance.now() };
    if (!this.following.value || !scene || words === this.#shown) return;
    try {
      if (scene === "withheld") {
        desk.restore({ ...desk.open.value, lesson: null }, null);
        player.play(false);
        this.#opened = "";
      } else {
        await this.#open(scene);
        // A step plays its own runs to find its words, and then calls this again.
        if (!this.following.value || (desk.open.value.lesson && !tutor.told.value)) return;
        this.#keepTime(scene);
      }
      [this.#shown, this.fault.value] = [words, null];
    } catch (fault) {
      this.fault.value = `The lecturer's scene cannot open. ${messageOf(fault)}`;
    }
  }

  async #open(scene: Shown): Promise<void> {
    const { link, trace } = scene;
    if (trace && trace.id !== this.#trace?.id) {
      const content = await (await call("GET", `${this.#room}/trace`)).blob();
      [this.#trace, this.#opened] = [{ id: trace.id, file: new File([content], trace.name) }, ""];
    }
    if (gistOf(scene) === this.#opened || !this.following.value) return;
    this.#opened = gistOf(scene);
    // If it is refused, the page says why.
    await this.#parts.desk.follow(link, trace && this.#trace?.file);
  }

  #keepTime({ view: { time, trail: _, ...picks }, runs, speed }: Shown): void {
    const { run, player } = this.#parts;
    const plays = runs && !isCalm();
    // The lecturer's clock has run on while the link opened.
    const now = time + (plays ? (speed * (performance.now() - this.#latest.at)) / 1000 : 0);
    // A running clock that is within a second of the lecturer's is left to run smoothly.
    const isNear = plays && player.playing.value && Math.abs(player.view.time - now) < speed;
    [player.narrated.value, player.speed.value] = [false, speed];
    if (!isNear) player.seek(now);
    // To play from the end would start again.
    player.play(plays && now < (run.setup.value?.span.end ?? 0));
    // A link has no run from before the change to set against its own.
    player.pick({ ...picks, effect: false });
  }
}
