import { Cell } from "../common/cell.ts";
import type { Desk } from "../drafts/desk.ts";
import { type Open, type Phase, phaseOf, type Told } from "../drafts/open.ts";
import type { Source } from "../drafts/store.ts";
import type { Editor } from "../engine/editor.ts";
import { runIn } from "../engine/links.ts";
import { messageOf } from "../engine/messages.ts";
import { isCalm, type Player } from "../engine/player.ts";
import { isLoading, loaded } from "../engine/program.ts";
import type { Run } from "../engine/run.ts";
import type { Layout } from "../layout/layout.ts";
import type { Lesson, Prediction, Step, Watched } from "./format.ts";
import { ending, endOf, judged, opening } from "./words.ts";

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

/** Whether the step has a question that is still to be answered. */
export const isAsking = (told: Told): boolean => told.asks.length > 0 && !told.verdict;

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
    for (const cell of [editor.changed, editor.opened, editor.writing])
      cell.watch(() => this.callOff());
    // The lesson is not about another scene, though a task may be to change its sketch as text.
    editor.changed.watch((edit) => {
      const isNewTrace = edit?.kind === "trace" && edit.link === null;
      const isNewLink = edit?.kind === "link" && !layout.drawing.value;
      if (isNewTrace || isNewLink || edit?.kind === "preset" || edit?.kind === "unload")
        this.#end();
    });
    for (const cell of [this.place, this.told]) cell.watch(() => this.#record());
    desk.restored.watch((it) => it && this.#restore(it.open.lesson, it.opened));
  }

  #record(): void {
    if (!this.place.value) return;
    const [{ name, source: text, index }, told] = [this.place.value, this.told.value];
    this.#desk.set({ lesson: { source: name ? { name } : { text }, index, told } });
  }

  /** What would have been said at the end is not about a run that the viewer has since made. */
  callOff(): void {
    const told = this.told.value;
    if (!told?.watching) return;
    this.#stopWatching();
    const isCutShort = told.guess === undefined;
    this.told.value = { ...told, watching: false, guess: undefined, isCutShort };
  }

  /**
   * A step that had said its last word stays over the stage as it is. One that had not begins
   * again, unless a link says how far it had come.
   */
  async #restore(kept: Open["lesson"], opened: Promise<unknown>): Promise<void> {
    if (!kept) return this.#end();
    const serial = this.#stopWatching();
    const known = kept.told ?? (this.#isAt(kept) ? this.told.value : null);
    const told = known?.watching ? null : known;
    this.told.value = told;
    if (isLoading.value) await Promise.all([loaded(), opened]);
    const lessonAt = this.#reader();
    if (serial !== this.#serial || !lessonAt) return;
    try {
      const place = lessonAt(kept.source, kept.index);
      this.place.value = place;
      await opened;
      if (serial !== this.#serial) return;
      if (told) return this.#record();
      // A scenario that was refused has left another on the stage, and the reason must stay.
      const refusal = this.#editor.refusal.value;
      const link = refusal ? undefined : this.#editor.opened.value?.link;
      const begun = this.#begin(place, link && kept.phase ? [link, kept.phase] : undefined);
      if (refusal && (await this.told.next())) this.#editor.refusal.value ??= refusal;
      await begun;
    } catch (fault) {
      this.#editor.refusal.value = messageOf(fault);
      this.#end();
    }
  }

  /** Whether the card already says what a link asks for. */
  #isAt({ source, index, phase }: NonNullable<Open["lesson"]>): boolean {
    const [place, told] = [this.place.value, this.told.value];
    const isSame = "name" in source ? source.name === place?.name : source.text === place?.source;
    return isSame && index === place?.index && told !== null && phaseOf(told) === phase;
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
  onward(by: number): (() => void) | undefined {
    const [place, told, { stopAt }] = [this.place.value, this.told.value, this.#player];
    if (!place) return;
    const isOpen = told ? isAsking(told) : place.lesson.steps[place.index]?.prediction;
    if (by > 0 && stopAt !== null) return () => this.#player.seek(stopAt);
    if (by > 0 && isOpen) return () => this.guess(null);
    const index = place.index + by;
    return place.lesson.steps[index] && (() => this.go({ ...place, index }));
  }

  turn(by: number): void {
    this.onward(by)?.();
  }

  async guess(guess: number | null): Promise<void> {
    const [place, told] = [this.place.value, this.told.value];
    const prediction = place?.lesson.steps[place.index]?.prediction;
    if (!prediction || !told) return;
    this.#desk.mark("the answer");
    if (await this.#show(prediction.link))
      await this.#answer(prediction, { ...this.#answering(told), guess }, true);
  }

  go(place: Place): void {
    this.#desk.mark(`going to step ${place.index + 1} of the lesson`);
    this.#begin(place);
  }

  /** Puts back the run that the card is about. A step that was cut short plays again. */
  async restoreStep(): Promise<void> {
    const [place, told] = [this.place.value, this.told.value];
    const step = place?.lesson.steps[place.index];
    if (!place || !step || !told) return;
    this.#desk.mark("restoring the step");
    if (told.isCutShort) return this.#begin(place);
    const { link, until } = (told.verdict && step.prediction) || step;
    if ((await this.#show(link)) && (await this.#skip(until))) this.told.value = told;
  }

  /** `sent` is the sender's own link, and how far the step had come. */
  async #begin(place: Place, sent?: [link: string, phase: Phase]): Promise<void> {
    const step = place.lesson.steps[place.index];
    this.place.value = place;
    this.#layout.draw(false);
    this.#editor.writing.value = null;
    if (!step || !(await this.#show(step.link))) return;
    let told: Told | null = opening(step, this.#run);
    if (sent) told = await this.#catchUp(step, told, ...sent);
    if (!told) return;
    this.told.value = told;
    if (told.watching && told.run !== runIn(this.#run.link.value)) this.callOff();
    else if (told.watching && step.prediction && told.guess !== undefined)
      await this.#answer(step.prediction, told, !isCalm());
    else if (told.watching) {
      if (await this.#watch(step, !isCalm())) this.told.value = ending(step, told, this.#run);
    } else {
      this.#player.narrated.value = step.narrate;
      this.#player.begin(!sent && step.play && !isCalm());
    }
  }

  /** A link holds no numbers, so the step's own runs give them, and then the sender's is shown. */
  async #catchUp(step: Step, begun: Told, link: string, phase: Phase): Promise<Told | null> {
    let told = begun;
    if (step.until && phase !== "playing") {
      if (!(await this.#skip(step.until))) return null;
      told = ending(step, told, this.#run);
    }
    const { prediction } = step;
    if (prediction && (phase === "answering" || phase === "answered")) {
      if (!(await this.#show(prediction.link))) return null;
      told = this.#answering(told);
      if (phase === "answered") {
        if (!(await this.#skip(prediction.until))) return null;
        told = judged(prediction, told, this.#run);
      }
    }
    return (await this.#show(link)) ? told : null;
  }

  #answering(told: Told): Told {
    const run = runIn(this.#run.link.value);
    return { ...told, run, guess: null, watching: true, isCutShort: false };
  }

  async #answer(prediction: Prediction, told: Told, plays: boolean): Promise<void> {
    if (prediction.until) {
      this.told.value = told;
      if (!(await this.#watch(prediction, plays))) return;
    }
    this.told.value = judged(prediction, told, this.#run);
  }

  /** These three resolve to whether the stage has got there, with nothing else begun meanwhile. */
  async #watch({ until, narrate }: Watched, plays: boolean): Promise<boolean> {
    const [player, serial] = [this.#player, this.#serial];
    const [end, speed] = [endOf(until, this.#run, player), player.speed.value];
    player.stopAt = end;
    player.approach((end - player.view.time) / WATCH_S);
    player.narrated.value = narrate;
    player.begin(plays && player.view.time < end);
    const isCurrent = (): boolean => serial === this.#serial;
    // A step at the very end is left on show for its time.
    const isThere = (): boolean => player.view.time >= end && player.view.step === null;
    while (isCurrent() && !isThere()) await this.#run.answered.next();
    if (!isCurrent()) return false;
    player.seek(end);
    player.play(false);
    // A hurried clock leaves a long trail of messages on the picture.
    player.speed.value = Math.min(speed, player.speed.value);
    await player.caughtUp();
    if (isCurrent()) player.stopAt = null;
    return isCurrent();
  }

  async #skip(until: string): Promise<boolean> {
    const serial = this.#serial;
    if (until) this.#player.seek(endOf(until, this.#run, this.#player));
    await this.#player.caughtUp();
    return serial === this.#serial;
  }

  async #show(link: string): Promise<boolean> {
    const [editor, serial] = [this.#editor, this.#stopWatching()];
    this.told.value = null;
    const before = editor.opened.value;
    await editor.navigate(link);
    while (editor.wanted.value) await editor.wanted.next();
    if (serial !== this.#serial) return false;
    if (editor.opened.value === before) {
      const text = `This step cannot open: ${editor.refusal.value ?? "it needs a file"}.`;
      const blank = { task: "", asks: [], unmet: [], run: "", watching: false };
      this.told.value = { ...blank, text, isCutShort: true };
      return false;
    }
    this.#player.play(false);
    await this.#player.caughtUp();
    return serial === this.#serial;
  }
}
