import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

export const { values: options } = parseArgs({
  options: {
    infocom05: { type: "string" },
    infocom06: { type: "string" },
    reality: { type: "string" },
    dieselnet: { type: "string" },
    sfhh: { type: "string" },
    invs: { type: "string" },
    baseline: { type: "string" },
    peer: { type: "string", multiple: true, default: [] },
    only: { type: "string", multiple: true },
  },
});

export const print = (name, result) => console.log(`${name.padEnd(44)}${result}`);

/** The time that a virtual machine's host has kept from its cores, and all their time. Only Linux tells. */
function ticks() {
  if (!existsSync("/proc/stat")) return [0, 0];
  const times = readFileSync("/proc/stat", "utf8").match(/\d+/g).slice(0, 8).map(Number);
  return [times[7], times.reduce((sum, time) => sum + time)];
}

/** Runs a part of the benchmark, unless --only names others. */
export async function part(name, work) {
  if (!(options.only?.includes(name) ?? true)) return;
  const before = ticks();
  await work();
  const [stolen, all] = ticks().map((now, at) => now - before[at]);
  if (all)
    print("  taken by the host meanwhile", `${((100 * stolen) / all).toFixed(1)}% of the cores`);
}

export const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** The same numbers from 0 to `below` on every run. */
export function dice() {
  let state = 1;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}

/** A synthetic file of intervals, in which nine contacts in ten stay within a group of 20. */
export function syntheticTrace(nodes, contacts, days) {
  const [file, roll] = [join(folder, `synthetic-${nodes}-${contacts}.txt`), dice()];
  for (let done = 0; done < contacts; done += 10_000) {
    const rows = Array.from({ length: 10_000 }, (_, row) => {
      const [a, start] = [roll(nodes), Math.floor(((done + row) / contacts) * days * 86_400)];
      const b = roll(10)
        ? a - (a % 20) + ((a + 1 + roll(19)) % 20)
        : (a + 1 + roll(nodes - 1)) % nodes;
      return `${a} ${b} ${start} ${start + roll(30)}\n`;
    });
    appendFileSync(file, rows.join(""));
  }
  return file;
}

/** A synthetic log for `campus`: its 60 nodes ask for 100 items, the first ones most, after the warm-up. */
export function syntheticLog(requests) {
  const [file, roll] = [join(folder, `log-${requests}.csv`), dice()];
  const rows = Array.from({ length: requests }, (_, row) => {
    const time = 86_400 * (1 + (4 * row) / requests);
    return `${time.toFixed(3)},${1 + roll(60)},page${roll(1 + roll(100))}\n`;
  });
  appendFileSync(file, `time,node,item\n${rows.join("")}`);
  return file;
}
