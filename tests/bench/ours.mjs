// Makes the table and the figure of docs/ours.md on Drift, against the papers' placements on each network.

import { writeFileSync } from "node:fs";
import { path } from "../browser/harness.mjs";
import { scatter } from "./scatter.mjs";
import { interval, mean, row, shown, sweep } from "./seeds.mjs";
import { options } from "./support.mjs";

const BANDWIDTHS = ["unlimited", "5MB/s"];
const PLACEMENTS = {
  none: "No cache",
  random: "Random",
  cachedata: "CacheData",
  bundlecache: "BundleCache",
  ncl: "NCL",
  social: "Social",
  selfish: "Selfish",
  unselfish: "Unselfish",
  drift: "Drift (ours)",
};
/** Each network's name, link and file. */
const NETWORKS = [
  ["campus (synthetic)", "#preset=campus"],
  ["Infocom06", "#ids=21-98", options.infocom06],
  ["Reality", "#preset=ncl", options.reality],
  ["SFHH", "#preset=campus", options.sfhh],
  ["InVS", "#preset=campus", options.invs],
];
if (!(options.infocom06 && options.reality && options.sfhh && options.invs))
  throw new Error("give --infocom06, --reality, --sfhh and --invs");

const [panels, drifts] = [[], []];
for (const [name, link, file] of NETWORKS) {
  for (const bandwidth of BANDWIDTHS) {
    const trace = file ? ["--trace", file] : [];
    const run = (it) => sweep(`${link}&bandwidth=${bandwidth}&placement=${it}`, ...trace);
    const runs = Object.keys(PLACEMENTS).map((it) => [it, run(it)]);
    const { ncl, drift } = Object.fromEntries(runs);
    const [theirs, ours] = [ncl, drift].map((it) => it("answered_ratio"));
    const bound = mean(ncl("answered_bound"));
    const gains = ours.map((it, seed) => it - theirs[seed]);
    const closed = shown(gains, 100 / (bound - mean(theirs)), 0);
    const bytes = shown(
      drift("moved_mb").map((it, seed) => it / ncl("moved_mb")[seed]),
      1,
    );
    drifts.push(
      row(
        name,
        bandwidth,
        shown(theirs, 100),
        shown(ours, 100),
        (100 * bound).toFixed(1),
        closed,
        bytes,
      ),
    );
    const point = ([key, read]) => ({
      label: PLACEMENTS[key],
      x: interval(read("moved_mb"), 1e-3),
      y: interval(read("answered_ratio"), 100),
    });
    panels.push({ title: `${name}, ${bandwidth}`, bound: 100 * bound, points: runs.map(point) });
  }
}
console.log(drifts.join("\n"));
writeFileSync(path("docs/pictures/bytes.svg"), scatter(panels));
