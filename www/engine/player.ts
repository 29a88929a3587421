import { Cell } from "../common/cell.ts";
import type { Direction } from "./messages.ts";
import type { Run } from "./run.ts";
import type { Target, View } from "./types.ts";

export const SPEEDS = [0.1, 0.3, 1, 3, 10, 30, 60, 120, 300, 600, 1800, 3600, 21_600];
/** How long a message takes to cross the stage, in real seconds. */
const FLIGHT_S = 0.7;
/** How long a narrated step stays on show while playing: long enough to read it. */
export const STEP_MS = 4500;
const SHORTEST_PLAY_S = 60;
/** Text cannot be read at the stage's frame rate. */
const READOUT_MS = 200;
/** Decisions cost a replay, and take longer to read. */
const WHY_MS = 1500;
/** After a longer wait for a picture, the clock goes on from where it was. */
const LONGEST_FRAME_MS = 200;

type Picks = Omit<View, "time" | "trail">;

const calm = matchMedia("(prefers-reduced-motion: reduce)");
/** Whether the viewer has asked for less motion. Nothing then plays unless they start it. */
export const isCalm = (): boolean => calm.matches;

/** The clock and the viewer's picks. It asks the run for a picture whenever they change. */
export class Player {
  readonly playing = new Cell(false);
  /** Simulated seconds to each real one. */
  readonly speed = new Cell(600);
  /** Whether play goes from decision to decision, and not by the clock. */
  readonly narrated = new Cell(false);
  /** Whether the view stays when a slider is touched. */
  readonly pinned = new Cell(false);
  /** The way in which the last step found no decision. */
  readonly stuck = new Cell<Direction | null>(null);
  /** Whether the stage has yet to catch up with something that the viewer did. */
  readonly behind = new Cell(true);

  /** The moment at which play stops, short of the end. */
  stopAt: number | null = null;

  readonly #run: Run;
  #time = 0;
  #picks: Picks = {
    name: "network",
    item: null,
    node: null,
    request: null,
    copy: false,
    side: 0,
    step: null,
    effect: false,
  };
  #changed = false;
  #held = true;
  /** The steps that wait their turn, the first being under way once it has a serial. */
  #steps: Direction[] = [];
  /** The serial of the step that is under way, and of the last question that the viewer caused. */
  #stepping = 0;
  #awaited = 0;
  #frame = 0;
  #askedAt = 0;
  #readAt = 0;
  #inquiredAt = 0;

  constructor(run: Run) {
    this.#run = run;
    run.answered.watch((serial) => this.#answered(serial));
    this.speed.watch(() => this.#change());
    this.narrated.watch(() => this.play(this.playing.value));
    this.#wake();
  }

  /** Ticks at every frame while there is anything to ask. At rest the page needs no frames at all. */
  #wake(): void {
    this.#frame ||= requestAnimationFrame((now) => {
      this.#frame = 0;
      this.#tick(now);
      if (this.playing.value || this.#changed || this.#steps.length > 0) this.#wake();
    });
  }

  get view(): View {
    return { time: this.#time, trail: this.speed.value * FLIGHT_S, ...this.#picks };
  }

  /** Resolves once the stage shows all that has been asked for. */
  async caughtUp(): Promise<void> {
    while (this.behind.value) await this.behind.next();
  }

  play(playing: boolean): void {
    const span = this.#run.setup.value?.span;
    if (playing && span && this.#time >= span.end) this.#time = span.measured_from;
    this.playing.value = playing;
    const step = this.narrated.value ? this.#picks.step : null;
    if (playing) this.#picks = { ...this.#picks, step, effect: false };
    this.#askedAt = this.narrated.value ? -Infinity : performance.now();
    this.#change();
  }

  /** As `play`, but narration leaves the time to read what is on show first. */
  begin(playing: boolean): void {
    this.play(playing);
    this.#askedAt = performance.now();
  }

  /** Picks the speed at which the eye can follow this network's contacts. A figure is narrated. */
  pace(): void {
    if (!this.#run.setup.value) return;
    const { nodes, contacts, span, look, preset, presets } = this.#run.setup.value;
    const isFigure = presets.some(({ name, is_figure }) => is_figure && name === preset);
    // A protocol is followed by its clock.
    this.narrated.value = isFigure && this.#picks.name !== "protocol";
    const contactsEachSecond = 1.7 * Math.sqrt(nodes);
    const playsFor = Math.max(contacts / (contactsEachSecond || 1), SHORTEST_PLAY_S);
    const length = span.end - span.start;
    // A slide is over within a minute, and plays in real time.
    this.approach(look.speed && length <= 60 ? 1 : (look.speed ?? length / playsFor));
  }

  /** Takes the speed that is nearest to this one. */
  approach(ideal: number): void {
    const miss = (speed: number): number => Math.abs(Math.log(speed / ideal));
    this.speed.value = SPEEDS.reduce((best, speed) => (miss(speed) < miss(best) ? speed : best));
  }

  replay(): void {
    this.seek(this.#run.setup.value?.span.measured_from ?? 0);
    this.play(true);
  }

  step(direction: Direction): void {
    this.#steps.push(direction);
    this.#wake();
    this.playing.value = false;
    this.behind.value = true;
  }

  seek(time: number): void {
    const { start = 0, end = 0 } = this.#run.setup.value?.span ?? {};
    this.#time = Math.min(Math.max(time, start), end);
    this.#dropSteps();
    this.#change();
  }

  #dropSteps(): void {
    [this.#steps, this.#stepping] = [[], 0];
    this.#picks = { ...this.#picks, step: null };
  }

  pick(picks: Partial<Picks>): void {
    this.#picks = { ...this.#picks, ...picks };
    this.#change();
  }

  /** Inspects a node, a copy or a request; or, given none, the whole run. */
  select({ node = null, item = null, request = null }: Partial<Target>): void {
    const copy = node !== null && item !== null;
    this.pick({ node, request, copy, item: item ?? this.#picks.item, step: null });
  }

  /** Stops the clock while the run is being replaced. */
  hold(): void {
    this.#held = true;
    this.#dropSteps();
    this.behind.value = true;
  }

  release(): void {
    this.#held = false;
    this.#ask(null);
  }

  #change(): void {
    this.#changed = true;
    this.#wake();
    this.stuck.value = null;
    // An idle worker need not wait for the next frame.
    queueMicrotask(() => {
      if (this.#changed && !this.#run.waiting) this.#tick(performance.now());
    });
    this.behind.value = true;
  }

  #tick(now: number): void {
    if (this.#held || this.#stepping) return;
    if (this.#changed) this.#ask(null);
    else if (this.#run.waiting) return;
    else if (this.#steps[0]) this.#ask(this.#steps[0]);
    else if (!this.playing.value) return;
    else if (!this.narrated.value) this.#advance(now);
    else if (now - this.#askedAt >= STEP_MS) [this.#steps, this.#askedAt] = [["next"], now];
  }

  /** Asks for what the viewer has just chosen. */
  #ask(step: Direction | null): void {
    this.#changed = false;
    const until = this.playing.value ? this.stopAt : null;
    this.#awaited = this.#run.ask({ view: this.view, step, until, readout: true, why: true });
    this.#stepping = step ? this.#awaited : 0;
  }

  #advance(now: number): void {
    const end = Math.min(this.#run.setup.value?.span.end ?? 0, this.stopAt ?? Infinity);
    const elapsed = Math.min(Math.max(now - this.#askedAt, 0), LONGEST_FRAME_MS) / 1000;
    // Whole seconds keep the link short, where a frame is long enough to allow them.
    const ticks = this.speed.value >= 300 ? 1 : 1000;
    this.#time = Math.min(
      Math.round((this.#time + elapsed * this.speed.value) * ticks) / ticks,
      end,
    );
    this.#askedAt = now;
    const readout = now - this.#readAt >= READOUT_MS;
    if (readout) this.#readAt = now;
    const why = readout && now - this.#inquiredAt >= WHY_MS;
    if (why) this.#inquiredAt = now;
    if (this.#time >= end) this.play(false);
    else this.#run.ask({ view: this.view, step: null, readout, why });
  }

  #answered(serial: number): void {
    if (serial === this.#stepping) {
      const [{ stepped }, direction = null] = [this.#run, this.#steps.shift()];
      this.#stepping = 0;
      this.stuck.value = stepped ? null : direction;
      if (stepped) {
        this.#time = stepped.time;
        this.#picks = { ...this.#picks, step: stepped.step, effect: false };
      } else {
        if (this.playing.value && this.stopAt !== null) this.seek(this.stopAt);
        this.playing.value = false;
      }
    }
    this.behind.value =
      this.#held || this.#changed || this.#steps.length > 0 || serial < this.#awaited;
  }
}
