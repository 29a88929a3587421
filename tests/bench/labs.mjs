// Times whole runs in wasm, under Node. docs/performance.md gives the method.

import { execFileSync } from "node:child_process";
import { path } from "../browser/harness.mjs";

const REPEATS = 3;

/** The best time of a link in a process of its own, and how far that process grew. */
function inWasm(link, repeats = REPEATS) {
  const script = `
    const { run } = await import(${JSON.stringify(path("pkg/driftcache.js"))});
    const before = process.memoryUsage.rss();
    const times = Array.from({ length: ${repeats} }, () => {
      const start = performance.now();
      run(${JSON.stringify(link)});
      return performance.now() - start;
    });
    const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
    console.log(JSON.stringify({ ms: Math.min(...times), megabytes }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script]));
}

const print = (name, result) => console.log(`${name.padEnd(38)}${result}`);

const city = inWasm("#preset=city");
print("city, against real time", `${(600e3 / city.ms).toFixed(0)} times faster (target 100)`);
print("city, memory", `${city.megabytes.toFixed(0)} MB (target 200)`);
const [few, many] = [200, 2000].map((nodes) => inWasm(`#preset=city&nodes=${nodes}`, 2).ms);
print("city, 2,000 vehicles against 200", `${(many / few).toFixed(1)} times the time (target 15)`);
for (const preset of ["consistency", "fcpp", "broadcast"]) {
  print(`${preset}, whole run`, `${inWasm(`#preset=${preset}`).ms.toFixed(0)} ms (target 250)`);
}
