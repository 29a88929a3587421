// Explore's answers on `intro` beside the best of a full grid. docs/performance.md gives the method.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { natively } from "../browser/harness.mjs";
import { folder, part, print } from "./support.mjs";

const SEEDS = 20;
const GRID = {
  delta: ["0h", "1.5h", "4h", "12h"],
  p: ["0", "0.3", "0.6", "0.95"],
  k: ["1", "2", "3", "6"],
  buffer: ["100MB", "200MB", "400MB", "600MB", "1GB"],
  zipf: ["0", "1", "2", "3"],
};
/** Each search's goals, and the sliders that it leaves as the scene has them. */
const SEARCHES = [
  [{ fresh_answers: 0.8 }, {}],
  [{ fresh_answers: 0.9 }, {}],
  [{ fresh_answers: 0.6 }, {}],
  [{ fresh_answers: 0.95 }, {}],
  [{ answered_ratio: 0.7, fresh_ratio: 0.9 }, {}],
  [{ answered_ratio: 0.8, fresh_ratio: 0.8 }, {}],
  [{ fresh_answers: 0.7 }, { delta: "1.5h", zipf: "1" }],
  [
    { answered_ratio: 0.8, fresh_ratio: 0.8 },
    { delta: "1.5h", zipf: "1" },
  ],
];

/** Every point's mean of each column. A sweep varies three parameters, so the other two are looped over. */
function wholeGrid() {
  const vary = ["p", "k", "buffer"].flatMap((key) => ["--vary", `${key}=${GRID[key]}`]);
  const slice = (delta, zipf) => {
    const out = join(folder, `${delta}-${zipf}.csv`);
    natively(
      "sweep",
      `#preset=intro&delta=${delta}&zipf=${zipf}`,
      ...vary,
      "--seeds",
      `${SEEDS}`,
      "--out",
      out,
    );
    const [names, ...rows] = readFileSync(out, "utf8")
      .trim()
      .split("\n")
      .map((it) => it.split(","));
    const count = rows.length / SEEDS;
    const mean = (point, key) =>
      rows.reduce(
        (sum, row) => sum + (row[0] % count === point ? row[names.indexOf(key)] / SEEDS : 0),
        0,
      );
    return Array.from({ length: count }, (_, point) => ({
      delta,
      zipf,
      mean: (key) => mean(point, key),
    }));
  };
  return GRID.delta.flatMap((delta) => GRID.zipf.flatMap((zipf) => slice(delta, zipf)));
}

await part("grid", () => {
  const grid = wholeGrid();
  for (const [goals, fixed] of SEARCHES) {
    const meets = (point) =>
      Object.entries(fixed).every(([key, value]) => point[key] === value) &&
      Object.entries(goals).every(([key, limit]) => point.mean(key) >= limit);
    const least = Math.min(...grid.filter(meets).map(({ mean }) => mean("moved_mb")));
    const asked = Object.entries(goals).map(([key, limit]) => `${key} >= ${limit}`);
    const over = Object.keys(GRID).filter((key) => !(key in fixed));
    const flags = [...asked.flatMap((goal) => ["--goal", goal]), "--over", over.join()];
    const { best } = JSON.parse(natively("explore", "intro", ...flags, "--json"));
    // Its own figures are from other seeds than the grid's.
    const run = (seed) => JSON.parse(natively("run", best.link, "--set", `seed=${seed}`, "--json"));
    const costs = best && Array.from({ length: SEEDS }, (_, nth) => run(nth + 1).metrics.moved_mb);
    const times = costs && (costs.reduce((sum, cost) => sum + cost) / SEEDS / least).toFixed(2);
    print(
      `${asked.join(", ")}, over ${over.length}: `,
      `${times} times the grid's ${least.toFixed(0)} MB (target 1.1), at ${best?.link}`,
    );
  }
});
