// Makes the tables and the figure of docs/ours.md: our two schemes against the papers', on each network.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { natively, path, SFHH } from "../browser/harness.mjs";
import { scatter } from "./scatter.mjs";
import { folder, options } from "./support.mjs";

const SEEDS = 10;
/** Student's t for a 95% interval over that many. */
const T = 2.262;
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
/** Each network's name, link and file, and another link for placement if it has one. */
const NETWORKS = [
  ["campus (synthetic)", "#preset=campus"],
  ["Infocom06", "#ids=21-98", options.infocom06],
  ["Reality", "#preset=campus", options.reality, "#preset=ncl"],
  ["SFHH", "#preset=campus", SFHH],
  ["InVS", "#preset=campus", path("../shared/traces/tij_InVS.dat")],
];
if (!options.infocom06 || !options.reality) throw new Error("give --infocom06 and --reality");

/** Returns the function that gives a metric's value under each seed. */
function sweep(link, file) {
  const out = join(folder, "runs.csv");
  natively(
    "sweep",
    link,
    "--seeds",
    String(SEEDS),
    "--out",
    out,
    ...(file ? ["--trace", file] : []),
  );
  const lines = readFileSync(out, "utf8").trim().split("\n");
  const [header, ...rows] = lines.map((line) => line.split(","));
  rmSync(out);
  return (key) => rows.map((row) => Number.parseFloat(row[header.indexOf(key)]));
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function interval(values, scale = 1) {
  const squares = values.map((value) => (value - mean(values)) ** 2);
  const half = T * Math.sqrt(mean(squares) / (SEEDS - 1));
  return [mean(values) * scale, half * scale];
}

const shown = (values, scale, digits = 1) =>
  interval(values, scale)
    .map((it) => it.toFixed(digits))
    .join(" ± ");
const row = (...cells) => `| ${cells.join(" | ")} |`;

const [panels, drifts, adaptives] = [[], [], []];
for (const [name, link, file, placed = link] of NETWORKS) {
  for (const bandwidth of BANDWIDTHS) {
    const run = (base, changes) => sweep(`${base}&bandwidth=${bandwidth}&${changes}`, file);
    const runs = Object.keys(PLACEMENTS).map((it) => [it, run(placed, `placement=${it}`)]);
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

    const flooding = run(link, "refresh=active");
    const p = (mean(flooding("fresh_ratio")) - 0.08).toFixed(3);
    const both = (read) => [shown(read("fresh_ratio"), 100), shown(read("refresh_overhead"), 1)];
    const promised = ["dat", "adaptive"].flatMap((it) => both(run(link, `refresh=${it}&p=${p}`)));
    adaptives.push(row(name, bandwidth, (100 * p).toFixed(1), ...promised, ...both(flooding)));
  }
}
console.log([...drifts, "", ...adaptives].join("\n"));
writeFileSync(path("docs/pictures/bytes.svg"), scatter(panels));
