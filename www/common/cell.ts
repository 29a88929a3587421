import { useLayoutEffect, useState } from "preact/hooks";

/** A value that can be watched. */
export class Cell<T> {
  #value: T;
  readonly #watchers = new Set<(value: T) => void>();

  constructor(value: T) {
    this.#value = value;
  }

  get value(): T {
    return this.#value;
  }

  set value(value: T) {
    if (value === this.#value) return;
    this.#value = value;
    for (const watcher of this.#watchers) watcher(value);
  }

  /** Resolves at the next change. */
  next(): Promise<T> {
    return new Promise((resolve) => {
      const unwatch = this.watch((value) => {
        unwatch();
        resolve(value);
      });
    });
  }

  /** Returns the function that ends the watch. */
  watch(watcher: (value: T) => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }
}

/** Renders the component again whenever the cell changes. */
export function useCell<T>(cell: Cell<T>): T {
  const [, setValue] = useState(cell.value);
  useLayoutEffect(() => cell.watch(setValue), [cell]);
  return cell.value;
}
