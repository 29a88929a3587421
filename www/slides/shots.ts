// What there is to export. Each series moves a run of its own from shot to shot, by simulated
// time alone, so a slow computer drops no frame.

import type { Direction } from "../engine/messages.ts";
import { STEP_MS } from "../engine/player.ts";
import type { Run } from "../engine/run.ts";
import type { Control, Edit, View } from "../engine/types.ts";
import { type Shot, sizeStages } from "./slide.tsx";

export const FRAMES_EACH_SECOND = 25;
const FRAME_MS = 1000 / FRAMES_EACH_SECOND;
/** A sweep stops at no more than so many values, each for so many frames. */
const [MOST_STOPS, STOP_FRAMES] = [9, 25];

/** Yields each shot, with the share of all that it completes. */
export type Shots = AsyncGenerator<[Shot, number]>;

export class Studio {
  readonly run: Run;
  readonly #source: Run;
  readonly #view: View;
  readonly #opening: [Edit, File | undefined];
  /** Rejects when the work is given up, or the worker fails. */
  readonly #ended: Promise<never>;
  #end: (cause: Error) => void = () => {};

  constructor(source: Run, view: View, trace: File | null) {
    [this.run, this.#source, this.#view] = [source.twin(), source, view];
    const link = source.link.value;
    this.#opening = trace
      ? [{ kind: "trace", name: trace.name, link, options: [] }, trace]
      : [{ kind: "link", link }, undefined];
    this.#ended = new Promise((_, reject) => {
      this.#end = reject;
    });
    this.#ended.catch(() => {});
    this.run.fault.watch((fault) => this.#end(new Error(`the simulation stopped (${fault})`)));
    // As on the page, a verdict must not give a prediction's answer away.
    if (!document.querySelector("[data-asking]")) this.run.verdicts.value = source.verdicts.value;
    sizeStages(this.run);
    this.#follow();
  }

  close(): void {
    this.#end(new Error("it was stopped"));
    this.run.stop();
  }

  async *moment(): Shots {
    yield [{}, 1];
  }

  /** The moment on show, and then the narrated steps that follow it. */
  async *steps(most: number): Shots {
    yield [{}, 0];
    await this.#open();
    for (let taken = 0; taken < most && (await this.#step(taken)); ) yield [{}, ++taken / most];
  }

  /** For `seconds` of narrated play, from the step on show or else the next. */
  async *narration(seconds: number): Shots {
    await this.#open();
    if (this.#view.step === null) await this.#step(0);
    const [frames, each] = [seconds * FRAMES_EACH_SECOND, Math.round(STEP_MS / FRAME_MS)];
    for (let frame = 0; frame < frames; frame++) {
      if (frame > 0 && frame % each === 0 && !(await this.#step(frame / each))) return;
      yield [{ now: frame * FRAME_MS }, (frame + 1) / frames];
    }
  }

  /** From the moment on show, at `speed` times life, for `seconds` or until the run ends. */
  async *stretch(seconds: number, speed: number): Shots {
    await this.#edit(...this.#opening);
    const left = ((this.run.setup.value?.span.end ?? 0) - this.#view.time) / speed;
    const frames = Math.max(Math.round(Math.min(seconds, left) * FRAMES_EACH_SECOND), 1);
    for (let frame = 0; frame < frames; frame++) {
      const time = this.#view.time + (frame * speed) / FRAMES_EACH_SECOND;
      await this.#show({ ...this.#view, time, step: null, effect: false });
      yield [{ now: frame * FRAME_MS }, (frame + 1) / frames];
    }
  }

  /** The moment on show, at even stops from one end of a slider to the other. */
  async *sweep({ key, label, slider, view: name }: Control): Shots {
    // They are about the one setting on the stage.
    this.run.verdicts.value = [];
    await this.#edit(...this.#opening);
    const [start, end, step] = slider ?? [0, 0, 1];
    const stops = Math.min(Math.round((end - start) / step) + 1, MOST_STOPS);
    const view = { ...this.#view, name: name ?? this.#view.name, step: null, effect: false };
    for (let stop = 0; stop < stops; stop++) {
      const position = start + step * Math.round(((end - start) * stop) / (stops - 1) / step);
      await this.#edit({ kind: "slide", key, position });
      await this.#show(view);
      const set = this.run.setup.value?.groups[0]?.controls.find((it) => it.key === key);
      for (let frame = stop * STOP_FRAMES; frame < (stop + 1) * STOP_FRAMES; frame++) {
        const shot = { title: `${label} = ${set?.text}`, now: frame * FRAME_MS };
        yield [shot, (frame + 1) / (stops * STOP_FRAMES)];
      }
    }
  }

  /** Has this worker find the step on show, so that the next follows from it. */
  async #open(): Promise<void> {
    await this.#edit(...this.#opening);
    await this.#show(this.#view);
  }

  /** Resolves to whether there was another decision. It is a fault that there is none at all. */
  async #step(taken: number): Promise<boolean> {
    await this.#show(this.run.stepped ?? this.#view, "next");
    if (!this.run.stepped && taken === 0) throw new Error("there is no later decision to narrate");
    return this.run.stepped !== null;
  }

  /** Takes the page's pan, zoom and dragged nodes. */
  #follow(): void {
    for (const stage of this.run.stages) stage.follow(this.#source.stages[0]);
  }

  async #edit(edit: Edit, file?: File): Promise<void> {
    const outcome = await Promise.race([this.#ended, this.run.edit(edit, this.#view, file)]);
    if (outcome.kind === "refused") throw new Error(outcome.message);
    if (outcome.kind === "needs") throw new Error(`it needs ${outcome.name}`);
  }

  async #show(view: View, step: Direction | null = null): Promise<void> {
    this.run.ask({ view, step, readout: true, why: view.request !== null || view.step !== null });
    await Promise.race([this.#ended, this.run.answered.next()]);
    this.#follow();
  }
}
