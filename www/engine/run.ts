import { Cell } from "../common/cell.ts";
import { afterPaint, holdWords, releaseWords } from "../common/paint.ts";
import { keepSame } from "../common/same.ts";
import { ChartView, StageView } from "../generated/driftcache.js";
import type {
  Answer,
  Extracted,
  FromWorker,
  Question,
  Replayed,
  ToWorker,
  Written,
} from "./messages.ts";
import { parse } from "./messages.ts";
import { rest, spawnWorker, supply } from "./program.ts";
import type { Edit, Figure, Readout, Setup, Tables, Trouble, Verdicts, View } from "./types.ts";

const STOPPED = {
  kind: "refused",
  message: "The simulation has stopped.",
  offers: [],
} satisfies Answer;

/** The page's end of one worker: the latest that is known of its run. It has no clock. */
export class Run {
  /** Counts the changes of what the stages show: their scenes, their one camera, and what is under the pointer. */
  readonly moves = new Cell(0);
  readonly setup = new Cell<Setup | null>(null);
  readonly link = new Cell("");
  readonly figures = new Cell<Figure[] | null>(null);
  readonly tables = new Cell<Tables | null>(null);
  readonly sides = new Cell<Readout[]>([]);
  /** The inspected side's. */
  readonly readout = new Cell<Readout | null>(null);
  readonly charts = new Cell<ChartView[]>([]);
  /** What many seeds say of each side, once that has been asked. */
  readonly verdicts = new Cell<Verdicts[]>([]);
  /** The share of the run that has been computed. */
  readonly progress = new Cell(0);
  /** A policy that was stopped, or a promise that the run has not kept. */
  readonly trouble = new Cell<Trouble | null>(null);
  /** The serial of the question that the stage's scene answers. */
  readonly answered = new Cell(0);
  /** Why the worker stopped, if it did. */
  readonly fault = new Cell<string | null>(null);

  /** Whether the present worker has a run to be asked about. */
  hasRun = false;
  /** When a slider's move outdated the picture, until the next has come. */
  outdatedAt = -Infinity;
  /** Where the last answer's step led. */
  stepped: View | null = null;

  #stages: readonly [StageView, StageView] | undefined;
  #worker: Worker | undefined;
  /** What each stage was last given. */
  readonly #shown: { scene: Uint8Array; layout?: Uint8Array }[] = [];
  #asked = 0;
  /** The question that went with the last edit, until the player asks its own. */
  #guess: Question | null = null;
  #side = 0;
  #onEdited: (outcome: Answer) => void = () => {};

  constructor() {
    if (typeof rest.value !== "string") return;
    rest.next().then((module) => module && this.#post({ type: "rest", module }));
  }

  /** Made on first use, when there is wasm to make them. */
  get stages(): readonly [StageView, StageView] {
    this.#stages ??= [new StageView(), new StageView()];
    return this.#stages;
  }

  /** A run with a worker of its own, which starts out showing what this one shows. */
  twin(): Run {
    const twin = new Run();
    twin.start();
    for (const [side, { scene, layout }] of this.#shown.entries())
      twin.stages[side]?.show(scene, layout);
    [twin.setup.value, twin.sides.value] = [this.setup.value, this.sides.value];
    return twin;
  }

  /** Starts a worker with no run in it. */
  start(): void {
    this.fault.value = null;
    this.#worker = spawnWorker();
    this.#worker.onmessage = (event: MessageEvent<FromWorker>) => this.#receive(event.data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(event.message ?? "its worker could not be loaded");
    };
  }

  /** Ends the worker, even in the middle of a step. */
  stop(): void {
    this.#worker?.terminate();
    [this.#worker, this.hasRun, this.#guess] = [undefined, false, null];
    this.#onEdited(STOPPED);
  }

  #fail(message: string): void {
    this.stop();
    this.fault.value = message;
  }

  get waiting(): boolean {
    return this.answered.value < this.#asked;
  }

  /** Returns the question's serial. */
  ask(question: Question): number {
    this.#side = question.view.side;
    const isAsked = this.#guess !== null && keepSame(this.#guess, question) === this.#guess;
    this.#guess = null;
    if (!isAsked) this.#post({ type: "ask", serial: ++this.#asked, question });
    return this.#asked;
  }

  askFigures(side: number): void {
    this.figures.value = null;
    this.#post({ type: "figures", side });
  }

  askTables(view: View): void {
    this.tables.value = null;
    this.#post({ type: "tables", view });
  }

  /** The parts of the open files that these links use, which is all of them that may leave the page. */
  extract(name: string, links: string[]): Promise<File> {
    const { port1, port2: reply } = new MessageChannel();
    return new Promise((resolve, reject) => {
      if (!this.#worker) return reject("the simulation has stopped");
      port1.onmessage = ({ data }: MessageEvent<Extracted>) =>
        "fault" in data ? reject(data.fault) : resolve(new File([data.content], name));
      this.#worker.postMessage({ type: "extract", links, reply } satisfies ToWorker, [reply]);
    });
  }

  /** Has the run played again, and returns the way to stop that. */
  replay(what: Replayed, hear: (written: Written) => void): () => void {
    const { port1, port2: reply } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Written>) => hear(data);
    if (!this.#worker) hear({ fault: STOPPED.message });
    this.#worker?.postMessage({ ...what, reply } satisfies ToWorker, [reply]);
    return () => {
      port1.postMessage(null);
      port1.onmessage = null;
    };
  }

  /** Gives every stage this one's pan and zoom. */
  follow(leader: StageView): void {
    for (const stage of this.stages) if (stage !== leader) stage.follow(leader);
    this.moves.value += 1;
  }

  /**
   * One edit at a time. If it replaces the run, an open question is dropped. `question` is the one
   * that is likely to follow a re-run, and saves the worker a wait for it.
   */
  edit(edit: Edit, view: View, file?: Blob, question?: Question): Promise<Answer> {
    if (!this.#worker) return Promise.resolve(STOPPED);
    this.#guess = question ?? null;
    if (question) this.outdatedAt = performance.now();
    this.#post({
      type: "edit",
      edit,
      view,
      file,
      next: question && { serial: ++this.#asked, question },
    });
    return new Promise((resolve) => {
      this.#onEdited = resolve;
    });
  }

  #post(message: ToWorker): void {
    this.#worker?.postMessage(message);
  }

  #receive(message: FromWorker): void {
    switch (message.type) {
      case "edited":
        if (message.hasPicture) holdWords();
        if (message.outcome.kind !== "rerun") this.#guess = null;
        // First, so that the worker has its next question before the controls are rendered.
        this.#onEdited(message.outcome);
        if (message.setup) {
          this.hasRun = true;
          this.progress.value = 0;
          // A new object even if all is the same, since it stands for a new run.
          this.setup.value = { ...keepSame(this.setup.value, parse(message.setup)) };
        }
        break;
      case "frame":
        if (message.reading) holdWords();
        for (const [side, scene] of message.scenes.entries()) {
          if (this.stages[side]?.show(scene, message.layouts[side]) !== false)
            this.moves.value += 1;
          this.#shown[side] = { scene, layout: message.layouts[side] ?? this.#shown[side]?.layout };
        }
        if (message.layouts.some(Boolean)) this.follow(this.stages[0]);
        if (message.reading) {
          afterPaint(releaseWords);
          const { link, sides: fresh } = parse(message.reading);
          const sides = keepSame(this.sides.value, fresh).map((it) => ({ ...it }));
          [this.link.value, this.sides.value] = [link, sides];
          this.readout.value = sides[this.#side] ?? sides[0] ?? null;
        }
        [this.stepped, this.outdatedAt] = [message.stepped, -Infinity];
        this.answered.value = message.serial;
        break;
      case "progress": {
        const old = this.charts.value;
        this.charts.value = message.plots.map((plot) => new ChartView(plot));
        for (const chart of old) chart.free();
        [this.trouble.value, this.progress.value] = [message.trouble, message.share];
        break;
      }
      case "rest":
        supply(message.module);
        break;
      case "figures":
        this.figures.value = message.figures;
        break;
      case "tables":
        this.tables.value = message.tables;
        break;
      case "fault":
        this.#fail(message.message);
    }
  }
}
