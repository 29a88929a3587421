/* tslint:disable */
/* eslint-disable */

export class ChartView {
    free(): void;
    [Symbol.dispose](): void;
    draw(on: HTMLCanvasElement, ratio: number, palette: Palette, time: number, reading?: number | null, rival?: number | null): void;
    constructor(plot: Uint8Array | number[]);
}

export class ClaimChecker {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Takes the readings of every run, in order, and the files that were supplied when they were made.
     */
    judge(id: string, seeds: number, readings: any, supplied: any): any;
    constructor();
    /**
     * Every claim, judged by the runs in a record.
     */
    papers(record: any): any;
    /**
     * Names the user's files, for [`Self::judge`].
     */
    supplied(): any;
    /**
     * Takes a user's file as one of the papers' traces.
     */
    supply(trace: string, name: string, content: Uint8Array | number[]): void;
    static traceNames(): string[];
}

export class Counting {
    private constructor();
    free(): void;
    [Symbol.dispose](): void;
    /**
     * What [`draw_delay`] and [`draw_load`] take.
     */
    finish(): Uint8Array;
    progress(): number;
    /**
     * Plays a little more, and returns whether every side is over.
     */
    work(): boolean;
}

export class CsvTables {
    private constructor();
    free(): void;
    [Symbol.dispose](): void;
    static files(): string[];
    /**
     * The next lines of each file, until there are no more.
     */
    part(): string[] | undefined;
    /**
     * The share of the run that has been written.
     */
    progress(): number;
}

export class Engine {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Every side's run from its start, for the figures of delay and load.
     */
    counting(): Counting;
    /**
     * A side's run from its start, as CSV.
     */
    csv(side: number): CsvTables;
    edit(edit: any, file: Uint8Array | number[], view: any): any;
    extract(links: string[]): Uint8Array;
    figures(side: number): any;
    /**
     * The reading if it is wanted, and then each side's scene.
     */
    frame(view: any, is_read: boolean): any[];
    /**
     * Finds the decisions about the view's pick, for the scenes and readouts that follow.
     */
    inquire(view: any): void;
    /**
     * A side's layout, unless it is the one last returned.
     */
    newLayout(side: number): Uint8Array | undefined;
    constructor();
    /**
     * In a comparison, side B's curve takes the place of each chart's second line.
     */
    plots(): Uint8Array[];
    /**
     * It is asked after every slice, so it takes only the two parts of a view that matter.
     */
    reaches(time: number, request?: number | null): boolean;
    /**
     * What the last file that came with an edit was taken for.
     */
    role(): any;
    setup(): string;
    /**
     * The view at the inspected side's next decision or the one before, or null if there is none.
     */
    step(view: any, is_forward: boolean): any;
    tables(view: any): any;
    /**
     * A policy that was stopped, or else a promise that a whole run has not kept.
     */
    trouble(): any;
    /**
     * Advances every side a little, and returns the share that is done.
     */
    work(awaited?: number | null): number;
}

export class Evidence {
    free(): void;
    [Symbol.dispose](): void;
    constructor();
    note(link: string, nth: number, readings: any): void;
    /**
     * In a form that only this build of the program can read.
     */
    pack(): Uint8Array;
    refuse(link: string, nth: number, cause: string): void;
    static unpack(bytes: Uint8Array | number[]): Evidence;
}

export class Exploration {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * The runs that it needs next.
     */
    advance(arg0: Evidence): any;
    findings(arg0: Evidence, style: any): any;
    link(): string;
    constructor(scenario: string, quest: any);
    pointLink(point: number): string;
}

export class Marker {
    free(): void;
    [Symbol.dispose](): void;
    keep(entrant: number, row: any): void;
    /**
     * Each entrant's experiment as a link, or null for one that was refused.
     */
    links(): any;
    constructor(challenge: string, answer?: string | null);
    scoreboard(): any;
    /**
     * Adds the entrants that hold no idea.
     */
    tryIdeaFree(): void;
}

/**
 * The page makes a new one when a font has loaded, so the widths of words are kept here.
 */
export class Palette {
    free(): void;
    [Symbol.dispose](): void;
    constructor(colours: any);
}

export class Runner {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Returns the run's row, or `null` if it needs [`Self::work`].
     */
    begin(job: any, index: number): any;
    /**
     * The contacts of a link's network, as a file's text.
     */
    contacts(link: string, form: any): any;
    constructor(name: string, content?: Uint8Array | number[] | null);
    /**
     * Plays a little more. Returns the row once the run has ended, and until then `null`.
     */
    work(): any;
}

export class Simulation {
    free(): void;
    [Symbol.dispose](): void;
    advanceTo(time: number): void;
    end(): number;
    fork(): Simulation;
    /**
     * The files are a trace, requests and buffers. One that is not given has no content.
     */
    constructor(link: string, names: string[], contents: any[]);
    notes(): string[];
    report(): any;
    step(): boolean;
    /**
     * For one that has not yet moved.
     */
    tables(): CsvTables;
    time(): number;
}

export class StageView {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Returns whether the node can be dragged.
     */
    drag(node: number, x: number, y: number): boolean;
    /**
     * Returns whether another picture is due. Without `now`, nothing glides.
     */
    draw(on: CanvasRenderingContext2D, ratio: number, palette: Palette, paused: boolean, now?: number | null, least_type?: number | null): boolean;
    fit(): void;
    /**
     * Takes another stage's pan, zoom and dragged nodes.
     */
    follow(leader: StageView): void;
    /**
     * Marks the node at a point as the one under the pointer, and returns what a click would pick.
     */
    hover(x: number, y: number): any;
    leave(): void;
    constructor();
    pan(x: number, y: number): void;
    /**
     * Where in a sketch a node has been dragged to, or null.
     */
    place(node: number): any;
    resize(width: number, height: number): void;
    /**
     * Returns whether the picture has changed.
     */
    show(scene: Uint8Array | number[], layout?: Uint8Array | number[] | null): boolean;
    spot(x: number, y: number): any;
    zoom(factor: number, x: number, y: number): void;
}

export class Study {
    free(): void;
    [Symbol.dispose](): void;
    /**
     * Takes the runs that it shares with another.
     */
    adopt(other: Study): void;
    csv(): string;
    done(): number;
    has(index: number): boolean;
    insert(row: any): void;
    link(): string;
    constructor(scenario: string, form: any);
    /**
     * Its runs, in a form that only this build of the program can read.
     */
    pack(): Uint8Array;
    /**
     * The link to a point's run under the first seed.
     */
    pointLink(point: number): string;
    runs(): number;
    /**
     * The figure and the table of the results so far.
     */
    sheet(showing: any): any;
    size(): string;
    static unpack(bytes: Uint8Array | number[]): Study;
}

export class Survey {
    free(): void;
    [Symbol.dispose](): void;
    answers(arg0: Evidence): any;
    /**
     * The runs behind the curves. The present setting's come too, so that the next verdict needs
     * half as many.
     */
    later(arg0: Evidence): any;
    constructor(surveyed: any);
    /**
     * The runs behind the caption's words.
     */
    urgent(arg0: Evidence): any;
}

/**
 * The name and the file of each.
 */
export function challenges(): any;

/**
 * How a link departs from a challenge of settings, other than by its controls and its seed.
 */
export function departure(challenge: string, link: string): string | undefined;

export function drawDelay(counted: Uint8Array | number[], style: any): string;

export function drawFigure(figure: any, on: HTMLCanvasElement, ratio: number, palette: Palette): void;

export function drawLoad(counted: Uint8Array | number[], column: number, style: any): string;

/**
 * The title of each column that [`draw_load`] can draw.
 */
export function loadTitles(): any;

export function outline(link: string): any;

export function packFile(text: string): string;

/**
 * The policies among `values`, and then the stage's and the drafts that can stand under this key.
 */
export function policyChoices(link: string, key: string, values: string, drafts: string[]): any;

export function policyWords(): any;

/**
 * The search that a link holds. Where it has none, one to start from, with no limit for its goal.
 */
export function questOf(link: string): any;

/**
 * The options for reading a trace, with none of them set.
 */
export function readingControls(): any;

export function showReading(unit: any, reading: number): string;

export function start(): void;

/**
 * Values to start from: points across the parameter's slider, or else its present value.
 */
export function suggestValues(link: string, key: string, slider: any): string;

export function unpackFile(packed: string): string;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_chartview_free: (a: number, b: number) => void;
    readonly __wbg_claimchecker_free: (a: number, b: number) => void;
    readonly __wbg_counting_free: (a: number, b: number) => void;
    readonly __wbg_csvtables_free: (a: number, b: number) => void;
    readonly __wbg_engine_free: (a: number, b: number) => void;
    readonly __wbg_evidence_free: (a: number, b: number) => void;
    readonly __wbg_exploration_free: (a: number, b: number) => void;
    readonly __wbg_marker_free: (a: number, b: number) => void;
    readonly __wbg_palette_free: (a: number, b: number) => void;
    readonly __wbg_runner_free: (a: number, b: number) => void;
    readonly __wbg_simulation_free: (a: number, b: number) => void;
    readonly __wbg_stageview_free: (a: number, b: number) => void;
    readonly __wbg_study_free: (a: number, b: number) => void;
    readonly __wbg_survey_free: (a: number, b: number) => void;
    readonly challenges: () => [number, number, number];
    readonly chartview_draw: (a: number, b: any, c: number, d: number, e: number, f: number, g: number, h: number, i: number) => [number, number];
    readonly chartview_new: (a: number, b: number) => [number, number, number];
    readonly claimchecker_judge: (a: number, b: number, c: number, d: number, e: any, f: any) => [number, number, number];
    readonly claimchecker_new: () => number;
    readonly claimchecker_papers: (a: number, b: any) => [number, number, number];
    readonly claimchecker_supplied: (a: number) => [number, number, number];
    readonly claimchecker_supply: (a: number, b: number, c: number, d: number, e: number, f: number, g: number) => [number, number];
    readonly claimchecker_traceNames: () => [number, number];
    readonly counting_finish: (a: number) => [number, number, number, number];
    readonly counting_progress: (a: number) => number;
    readonly counting_work: (a: number) => [number, number, number];
    readonly csvtables_files: () => [number, number];
    readonly csvtables_part: (a: number) => [number, number, number, number];
    readonly csvtables_progress: (a: number) => number;
    readonly departure: (a: number, b: number, c: number, d: number) => [number, number];
    readonly drawDelay: (a: number, b: number, c: any) => [number, number, number, number];
    readonly drawFigure: (a: any, b: any, c: number, d: number) => [number, number];
    readonly drawLoad: (a: number, b: number, c: number, d: any) => [number, number, number, number];
    readonly engine_counting: (a: number) => [number, number, number];
    readonly engine_csv: (a: number, b: number) => [number, number, number];
    readonly engine_edit: (a: number, b: any, c: number, d: number, e: any) => [number, number, number];
    readonly engine_extract: (a: number, b: number, c: number) => [number, number, number, number];
    readonly engine_figures: (a: number, b: number) => [number, number, number];
    readonly engine_frame: (a: number, b: any, c: number) => [number, number, number, number];
    readonly engine_inquire: (a: number, b: any) => [number, number];
    readonly engine_new: () => number;
    readonly engine_newLayout: (a: number, b: number) => [number, number, number, number];
    readonly engine_plots: (a: number) => [number, number, number, number];
    readonly engine_reaches: (a: number, b: number, c: number) => number;
    readonly engine_role: (a: number) => [number, number, number];
    readonly engine_setup: (a: number) => [number, number, number, number];
    readonly engine_step: (a: number, b: any, c: number) => [number, number, number];
    readonly engine_tables: (a: number, b: any) => [number, number, number];
    readonly engine_trouble: (a: number) => [number, number, number];
    readonly engine_work: (a: number, b: number, c: number) => number;
    readonly evidence_new: () => number;
    readonly evidence_note: (a: number, b: number, c: number, d: number, e: any) => [number, number];
    readonly evidence_pack: (a: number) => [number, number, number, number];
    readonly evidence_refuse: (a: number, b: number, c: number, d: number, e: number, f: number) => void;
    readonly evidence_unpack: (a: number, b: number) => [number, number, number];
    readonly exploration_advance: (a: number, b: number) => [number, number, number];
    readonly exploration_findings: (a: number, b: number, c: any) => [number, number, number];
    readonly exploration_link: (a: number) => [number, number];
    readonly exploration_new: (a: number, b: number, c: any) => [number, number, number];
    readonly exploration_pointLink: (a: number, b: number) => [number, number];
    readonly loadTitles: () => [number, number, number];
    readonly marker_keep: (a: number, b: number, c: any) => [number, number];
    readonly marker_links: (a: number) => [number, number, number];
    readonly marker_new: (a: number, b: number, c: number, d: number) => [number, number, number];
    readonly marker_scoreboard: (a: number) => [number, number, number];
    readonly marker_tryIdeaFree: (a: number) => void;
    readonly outline: (a: number, b: number) => [number, number, number];
    readonly packFile: (a: number, b: number) => [number, number, number, number];
    readonly palette_new: (a: any) => [number, number, number];
    readonly policyChoices: (a: number, b: number, c: number, d: number, e: number, f: number, g: number, h: number) => [number, number, number];
    readonly policyWords: () => [number, number, number];
    readonly questOf: (a: number, b: number) => [number, number, number];
    readonly readingControls: () => [number, number, number];
    readonly runner_begin: (a: number, b: any, c: number) => [number, number, number];
    readonly runner_contacts: (a: number, b: number, c: number, d: any) => [number, number, number];
    readonly runner_new: (a: number, b: number, c: number, d: number) => number;
    readonly runner_work: (a: number) => [number, number, number];
    readonly showReading: (a: any, b: number) => [number, number, number, number];
    readonly simulation_advanceTo: (a: number, b: number) => [number, number];
    readonly simulation_end: (a: number) => number;
    readonly simulation_fork: (a: number) => number;
    readonly simulation_new: (a: number, b: number, c: number, d: number, e: number, f: number) => [number, number, number];
    readonly simulation_notes: (a: number) => [number, number];
    readonly simulation_report: (a: number) => [number, number, number];
    readonly simulation_step: (a: number) => [number, number, number];
    readonly simulation_tables: (a: number) => number;
    readonly simulation_time: (a: number) => number;
    readonly stageview_drag: (a: number, b: number, c: number, d: number) => number;
    readonly stageview_draw: (a: number, b: any, c: number, d: number, e: number, f: number, g: number, h: number, i: number) => number;
    readonly stageview_fit: (a: number) => void;
    readonly stageview_follow: (a: number, b: number) => void;
    readonly stageview_hover: (a: number, b: number, c: number) => [number, number, number];
    readonly stageview_leave: (a: number) => void;
    readonly stageview_new: () => number;
    readonly stageview_pan: (a: number, b: number, c: number) => void;
    readonly stageview_place: (a: number, b: number) => [number, number, number];
    readonly stageview_resize: (a: number, b: number, c: number) => void;
    readonly stageview_show: (a: number, b: number, c: number, d: number, e: number) => [number, number, number];
    readonly stageview_spot: (a: number, b: number, c: number) => [number, number, number];
    readonly stageview_zoom: (a: number, b: number, c: number, d: number) => void;
    readonly start: () => void;
    readonly study_adopt: (a: number, b: number) => void;
    readonly study_csv: (a: number) => [number, number];
    readonly study_done: (a: number) => number;
    readonly study_has: (a: number, b: number) => number;
    readonly study_insert: (a: number, b: any) => [number, number];
    readonly study_link: (a: number) => [number, number];
    readonly study_new: (a: number, b: number, c: any) => [number, number, number];
    readonly study_pack: (a: number) => [number, number, number, number];
    readonly study_pointLink: (a: number, b: number) => [number, number, number, number];
    readonly study_runs: (a: number) => number;
    readonly study_sheet: (a: number, b: any) => [number, number, number];
    readonly study_size: (a: number) => [number, number];
    readonly study_unpack: (a: number, b: number) => [number, number, number];
    readonly suggestValues: (a: number, b: number, c: number, d: number, e: any) => [number, number, number, number];
    readonly survey_answers: (a: number, b: number) => [number, number, number];
    readonly survey_later: (a: number, b: number) => [number, number, number];
    readonly survey_new: (a: any) => [number, number, number];
    readonly survey_urgent: (a: number, b: number) => [number, number, number];
    readonly unpackFile: (a: number, b: number) => [number, number, number, number];
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __externref_drop_slice: (a: number, b: number) => void;
    readonly __wbindgen_start: () => void;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path?: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
