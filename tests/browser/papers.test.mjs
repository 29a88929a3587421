import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { natively, ringTrace, runNatively, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

async function rerun(tab, id) {
  await tab.page.locator(`#claim-${id}`).click();
  await tab.page.getByRole("combobox", { name: "Seeds" }).selectOption("2");
  await tab.page.getByRole("button", { name: /^Run this claim again: \d+ runs/ }).click();
  return tab.page.getByText("made in this browser").textContent();
}

test("the view is full at once, and a row opens as a live comparison", async () => {
  const tab = await site.open("#t=84h");
  await tab.press("Papers");
  await tab.page.getByText("Wei Gao, Guohong Cao, Arun Iyengar and Mudhakar Srivatsa").waitFor();
  assert.equal(await tab.page.locator(".claims .stamp").count(), 2 * 30);
  assert.equal(await tab.page.locator(".both-readings .drawing svg").count(), 2);
  const origin = await tab.page.locator(".rerun").textContent();
  assert.match(origin, /ship with Driftcache, over 10 seeds on mit\.txt.*synthetic look-alike/);
  assert.match(origin, /driftcache reproduce ncl-success .*--trace reality=mit\.txt/);

  const row = tab.page.locator(".deciders tr", { hasText: "each relay" });
  await row.getByRole("button", { name: /^Watch/ }).click();
  await tab.addressHas({ placement: "bundlecache", "vs.relays_only": "on", trace: null });
  await tab.settled();
  assert.equal(await tab.stage.count(), 2);
  assert.equal(await tab.page.getByRole("dialog").count(), 0);
  await tab.close();
});

test("a claim that is run again gets the command line's figures and verdicts", async () => {
  const tab = await site.open("#t=84h");
  await tab.press("Papers");
  assert.match(await rerun(tab, "fresh-lifetime"), /2 seeds on conference \(synthetic\)/);
  const report = natively("reproduce", "fresh-lifetime", "--seeds", "2", "--json");
  const [native] = JSON.parse(report).claims;
  const texts = (selector) => tab.page.locator(selector).allTextContents();
  assert.deepEqual(
    await texts(".checks .measured"),
    native.findings.flatMap((it, at) => [it.measured, native.paper.findings[at].measured]),
  );
  assert.deepEqual(
    (await texts(".deciders .moves")).sort(),
    native.assumptions
      .map(({ moves }) => moves)
      .filter((it) => it !== "no change")
      .sort(),
  );
  const stamps = await texts("#claim-fresh-lifetime .stamp");
  assert.deepEqual(stamps, [native.verdict, native.paper.verdict]);

  const measured = await texts(".checks .measured");
  await tab.page.reload();
  await tab.settled();
  await tab.press("Papers");
  await tab.page.locator("#claim-fresh-lifetime").click();
  await tab.page.getByText("made in this browser").waitFor();
  assert.deepEqual(await texts(".checks .measured"), measured);
  await tab.close();
});

test("a user's trace stands in for a paper's, and running all can be cancelled", async () => {
  const tab = await site.open("#t=84h");
  await tab.drop("ring.dat", ringTrace([21, 22, 23, 24, 25, 26, 27, 28]));
  await tab.press("Papers");
  await tab.page.getByLabel("ring.dat is").selectOption("infocom06");
  assert.match(await rerun(tab, "fresh-p"), /2 seeds on ring\.dat\./);

  await tab.page.getByRole("button", { name: /^Run all \d+: [\d,]+ runs/ }).click();
  await tab.page.getByRole("progressbar").waitFor();
  await tab.press("Cancel");
  await tab.page.locator(".checks button").first().click();
  await tab.addressHas({ trace: "ring.dat", ids: "21-98" });
  await tab.close();
});

async function watch(tab, id) {
  await tab.press("Papers");
  await tab.page.locator(`#claim-${id}`).click();
  await tab.page.locator(".checks button").first().click();
  await tab.page.locator(".claims").waitFor({ state: "detached" });
  await tab.settled();
}

const firstHeadline = (tab) => tab.page.locator(".headlines button").first();

test("a row is watched on its own metric, after a reload and Back too", async () => {
  const tab = await site.open("#t=84h", { reducedMotion: "reduce" });
  await watch(tab, "fresh-lifetime");
  await tab.scrubToEnd();
  const [a, b] = ["1h", "10h"].map((lifetime) => {
    const { metrics } = runNatively(`#preset=freshness&copy_lifetime=${lifetime}`);
    return `${(100 * metrics.refresh_ratio).toFixed(1)}%`;
  });
  assert.equal(await firstHeadline(tab).textContent(), `Updates deliveredA${a}B${b}`);

  await watch(tab, "ncl-distributed");
  await tab.addressHas({ broadcast: "5min", "vs.broadcast": "4h", metric: "suboptimality" });
  const isOnItsMetric = () => firstHeadline(tab).getByText("Suboptimality").waitFor();
  await isOnItsMetric();
  assert.doesNotMatch(await tab.page.locator(".headlines").textContent(), /–/);
  await tab.page.reload();
  await isOnItsMetric();
  await tab.pickScene("intro");
  await tab.addressHas({ preset: "intro", metric: null });
  assert.match(await firstHeadline(tab).textContent(), /^Fresh answers/);
  await tab.page.goBack();
  await isOnItsMetric();
  await tab.close();
});

test("a row that compares parts of a figure opens that figure, with the row's warm-up", async () => {
  const tab = await site.open("#t=84h");
  const firstFigure = () => tab.page.locator(".figure-card h3").first().textContent();
  await watch(tab, "fresh-daily");
  assert.equal(await firstFigure(), "Updates delivered by hour");
  await tab.press("Close");
  await watch(tab, "ncl-skew");
  assert.equal(await firstFigure(), "Centrality");
  await tab.press("Close");
  // The warm-up is all but the last second.
  await tab.page.waitForFunction(() => location.hash.includes("warmup="));
  const time = tab.page.getByRole("slider", { name: "Time" });
  await tab.press("Replay");
  await tab.button("Play").waitFor();
  assert.equal(await time.inputValue(), await time.getAttribute("max"));
  await firstHeadline(tab).click();
  assert.equal(await firstFigure(), "Centrality");
  await tab.close();
});

test("a shipped row is watched on the trace that the user has named, or says why not", async () => {
  const tab = await site.open("#t=84h");
  await tab.drop("ring.dat", ringTrace([21, 22, 23, 24, 25, 26, 27, 28]));
  await tab.press("Papers");
  const says = (words) => tab.page.locator(".watching").getByText(words).waitFor();
  await says("It leaves ring.dat for a synthetic network, unless you say below");
  await tab.page.getByLabel("ring.dat is").selectOption("infocom06");
  await says("Where the paper did not use infocom06, it leaves ring.dat");
  await tab.press("Close");
  await watch(tab, "fresh-daily");
  await tab.addressHas({ preset: "buses", trace: null });
  await tab.press("Close");

  await watch(tab, "fresh-lifetime");
  await tab.addressHas({ preset: "freshness", trace: "ring.dat", ids: "21-98" });
  assert.equal((await tab.summary(tab.stage.first())).Nodes, "8");
  await tab.press("Papers");
  await says("It uses ring.dat.");
  await tab.close();
});

test("a paper's scene opens as the paper says, and a stored link to it as it was", async () => {
  const tab = await site.open("#v=1&preset=ncl&t=100d");
  await tab.button("With equal powers Follow the paper").waitFor();
  await tab.pickScene("intro");
  assert.equal(await tab.page.locator(".reading-switch").count(), 0);
  await tab.pickScene("ncl");
  await tab.addressHas({ preset: "ncl", reading: "paper" });
  await tab.press("As the paper says Use equal powers");
  await tab.addressHas({ preset: "ncl", reading: null });
  await tab.close();
});

test("a click on a node names it a star, and the rule can be brought back", async () => {
  const tab = await site.open("#v=1&preset=intro&t=36h");
  const chosen = (await tab.summary())["Central nodes"];
  const { x, y } = (await tab.words()).find(({ text }) => text === "26");
  await tab.stage.click({ position: { x, y } });
  await tab.press("Make it a star");
  assert.equal((await tab.summary())["Central nodes"], `${chosen}, 26`);
  await tab.addressHas({ centres: `${chosen}, 26`.replaceAll(" ", "") });
  await tab.press("Choose the stars by rule");
  assert.equal((await tab.summary())["Central nodes"], chosen);
  await tab.close();
});
