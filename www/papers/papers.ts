import { Cell } from "../common/cell.ts";
import { messageOf, type Task } from "../engine/messages.ts";
import { ALL_CORES, Pool } from "../engine/pool.ts";
import type { Claim, Judged, RunRow } from "../engine/types.ts";
import { Docket } from "../generated/driftcache.js";

interface Trial {
  claim: Claim;
  readings: RunRow["readings"][];
  done: number;
}

/** The papers' claims, and the verdicts of those that have run. */
export class Papers {
  readonly seeds = new Cell(10);
  /** The user's file, and which of the papers' traces it is. */
  readonly supplied = new Cell<{ file: File; trace: string } | null>(null);
  readonly verdicts = new Cell(new Map<string, Judged>());
  /** The claims that were last asked for. */
  readonly trials = new Cell<Trial[]>([]);
  /** The claim on show. */
  readonly chosen = new Cell("");
  readonly pool: Pool;

  #docket = new Docket();

  constructor(module: WebAssembly.Module) {
    this.pool = new Pool(module, ALL_CORES);
  }

  claims(): Claim[] {
    return this.#docket.claims(this.seeds.value);
  }

  /** Without a trace's name, every claim runs on a look-alike. */
  async supply(file: File | null, trace: string): Promise<void> {
    const docket = new Docket();
    try {
      if (file && trace) docket.supply(trace, file.name, new Uint8Array(await file.arrayBuffer()));
    } catch (fault) {
      this.pool.fault.value = messageOf(fault);
      return;
    }
    this.pool.cancel();
    this.#docket.free();
    this.#docket = docket;
    this.supplied.value = file && trace ? { file, trace } : null;
  }

  /** Runs the claims in turn. */
  start(claims: Claim[]): void {
    const [seeds, { file = null, trace = null }] = [this.seeds.value, this.supplied.value ?? {}];
    const trials = claims.map((claim): Trial => ({ claim, readings: [], done: 0 }));
    function* tasks(): Generator<Task & { trial: Trial }, void> {
      for (const trial of trials) {
        const job = { kind: "claim", id: trial.claim.id, seeds, trace } as const;
        for (let index = 0; index < trial.claim.runs; index++) yield { job, index, trial };
      }
    }
    this.trials.value = trials;
    this.pool.start(tasks(), file, ({ index, readings }, { trial }) => {
      const { id, runs } = trial.claim;
      trial.readings[index] = readings;
      if (++trial.done === runs) {
        const judged: Judged = this.#docket.judge(id, seeds, trial.readings);
        this.verdicts.value = new Map(this.verdicts.value).set(id, judged);
      }
      this.trials.value = [...trials];
    });
  }
}
