// The tab that leads a room. It tells the server what is on its stage, and puts predictions to the vote.

import { Cell } from "../common/cell.ts";
import { save } from "../common/files.ts";
import { attempt } from "../drafts/store.ts";
import { runIn } from "../engine/links.ts";
import { messageOf } from "../engine/messages.ts";
import { gistOf, type HallParts, type Scene, type Shown, topicOf } from "./scene.ts";
import { inTurn } from "./turns.ts";
import { call, type Question, Wire } from "./wire.ts";

const KEPT_AS = "driftcache-room";
/** Of a slider's drag, the phones get a few moments. */
const REST_MS = 150;
/** While the clock runs it is told this often, for phones that come late or fall behind. */
const CLOCK_MS = 5000;
/** The server's limit, in bytes. */
const LARGEST_TRACE = 4_000_000;

interface Lease {
  code: string;
  secret: string;
}

export class Lecturer {
  readonly code: string;
  readonly wire: Wire;
  /** Why the last thing that was pressed failed, and why the phones are not following. */
  readonly refusal = new Cell<string | null>(null);
  readonly fault = new Cell<string | null>(null);
  /** A lecturer follows no one. */
  readonly following = new Cell(false);
  /** The files that the lecturer has agreed to send. */
  readonly agreed = new Cell<File | null>(null);

  readonly #parts: HallParts;
  readonly #secret: string;
  #sent = { words: "", time: 0, at: 0 };
  /** The trace that the server holds. After a reload that is not known. */
  #held?: { gist: string; bytes: Uint8Array; trace: Shown["trace"] } | null;

  static async start(parts: HallParts, key: string): Promise<Lecturer> {
    const lease: Lease = await (await call("POST", "hall", { secret: key })).json();
    attempt(() => sessionStorage.setItem(KEPT_AS, JSON.stringify(lease)));
    return new Lecturer(parts, lease);
  }

  /** The room that this tab led before it was loaded again. */
  static resume(parts: HallParts): Lecturer | null {
    const lease = attempt(() => JSON.parse(sessionStorage.getItem(KEPT_AS) ?? "null"));
    return lease ? new Lecturer(parts, lease) : null;
  }

  private constructor(parts: HallParts, { code, secret }: Lease) {
    [this.#parts, this.code, this.#secret] = [parts, code, secret];
    this.wire = new Wire(`hall/${code}/projector`);
    const { run, player, editor, desk } = parts;
    const tell = inTurn(() => this.#tell(), REST_MS);
    const cells = [run.readout, player.behind, player.playing, editor.busy, desk.open];
    const watches = [...cells, this.agreed, this.wire.heard].map((cell) => cell.watch(tell));
    this.wire.state.watch((state) => {
      if (state !== "ended") return;
      for (const unwatch of watches) unwatch();
      attempt(() => sessionStorage.removeItem(KEPT_AS));
    });
  }

  /** These resolve to whether they were done. */
  order(order: { ask: Question } | "again" | "show" | "dismiss"): Promise<boolean> {
    return this.#try(() => this.#call("POST", "/vote", order));
  }

  saveTallies(): Promise<boolean> {
    return this.#try(async () =>
      save(`tallies-${this.code}.csv`, await (await this.#call("GET", "/tallies")).blob()),
    );
  }

  end(): Promise<boolean> {
    return this.#try(() => this.#call("DELETE", "").then(() => this.wire.close()));
  }

  #call(method: string, path: string, body?: unknown): Promise<Response> {
    return call(method, `hall/${this.code}${path}`, { secret: this.#secret, body });
  }

  async #try(work: () => Promise<unknown>): Promise<boolean> {
    try {
      await work();
      this.refusal.value = null;
    } catch (fault) {
      this.refusal.value = messageOf(fault);
    }
    return this.refusal.value === null;
  }

  /** Brings the server up to date. What fails is tried again at its next event. */
  async #tell(): Promise<void> {
    const { run, player, editor, desk, tutor } = this.#parts;
    const { lesson } = desk.open.value;
    const isChanging = editor.busy.value || player.behind.value || editor.wanted.value;
    const isOpening = lesson && !(lesson.told && tutor.place.value);
    if (isChanging || isOpening || !run.link.value || this.wire.state.value !== "live") return;
    try {
      const scene = await this.#scene();
      await this.#show(scene);
      // A duplicated tab has the secret too. The one that steered last has the say.
      const known = this.wire.news.value.scene;
      if (known && gistOf(known) === gistOf(scene)) await this.#putToTheVote();
      this.fault.value = null;
    } catch (fault) {
      this.fault.value = `The phones are not up to date. ${messageOf(fault)}`;
    }
  }

  async #scene(): Promise<Scene> {
    const { run, player, editor, desk } = this.#parts;
    const name = run.setup.value?.files[0]?.[1];
    // A hidden page's clock stands still.
    const runs = player.playing.value && !player.narrated.value && !document.hidden;
    const scene = { link: desk.link, view: player.view, runs, speed: player.speed.value };
    if (name && this.agreed.value === editor.file)
      return { ...scene, trace: await this.#sendTrace(name) };
    if (this.#held !== null) await this.#call("DELETE", "/trace");
    this.#held = null;
    return name ? "withheld" : { ...scene, trace: null };
  }

  /** Sends what the scene and its step use. A slider seldom changes that. */
  async #sendTrace(name: string): Promise<Shown["trace"]> {
    const { run, editor, desk, tutor } = this.#parts;
    const [held, gist, place] = [this.#held, runIn(desk.link), tutor.place.value];
    if (held?.gist === gist) return held.trace;
    const step = place?.lesson.steps[place.index];
    const links = [editor, step, step?.prediction].flatMap((it) => it?.link ?? []);
    const extract = await run.extract(name, links);
    if (extract.size > LARGEST_TRACE) {
      this.agreed.value = null;
      this.refusal.value = `${name} is too large to send: a room takes ${LARGEST_TRACE / 1e6} MB.`;
      throw new Error(this.refusal.value);
    }
    const bytes = new Uint8Array(await extract.arrayBuffer());
    const isSame =
      held?.bytes.length === bytes.length && held.bytes.every((it, at) => it === bytes[at]);
    if (!isSame) await this.#call("PUT", "/trace", extract);
    this.#held = { gist, bytes, trace: isSame ? held.trace : { name, id: Date.now() } };
    return this.#held.trace;
  }

  /** A running clock is news only if it has jumped, or has not been told for a while. */
  async #show(scene: Scene): Promise<void> {
    const running = scene !== "withheld" && scene.runs ? scene : null;
    const timeless = running && { ...running, link: "", view: { ...running.view, time: 0 } };
    const words = JSON.stringify([gistOf(scene), timeless ?? scene]);
    const [sent, time, at] = [this.#sent, running?.view.time ?? 0, performance.now()];
    const driftS = running ? (time - sent.time) / running.speed - (at - sent.at) / 1000 : 0;
    const isDue = running && (Math.abs(driftS) > 1 || at - sent.at > CLOCK_MS);
    if (words === sent.words && !isDue) return;
    await this.#call("PUT", "/scene", scene);
    this.#sent = { words, time, at };
  }

  /** A prediction is open for as long as its step is unanswered. A typed question goes first. */
  async #putToTheVote(): Promise<void> {
    const [{ tutor }, { vote }] = [this.#parts, this.wire.news.value];
    const [topic, told] = [topicOf(tutor.place.value), tutor.told.value];
    if (vote?.topic === "" || (topic && !told)) return;
    const [[text, ...options], isAnswered] = [told?.asks ?? [], told?.guess !== undefined];
    if (vote?.topic === topic) {
      if (isAnswered && !vote.tallies) await this.#call("POST", "/vote", "show");
    } else if (topic && text && !told?.watching && !isAnswered)
      await this.#call("POST", "/vote", { ask: { text, options, topic } });
    else if (vote) await this.#call("POST", "/vote", "dismiss");
  }
}
