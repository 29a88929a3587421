// What is typed into a form and not yet sent. It outlasts the form and a reload, and ends with its tab.

import { attempt } from "./store.ts";

const PREFIX = "driftcache-jotting:";

/** A sandboxed frame has no storage. */
const held = new Map<string, string>();

export function jot(name: string, value: unknown): void {
  const text = JSON.stringify(value);
  held.set(name, text);
  attempt(() => sessionStorage.setItem(PREFIX + name, text));
}

export function jotted<T>(name: string): T | null {
  return JSON.parse(
    held.get(name) ?? attempt(() => sessionStorage.getItem(PREFIX + name)) ?? "null",
  );
}
