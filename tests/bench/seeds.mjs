// A scenario's metrics over ten seeds, and their intervals as a table shows them.

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { natively } from "../browser/harness.mjs";
import { folder } from "./support.mjs";

const SEEDS = 10;
/** Student's t for a 95% interval over that many. */
const T = 2.262;

/** Takes the arguments of `driftcache sweep`. Returns the function that gives a metric's value under each seed. */
export function sweep(...scenario) {
  const out = join(folder, "runs.csv");
  natively("sweep", ...scenario, "--seeds", String(SEEDS), "--out", out);
  const lines = readFileSync(out, "utf8").trim().split("\n");
  const [header, ...rows] = lines.map((line) => line.split(","));
  rmSync(out);
  return (key) => rows.map((row) => Number.parseFloat(row[header.indexOf(key)]));
}

export const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

export function interval(values, scale = 1) {
  const squares = values.map((value) => (value - mean(values)) ** 2);
  const half = T * Math.sqrt(mean(squares) / (SEEDS - 1));
  return [mean(values) * scale, half * scale];
}

export const shown = (values, scale, digits = 1) =>
  interval(values, scale)
    .map((it) => it.toFixed(digits))
    .join(" ± ");
export const row = (...cells) => `| ${cells.join(" | ")} |`;
