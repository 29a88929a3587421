// Written by `cargo xtask types` from the Rust types. Edit those.

export const SEEDS = 20;

export type AllowedControl = { key: string, accepts: string, range: [number, number] | null,
/**
 * The range's ends, or the choices.
 */
texts: Array<string>, };

export type Answers = { sides: Array<Verdicts>, curves: Array<SliderCurve>, metrics: Array<Metric>, };

export type Axis = {
/**
 * With its unit.
 */
label: string,
/**
 * Every value on a logarithmic axis is positive.
 */
logarithmic: boolean, };

/**
 * Runs to make. A link may be long, so each is sent once.
 */
export type Batch = { links: Array<string>,
/**
 * Each with its link's place, and its seed's distance from the link's own.
 */
runs: Array<[number, number]>, };

export type BestSetting = { point: number, words: string,
/**
 * Each metric's name, its reading there, and that of the present setting.
 */
readings: Array<[string, string, string]>, };

export type Brief = { title: string, brief: string, goal: string, budget: string, seeds: number, lab: string,
/**
 * Its scenario, under the answer to start from.
 */
link: string,
/**
 * With none, the answer is a policy.
 */
controls: Array<AllowedControl>, };

export type ChartHead = { key: string, title: string, caption: string,
/**
 * What its value counts, if that is a plain number.
 */
unit: string | null, help: string,
/**
 * Its place among the three results that are always in sight.
 */
headline: number | null,
/**
 * So many requests of so many, while a share rests on few.
 */
count: [number, number] | null, reading: number | null, value: string,
/**
 * The same over the window that ends here, and that window's length.
 */
recent: [number | null, string, string],
/**
 * Its value at the end of the run, as far as that has come.
 */
last: string,
/**
 * The other line's label and value, if this run has such a line.
 */
against: [string, string] | null,
/**
 * What that line assumes, if it is theory.
 */
assumptions: string | null, };

export type Choice = { name: string, label: string, help: string, };

export type Claim = {
/**
 * For each seed.
 */
runs: number, recorded: Judged, };

export type ClaimCurve = { label: string, points: Array<Interval | null>, };

export type ClaimFigure = { x_label: string, x: Array<string>, y_label: string, unit: Measure, series: Array<ClaimCurve>, };

export type ClaimOutcome = { id: string, title: string, source: string, printed: string,
/**
 * The traces used. A generated one says that it is synthetic.
 */
traces: Array<string>, seeds: number, paper: Judgement,
/**
 * The place among the findings of the one that the assumptions are tried on.
 */
crux: number, assumptions: Array<Switched>,
/**
 * Present if the claim compares stretches of one run's figure, and not two runs.
 */
distribution: Distribution | null, verdict: Verdict, findings: Array<Finding>, figure: ClaimFigure,
/**
 * One of its runs.
 */
link: string, };

export type Comparison = {
/**
 * The overridden parameters, as each side has them.
 */
sides: [Array<Control>, Array<Control>],
/**
 * Why the sides do not meet the same world, if they do not.
 */
caveat: string | null,
/**
 * Side B's network, its nodes and its contacts, if it is not side A's.
 */
network: [string, number, number] | null, };

export type ContactForm = "csv" | "one";

export type Control = { key: string, label: string,
/**
 * A plain word for a label that is only a symbol.
 */
word: string | null, help: string, source: string, accepts: string, text: string, number: number | null,
/**
 * A word that it takes in place of a number, such as `auto`.
 */
instead: string | null,
/**
 * Start, end and step.
 */
slider: [number, number, number] | null, choices: Array<Choice> | null, idle: string | null,
/**
 * The view that shows its effect.
 */
view: ViewName | null,
/**
 * Whether it is a main slider under some schemes only.
 */
is_bound: boolean, };

export type ControlGroup = { title: string, controls: Array<Control>, };

export type Decision = { time: Seconds, clock: string, item: ItemId | null, request: RequestId | null, explanation: Explanation,
/**
 * The lengths of the explanation's parts, in words.
 */
lengths: Array<string>, };

export type Designs = { levels: Array<string>, initiatives: Array<string>, states: Array<string>,
/**
 * A scheme's name, and its place among the levels, the initiatives and the states.
 */
cells: Array<[string, [number, number, number]]>, };

export type Distribution = { title: string,
/**
 * Whether its warm-up is all but the last second of the trace, whose length no link knows.
 */
whole_trace: boolean, };

/**
 * A point as a place in a sketch, or in the Time view as a node's lane and a moment.
 */
export type Drawn = { place: [number, number] | null, moment: [NodeId, Seconds] | null,
/**
 * In the Protocol view.
 */
lane: LaneAt | null, handles: Array<Handle>, };

export type Edit = { "kind": "link", link: string, } | { "kind": "preset", name: string, } | { "kind": "type", key: string, text: string, } | { "kind": "slide", key: string, position: number,
/**
 * Whether it goes on with the move before it, and so keeps that move's starting point.
 */
continues?: boolean, } | { "kind": "seed", } | { "kind": "trace", name: string, link: string | null,
/**
 * How to read it, as keys and values.
 */
options: Array<[string, string]>, } | { "kind": "unload", role: FileRole, } | { "kind": "compare", on: boolean, } | { "kind": "match", key: string, } | { "kind": "star", node: string, on: boolean, } | { "kind": "intervene",
/**
 * The view's moment, if absent.
 */
time?: Seconds, action: NewAction, } | { "kind": "draw", index: number | null, fields: Array<string>, } | { "kind": "undo", index: number, };

export type Effect = { sentence: string,
/**
 * What the parameter does in general, where the view on show is the one for it.
 */
cause: string | null,
/**
 * Absent if the parameter is back where it was, or has no effect.
 */
moved: Moved | null, };

export type Explanation = { headline: string,
/**
 * The rule with that moment's numbers in it.
 */
equation: string, source: string,
/**
 * The named parts of a length of time, where the decision ends one.
 */
parts: Array<[string, Seconds]>, };

export type Explored = {
/**
 * Absent until a setting has been run.
 */
svg: string | null,
/**
 * Absent until the search is over.
 */
conclusion: string | null, answer: BestSetting | null, remarks: Array<string>,
/**
 * The names of the two metrics in the figure.
 */
plotted: [string, string],
/**
 * How far each parameter alone moves those two.
 */
ranking: Array<[string, [string, string]]>,
/**
 * Each point on it, its words, and its readings of the goals and the cost.
 */
frontier: Array<[number, string, Array<string>]>,
/**
 * The runs that are done, and about how many it takes in all.
 */
progress: [number, number], };

export type Figure = { title: string,
/**
 * One sentence on how to read it.
 */
caption: string, x: Axis, y: Axis, series: Array<Series>, };

/**
 * A text that is not given is the figure's own, and an empty one is left out.
 */
export type FigureStyle = { title?: string, subtitle?: string, x_label?: string, y_label?: string,
/**
 * In black and greys, and narrow enough that its type can be read in one column of a paper.
 */
print: boolean, };

/**
 * What a user's file is for.
 */
export type FileRole = "trace" | "requests" | "buffers";

export type Finding = { what: string, verdict: Verdict, printed: string, measured: string, from: Interval | null, to: Interval | null,
/**
 * Of the pairs of runs with one seed.
 */
difference: Interval | null,
/**
 * Two of its runs side by side, on its metric.
 */
link: string, };

/**
 * An experiment as the user has typed it.
 */
export type Form = {
/**
 * Each parameter's key, and its values.
 */
axes: Array<[string, string]>, seeds: string, };

/**
 * A parameter that is drawn as a length, and its value if its end were dragged to the point.
 */
export type Handle = { key: string, value: Seconds, is_near: boolean, };

/**
 * The inspector's content, in words.
 */
export type Inspection = {
/**
 * One sentence on what the stage shows.
 */
caption: string, title: string, subtitle: string,
/**
 * Why the selection is what it is, however long ago that was decided.
 */
reasons: Array<Explanation>, figures: Array<Figure>, sections: Array<Section>, };

export type Interval = { mean: number,
/**
 * Half the interval's width. One value gives none.
 */
half: number | null, count: number, };

export type ItemChoice = { id: ItemId, label: string, colour: number, copies: number, };

/**
 * Items are numbered in order of birth, from 0; people see them from 1.
 */
export type ItemId = number;

export type Job = { "kind": "experiment", link: string, } | { "kind": "claim", id: string, seeds: number,
/**
 * Which of the papers' traces the user's file is.
 */
trace: string | null, };

export type Judged = { outcome: ClaimOutcome,
/**
 * Under the equal reading, and under the paper's.
 */
svgs: [string, string], };

/**
 * A claim under one reading.
 */
export type Judgement = { verdict: Verdict, findings: Array<Finding>, figure: ClaimFigure,
/**
 * One of its runs.
 */
link: string, };

export type LaneAt = { name: string, time: Seconds, is_source: boolean, is_down: boolean, };

/**
 * How the page presents a lab.
 */
export type Look = { views: Array<ViewName>,
/**
 * How many times faster than life it plays, unless its contacts decide that.
 */
speed: number | null,
/**
 * What to call failing a node, and reviving it.
 */
switch: [string, string],
/**
 * Whether a star has a battery to drain.
 */
drains: boolean, };

export type Mark = "star" | "region" | "square" | "disc" | "hatch" | "ring" | "done" | "forwarder" | "arrow" | "line" | "ended" | "edge" | "strip" | "timer" | "cover" | "wave" | "wait" | "way" | "astray" | "ttl" | "query" | "data" | "update" | "invalidation" | "misfit" | "control" | "burst" | "dropped" | "down" | "battery" | "dissent" | "parts" | "journey" | "gauge" | "shade" | "out" | "catchment" | "cell" | "full" | "path" | "flood" | "hop" | "tie" | "term" | "read" | "stale" | "gained" | "lost" | "M" | "S" | "E" | "I";

export type MarkRole = "policy" | "rival" | "bound" | "idea_free";

export type Measure = "count" | "ratio" | "seconds" | "megabytes" | "number";

export type Metric = { key: string, label: string, unit: Measure, help: string, };

export type Moved = { key: string,
/**
 * The link to the side's scenario as it was.
 */
before: string, };

export type Narration = { clock: string, explanation: Explanation, };

export type NewAction = { "verb": "fail", node: string, } | { "verb": "revive", node: string, } | { "verb": "drain", node: string, } | { "verb": "cut", node: string, } | { "verb": "lose", node: string, } | { "verb": "request", item: ItemId, node: string, } | { "verb": "publish", item: ItemId, };

/**
 * A node's place in its network's list of names.
 */
export type NodeId = number;

/**
 * One way to read a file that was refused, and the network that it gives.
 */
export type Offer = { label: string,
/**
 * The keys and values to set.
 */
options: Array<[string, string]>,
/**
 * The nodes, the contacts and the span, in words.
 */
extent: string, span: string,
/**
 * How many contacts are open in each of some equal stretches of the span.
 */
activity: Array<number>, };

export type Outcome = { "kind": "rerun" } | { "kind": "moved", view: View, playing: boolean | null, } | { "kind": "needs", name: string, role: FileRole, };

export type Outline = {
/**
 * The link without its view, its comparison and its plan.
 */
scenario: string, metrics: Array<Metric>, metric: string, form: Form | null,
/**
 * Whether its plan is a search, and not a sweep.
 */
has_goals: boolean, time: Seconds | null, };

export type Paper = { title: string, authors: string, claims: Array<Claim>, };

export type PolicyChoice = { name: string,
/**
 * As the form's list of values has it.
 */
value: string, is_on_stage: boolean, };

export type PolicyWord = {
/**
 * `me`, `item`, `fn` for a function that a policy may define, or empty.
 */
owner: string, name: string, parameters: Array<string>, help: string, };

export type PresetEntry = { name: string, label: string, help: string, lab: string, topic: string, is_figure: boolean, is_slide: boolean, is_for_teaching: boolean, };

export type Preview = { extent: string, roles: Array<string>, rows: Array<Array<string>>, };

/**
 * A search as the user has typed it.
 */
export type Quest = {
/**
 * Each metric's key, whether it must be at least the limit, and the limit.
 */
goals: Array<[string, boolean, string]>, minimise: string,
/**
 * The keys of the sliders.
 */
over: Array<string>,
/**
 * Each other parameter's key, and its values.
 */
axes: Array<[string, string]>, seeds: number | null, };

export type Reading = { link: string, sides: Array<Readout>, };

export type Readout = { time: Seconds, clock: string, summary: string, inspection: Inspection, decisions: Array<Decision>, view: ViewName, items: Array<ItemChoice>, chosen: ItemId | null, selected: Selected | null, request: RequestId | null,
/**
 * The marks that are on the stage, and what each means.
 */
legend: Array<[Mark, string]>, narration: Narration | null, effect: Effect | null,
/**
 * Each with its value in words, whether it is worth listing, and its value.
 */
metrics: Array<[Metric, string, boolean, number | null]>, facts: [[string, string, number], [string, string, number], [string, string, number], [string, string, number], [string, string, number], [string, string, number], [string, string, number], [string, string, number], [string, string, number]], charts: Array<ChartHead>, };

export type Refused = { message: string, offers: Array<Offer>, };

/**
 * Requests are numbered in order of issue, from 0; people see them from 1.
 */
export type RequestId = number;

/**
 * A line of the inspector. Its item, node or request can be picked from it.
 */
export type Row = { label: string, value: string, detail: string, stale: boolean, item: ItemId | null, node: NodeId | null, request: RequestId | null, };

/**
 * All that is kept of a run.
 */
export type RunRow = { index: number, readings: Array<number | null>, digest: string, };

export type SchemeSwitch = { key: string,
/**
 * The views that have it. With none, it is for every view that no other switch names.
 */
views: Array<string>,
/**
 * Each choice, and its short name.
 */
schemes: Array<[Choice, string]>, designs: Designs | null, };

export type Scoreboard = { brief: Brief,
/**
 * A heading, and a row for each mark.
 */
table: Array<[string, string, string, string]>, roles: Array<MarkRole>, error: string | null, trial: Trial | null, };

/**
 * A moment on the run's clock, or a length of time. The clock starts at a midnight.
 */
export type Seconds = number;

export type Section = { title: string, rows: Array<Row>, };

export type Selected = { name: string, central: boolean, failed: boolean, };

export type Series = { label: string, style: Style, points: Array<[number, number]>, };

/**
 * What the page shows of a run, whatever the moment.
 */
export type Setup = { preset: string,
/**
 * Whether anything but the reading differs from the preset.
 */
edited: boolean,
/**
 * Whether it follows the paper's words, in a scene where that choice is at the front.
 */
as_written: boolean | null, presets: Array<PresetEntry>, groups: Array<ControlGroup>, switches: Array<SchemeSwitch>, look: Look, span: Span, network: string, trace: string | null,
/**
 * Each of the user's files, the trace too, with its name.
 */
files: Array<[FileRole, string]>, preview: Preview | null, nodes: number, contacts: number,
/**
 * How the workload was fitted to the trace, if it was.
 */
fitted: Array<string>, notes: Array<string>, interventions: Array<[Seconds, string]>, comparison: Comparison | null,
/**
 * The fields of each stroke, if the network is a sketch.
 */
strokes: Array<Array<string>> | null,
/**
 * A sketch's link, with nothing left to a figure's preset.
 */
spelled: string | null, };

export type Sheet = { svg: string,
/**
 * Whether two numeric axes allow a heat map.
 */
has_map: boolean, quantity: string,
/**
 * What the differences are taken from, and their unit.
 */
contrast: [string, string] | null, lines: Array<SheetLine>, points: number, notes: Array<string>, };

export type SheetLine = { point: number, about: string, seeds: number, value: string | null, difference: string | null,
/**
 * Whether the difference's interval leaves out zero.
 */
significant: boolean, };

export type Showing = { metric: string, differences: boolean, curves: boolean, style: FigureStyle, };

export type SliderCurve = { key: string,
/**
 * 1 for side B of a comparison.
 */
side: number, title: string, measure: Measure,
/**
 * What the metric counts, if it is a plain number.
 */
unit: string | null,
/**
 * How many seeds every point has.
 */
seeds: number, points: Array<[number, Interval]>,
/**
 * Why it has no points, if they were refused.
 */
refusal: string | null, };

/**
 * The fixed moments of a run.
 */
export type Span = { start: Seconds,
/**
 * The end of the warm-up.
 */
measured_from: Seconds,
/**
 * A moment with something to see, where the page opens.
 */
opening: Seconds, end: Seconds, };

/**
 * What several runs say, or how far they have come.
 */
export type Statement = { words: string,
/**
 * What lies behind the words.
 */
detail: string, is_final: boolean, };

export type Style = "Bars" | "Dots" | "Line" | "Dashed" | "Stars" | "Rings";

/**
 * What is on the stage.
 */
export type Surveyed = { link: string,
/**
 * For each side, the change whose effect is on show.
 */
moved: Array<Moved | null>,
/**
 * The main sliders by key, whose ranges depend on the network.
 */
sliders: Array<[string, [number, number, number] | null]>,
/**
 * The key of the metric that the curves show, any other word for each slider's own, or none.
 */
curves: string | null, };

/**
 * The crux under the equal reading, with one assumption on.
 */
export type Switched = { key: string, label: string, source: string, words: string,
/**
 * Whether the paper's reading turns it on.
 */
stated: boolean, finding: Finding,
/**
 * How far it moves the finding, seed by seed: a level in its own unit, and a change as a share.
 */
effect: Interval | null, moves: string,
/**
 * A run with it off and on, side by side.
 */
link: string, };

export type Table = { caption: string, head: Array<string>,
/**
 * Each with the node that its first cell names.
 */
rows: Array<[NodeId, Array<string>]>, };

export type Tables = { stage: Table,
/**
 * A moment, and each chart's value at it.
 */
charts: Array<Array<string>>, };

/**
 * A node, a copy (a node and an item) or a request.
 */
export type Target = { node: NodeId | null, item: ItemId | null, request: RequestId | null, };

export type Trial = { words: string,
/**
 * The idea-free answers that pass.
 */
passing: Array<string>, };

export type Trouble = { side: number, is_fault: boolean, words: string, };

/**
 * From the weakest to the strongest.
 */
export type Verdict = "differs" | "inconclusive" | "direction" | "holds";

export type Verdicts = {
/**
 * Of the change that was just made.
 */
effect: Statement | null,
/**
 * How this side differs from side A, or else how its tree does by Eq. 1.
 */
remark: Statement | null,
/**
 * Whether the remark says that p is missed.
 */
is_short: boolean, };

/**
 * What the viewer is looking at.
 */
export type View = { name: ViewName, time: Seconds, trail: Seconds, item: ItemId | null, node: NodeId | null, request: RequestId | null,
/**
 * Whether the pick is the node's copy of the item, and not the whole node.
 */
copy: boolean,
/**
 * The side of a comparison that is inspected.
 */
side: number,
/**
 * The place of the narrated step among all the decisions of its millisecond.
 */
step: number | null,
/**
 * Whether the effect of the last change is on show.
 */
effect: boolean, };

export type ViewName = "network" | "tree" | "stars" | "caches" | "time" | "protocol";

export type WrittenContacts = { text: string,
/**
 * What the file could not hold.
 */
notes: Array<string>, };
