import { option, setOption } from "../app/address.ts";
import { Cell } from "../common/cell.ts";
import type { Editor } from "../engine/editor.ts";
import { messageOf, type Task } from "../engine/messages.ts";
import { ALL_CORES, Pool } from "../engine/pool.ts";
import type { Brief, Scoreboard } from "../engine/types.ts";
import { challenges, Marker } from "../generated/driftcache.js";

/** `name` is empty for a file of the user's own. */
export type Challenge = Brief & { name: string; text: string };

export function builtIn(): Challenge[] {
  return (challenges() as [string, string][]).map(([name, text]) => read(name, text));
}

function read(name: string, text: string): Challenge {
  const marker = new Marker(text);
  const { brief }: Scoreboard = marker.scoreboard();
  marker.free();
  return { ...brief, name, text };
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
    this.challenge.watch((challenge) => setOption("challenge", challenge?.name || null));
  }

  /** Takes up the address's `?challenge`. A policy that the address has too stays. */
  async resume(hasPolicy: boolean): Promise<void> {
    const name = option("challenge");
    if (name === null) return;
    const all = builtIn();
    const named = all.find((challenge) => challenge.name === name);
    if (named) return this.take(named, !hasPolicy);
    const names = all.map((challenge) => challenge.name).join(", ");
    this.#editor.refusal.value = `There is no challenge "${name}". The challenges are ${names}.`;
  }

  async take(challenge: Challenge | null, isFresh = true): Promise<void> {
    if (challenge && isFresh) await this.#editor.apply({ kind: "link", link: challenge.link });
    this.challenge.value = challenge;
    this.#editor.writing.value = "policy";
  }

  async open(file: File): Promise<void> {
    try {
      await this.take(read("", await file.text()));
    } catch (fault) {
      this.#editor.refusal.value = `${file.name}: ${messageOf(fault)}`;
    }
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
