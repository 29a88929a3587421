import { option, setOption } from "../app/address.ts";
import { Cell } from "../common/cell.ts";
import type { Editor } from "../engine/editor.ts";
import { messageOf } from "../engine/messages.ts";
import type { Run } from "../engine/run.ts";
import { outline } from "../generated/driftcache.js";
import { isCalm, type Player } from "../timeline/player.ts";
import { filled, holds, type Lesson, type Lookup, readLesson } from "./format.ts";
import { LESSONS } from "./index.ts";

export interface Place {
  lesson: Lesson;
  source: string;
  index: number;
}

/** A step as its run has turned out. */
export interface Told {
  text: string;
  /** What the step says that it shows, and this run does not. */
  unmet: string[];
  verdict?: { guess: number | null; right: number; answer: string };
}

export const read = (source: string): Lesson => readLesson(source, outline);

/** Leads the viewer through a lesson. */
export class Tutor {
  readonly place = new Cell<Place | null>(null);
  /** Null while the step's run is being worked out. */
  readonly told = new Cell<Told | null>(null);

  readonly #run: Run;
  readonly #player: Player;
  readonly #editor: Editor;
  #serial = 0;

  constructor(run: Run, player: Player, editor: Editor) {
    this.#run = run;
    this.#player = player;
    this.#editor = editor;
  }

  /** Opens the lesson that the address names, or else the one that an exported page carries. */
  resume(carried?: string): void {
    const name = option("lesson");
    const source = name === null ? carried : LESSONS.get(name);
    if (source) this.open(source, "the lesson", Number(option("step") ?? 1) - 1);
    else if (name !== null) {
      this.#editor.refusal.value = `There is no lesson "${name}": choose one of ${[...LESSONS.keys()].join(", ")}`;
    }
  }

  /** Returns why it cannot open, if it cannot. The lesson on show then stays. */
  open(source: string, name: string, index = 0): string | null {
    try {
      const lesson = read(source);
      this.#go({ lesson, source, index: lesson.steps[index] ? index : 0 });
      return null;
    } catch (fault) {
      return `${name}: ${messageOf(fault)}`;
    }
  }

  close(): void {
    this.#serial += 1;
    this.place.value = null;
    for (const key of ["lesson", "step"]) setOption(key, null);
  }

  /** Going forward answers an open question first, so that a clicker can lead the whole lesson. */
  turn(by: number): void {
    const place = this.place.value;
    if (!place) return;
    const isOpen = place.lesson.steps[place.index]?.prediction && !this.told.value?.verdict;
    if (by > 0 && isOpen) this.guess(null);
    else if (place.lesson.steps[place.index + by]) this.#go({ ...place, index: place.index + by });
  }

  async guess(guess: number | null): Promise<void> {
    const [place, told] = [this.place.value, this.told.value];
    const prediction = place?.lesson.steps[place.index]?.prediction;
    const lookup = prediction && told && (await this.#show(prediction.link));
    if (!lookup) return;
    const right = prediction.options.findIndex(({ when }) => holds(when, lookup));
    const unmet = [
      ...told.unmet,
      ...prediction.shows.filter((condition) => !holds(condition, lookup)),
    ];
    this.told.value = {
      ...told,
      unmet,
      verdict: { guess, right, answer: filled(prediction.answer, lookup) },
    };
  }

  async #go(place: Place): Promise<void> {
    const step = place.lesson.steps[place.index];
    const name = [...LESSONS].find(([, source]) => source === place.source)?.[0] ?? null;
    this.place.value = place;
    setOption("lesson", name);
    setOption("step", name && String(place.index + 1));
    const lookup = step && (await this.#show(step.link));
    if (!lookup) return;
    this.told.value = {
      text: filled(step.text, lookup),
      unmet: step.shows.filter((condition) => !holds(condition, lookup)),
    };
    this.#player.play(step.play && !isCalm());
  }

  /** Resolves to the run's numbers once it is on the stage, or to null if another step has come since. */
  async #show(link: string): Promise<Lookup | null> {
    const serial = ++this.#serial;
    this.told.value = null;
    const opened = await this.#editor.navigate(link);
    if (opened) this.#player.play(false);
    while (opened && this.#player.behind.value) await this.#player.behind.next();
    if (serial !== this.#serial) return null;
    return opened ? this.#lookup() : () => undefined;
  }

  #lookup(): Lookup {
    const [sides, setup] = [this.#run.sides.value, this.#run.setup.value];
    return (name) => {
      const side = Number(name.startsWith("b."));
      const [key, readout] = [name.slice(2 * side), sides[side]];
      const metric = readout?.metrics.find(([metric]) => metric.key === key);
      const fact = readout?.facts.find(([fact]) => fact === key)?.[2];
      const controls = [
        ...(setup?.comparison?.sides[side] ?? []),
        ...(setup?.groups.flatMap((it) => it.controls) ?? []),
      ];
      const control = readout && controls.find((control) => control.key === key);
      if (metric) return [metric[3], metric[1]];
      return fact === undefined ? control && [control.number, control.text] : [fact, String(fact)];
    };
  }
}
