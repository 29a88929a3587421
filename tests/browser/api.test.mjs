import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as driftcache from "../../pkg/driftcache.js";
import { path, runNatively, startSite } from "./harness.mjs";

const { run, Simulation } = driftcache;
const LINKS = [
  "#v=1&preset=campus",
  "#v=1&preset=campus&k=7&delta=20min&p=0.9&seed=7",
  "#v=1&preset=campus&buffer=120MB&zipf=0.3&refresh=none&seed=123456789012",
  "#v=1&preset=campus&placement=none",
  "#v=1&preset=vehicles&nodes=30&duration=30min",
  "#v=1&preset=city&duration=90s&interval=30s&loss=0.05",
  "#v=1&preset=mall&duration=3min&discovery=eureka",
  "#v=1&preset=mall&duration=3min&network=waypoint&scheme=cachepath&discovery=digests",
  "#v=1&preset=consistency",
  "#v=1&preset=consistency&scheme=rpcc&level=mixed&duration=3min",
  "#v=1&preset=consistency&scheme=pcc&duration=3min",
  "#v=1&preset=broadcast",
  "#v=1&preset=broadcast&scheme=ttl&replacement=lix&prefetch=on&away=0.2&hoard=on",
];
const native = LINKS.map((link) => runNatively(link));

test("Node gives the command line's report, digest and all", () => {
  assert.equal(new Set(native.map(({ digest }) => digest)).size, LINKS.length);
  assert.deepEqual(
    LINKS.map((link) => run(link)),
    native,
  );
});

test("Chromium gives the command line's report, digest and all", async (t) => {
  const site = await startSite();
  t.after(() => site.close());
  const tab = await site.open("#t=0");
  const reports = await tab.page.evaluate(async (links) => {
    const { run } = await import("./pkg/driftcache.js");
    return links.map((link) => run(link));
  }, LINKS);
  assert.deepEqual(reports, native);
  await tab.close();
});

test("a trace runs as on the command line, and its link takes no other", () => {
  const file = path("tests/data/shapes/sociopatterns.dat");
  const trace = { name: "sociopatterns.dat", content: readFileSync(file) };
  const report = run("#lifetime=1h", trace);
  assert.deepEqual(report, runNatively("#lifetime=1h", "--trace", file));
  assert.throws(() => run(report.scenario.link), /needs the trace "sociopatterns.dat"/);
  assert.throws(
    () => run(report.scenario.link, { ...trace, content: "20 1 2\n" }),
    /is not the trace/,
  );
});

test("a simulation taken by steps ends where a whole run does", () => {
  const simulation = new Simulation(LINKS[0]);
  assert.equal(simulation.report().metrics.answered_ratio, null);
  simulation.advanceTo(48 * 3600);
  const fork = simulation.clone();
  while (simulation.step());
  assert.equal(simulation.time(), simulation.end());
  assert.deepEqual(simulation.report(), native[0]);
  assert.equal(fork.time(), 48 * 3600);
});

test("bad input throws an error that names the cause", () => {
  assert.throws(() => run("#k=0"), /k: "0" is out of range/);
  assert.throws(() => run(5), /link must be a string/);
  assert.throws(() => run("", "20 1 2"), /trace must be/);
  assert.match(new Simulation("#placement=none&p=0.9").notes().join(), /p has no effect/);
});

test("the module exports its API and nothing of the page", async () => {
  assert.deepEqual(Object.keys(driftcache), ["Simulation", "default", "run", "tables"]);
  await driftcache.default();
});
