import { Cell } from "../common/cell.ts";
import type { Source } from "../drafts/store.ts";
import type { Editor } from "../engine/editor.ts";
import type { Task } from "../engine/messages.ts";
import { ALL_CORES, Pool } from "../engine/pool.ts";
import type { Brief, Scoreboard, Trial } from "../engine/types.ts";
import { challenges, Marker } from "../generated/driftcache.js";

/** `name` is empty for a file of the user's own. */
export type Challenge = Brief & { source: Source; name: string; text: string };

export const isOfSettings = (challenge: Challenge | null): boolean => !!challenge?.controls.length;

/** The challenge, if a policy is what answers it. */
export const ofCode = (challenge: Challenge | null): Challenge | null =>
  isOfSettings(challenge) ? null : challenge;

const files = (): Map<string, string> => new Map(challenges() as [string, string][]);

export function builtIn(): Challenge[] {
  return [...files().keys()].map((name) => readChallenge({ name }));
}

/** Throws if it cannot be read. */
export function readChallenge(source: Source): Challenge {
  const [name, text] =
    "name" in source ? [source.name, files().get(source.name)] : ["", source.text];
  if (text === undefined) {
    const names = [...files().keys()].join(", ");
    throw new Error(`There is no challenge "${name}". The challenges are ${names}.`);
  }
  const marker = new Marker(text);
  const { brief }: Scoreboard = marker.scoreboard();
  marker.free();
  return { ...brief, source, name, text };
}

/** The challenge that has been taken up, and the last score. */
export class Homework {
  readonly challenge = new Cell<Challenge | null>(null);
  readonly board = new Cell<(Scoreboard & { done: number; runs: number }) | null>(null);
  /** How the idea-free answers fared in the user's own challenge, whose file is `text`. */
  readonly trial = new Cell<(Trial & { text: string }) | null>(null);
  readonly pool: Pool;
  readonly #editor: Editor;
  #marker: Marker | null = null;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.pool = new Pool(ALL_CORES);
  }

  /** `answer` is a policy or a link. A challenge of the user's own is tried out afterwards, once. */
  score(answer: string): void {
    const { text = "", seeds = 0, name } = this.challenge.value ?? {};
    this.pool.cancel();
    this.#marker?.free();
    const marker = new Marker(text, answer);
    this.#marker = marker;
    const marked: number = marker.links().length;
    if (this.trial.value?.text !== text) this.trial.value = null;
    if (!name && !this.trial.value) marker.tryIdeaFree();
    const links: (string | null)[] = marker.links();
    const tasks: (Task & { entrant: number })[] = [];
    for (let index = 0; index < seeds && links[0]; index++) {
      for (const [entrant, link] of links.entries())
        if (link) tasks.push({ job: { kind: "experiment", link }, index, entrant });
    }
    const marks = tasks.filter(({ entrant }) => entrant < marked);
    const trials = tasks.filter(({ entrant }) => entrant >= marked);
    const show = (done: number): void => {
      const board: Scoreboard = marker.scoreboard();
      this.board.value = { ...board, done, runs: marks.length };
      if (board.trial) this.trial.value = { ...board.trial, text };
    };
    show(0);
    this.pool.start([...marks, ...trials].values(), this.#editor.everyFile, (row, { entrant }) => {
      marker.keep(entrant, row);
      show((this.board.value?.done ?? 0) + Number(entrant < marked));
    });
  }
}
