// pkg/driftcache.js, which is ready once it is imported. Its contract is driftcache.d.ts.

import init from "./core.ts";

await init();

export { default, run, Simulation, tables } from "./core.ts";
