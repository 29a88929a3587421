// Finished runs, kept in the browser over a reload. They can be far larger than `localStorage` allows.

const KINDS = ["experiments", "claims"] as const;
/** So many of each kind are kept, which is enough for every claim. */
const MOST = 30;

export const UNKEPT = "This browser refuses to store these runs, so a reload will discard them.";

interface Entry<T> {
  key: string;
  at: number;
  value: T;
}

function answer<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function open(): Promise<IDBDatabase> {
  const request = indexedDB.open("driftcache-runs");
  request.onupgradeneeded = () => {
    for (const kind of KINDS)
      request.result.createObjectStore(kind, { keyPath: "key" }).createIndex("at", "at");
  };
  return answer(request);
}

let database: Promise<IDBDatabase> | undefined;

/** Another build of the simulator may give other results, so each build sees only its own. */
export class Store<T> {
  readonly #kind: (typeof KINDS)[number];

  constructor(kind: (typeof KINDS)[number]) {
    this.#kind = kind;
  }

  async #entries(): Promise<IDBObjectStore> {
    database ??= open();
    return (await database).transaction(this.#kind, "readwrite").objectStore(this.#kind);
  }

  /** Those whose names begin with `prefix`. Also forgets the oldest. */
  async recall(prefix = ""): Promise<T[]> {
    try {
      const entries = await this.#entries();
      const byAge = await answer(entries.index("at").getAllKeys());
      for (const key of byAge.slice(0, -MOST)) entries.delete(key);
      const own = IDBKeyRange.bound(`${WASM_HASH} ${prefix}`, `${WASM_HASH} ${prefix}\uffff`);
      return (await answer<Entry<T>[]>(entries.getAll(own))).map(({ value }) => value);
    } catch {
      // Where storage is blocked, nothing was kept, and `keep` says so.
      return [];
    }
  }

  /** Rejects if the browser refuses. */
  async keep(name: string, value: T): Promise<void> {
    const entries = await this.#entries();
    const { transaction } = entries;
    entries.put({ key: `${WASM_HASH} ${name}`, at: Date.now(), value } satisfies Entry<T>);
    // At once, since the page may be about to go.
    transaction.commit();
    await new Promise((resolve, reject) => {
      [transaction.oncomplete, transaction.onabort] = [resolve, reject];
    });
  }
}
