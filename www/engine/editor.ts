import { Cell } from "../common/cell.ts";
import { bundle, type Files, unbundle } from "./bundle.ts";
import { linkIn } from "./links.ts";
import type { Answer, Question } from "./messages.ts";
import { isCalm, type Player } from "./player.ts";
import { loaded } from "./program.ts";
import type { Run } from "./run.ts";
import type { Control, Edit, FileRole, Offer, ViewName } from "./types.ts";

/** How long a run may work before a waiting edit replaces it, so that a drag shows pictures. */
const TURN_MS = 120;
/** A worker that dies again this soon waits for the viewer, so that a fault cannot loop. */
const RELAPSE_MS = 10_000;

/** Key presses this close together are one move of a slider. */
const MOVE_MS = 1000;

interface Waiting {
  edit: Edit;
  file?: File;
  /** Whether it is the viewer's own change, and not a move through the history or a lesson. */
  isChange: boolean;
  settle: (accepted: boolean) => void;
}

/** Sends edits to the run in order, and tells the player and the viewer what came of each. */
export class Editor {
  /** Why the last edit was refused. */
  readonly refusal = new Cell<string | null>(null);
  /** A link that cannot open until one of its files is supplied. */
  readonly wanted = new Cell<{ name: string; role: FileRole; link: string } | null>(null);
  /** The trace that was just refused, and the options that it was tried with. */
  readonly refused = new Cell<{ file: File; options: [string, string][] } | null>(null);
  /** The readings of a trace that the last refusal offered, and the edit that it refused. */
  readonly asked = new Cell<{ offers: Offer[]; edit: Edit; file?: File } | null>(null);
  /** The link to a sketch or a policy that was just refused, kept so that it can be mended. */
  readonly broken = new Cell<{ link: string; message: string } | null>(null);
  readonly busy = new Cell(false);
  /** The link that last opened. */
  readonly opened = new Cell<{ link: string } | null>(null);
  /** The viewer's change that is about to be tried, and the last that was taken. */
  readonly trying = new Cell<Edit | null>(null);
  readonly changed = new Cell<Edit | null>(null);
  /** The slider that a pointer or a key is holding, as it stood when it was taken. */
  readonly held = new Cell<Control | null>(null);
  /** The key of the policy that is open beside the stage. */
  readonly writing = new Cell<string | null>(null);
  /** The last file that was read for each role. */
  files: Files = {};
  /** Resolves once the viewer's changes so far have been taken or refused. */
  lastChange: Promise<unknown> = Promise.resolve();

  readonly #run: Run;
  readonly #player: Player;
  readonly #queue: Waiting[] = [];
  #sent: Waiting | undefined;
  #link = "";
  #used: { parts: File[]; whole: File | null } = { parts: [], whole: null };
  /** What the last file was taken for, whether or not it opened. */
  #taken: FileRole | null | undefined;
  #slid: { key: string; hold: Control | null; at: number } | null = null;

  constructor(run: Run, player: Player) {
    this.#run = run;
    this.#player = player;
    this.held.watch((control) => control && this.#bringForward(control.key));
    run.readout.watch(() => {
      this.#link = run.link.value;
    });
    let failedAt = -Infinity;
    run.fault.watch((fault) => {
      if (!fault) return;
      player.hold();
      if (performance.now() - failedAt > RELAPSE_MS && run.link.value) this.recover();
      failedAt = performance.now();
    });
  }

  /** The link to what is on show or, while `navigate` is under way, to what will be. */
  get link(): string {
    const linkOf = (it?: Waiting): string[] =>
      it && !it.isChange && "link" in it.edit && it.edit.link !== null ? [it.edit.link] : [];
    return [this.#sent, ...this.#queue].flatMap(linkOf).at(-1) ?? this.#link;
  }

  /** The files of the run on show, as one. It stays the same object for as long as they do. */
  get file(): File | null {
    const roles = this.#run.setup.value?.files.map(([role]) => role) ?? [];
    const slots = roles.map((role) => (this.files[role] ? role : "carried"));
    const own: Files = Object.fromEntries(
      slots.flatMap((slot) => (this.files[slot] ? [[slot, this.files[slot]]] : [])),
    );
    const [parts, known] = [Object.values(own), this.#used.parts];
    if (parts.length !== known.length || parts.some((part, at) => part !== known[at]))
      this.#used = { parts, whole: bundle(own) };
    return this.#used.whole;
  }

  /** Every file at hand, for a link that may name any of them. */
  get everyFile(): File | null {
    return bundle(this.files);
  }

  /** Forgets the last refusal, with all that was kept to mend it or to answer it. */
  dismiss(): void {
    for (const cell of [this.refusal, this.refused, this.asked, this.broken, this.wanted])
      cell.value = null;
  }

  /** Starts a new worker on the last scenario that was shown. */
  async recover(): Promise<void> {
    const [fault, link] = [this.#run.fault.value, this.#run.link.value || linkIn(location.hash)];
    this.#run.start();
    await this.start(link, this.file ?? undefined);
    this.refusal.value ??= `The simulation stopped (${fault}), and has been started again where it was.`;
  }

  /** Gives up the run under way and the edits that wait for it, and opens a link in a new worker. */
  abandon(link: string, file?: File): Promise<void> {
    for (const waiting of this.#queue.splice(0)) waiting.settle(false);
    this.#run.stop();
    this.#run.start();
    return this.start(link, file);
  }

  /** Resolves to whether the edit replaced the run. Of a slider's moves, only the last waits. */
  apply(edit: Edit, file?: File, isChange = true): Promise<boolean> {
    const last = this.#queue.at(-1)?.edit;
    if (edit.kind === "slide") edit.continues = this.#continues(edit.key);
    if (edit.kind === "slide" && last?.kind === "slide" && last.key === edit.key) {
      edit.continues &&= last.continues;
      this.#queue.pop()?.settle(false);
    }
    const settled = new Promise<boolean>((settle) => {
      this.#queue.push({ edit, file, isChange, settle });
      if (!this.busy.value) this.#drain();
    });
    if (isChange) this.lastChange = settled;
    return settled;
  }

  #continues(key: string): boolean {
    const [last, hold, at] = [this.#slid, this.held.value, performance.now()];
    this.#slid = { key, hold, at };
    return last?.key === key && ((hold !== null && hold === last.hold) || at - last.at < MOVE_MS);
  }

  #viewOf(key: string): ViewName | null | undefined {
    const main = this.#run.setup.value?.groups[0]?.controls;
    return main?.find((control) => control.key === key.replace(/^vs\./, ""))?.view;
  }

  /** What the player will ask once a main slider has moved. */
  #guess(edit: Edit): Question | undefined {
    const own = edit.kind === "slide" && this.#viewOf(edit.key);
    if (!own) return;
    const { view, pinned } = this.#player;
    const name = pinned.value ? view.name : own;
    return {
      view: { ...view, name, effect: true },
      step: null,
      until: null,
      readout: true,
      why: true,
    };
  }

  /** A main slider stops the clock and shows its own view, so that its effect alone is seen. */
  #bringForward(key: string): void {
    const name = this.#viewOf(key);
    if (!name) return;
    if (this.#player.playing.value) this.#player.play(false);
    if (!this.#player.pinned.value && name !== this.#player.view.name) this.#player.pick({ name });
  }

  /** Opens a link, with its files if they are at hand, and makes no step for Undo or for Back. */
  navigate(link: string, file: File | null = null): Promise<boolean> {
    if (!file || file === this.file) return this.apply({ kind: "link", link }, undefined, false);
    return this.apply({ kind: "trace", name: file.name, link, options: [] }, file, false);
  }

  async openTrace(file: File, options: [string, string][] = []): Promise<boolean> {
    const link = this.wanted.value?.link ?? null;
    const opened = await this.apply({ kind: "trace", name: file.name, link, options }, file);
    const isTrace = (this.#taken ?? "trace") === "trace";
    if (!opened && link === null && isTrace) this.refused.value = { file, options };
    return opened;
  }

  /** Opens the page's first link. If it cannot open, the default runs beneath the reason. */
  async start(link: string, file?: File): Promise<void> {
    if (await this.navigate(link)) return;
    if (
      file &&
      this.wanted.value &&
      (await this.apply({ kind: "trace", name: file.name, link, options: [] }, file, false))
    )
      return;
    const [broken, refusal, wanted] = [this.broken.value, this.refusal.value, this.wanted.value];
    await this.navigate("");
    [this.broken.value, this.refusal.value, this.wanted.value] = [broken, refusal, wanted];
    this.#player.play(!wanted && !isCalm());
  }

  async #drain(): Promise<void> {
    this.busy.value = true;
    for (let next = this.#queue.shift(); next; next = this.#queue.shift()) {
      this.#sent = next;
      // Otherwise the worker might fetch what the page is already fetching.
      if (this.#run.answered.value > 0 && next.edit.kind !== "slide") await loaded();
      if (next.isChange) this.trying.value = next.edit;
      this.#player.hold();
      const outcome = await this.#run.edit(
        next.edit,
        this.#player.view,
        next.file,
        this.#guess(next.edit),
      );
      const offers = outcome.kind === "refused" ? outcome.offers : [];
      this.asked.value = offers.length > 0 ? { offers, edit: next.edit, file: next.file } : null;
      this.#taken = outcome.taken;
      if (next.file && outcome.taken !== undefined && outcome.kind !== "refused") {
        const given = unbundle(next.file, outcome.taken);
        this.files = given.carried ? given : { ...this.files, ...given };
      }
      const accepted = this.#take(outcome, next.edit);
      if (this.#run.hasRun) this.#player.release();
      if (accepted && next.isChange) this.changed.value = next.edit;
      if (accepted) this.#remember(next);
      this.#sent = undefined;
      next.settle(accepted);
      if (accepted) await this.#turn();
    }
    this.busy.value = false;
  }

  #remember({ edit }: Waiting): void {
    const link = "link" in edit ? edit.link : null;
    // The run's own link comes only with its first picture.
    this.#link = link ?? this.#run.setup.value?.spelled ?? this.#link;
    if (link !== null) this.opened.value = { link };
  }

  #take(outcome: Answer, edit: Edit): boolean {
    const message = outcome.kind === "refused" ? outcome.message : null;
    const link = edit.kind === "link" && /[#&.](draw|policy)=/i.test(edit.link) && edit.link;
    this.broken.value = link && message ? { link, message } : null;
    this.refusal.value = message;
    if (
      outcome.kind !== "refused" ||
      edit.kind !== "trace" ||
      (outcome.taken ?? "trace") !== "trace"
    )
      this.refused.value = null;
    if (outcome.kind === "refused") return false;
    if (outcome.kind === "needs") {
      const { name, role } = outcome;
      if ("link" in edit && edit.link !== null) this.wanted.value = { name, role, link: edit.link };
      return false;
    }
    this.wanted.value = null;
    if (!this.#run.setup.value?.comparison) this.#player.pick({ side: 0 });
    if (outcome.kind === "moved") {
      const { name, time, item, node, request, copy, side, step } = outcome.view;
      this.#player.seek(time);
      this.#player.pick({ name, item, node, request, copy, side });
      if (outcome.playing !== null) {
        this.#player.pace();
        this.#player.begin(outcome.playing && !isCalm());
        this.#player.pick({ step });
      }
    }
    const isMove = edit.kind === "slide" || edit.kind === "type";
    if (isMove) this.#bringForward(edit.key);
    this.#player.pick({ effect: isMove && !this.#player.playing.value });
    return true;
  }

  #turn(): Promise<void> {
    return new Promise((resolve) => {
      const end = (): void => {
        unwatch();
        resolve();
      };
      const unwatch = this.#player.behind.watch((behind) => behind || end());
      setTimeout(end, TURN_MS);
    });
  }
}
