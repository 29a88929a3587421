// The data of experiments and claims. It mirrors the types of src/web/.

export type Job =
  | { kind: "experiment"; link: string }
  | { kind: "claim"; id: string; seeds: number; trace: string | null };

export interface Task {
  job: Job;
  index: number;
}

/** One for each of a lab's metrics. `null` is a mean over nothing. */
export type Readings = (number | null)[];

export interface Row {
  index: number;
  readings: Readings;
  digest: string;
}

export type ToRunner = { module: WebAssembly.Module; file: File | null } | Task;
export type FromRunner = { row: Row } | { fault: string };

export interface Metric {
  key: string;
  label: string;
  unit: string;
  help: string;
}

export interface Form {
  axes: [key: string, values: string][];
  seeds: string;
}

export interface Outline {
  scenario: string;
  metrics: Metric[];
  metric: string;
  form: Form | null;
  curves: { key: string; link: string; positions: number[] }[];
}

export interface Showing {
  metric: string;
  differences: boolean;
  curves: boolean;
}

export interface Sheet {
  svg: string;
  has_map: boolean;
  quantity: string;
  contrast: [baseline: string, unit: string] | null;
  lines: {
    point: number;
    about: string;
    seeds: number;
    value: string | null;
    difference: string | null;
    significant: boolean;
  }[];
  points: number;
}

export interface Claim {
  id: string;
  source: string;
  printed: string;
  runs: number;
}

export type Verdict = "holds" | "direction" | "differs";

export interface Judged {
  svg: string;
  outcome: {
    verdict: Verdict;
    traces: string[];
    seeds: number;
    findings: { what: string; verdict: Verdict; printed: string; measured: string }[];
    link: string;
  };
}

export function messageOf(fault: unknown): string {
  return fault instanceof Error ? fault.message : String(fault);
}
