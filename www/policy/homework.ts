import { Cell } from "../common/cell.ts";
import type { Source } from "../drafts/store.ts";
import type { Editor } from "../engine/editor.ts";
import type { Task } from "../engine/messages.ts";
import { ALL_CORES, Pool } from "../engine/pool.ts";
import type { Brief, Scoreboard } from "../engine/types.ts";
import { challenges, Marker } from "../generated/driftcache.js";

/** `name` is empty for a file of the user's own. */
export type Challenge = Brief & { source: Source; name: string; text: string };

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
  readonly pool: Pool;
  readonly #editor: Editor;
  #marker: Marker | null = null;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.pool = new Pool(ALL_CORES);
  }

  score(policy: string): void {
    const { text = "", seeds = 0 } = this.challenge.value ?? {};
    this.pool.cancel();
    this.#marker?.free();
    const marker = new Marker(text, policy);
    this.#marker = marker;
    const links: (string | null)[] = marker.links();
    const tasks: (Task & { entrant: number })[] = [];
    for (let index = 0; index < seeds && links[0]; index++) {
      for (const [entrant, link] of links.entries())
        if (link) tasks.push({ job: { kind: "experiment", link }, index, entrant });
    }
    const show = (done: number): void => {
      this.board.value = { ...marker.scoreboard(), done, runs: tasks.length };
    };
    show(0);
    this.pool.start(tasks.values(), this.#editor.file, (row, { entrant }) => {
      marker.keep(entrant, row);
      show((this.board.value?.done ?? 0) + 1);
    });
  }
}
