// What passes between the page and a worker. The data mirrors the types of src/web/.

/** Times are in seconds; `item` and `node` are indices. */
export interface View extends Picks {
  time: number;
  trail: number;
}

/** A node, a copy (a node and an item) or a request. */
export interface Target {
  item: number | null;
  node: number | null;
  request: number | null;
}

export interface Picks extends Target {
  /** Whether the node's copy of the item is picked, and not the whole node. */
  copy: boolean;
  /** The side of a comparison that is inspected. */
  side: number;
}

export type Deed =
  | { verb: "fail" | "revive" | "drain"; node: string }
  | { verb: "request"; item: number; node: string }
  | { verb: "publish"; item: number };

export type Edit =
  | { kind: "link"; link: string }
  | { kind: "preset"; name: string }
  | { kind: "type"; key: string; text: string }
  | { kind: "slide"; key: string; position: number }
  | { kind: "seed" }
  | { kind: "trace"; name: string; link: string | null; options: [key: string, text: string][] }
  | { kind: "unload" }
  | { kind: "compare"; on: boolean }
  | { kind: "match"; key: string }
  | { kind: "intervene"; deed: Deed }
  /** Without an index, the last. */
  | { kind: "undo"; index?: number };

export type Outcome =
  | { kind: "rerun" }
  | { kind: "moved"; view: View; playing: boolean | null }
  | { kind: "needs"; name: string }
  | { kind: "refused"; message: string };

export interface Choice {
  name: string;
  label: string;
  help: string;
}

export interface Control {
  key: string;
  label: string;
  help: string;
  source: string;
  accepts: string;
  text: string;
  number: number | null;
  slider: [start: number, end: number, step: number] | null;
  choices: Choice[] | null;
  idle: string | null;
}

export interface Group {
  title: string;
  controls: Control[];
}

export interface Preview {
  extent: string;
  roles: string[];
  rows: string[][];
}

export interface Setup {
  preset: string;
  edited: boolean;
  presets: (Choice & { lab: string })[];
  groups: Group[];
  look: {
    legend: [mark: string, meaning: string][];
    speed: number | null;
    switch: [fail: string, revive: string];
    drains: boolean;
  };
  span: { start: number; measured_from: number; opening: number; end: number };
  network: string;
  trace: string | null;
  preview: Preview | null;
  nodes: number;
  contacts: number;
  notes: string[];
  interventions: [time: number, text: string][];
  comparison: { sides: [Control[], Control[]]; caveat: string | null } | null;
}

export interface Row extends Target {
  label: string;
  value: string;
  detail: string;
  stale: boolean;
}

export interface Explanation {
  headline: string;
  equation: string;
  source: string;
  parts: [label: string, seconds: number][];
}

export interface Decision {
  time: number;
  clock: string;
  item: number | null;
  request: number | null;
  explanation: Explanation;
  lengths: string[];
}

export interface Figure {
  title: string;
  caption: string;
  x: { label: string };
  y: { label: string };
  series: { label: string; style: string; points: [number, number][] }[];
}

export interface Sequence {
  lanes: string[];
  arrows: { clock: string; label: string; lanes: [from: number, to: number]; is_alarm: boolean }[];
}

export interface ChartHead {
  title: string;
  caption: string;
  help: string;
  reading: number | null;
  value: string;
  last: string;
  against: [label: string, value: string] | null;
}

export interface Readout {
  time: number;
  clock: string;
  summary: string;
  inspection: {
    caption: string;
    title: string;
    subtitle: string;
    reasons: Explanation[];
    figures: Figure[];
    sequence: Sequence | null;
    sections: { title: string; rows: Row[] }[];
  };
  items: { id: number; colour: number; copies: number }[];
  chosen: number | null;
  selected: { name: string; central: boolean; failed: boolean } | null;
  request: number | null;
  decisions: Decision[];
  marks: string[];
  metrics: [
    metric: { key: string; label: string; help: string },
    value: string,
    used: boolean,
    number: number | null,
  ][];
  facts: [key: string, label: string, count: number][];
  charts: ChartHead[];
}

export interface Tables {
  nodes: [node: number, cells: [name: string, roles: string, cache: string]][];
  charts: string[][];
}

export interface Reading {
  link: string;
  sides: Readout[];
}

/** Asks for a picture, and replaces any question that is still open. */
export interface Question {
  view: View;
  /** Show the next transfer after the view's time. */
  step: boolean;
  readout: boolean;
  /** Find the decisions about the pick anew, which costs a replay. */
  why: boolean;
}

export type ToWorker =
  | { type: "start"; module: WebAssembly.Module }
  | { type: "edit"; edit: Edit; file?: Blob; view: View }
  | { type: "figures"; side: number }
  | { type: "tables"; view: View }
  | { type: "ask"; serial: number; question: Question };

export type FromWorker =
  | { type: "edited"; outcome: Outcome; setup?: Setup }
  | {
      type: "frame";
      serial: number;
      scenes: Uint8Array[];
      layouts: (Uint8Array | undefined)[];
      reading?: Reading;
    }
  | { type: "figures"; figures: Figure[] }
  | { type: "tables"; tables: Tables }
  | { type: "progress"; share: number; plots: Uint8Array[] }
  | { type: "fault"; message: string };
