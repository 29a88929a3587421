// Makes the table of docs/ours.md on adaptive refreshing: how near it comes to p, and at what cost.

import { mean, row, shown, sweep } from "./seeds.mjs";
import { options } from "./support.mjs";

/** How far p is below flooding's share of fresh copies. */
const GAPS = [0.08, 0.16, 0.3];

const { infocom05, infocom06, reality, dieselnet, sfhh, invs } = options;
if (!(infocom05 && infocom06 && reality && dieselnet && sfhh && invs))
  throw new Error("give --infocom05, --infocom06, --reality, --dieselnet, --sfhh and --invs");

/** A trace with the workload of `campus`, and with the one that is fitted to it. */
const workloads = (name, ...trace) => [
  [name, "campus", "--trace", ...trace],
  [`${name}, fitted`, "--trace", ...trace],
];
const GROUPS = {
  "Developed on": [
    ...["campus", "conference", "freshness"].map((it) => [`\`${it}\` (synthetic)`, it]),
    ...workloads("Infocom05", infocom05),
    ...workloads("SFHH", sfhh),
    ...workloads("InVS", invs),
  ],
  "Held out": [
    ...workloads("Infocom06", infocom06, "--ids", "21-98"),
    ...workloads("Reality", reality),
    ...workloads("DieselNet", dieselnet),
  ],
};

for (const [group, networks] of Object.entries(GROUPS)) {
  console.log(row(`**${group}**`, ...Array(3 + GAPS.length).fill("")));
  for (const [name, ...scenario] of networks) {
    const run = (...changes) => sweep(...scenario, ...changes.flatMap((it) => ["--set", it]));
    const fresh = (read) => mean(read("fresh_ratio"));
    const [none, flooding] = [run("refresh=none"), run("refresh=active")];
    const ps = GAPS.map((gap) => (fresh(flooding) - gap).toFixed(3));
    const kept = ps.map((p) => {
      if (p < fresh(none)) return "–";
      const read = run("refresh=adaptive", `p=${p}`);
      const excess = read("fresh_ratio").map((it) => it - p);
      const cost = mean(read("refresh_overhead")) / mean(flooding("refresh_overhead"));
      return `${mean(excess) < 0 ? "" : "+"}${shown(excess, 100)} for ${(100 * cost).toFixed(0)}%`;
    });
    const others = [none, run("refresh=dat", `p=${ps[0]}`), flooding];
    console.log(row(name, ...others.map((it) => (100 * fresh(it)).toFixed(1)), ...kept));
  }
}
