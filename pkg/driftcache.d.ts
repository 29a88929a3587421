/** A contact trace. A link that names a trace takes only a file with that trace's hash. */
export interface Trace {
  name: string;
  content: Uint8Array | string;
}

/** The files of `--requests` and `--buffers`, which a link names by their hashes too. */
export interface OwnTables {
  requests?: Trace;
  buffers?: Trace;
}

/** What `driftcache run --json` prints. */
export interface Report {
  /** The link, the preset and every parameter's value. */
  scenario: Record<string, string | number>;
  /** `null` is a mean over nothing. */
  metrics: Record<string, number | null>;
  /** A hash of the run's outcomes, the same on every machine. */
  digest: string;
}

/**
 * Runs a link's scenario to its end. Bad input throws an `Error` that names the cause, and so does a
 * policy that has to be stopped. A policy is part of the link: `#policy=${encodeURIComponent(text)}`.
 */
export function run(link: string, trace?: Trace | null, own?: OwnTables): Report;

/**
 * Runs a link's scenario, and yields `events.csv`, `requests.csv`, `nodes.csv` and `series.csv` a few
 * whole lines at a time. Append each `text` to its `file`.
 */
export function tables(
  link: string,
  trace?: Trace | null,
  own?: OwnTables,
): Iterable<{ file: string; text: string }>;

/** A run that moves on demand. Times are seconds from the midnight before the first contact. */
export class Simulation {
  constructor(link: string, trace?: Trace | null, own?: OwnTables);
  /** What was assumed, dropped or left unused in setting the run up. */
  notes(): string[];
  time(): number;
  end(): number;
  /** Plays the next instant at which something happens. Returns false if the run had ended. */
  step(): boolean;
  /** Plays up to and including `time`. A time in the past does nothing. */
  advanceTo(time: number): void;
  /** The metrics and digest so far. */
  report(): Report;
  /** A copy that continues on its own. */
  clone(): Simulation;
  /** Releases the run's memory now, and not at some later garbage collection. */
  free(): void;
}

/** Does nothing: the module is ready once imported. For callers used to wasm-bindgen's modules. */
export default function init(source?: unknown): Promise<void>;
