// What passes between the page and a worker. The data mirrors the types of src/web/.

/** Times are in seconds; `item` and `node` are indices. */
export interface View {
  time: number;
  trail: number;
  item: number | null;
  node: number | null;
}

export type Edit =
  | { kind: "link"; link: string }
  | { kind: "preset"; name: string }
  | { kind: "type"; key: string; text: string }
  | { kind: "slide"; key: string; position: number }
  | { kind: "seed" }
  | { kind: "trace"; name: string; link: string | null }
  | { kind: "unload" };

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

export interface Setup {
  preset: string;
  edited: boolean;
  presets: (Choice & { lab: string })[];
  groups: Group[];
  span: { start: number; measured_from: number; opening: number; end: number };
  network: string;
  trace: string | null;
  nodes: number;
  contacts: number;
  notes: string[];
}

export interface Row {
  label: string;
  value: string;
  detail: string;
  stale: boolean;
  item: number | null;
  node: number | null;
}

export interface ChartHead {
  title: string;
  caption: string;
  help: string;
  reading: number | null;
  value: string;
  against: [label: string, value: string] | null;
}

export interface Readout {
  time: number;
  clock: string;
  link: string;
  summary: string;
  inspection: {
    caption: string;
    title: string;
    subtitle: string;
    sections: { title: string; rows: Row[] }[];
  };
  items: { id: number; colour: number; copies: number }[];
  chosen: number | null;
  selected: number | null;
  metrics: [metric: { key: string; label: string; help: string }, value: string][];
  charts: ChartHead[];
}

/** Asks for a picture, and replaces any question that is still open. */
export interface Question {
  view: View;
  /** Show the next transfer after the view's time. */
  step: boolean;
  readout: boolean;
}

export type ToWorker =
  | { type: "start"; module: WebAssembly.Module }
  | { type: "edit"; edit: Edit; file?: Blob; view: View }
  | { type: "ask"; serial: number; question: Question };

export type FromWorker =
  | { type: "edited"; outcome: Outcome; setup?: Setup }
  | { type: "frame"; serial: number; scene: Uint8Array; layout?: Uint8Array; readout?: Readout }
  | { type: "progress"; share: number; plots: Uint8Array[] }
  | { type: "fault"; message: string };
