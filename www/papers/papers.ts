import { Cell } from "../common/cell.ts";
import { textOf } from "../engine/assets.ts";
import { messageOf, type Task } from "../engine/messages.ts";
import { ALL_CORES, Pool } from "../engine/pool.ts";
import type { Claim, Judged, Paper, RunRow } from "../engine/types.ts";
import { Store, UNKEPT } from "../experiments/store.ts";
import { ClaimChecker } from "../generated/driftcache.js";

interface Trial {
  id: string;
  seeds: number;
  /** The user's files that it runs on, as the checker names them. */
  supplied: unknown;
  runs: number;
  readings: RunRow["readings"][];
  done: number;
}

/** The papers' claims, with the results that ship and those that have been run here. */
export class Papers {
  readonly all = new Cell<Paper[]>([]);
  /** The command that made the results that ship. */
  readonly command = new Cell("");
  readonly seeds = new Cell(10);
  /** The user's file, and which of the papers' traces it is. */
  readonly supplied = new Cell<{ file: File; trace: string } | null>(null);
  readonly verdicts = new Cell(new Map<string, Judged>());
  /** The claims that were last asked for. */
  readonly trials = new Cell<Trial[]>([]);
  /** The claim on show. */
  readonly chosen = new Cell("");
  readonly pool: Pool;

  readonly #store = new Store<Trial>("claims");
  /** The last whole trial of each claim that has been run here. */
  #finished: Trial[] | undefined;
  #made: ClaimChecker | undefined;
  #record: { command: string } | null = null;

  constructor() {
    this.pool = new Pool(ALL_CORES);
  }

  /** Made on first use, when there is wasm to make it. */
  get #checker(): ClaimChecker {
    this.#made ??= new ClaimChecker();
    return this.#made;
  }

  async load(): Promise<void> {
    try {
      this.#record ??= JSON.parse(await textOf("runs.json"));
      this.command.value = this.#record?.command ?? "";
      this.#finished ??= await this.#store.recall();
      // A verdict's links depend on the file at hand, so they are made anew with the papers'.
      this.verdicts.value = new Map(this.#finished.map((it) => [it.id, this.#judge(it)]));
      this.all.value = this.#checker.papers(this.#record);
    } catch (fault) {
      this.pool.fault.value = `The recorded results could not be loaded: ${messageOf(fault)}`;
    }
  }

  /** Without a trace's name, every claim runs on a look-alike. */
  async supply(file: File | null, trace: string): Promise<void> {
    const checker = new ClaimChecker();
    try {
      if (file && trace) checker.supply(trace, file.name, new Uint8Array(await file.arrayBuffer()));
    } catch (fault) {
      this.pool.fault.value = messageOf(fault);
      return;
    }
    this.pool.cancel();
    this.#checker.free();
    this.#made = checker;
    this.supplied.value = file && trace ? { file, trace } : null;
    await this.load();
  }

  /** Runs the claims in turn. */
  start(claims: Claim[]): void {
    const [seeds, { file = null, trace = null }] = [this.seeds.value, this.supplied.value ?? {}];
    const trials = claims.map(({ recorded, runs }): Trial => {
      const supplied = this.#checker.supplied();
      return {
        id: recorded.outcome.id,
        seeds,
        supplied,
        runs: runs * seeds,
        readings: [],
        done: 0,
      };
    });
    function* tasks(): Generator<Task & { trial: Trial }, void> {
      for (const trial of trials) {
        const job = { kind: "claim", id: trial.id, seeds, trace } as const;
        for (let index = 0; index < trial.runs; index++) yield { job, index, trial };
      }
    }
    this.trials.value = trials;
    this.pool.start(tasks(), file, ({ index, readings }, { trial }) => {
      trial.readings[index] = readings;
      if (++trial.done === trial.runs) this.#finish(trial);
      this.trials.value = [...trials];
    });
  }

  #finish(trial: Trial): void {
    this.#finished = [...(this.#finished ?? []).filter(({ id }) => id !== trial.id), trial];
    this.verdicts.value = new Map(this.verdicts.value).set(trial.id, this.#judge(trial));
    this.#store.keep(trial.id, trial).catch(() => {
      this.pool.fault.value ??= UNKEPT;
    });
  }

  #judge({ id, seeds, readings, supplied }: Trial): Judged {
    return this.#checker.judge(id, seeds, readings, supplied);
  }
}
