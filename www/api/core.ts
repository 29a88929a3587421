// pkg/lazy.js, for browsers, workers and Node. Its contract is lazy.d.ts.

import load, { Simulation as Core, CsvTables, type InitInput } from "../generated/driftcache.js";
import type * as api from "./driftcache.d.ts";

let isReady = false;

/** Vite's dev server moves a package's scripts into a folder of its own, and leaves the rest. */
const MOVED = /\/node_modules\/\.vite\/deps\/(?=[^/]*$)/;

async function beside(): Promise<InitInput> {
  const wasm = new URL("./driftcache_bg.wasm", import.meta.url);
  if (wasm.protocol !== "file:") {
    // The hash passes by an older copy in a cache, and refuses a newer one.
    wasm.searchParams.set("hash", WASM_HASH);
    return fetch(wasm.href.replace(MOVED, "/node_modules/driftcache/"), { integrity: WASM_HASH });
  }
  // Node cannot fetch a file. The name is computed so that bundlers leave the import alone.
  const files = ["node", "fs/promises"].join(":");
  return (await import(/* webpackIgnore: true */ /* @vite-ignore */ files)).readFile(wasm);
}

export default async function init(source?: InitInput): Promise<void> {
  if (!isReady) await load({ module_or_path: source ?? (await beside()) });
  isReady = true;
}

function bytesOf(file: api.Trace | null | undefined, role: string): Uint8Array | null {
  if (file == null) return null;
  const { name, content } = file;
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  if (typeof name !== "string" || !(bytes instanceof Uint8Array)) {
    throw new TypeError(
      `${role} must be { name, content }, with a string or Uint8Array as content`,
    );
  }
  return bytes;
}

function open(link: string, trace?: api.Trace | null, own?: api.OwnTables): Core {
  if (!isReady) throw new Error("Driftcache is not loaded yet: await init() first");
  if (typeof link !== "string") {
    throw new TypeError('link must be a string, such as "#preset=campus&k=5"');
  }
  const files = Object.entries({ trace, requests: own?.requests, buffers: own?.buffers });
  const contents = files.map(([role, file]) => bytesOf(file, role));
  return new Core(
    link,
    files.map(([, file]) => file?.name ?? ""),
    contents,
  );
}

export class Simulation implements api.Simulation {
  readonly #core: Core;

  constructor(link: string | Core, trace?: api.Trace | null, own?: api.OwnTables) {
    this.#core = link instanceof Core ? link : open(link, trace, own);
  }

  notes(): string[] {
    return this.#core.notes();
  }

  time(): number {
    return this.#core.time();
  }

  end(): number {
    return this.#core.end();
  }

  step(): boolean {
    return this.#core.step();
  }

  advanceTo(time: number): void {
    if (typeof time !== "number" || Number.isNaN(time)) {
      throw new TypeError("time must be a number of seconds");
    }
    this.#core.advanceTo(time);
  }

  report(): api.Report {
    return this.#core.report();
  }

  clone(): Simulation {
    return new Simulation(this.#core.fork());
  }

  free(): void {
    this.#core.free();
  }
}

export const run: typeof api.run = (link, trace, own) => {
  const simulation = new Simulation(link, trace, own);
  try {
    simulation.advanceTo(simulation.end());
    return simulation.report();
  } finally {
    simulation.free();
  }
};

export const tables: typeof api.tables = function* (link, trace, own) {
  const simulation = open(link, trace, own);
  const [parts, files] = [simulation.tables(), CsvTables.files()];
  simulation.free();
  try {
    for (let part = parts.part(); part; part = parts.part()) {
      for (const [nth, text] of part.entries()) if (text) yield { file: files[nth] ?? "", text };
    }
  } finally {
    parts.free();
  }
};
