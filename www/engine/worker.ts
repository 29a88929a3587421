// Holds one run, or the two of a comparison. It works in short slices, so that a newer message never waits long.

import { Engine } from "../generated/driftcache.js";
import type { Answer, Asked, Extracted, FromWorker, ToWorker } from "./messages.ts";
import { LARGEST_FILE, messageOf } from "./messages.ts";
import { counts, csv, replay } from "./replays.ts";
import type { Edit, Outcome, Refused, View } from "./types.ts";
import { variant } from "./variant.ts";
import { complete, start } from "./wasm.ts";

const SLICE_MS = 6;
/** A run that ends sooner reports only its end, so that its curves change in one step. */
const PROGRESS_MS = 250;

/** A picture that comes this soon is sent with the edit's answer, so that the page renders once. */
const TOGETHER_MS = 45;
/** After a slider's picture, the rest of its run leaves the cores to the page for this long. */
const REST_MS = 40;

let engine: Engine;
let asked: Asked | null = null;
/** What is to be sent once the run is complete. */
let due: (() => FromWorker) | null = null;
let done = 1;
let reportedAt = 0;
let sliceIsDue = false;

/** The answer to a slider's move, while it waits for its picture. */
let withheld: { message: FromWorker & { type: "edited" }; until: number } | null = null;
/** Whether the next picture answers a slider, and the timer of the rest that follows one. */
let isMoved = false;
let rest: ReturnType<typeof setTimeout> | undefined;
const isResting = (): boolean => rest !== undefined && !asked && !due;

function post(message: FromWorker): void {
  if (withheld) withheld.message.hasPicture = message.type === "frame" && !!message.reading;
  release();
  postMessage(message);
}

function release(): void {
  if (withheld) postMessage(withheld.message);
  withheld = null;
}

// Tasks run one at a time and in order, even those that wait for the wasm or a file.
let tasks = Promise.resolve();
function enqueue(task: () => void | Promise<void>): void {
  tasks = tasks.then(task).catch((fault) => post({ type: "fault", message: String(fault) }));
}

// A message to oneself yields to other messages, without a timer's least delay.
const wake = new MessageChannel();
wake.port1.onmessage = () => enqueue(slice);

function proceed(): void {
  if (isResting()) return;
  if (sliceIsDue || (done === 1 && !asked && !due)) return;
  sliceIsDue = true;
  wake.port2.postMessage(null);
}

function slice(): void {
  sliceIsDue = false;
  answer();
  if (done < 1) work();
  if (withheld && performance.now() > withheld.until) release();
  proceed();
}

function work(): void {
  const until = performance.now() + SLICE_MS;
  while (done < 1 && performance.now() < until && !isResting()) {
    const view = asked?.question.view;
    done = engine.work(view && view.time - view.trail);
    answer();
  }
  if (done === 1 || performance.now() - reportedAt > PROGRESS_MS) {
    reportedAt = performance.now();
    post({ type: "progress", share: done, plots: engine.plots(), trouble: engine.trouble() });
  }
}

function answer(): void {
  if (done === 1 && due) {
    post(due());
    due = null;
  }
  if (!asked || !engine.reaches(asked.question.view.time, asked.question.view.request)) return;
  const { serial, question } = asked;
  asked = null;
  const found: View | null = question.step && engine.step(question.view, question.step === "next");
  const stepped = found && found.time <= (question.until ?? Infinity) ? found : null;
  const view = stepped ?? question.view;
  if (question.why) engine.inquire(view);
  const [reading, ...scenes] = engine.frame(view, question.readout);
  const layouts = scenes.map((_, side) => engine.newLayout(side));
  post({ type: "frame", serial, scenes, layouts, reading, stepped });
  if (!isMoved) return;
  isMoved = false;
  clearTimeout(rest);
  rest = setTimeout(() => {
    rest = undefined;
    proceed();
  }, REST_MS);
}

async function attempt(edit: Edit, view: View, file?: Blob): Promise<Answer> {
  const refuse = (message: string): Answer => ({ kind: "refused", message, offers: [] });
  const name = edit.kind === "trace" ? edit.name : "";
  if (file && file.size > LARGEST_FILE) {
    return refuse(`${name}: it has ${Math.round(file.size / 1e6)} MB, and the limit is 256 MB`);
  }
  const content = file ? await file.arrayBuffer().catch(() => null) : new ArrayBuffer(0);
  if (!content) return refuse(`${name}: it cannot be read; is it a folder?`);
  const whole =
    edit.kind === "intervene" ? { ...edit, action: variant(edit.action, "verb") } : edit;
  const outcome: Outcome | Refused = engine.edit(
    variant(whole, "kind"),
    new Uint8Array(content),
    view,
  );
  const taken = edit.kind === "trace" ? engine.role() : undefined;
  return "offers" in outcome ? { kind: "refused", ...outcome, taken } : { ...outcome, taken };
}

function extracted(links: string[]): Extracted {
  try {
    return { content: new Uint8Array(engine.extract(links)) };
  } catch (fault) {
    return { fault: messageOf(fault) };
  }
}

async function handle(message: ToWorker): Promise<void> {
  if (message.type === "start") {
    await start(message.program, (module) => post({ type: "rest", module }));
    engine = new Engine();
  } else if (message.type === "rest") {
    await complete(message.module);
  } else if (message.type === "ask") {
    asked = message;
  } else if (message.type === "figures") {
    due = () => ({ type: "figures", figures: engine.figures(message.side) });
  } else if (message.type === "extract") {
    message.reply.postMessage(extracted(message.links));
  } else if (message.type === "csv") {
    const steps = csv(() => engine.csv(message.side), message.table);
    replay(steps, message.reply);
  } else if (message.type === "counts") {
    const steps = counts(() => engine.counting());
    replay(steps, message.reply);
  } else if (message.type === "tables") {
    due = () => ({ type: "tables", tables: engine.tables(message.view) });
  } else {
    const began = performance.now();
    const outcome = await attempt(message.edit, message.view, message.file);
    const replaced = outcome.kind === "rerun" || outcome.kind === "moved";
    if (replaced) [asked, done, reportedAt] = [null, 0, performance.now()];
    if (outcome.kind === "rerun") asked = message.next ?? null;
    const setup = replaced ? engine.setup() : undefined;
    isMoved = outcome.kind === "rerun" && asked !== null;
    const edited = { type: "edited", outcome, setup } as const;
    if (outcome.kind !== "rerun" || !asked) post(edited);
    else withheld = { message: edited, until: began + TOGETHER_MS };
  }
  proceed();
}

addEventListener("message", (event: MessageEvent<ToWorker>) => enqueue(() => handle(event.data)));
