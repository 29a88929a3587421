// `driftcache/lazy` has no top-level await, so it suits a worker and every bundler.

export { type OwnTables, type Report, run, Simulation, type Trace, tables } from "./driftcache.js";

/**
 * Loads the simulator, which must happen before anything else is called. `source` is the address of
 * `driftcache_bg.wasm`, or its bytes. Without one, the file is looked for beside this module.
 */
export default function init(
  source?: string | { href: string } | ArrayBuffer | ArrayBufferView,
): Promise<void>;
