import { Cell } from "./cell.ts";
import { ChartView, StageView } from "./generated/driftcache.js";
import type {
  Edit,
  FromWorker,
  Outcome,
  Question,
  Readout,
  Setup,
  ToWorker,
  View,
} from "./protocol.ts";

/** The page's end of one worker: the latest that is known of its run. It has no clock. */
export class Run {
  readonly stage = new StageView();
  readonly setup = new Cell<Setup | null>(null);
  readonly readout = new Cell<Readout | null>(null);
  readonly charts = new Cell<ChartView[]>([]);
  /** The share of the run that has been computed. */
  readonly progress = new Cell(0);
  /** The serial of the question that the stage's scene answers. */
  readonly answered = new Cell(0);
  /** Why the worker stopped, if it did. */
  readonly fault = new Cell<string | null>(null);

  readonly #worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  #asked = 0;
  #onEdited: (outcome: Outcome) => void = () => {};

  constructor(module: WebAssembly.Module) {
    this.#worker.onmessage = (event: MessageEvent<FromWorker>) => this.#receive(event.data);
    this.#worker.onerror = (event) => {
      this.fault.value = event.message ?? "its worker could not be loaded";
    };
    this.#post({ type: "start", module });
  }

  get waiting(): boolean {
    return this.answered.value < this.#asked;
  }

  /** Returns the question's serial. */
  ask(question: Question): number {
    this.#post({ type: "ask", serial: ++this.#asked, question });
    return this.#asked;
  }

  /** One edit at a time. If it replaces the run, an open question is dropped. */
  edit(edit: Edit, view: View, file?: Blob): Promise<Outcome> {
    this.#post({ type: "edit", edit, view, file });
    return new Promise((resolve) => {
      this.#onEdited = resolve;
    });
  }

  #post(message: ToWorker): void {
    this.#worker.postMessage(message);
  }

  #receive(message: FromWorker): void {
    switch (message.type) {
      case "edited":
        if (message.setup) {
          this.progress.value = 0;
          this.setup.value = message.setup;
        }
        this.#onEdited(message.outcome);
        break;
      case "frame":
        this.stage.show(message.scene, message.layout);
        if (message.readout) this.readout.value = message.readout;
        this.answered.value = message.serial;
        break;
      case "progress": {
        const old = this.charts.value;
        this.charts.value = message.plots.map((plot) => new ChartView(plot));
        for (const chart of old) chart.free();
        this.progress.value = message.share;
        break;
      }
      case "fault":
        this.fault.value = message.message;
    }
  }
}
