// What the user has written, kept in the browser. Each draft has a key of its own, so that two tabs
// can add and change drafts without writing over each other's.

import { Cell } from "../common/cell.ts";

const PREFIX = "driftcache-draft:";

/** A lesson or a challenge: the name of one that comes with the page, or the text of a file. */
export type Source = { name: string } | { text: string };

export interface Draft {
  /** A sketch is a link, and `toml` its text before that is run. A lesson is a heading and steps, in JSON. */
  kind: "policy" | "settings" | "sketch" | "toml" | "heading" | "step";
  text: string;
  /** The title of the challenge that it answers, or the link that `toml` was made from. */
  of?: string;
  challenge?: Source;
}

export type Stored = Draft & { id: string; at: number };

/** Ids sort by age. */
export const newId = (): string => `${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;

/** The browser throws where its storage is full or forbidden. */
export function attempt<T>(use: () => T): T | null {
  try {
    return use();
  } catch {
    return null;
  }
}

export class Store {
  /** Counts the changes, other tabs' too. */
  readonly changes = new Cell(0);
  /** The drafts that the browser would not take. They outlast a reload in the tab's history. */
  readonly unsaved = new Cell<Stored[]>([]);

  constructor(unsaved: Stored[]) {
    for (const draft of unsaved)
      if (draft.at > (this.get(draft.id)?.at ?? 0)) this.set(draft.id, draft);
    addEventListener("storage", () => this.changes.value++);
  }

  get(id: string): Stored | null {
    const unsaved = this.unsaved.value.find((draft) => draft.id === id);
    return unsaved ?? attempt(() => JSON.parse(localStorage.getItem(PREFIX + id) ?? "null"));
  }

  /** The one that was changed last comes first. */
  all(...kinds: Draft["kind"][]): Stored[] {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    const saved = keys.flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []));
    return [...new Set([...saved, ...this.unsaved.value.map(({ id }) => id)])]
      .flatMap((id) => this.get(id) ?? [])
      .filter(({ kind }) => kinds.includes(kind))
      .sort((a, b) => b.at - a.at);
  }

  set(id: string, draft: Draft | null): void {
    const stored = draft && { ...draft, id, at: Date.now() };
    const isSaved = attempt(() => {
      if (stored) localStorage.setItem(PREFIX + id, JSON.stringify(stored));
      else localStorage.removeItem(PREFIX + id);
      return true;
    });
    const others = this.unsaved.value.filter((draft) => draft.id !== id);
    if (stored && !isSaved) this.unsaved.value = [...others, stored];
    else if (others.length < this.unsaved.value.length) this.unsaved.value = others;
    this.changes.value++;
  }
}
