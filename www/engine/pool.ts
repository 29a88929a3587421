import { Cell } from "../common/cell.ts";
import type { FromRunner, Task, ToRunner } from "./messages.ts";
import { spawnRunner } from "./program.ts";
import type { RunRow } from "./types.ts";

/** One core is left for the page. */
export const ALL_CORES = Math.max(navigator.hardwareConcurrency - 1, 1);
/** For work that the viewer waits for, while the stage stands still. */
export const EVERY_CORE = navigator.hardwareConcurrency;

interface Options<T> {
  /** How many workers, in place of the pool's usual number. */
  size?: number;
  /** Hears of a run that failed. Without it, such a run ends all the work. */
  refuse?: (cause: string, task: T) => void;
}

/** Spreads runs over workers, which live only while there is work. */
export class Pool {
  readonly busy = new Cell(false);
  /** Why the last work could not go on. */
  readonly fault = new Cell<string | null>(null);

  readonly #size: number;
  readonly #workers = new Set<Worker>();

  constructor(size: number) {
    this.#size = size;
  }

  /** Replaces any work under way. Tasks are drawn one by one, as workers come free. */
  start<T extends Task>(
    tasks: Iterator<T, void>,
    file: File | null,
    take: (row: RunRow, task: T) => void,
    { size = this.#size, refuse }: Options<T> = {},
  ): void {
    this.cancel();
    this.fault.value = null;
    while (this.#workers.size < size) {
      const first = tasks.next();
      if (first.done) break;
      let task = first.value;
      const worker = spawnRunner(file);
      const post = (message: ToRunner): void => worker.postMessage(message);
      worker.onerror = (event) => this.#fail(event.message ?? "a worker could not be loaded");
      worker.onmessage = ({ data }: MessageEvent<FromRunner>) => {
        if ("row" in data) take(data.row, task);
        else if (refuse) refuse(data.fault, task);
        else return this.#fail(data.fault);
        const next = tasks.next();
        if (next.done) return this.#dismiss(worker);
        task = next.value;
        post({ job: task.job, index: task.index });
      };
      post({ job: task.job, index: task.index });
      this.#workers.add(worker);
    }
    this.busy.value = this.#workers.size > 0;
  }

  cancel(): void {
    for (const worker of this.#workers) this.#dismiss(worker);
  }

  #fail(message: string): void {
    this.fault.value = message;
    this.cancel();
  }

  #dismiss(worker: Worker): void {
    [worker.onmessage, worker.onerror] = [null, null];
    worker.terminate();
    this.#workers.delete(worker);
    this.busy.value = this.#workers.size > 0;
  }
}
