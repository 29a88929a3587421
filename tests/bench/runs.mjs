// Times whole runs, natively and in wasm under Node. docs/performance.md gives the method.

import { execFileSync, execSync, spawn } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { join } from "node:path";
import { binary, natively, path } from "../browser/harness.mjs";
import { dice, folder, options, part, print, syntheticLog, syntheticTrace } from "./support.mjs";

/** The least time of several tries, in milliseconds. */
function best(tries, work) {
  const times = Array.from({ length: tries }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...times);
}

/** The time of one of a command's runs, from a shell. Node takes 3 ms to start any program, which is not the program's. */
function inShell(runs, ...command) {
  const loop = `for nth in ${"x ".repeat(runs)}; do "$@" || exit; done >/dev/null 2>&1`;
  return best(1, () => execFileSync("sh", ["-c", loop, "sh", ...command])) / runs;
}

/** The least of each measure. They take turns, so that all meet the same load. */
function inTurns(tries, measures) {
  const rounds = Array.from({ length: tries }, () => measures.map((measure) => measure()));
  return measures.map((_, at) => Math.min(...rounds.map((round) => round[at])));
}

/** The mean time of a run over seeds 1 to `seeds`, in a process of its own, and how far that grew. */
function inWasm(link, { seeds = 1, tries = 3, file } = {}) {
  const script = `
    const { run } = await import(${JSON.stringify(path("pkg/driftcache.js"))});
    const [link, file] = ${JSON.stringify([link, file])};
    const before = process.memoryUsage.rss();
    const trace = file && { name: "trace", content: (await import("node:fs")).readFileSync(file) };
    const ms = (${best})(${tries}, () => {
      for (let seed = 1; seed <= ${seeds}; seed++) run(link + "&seed=" + seed, trace);
    });
    console.log(JSON.stringify({ ms: ms / ${seeds}, megabytes: (process.resourceUsage().maxRSS * 1024 - before) / 1e6 }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script]));
}

const sweep = (seeds, ...args) =>
  best(3, () => natively("sweep", ...args, "--seeds", String(seeds), "--threads", "1"));

print("machine", `${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);

await part("flood", () => {
  if (!options.infocom05) return print("flood", "skipped: give --infocom05 FILE");
  const { start_s, duration_s } = JSON.parse(natively("trace", options.infocom05, "--json"));
  const [messages, roll] = [join(folder, "messages.txt"), dice()];
  const message = (_, id) => {
    const source = roll(41);
    return `${start_s + roll(duration_s)} C M${id} ${source + 1} ${((source + 1 + roll(40)) % 41) + 1} 1\n`;
  };
  writeFileSync(messages, Array.from({ length: 1000 }, message).join(""));
  const flood = [binary, "flood", "--trace", options.infocom05, "--messages", messages, "--json"];
  const ours = () => Math.min(...Array.from({ length: 5 }, () => inShell(20, ...flood)));
  print("flood, Infocom05, 1,000 messages", `${ours().toFixed(1)} ms`);
  for (const [name, ...command] of options.peer.map((peer) => peer.split("="))) {
    const peer = () => best(1, () => execSync(command.join("="), { stdio: "ignore" }));
    const [own, theirs] = inTurns(5, [ours, peer]);
    print(
      `  ${name}`,
      `${theirs.toFixed(0)} ms against ${own.toFixed(1)}, which is ${(theirs / own).toFixed(0)} times as long (target 100)`,
    );
  }
});

await part("schemes", () => {
  if (!options.infocom06) return print("NCL with DAT", "skipped: give --infocom06 FILE");
  // The first run of a sweep reads the file and finds the paths, and the others reuse both.
  const each = (link) => {
    const [many, one] = [21, 1].map((seeds) => sweep(seeds, link, "--trace", options.infocom06));
    return (many - one) / 20;
  };
  const [whole, bare] = [each("#ids=21-98"), each("#ids=21-98&placement=none&generation=0")];
  const times = `${whole.toFixed(1)} ms against ${bare.toFixed(1)} ms`;
  print(
    "NCL with DAT on Infocom06, against replay",
    `${times}: ${(whole / bare).toFixed(1)} times (target 25)`,
  );
});

await part("baseline", () => {
  if (!options.baseline) return print("against another build", "skipped: give --baseline PROGRAM");
  for (const [preset, runs] of Object.entries({ campus: 20, city: 1 })) {
    const [programs, args] = [
      [options.baseline, binary],
      ["run", preset, "--json"],
    ];
    const [one, other] = programs.map((it) => JSON.parse(execFileSync(it, args)).metrics);
    const agrees = (key) => Math.abs(one[key] - other[key]) <= 1e-9 * Math.abs(one[key]);
    const [old, own] = inTurns(
      20,
      programs.map((it) => () => inShell(runs, it, ...args)),
    );
    const same = Object.keys(one).every(agrees) ? "the same metrics" : "OTHER METRICS";
    print(
      `${preset}, against the baseline`,
      `${own.toFixed(1)} ms against ${old.toFixed(1)}: ${(own / old).toFixed(2)} of the time (budget 1.5), ${same}`,
    );
  }
});

await part("policy", () => {
  const built = [
    sweep(10, "#placement=cachedata") / 10,
    inWasm("#placement=cachedata", { seeds: 10 }).ms,
  ];
  const usual = [sweep(10, "campus") / 10, inWasm("#preset=campus", { seeds: 10 }).ms];
  for (const name of ["cachedata", "smallest", "fill", "updates"]) {
    const link = `#policy=${encodeURIComponent(readFileSync(path(`policies/${name}.rhai`), "utf8"))}`;
    const times = [sweep(10, link) / 10, inWasm(link, { seeds: 10 }).ms];
    const [against, rival] = name === "cachedata" ? [built, "its own scheme"] : [usual, "campus"];
    const [native, wasm] = times.map((time, at) => (time / against[at]).toFixed(1));
    print(`${name}.rhai, against ${rival}`, `${native} times natively, ${wasm} in wasm (target 5)`);
  }
});

await part("labs", () => {
  const start = best(5, () => natively("link"));
  for (const [preset, seeds] of Object.entries({
    campus: 10,
    city: 1,
    consistency: 10,
    broadcast: 40,
  })) {
    const wasm = inWasm(`#preset=${preset}`, { seeds });
    const ratio = wasm.ms / ((sweep(seeds, preset) - start) / seeds);
    print(
      `${preset}, a run in wasm`,
      `${wasm.ms.toFixed(0)} ms, ${ratio.toFixed(2)} times native (target 1.5)`,
    );
    if (preset !== "city") continue;
    print("  against real time", `${(600e3 / wasm.ms).toFixed(0)} times faster (target 100)`);
    print("  memory", `${wasm.megabytes.toFixed(0)} MB (target 200)`);
  }
  print(
    "fcpp, a run in wasm",
    `${inWasm("#preset=fcpp").ms.toFixed(0)} ms (target 250, as for the last two)`,
  );
});

await part("scaling", () => {
  const [few, many] = [200, 2000].map(
    (nodes) => inWasm(`#preset=city&nodes=${nodes}`, { tries: 2 }).ms,
  );
  print(
    "city, 2,000 vehicles against 200",
    `${(many / few).toFixed(1)} times the time in wasm (target 15)`,
  );
  const turns = ["216s", "21.6s"].map(
    (turn) => () => best(1, () => natively("run", `#turn=${turn}`)),
  );
  const [calm, busy] = inTurns(3, turns);
  print("campus, ten times the requests", `${(busy / calm).toFixed(1)} times the time (budget 12)`);
  const logs = [1e5, 1e6].map((requests) => syntheticLog(requests));
  const [tenth, million] = inTurns(
    3,
    logs.map((log) => () => best(1, () => natively("run", "campus", "--requests", log))),
  );
  print(
    "a log of a million requests against 100,000",
    `${(million / 1000).toFixed(1)} s, ${(million / tenth).toFixed(1)} times the time (budget 12)`,
  );
  const [short, long] = [1, 10].map((times) =>
    inWasm("#k=4", { file: syntheticTrace(100, times * 1e5, times * 5), tries: 2 }),
  );
  const growth = `${(long.ms / short.ms).toFixed(1)} times the time, ${(long.megabytes / short.megabytes).toFixed(1)} times the memory`;
  print("a million contacts against 100,000", `${growth} (target 12)`);
});

/** The peak memory of a sweep, in MB. */
async function sweepMemory(seeds) {
  const child = spawn(binary, ["sweep", "#nodes=20", "--seeds", String(seeds)], {
    stdio: "ignore",
  });
  let peak = 0;
  while (child.exitCode === null) {
    peak = readFileSync(`/proc/${child.pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)?.[1] ?? peak;
    await new Promise((later) => setTimeout(later, 5));
  }
  return (peak / 1000).toFixed(1);
}

await part("sweep", async () => {
  if (!existsSync("/proc/self")) return print("a sweep's memory", "skipped: it needs Linux");
  const [few, many] = [await sweepMemory(100), await sweepMemory(1000)];
  print("a sweep's memory, 100 and 1,000 runs", `${few} MB and ${many} MB`);
});
