import { Cell } from "../common/cell.ts";
import type { Desk, Open, Told } from "../drafts/desk.ts";
import type { Source } from "../drafts/store.ts";
import type { Editor } from "../engine/editor.ts";
import { messageOf } from "../engine/messages.ts";
import { isCalm, type Player } from "../engine/player.ts";
import { isLoading, loaded } from "../engine/program.ts";
import type { Run } from "../engine/run.ts";
import type { Outline } from "../engine/types.ts";
import { outline } from "../generated/driftcache.js";
import type { Layout } from "../layout/layout.ts";
import { filled, holds, type Lookup, momentLink } from "./facts.ts";
import type { Lesson, Watched } from "./format.ts";

export interface Place {
  lesson: Lesson;
  source: string;
  /** What addresses call it, if it comes with the page. */
  name: string | null;
  index: number;
}

/** The lessons come with the later script, so until then there is nothing to read them with. */
type Reader = () => ((from: Source, index: number) => Place) | undefined;

/** A stretch that is watched by the clock takes about this many seconds. */
const WATCH_S = 9;

const unmet = (conditions: string[], lookup: Lookup): string[] =>
  conditions.filter((condition) => !holds(condition, lookup));

/** Leads the viewer through a lesson. */
export class Tutor {
  readonly place = new Cell<Place | null>(null);
  /** Null while the step's run is being worked out. */
  readonly told = new Cell<Told | null>(null);

  readonly #run: Run;
  readonly #player: Player;
  readonly #editor: Editor;
  readonly #desk: Desk;
  readonly #layout: Layout;
  readonly #reader: Reader;
  #serial = 0;

  constructor(
    run: Run,
    player: Player,
    editor: Editor,
    desk: Desk,
    layout: Layout,
    reader: Reader,
  ) {
    this.#run = run;
    this.#player = player;
    this.#editor = editor;
    this.#desk = desk;
    this.#layout = layout;
    this.#reader = reader;
    // What would have been said at the end is not about the run that the viewer has just made.
    const callOff = (): void => {
      if (!this.told.value?.watching) return;
      this.#stopWatching();
      this.told.value = { ...this.told.value, watching: false, guess: undefined };
    };
    for (const cell of [editor.changed, editor.opened, editor.writing]) cell.watch(callOff);
    // Nor is the lesson about another scene, though a task may be to change its sketch as text.
    editor.changed.watch((edit) => {
      const isNewTrace = edit?.kind === "trace" && edit.link === null;
      const isNewLink = edit?.kind === "link" && !layout.drawing.value;
      if (isNewTrace || isNewLink || edit?.kind === "preset" || edit?.kind === "unload")
        this.#end();
    });
    const record = (): void => {
      if (!this.place.value) return;
      const { name, source: text, index } = this.place.value;
      desk.set({ lesson: { source: name ? { name } : { text }, index, told: this.told.value } });
    };
    for (const cell of [this.place, this.told]) cell.watch(record);
    desk.restored.watch((it) => it && this.#restore(it.open.lesson, it.opened));
  }

  /** A step that had said its last word stays over the stage as it is. One that had not begins again. */
  async #restore(kept: Open["lesson"], opened: Promise<unknown>): Promise<void> {
    if (!kept) return this.#end();
    const serial = this.#stopWatching();
    const told = kept.told?.watching ? null : kept.told;
    this.told.value = told;
    if (isLoading.value) await Promise.all([loaded(), opened]);
    const lessonAt = this.#reader();
    if (serial !== this.#serial || !lessonAt) return;
    try {
      const place = lessonAt(kept.source, kept.index);
      this.place.value = place;
      await opened;
      if (!told && serial === this.#serial) await this.#begin(place);
    } catch (fault) {
      this.#editor.refusal.value = messageOf(fault);
      this.#end();
    }
  }

  #stopWatching(): number {
    this.#player.stopAt = null;
    return ++this.#serial;
  }

  close(): void {
    this.#desk.mark("leaving the lesson");
    this.#end();
  }

  #end(): void {
    this.#stopWatching();
    this.place.value = null;
    this.#desk.set({ lesson: null });
  }

  /** Going forward first ends what plays and answers what is asked, so that a clicker can lead. */
  turn(by: number): void {
    const place = this.place.value;
    if (!place) return;
    const isOpen = place.lesson.steps[place.index]?.prediction && !this.told.value?.verdict;
    const { stopAt } = this.#player;
    if (by > 0 && stopAt !== null) this.#player.seek(stopAt);
    else if (by > 0 && isOpen) this.guess(null);
    else if (place.lesson.steps[place.index + by]) this.go({ ...place, index: place.index + by });
  }

  async guess(guess: number | null): Promise<void> {
    const [place, told] = [this.place.value, this.told.value];
    const prediction = place?.lesson.steps[place.index]?.prediction;
    if (!prediction || !told) return;
    this.#desk.mark("the answer");
    let lookup = await this.#show(prediction.link);
    if (!lookup) return;
    if (prediction.until) {
      this.told.value = { ...told, guess, watching: true };
      lookup = await this.#watch(prediction, true);
      if (!lookup) return;
    }
    const found = lookup;
    const right = prediction.options.findIndex((it) =>
      "when" in it ? holds(it.when, found) : it.right,
    );
    this.told.value = {
      ...told,
      guess,
      watching: false,
      unmet: [...told.unmet, ...unmet(prediction.shows, lookup)],
      verdict: { right, answer: filled(prediction.answer, lookup) },
    };
  }

  go(place: Place): void {
    this.#desk.mark(`going to step ${place.index + 1} of the lesson`);
    this.#begin(place);
  }

  async #begin(place: Place): Promise<void> {
    const step = place.lesson.steps[place.index];
    this.place.value = place;
    this.#layout.draw(false);
    this.#editor.writing.value = null;
    const lookup = step && (await this.#show(step.link));
    if (!lookup) return;
    const told = { text: filled(step.text, lookup), unmet: unmet(step.shows, lookup) };
    this.told.value = { ...told, watching: Boolean(step.until) };
    if (!step.until) {
      this.#player.narrated.value = step.narrate;
      return this.#player.begin(step.play && !isCalm());
    }
    const atEnd = await this.#watch(step, !isCalm());
    if (!atEnd) return;
    this.told.value = {
      text: step.after ? filled(step.after, atEnd) : told.text,
      unmet: [...told.unmet, ...unmet(step.after_shows, atEnd)],
      watching: false,
    };
  }

  /** Resolves to the run's numbers once it stands at `until`, or to null if it was called off. */
  async #watch({ until, narrate }: Watched, plays: boolean): Promise<Lookup | null> {
    const [player, serial] = [this.#player, this.#serial];
    const { time }: Outline = outline(momentLink(until));
    const end = Math.max(
      Math.min(time ?? 0, this.#run.setup.value?.span.end ?? 0),
      player.view.time,
    );
    const speed = player.speed.value;
    player.stopAt = end;
    player.approach((end - player.view.time) / WATCH_S);
    player.narrated.value = narrate;
    player.begin(plays && player.view.time < end);
    const isCurrent = (): boolean => serial === this.#serial;
    // A step at the very end is left on show for its time.
    const isThere = (): boolean => player.view.time >= end && player.view.step === null;
    while (isCurrent() && !isThere()) await this.#run.answered.next();
    if (!isCurrent()) return null;
    player.seek(end);
    player.play(false);
    // A hurried clock leaves a long trail of messages on the picture.
    player.speed.value = Math.min(speed, player.speed.value);
    while (player.behind.value) await player.behind.next();
    if (!isCurrent()) return null;
    player.stopAt = null;
    return this.#lookup();
  }

  /** Resolves to the run's numbers once it is on the stage, or to null if another step has come since. */
  async #show(link: string): Promise<Lookup | null> {
    const serial = this.#stopWatching();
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
      const recent = readout?.charts.find((chart) => `recent.${chart.key}` === key)?.recent;
      const fact = readout?.facts.find(([fact]) => fact === key)?.[2];
      const controls = [
        ...(setup?.comparison?.sides[side] ?? []),
        ...(setup?.groups.flatMap((it) => it.controls) ?? []),
      ];
      const control = readout && controls.find((control) => control.key === key);
      if (recent) return [recent[0], recent[1]];
      if (metric) return [metric[3], metric[1]];
      return fact === undefined ? control && [control.number, control.text] : [fact, String(fact)];
    };
  }
}
