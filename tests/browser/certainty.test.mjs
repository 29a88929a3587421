// What the page says from 20 seeds: verdicts, Eq. 1, curves and theory.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { natively, runNatively, startSite } from "./harness.mjs";

const LEASES = "#v=1&preset=leases&scheme=fcpp";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const verdict = (tab, where) => tab.page.locator(`${where} .verdict:not(.pending)`).textContent();

/** A metric's mean over seeds 1 to 20 at each value of a parameter, by the command line's sweep. */
function swept(link, vary, metric) {
  const table = natively("sweep", link, "--vary", vary, "--seeds", "20", "--metric", metric);
  return [...table.matchAll(/^\w+=\S+ +([\d.]+) ±/gm)].map(([, mean]) => Number(mean));
}

test("a slider's verdict is the paired difference over 20 seeds, and luck is called luck", async () => {
  const tab = await site.open("#preset=intro&t=40h");
  const { fresh_answers: share, queries } = runNatively("#preset=intro").metrics;
  await tab.scrubToEnd();
  assert(queries < 100);
  const count = `(${Math.round(share * queries)} of ${queries})`;
  await tab.page.locator(".headlines").getByText(count).waitFor();

  await tab.slide("k", 1);
  const words = await verdict(tab, ".effect strong");
  const [, fall] =
    words.match(/^Over 20 runs: fresh answers down ([\d.]+) ± [\d.]+ points, data moved down/) ??
    assert.fail(words);
  const [before, after] = swept("#preset=intro", "k=3,1", "fresh_answers");
  assert(Math.abs(before - after - fall) < 0.15, `${words}: ${before}, ${after}`);

  await tab.type("seed", "500");
  await tab.page.locator(".effect").getByText("Seed 1 → 500").waitFor();
  assert.match(await verdict(tab, ".effect strong"), /no clear effect.*could be luck\.$/);
  await tab.close();
});

test("Compare gives the paired difference, and a tree that falls short says what would reach p", async () => {
  const tab = await site.open("#preset=intro&t=40h&p=0.95&view=tree&vs.placement=none");
  const against = await verdict(tab, ".stage + .stage");
  assert.match(against, /^Against A, over 20 runs: fresh answers down [\d.]+ ± /);
  const short = await verdict(tab, ".stage:first-child");
  const [, delta] =
    short.match(/are fresh \(Eq\. 1\), short of p = 95%\. Δ = (\d+)h .*would reach it/) ??
    assert.fail(short);
  const fresh = swept("#preset=intro&p=0.95", `delta=${delta - 2}h,${delta}h`, "fresh_ratio");
  assert(fresh[0] < 95 && fresh[1] >= 95, String(fresh));
  await tab.close();
});

test("a curve fills in to 20 seeds with a band, and the page then goes quiet", async () => {
  const tab = await site.open(`${LEASES}&t=30s`);
  const curve = tab.page.locator('#spark-delta[data-seeds="20"]:not(.stale)');
  const range = async (link) => {
    const [min, max, step] = await tab.page
      .locator("#slider-delta")
      .evaluate(({ min, max, step }) => [min, max, step].map(Number));
    const stop = (nth) => `${min + step * Math.round(((max - min) / step) * (nth / 6))}s`;
    const hops = swept(link, `delta=${[0, 1, 2, 3, 4, 5, 6].map(stop)}`, "hops");
    const label = await curve.getAttribute("aria-label");
    const [, least, most] = label.match(/^Traffic across δ: ([\d.]+) to ([\d.]+) hops per read$/);
    assert(Math.abs(least - Math.min(...hops)) + Math.abs(most - Math.max(...hops)) < 0.11, label);
  };
  await range(LEASES);
  const band = (await curve.locator("polygon").getAttribute("points")).split(" ");
  assert.notEqual(band[0], band.at(-1));
  await tab.type("p", "99.5%");
  await range(`${LEASES}&p=0.995`);

  const sparks = tab.page.locator(".spark");
  await sparks
    .and(tab.page.locator('.stale, :not([data-seeds="20"])'))
    .first()
    .waitFor({ state: "detached" });
  const runners = tab.page.workers().filter((worker) => worker.url().endsWith("runner.js"));
  const isGone = (worker) => !tab.page.workers().includes(worker);
  await Promise.all(runners.map((it) => isGone(it) || new Promise((end) => it.on("close", end))));

  await tab.openSettings();
  await tab.page.getByLabel("Curves show").selectOption("wait_s");
  await curve.getByText("Wait, misses included").waitFor({ state: "attached" });
  await tab.page.getByLabel("Curves show").selectOption("Nothing");
  await sparks.first().waitFor({ state: "detached" });
  await tab.close();
});

test("theory is a dashed line with its assumptions, in a chart and in a sweep's figure", async () => {
  const tab = await site.open("#preset=uniform&t=10d&vary.delta=0h,3h&seeds=1&metric=fresh_ratio");
  await tab.press("Run");
  await tab.page.getByText(", all done").waitFor();
  const figure = String(await tab.download("SVG"));
  assert.match(figure, /stroke-dasharray="6 4"/);
  assert.match(
    figure,
    /Thin dashes are theory\. What flooding gives if every pair meets at random/,
  );
  await tab.press("Close");
  await tab.openResults();
  await tab.press("Fresh copies");
  await tab.page
    .locator(".chart .against")
    .getByText(/^in theory 5\d\.\d%$/)
    .waitFor();
  await tab.page.locator(".chart").getByText("Dashed: What flooding gives").waitFor();
  await tab.close();
});

test("on a phone, the tree's shortfall stays beside a slider's effect, above the picture", async () => {
  const viewport = { width: 390, height: 720 };
  const tab = await site.open("#preset=intro&t=40h&p=0.9&view=tree", { viewport });
  await tab.slide("p", 0.95);
  await verdict(tab, ".effect strong");
  const short = tab.page.locator(".effect small .verdict:not(.pending)");
  await short.waitFor();
  const [words, stage] = [await short.boundingBox(), await tab.stage.boundingBox()];
  assert(words.y + words.height <= stage.y + 2);
  await tab.close();
});
