import { Cell } from "../common/cell.ts";
import { jot, jotted } from "../drafts/jottings.ts";
import type { Editor } from "../engine/editor.ts";
import { gather } from "../engine/evidence.ts";
import { messageOf } from "../engine/messages.ts";
import { EVERY_CORE, Pool } from "../engine/pool.ts";
import type { Run } from "../engine/run.ts";
import type { Explored, FigureStyle, Outline, Quest, Setup } from "../engine/types.ts";
import { Evidence, Exploration, outline, questOf } from "../generated/driftcache.js";
import { labOf } from "./experiments.ts";
import { Store, UNKEPT } from "./store.ts";

const REDRAW_MS = 400;
/** The name under which the runs are stored. */
const NAME = "explored";

/** Each lab has a search of its own. */
const FIGURE = "figure-explore";
const questName = (setup: Setup): string => `quest-${labOf(setup)}`;

/** The search being planned. Its runs are kept, so that one for other goals starts with many. */
export class Explorer {
  /** The scenario that is searched from. */
  readonly base = new Cell<(Outline & { setup: Setup }) | null>(null);
  readonly quest = new Cell<Quest | null>(null);
  readonly draft = new Cell<{ link: string } | { refusal: string } | null>(null);
  readonly shown = new Cell<Explored | null>(null);
  readonly style = new Cell(jotted<FigureStyle>(FIGURE) ?? { print: false });
  readonly pool = new Pool(EVERY_CORE);
  /** Says so if the browser will not store the runs. The search goes on. */
  readonly unkept = new Cell<string | null>(null);

  readonly #run: Run;
  readonly #editor: Editor;
  readonly #store = new Store<Uint8Array>("experiments");
  #evidence: Promise<Evidence> | undefined;
  #search: Exploration | null = null;
  #isWanted = false;
  #timer = 0;

  constructor(run: Run, editor: Editor) {
    [this.#run, this.#editor] = [run, editor];
    this.quest.watch((quest) => {
      if (this.base.value) jot(questName(this.base.value.setup), quest);
      this.#check();
    });
    this.style.watch((style) => {
      jot(FIGURE, style);
      this.#draw();
    });
    this.pool.busy.watch((isBusy) => isBusy || this.#ended());
  }

  get link(): string | null {
    const draft = this.draft.value;
    return draft && "link" in draft ? draft.link : null;
  }

  /** Takes the stage's scenario as the base, with the search of its link if that has one. */
  prepare(link: string): void {
    const [found, setup]: [Outline, Setup | null] = [outline(link), this.#run.setup.value];
    // A new scene's link comes with its first picture, and is then prepared in its turn.
    if (!setup || new URLSearchParams(found.scenario).get("preset") !== setup.preset) return;
    const old = this.base.value;
    if (old?.scenario === found.scenario && !found.has_goals) return;
    if (old && labOf(old.setup) !== labOf(setup)) {
      this.#search?.free();
      [this.#search, this.shown.value] = [null, null];
    }
    const kept = !found.has_goals && jotted<Quest>(questName(setup));
    this.base.value = { ...found, setup };
    const quest: Quest = kept || questOf(link);
    const goals = quest.goals.map((goal) => (goal[2] || kept ? goal : this.firstGoal(goal[0])));
    this.quest.value = { ...quest, goals };
  }

  /** A goal to start from: most of a share, and of anything else no more than the stage has. */
  firstGoal(key: string): Quest["goals"][number] {
    const unit = this.base.value?.metrics.find((it) => it.key === key)?.unit;
    if (unit === "ratio") return [key, true, "80%"];
    const last = this.#run.readout.value?.charts.find((it) => it.key === key)?.last ?? "–";
    return [key, false, last.replace("–", unit === "seconds" ? "1 s" : "1")];
  }

  /** Runs what is missing, round after round. */
  async start(): Promise<void> {
    const evidence = await this.#recalled();
    if (!this.#search || !this.link) return;
    const file = this.#editor.file;
    const noted = (): void => {
      this.#timer ||= setTimeout(() => this.#draw(), REDRAW_MS);
    };
    const how = { pool: this.pool, size: EVERY_CORE, file, noted };
    this.#isWanted = gather(evidence, this.#search.advance(evidence), how);
    this.#draw();
  }

  stop(): void {
    this.#isWanted = false;
    this.pool.cancel();
  }

  /** Puts a point's run, under the first seed, on the stage. */
  visit(point: number): void {
    this.stop();
    if (this.#search) this.#editor.apply({ kind: "link", link: this.#search.pointLink(point) });
  }

  #recalled(): Promise<Evidence> {
    const recall = async (): Promise<Evidence> => {
      const [stored] = await this.#store.recall(NAME);
      return stored ? Evidence.unpack(stored) : new Evidence();
    };
    this.#evidence ??= recall();
    return this.#evidence;
  }

  #check(): void {
    this.stop();
    try {
      const search = new Exploration(this.base.value?.scenario ?? "", this.quest.value);
      this.#search?.free();
      [this.#search, this.draft.value] = [search, { link: search.link() }];
      this.#draw();
    } catch (fault) {
      this.draft.value = { refusal: messageOf(fault) };
    }
  }

  async #ended(): Promise<void> {
    if (this.#isWanted && !this.pool.fault.value) this.start();
    else this.#draw();
    this.#store.keep(NAME, (await this.#recalled()).pack()).catch(() => {
      this.unkept.value = UNKEPT;
    });
  }

  async #draw(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = 0;
    const evidence = await this.#recalled();
    // The runs that are already known may take it through whole rounds.
    if (!this.pool.busy.value) this.#search?.advance(evidence);
    this.shown.value = this.#search?.findings(evidence, this.style.value) ?? null;
  }
}
