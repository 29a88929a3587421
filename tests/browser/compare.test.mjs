import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { runNatively, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const pair = async (tab, key) => (await tab.metricsBySide())[key];

test("Compare runs both sides on the same requests, as the command line does", async () => {
  const tab = await site.open("#t=84h");
  await tab.openResults();
  await tab.press("Delay");
  const chart = tab.page.locator(".chart canvas");
  const alone = await tab.picture(chart);
  await tab.press("Compare");
  await tab.addressHas({ "vs.placement": "none", t: "84h" });
  const [a, b] = [await tab.summary(tab.stage.first()), await tab.summary(tab.stage.last())];
  assert(a.Copies > 0 && b.Copies === "0" && a.Chosen === b.Chosen, JSON.stringify([a, b]));
  assert.notEqual(await tab.picture(chart), alone);

  await tab.scrubToEnd();
  const native = ["#preset=campus", "#placement=none"].map((link) => runNatively(link).metrics);
  const answered = native.map((metrics) => percent(metrics.fresh_answers));
  assert.deepEqual(await pair(tab, "fresh_answers"), answered);
  assert.deepEqual(await pair(tab, "queries"), Array(2).fill(String(native[0].queries)));
  const headline = tab.page.locator(".headlines button").first().locator("strong");
  assert.deepEqual(await headline.allTextContents(), [`A${answered[0]}`, `B${answered[1]}`]);
  await tab.press("Stop comparing");
  await tab.addressHas({ "vs.placement": null });
  assert.equal(await tab.stage.count(), 1);
  await tab.close();
});

test("differences are added, changed and removed, and one of the world is pointed out", async () => {
  const tab = await site.open("#t=84h&vs.placement=none");
  const add = async (key) => {
    await tab.page.getByLabel("Add a difference").selectOption(key);
    await tab.settled();
  };
  await add("k");
  await tab.type("vs\\.k", "7");
  await tab.press("Remove the difference in Placement");
  await tab.addressHas({ "vs.placement": null, "vs.k": "7", k: null });
  assert.deepEqual(await tab.page.locator(".stage .label").allTextContents(), ["AK: 4", "BK: 7"]);
  assert.equal((await tab.summary(tab.stage.last()))["Central nodes"].split(", ").length, 7);
  await tab.type("vs\\.k", "0");
  assert.match(await tab.alert(), /out of range/);

  const status = tab.page.getByRole("status");
  assert.match(await status.textContent(), /same network and requests/);
  await add("seed");
  await tab.type("vs\\.seed", "99");
  assert.match(await status.textContent(), /different networks/);
  assert.equal(await tab.page.locator(".origin p").count(), 2);
  await tab.close();
});

test("a control is idle only if it moves neither side, and each side is described", async () => {
  const tab = await site.open("#t=84h&placement=none&vs.placement=ncl");
  const isIdle = async () => (await tab.page.locator(".idle #slider-k").count()) === 1;
  assert.equal(await isIdle(), false);
  await tab.press("Pin this view");
  await tab.slide("k", 6);
  assert.equal((await tab.summary(tab.stage.last())).Stars, "6");
  assert.match(await tab.page.locator("#spark-k").getAttribute("aria-label"), /K: side B [^,]*$/);
  const [a, b] = await tab.page.locator(".caption").allTextContents();
  assert(a && b && a !== b, `${a} and ${b}`);
  assert.match(await tab.page.locator("main > [aria-live]").textContent(), /Side A: .*Side B: /);

  await tab.press("Table");
  const stars = tab.page.locator("table").first().locator("tr", { hasText: "star" });
  await tab.page.locator("tbody tr").first().waitFor();
  assert.equal(await stars.count(), 0);
  await tab.page.getByRole("dialog").getByRole("button", { name: /^B / }).click();
  await stars.first().waitFor();
  assert.equal(await stars.count(), 6);
  await tab.press("Close");

  // Once B has a K of its own, the slider is A's alone.
  await tab.page.getByLabel("Add a difference").selectOption("k");
  await tab.settled();
  assert.equal(await isIdle(), true);
  await tab.close();
});

test("the stages share a camera, and the inspector follows the side that is clicked", async () => {
  const tab = await site.open("#t=84h&vs.k=1");
  const starsOfB = () => tab.stars(tab.stage.last());
  const [[home], box] = [await starsOfB(), await tab.stage.first().boundingBox()];
  const { mouse } = tab.page;
  await mouse.move(box.x + 2, box.y + 2);
  await mouse.down();
  await mouse.move(box.x + 32, box.y + 2);
  await mouse.up();
  await tab.settled();
  const [moved] = await starsOfB();
  assert(Math.abs(moved.x - home.x - 30) < 2, `${home.x} to ${moved.x}`);

  await tab.stage.last().click({ position: moved });
  await tab.settled();
  const centre = (await tab.summary(tab.stage.last()))["Central nodes"];
  assert.equal(await tab.page.locator(".inspector h2").textContent(), `BNode ${centre}`);
  await tab.close();
});

test("the delay and the load are drawn for both sides", async () => {
  const tab = await site.open("#preset=intro&vs.placement=none");
  await tab.press("Distributions");
  const [a, b] = ["", "&placement=none"].map((side) => {
    const { queries, answered_ratio } = runNatively(`#preset=intro${side}`).metrics;
    return `${Math.round(queries * (1 - answered_ratio))} of ${queries}`;
  });
  await tab.page.getByRole("group", { name: `Never answered: ${a}, and ${b}.` }).waitFor();
  await tab.page.getByLabel("Kind of load").selectOption("Copies stored");
  const bars = tab.page.locator(".run-figures title", {
    hasText: /^B: placement=none.* stored = /,
  });
  await bars.first().waitFor({ state: "attached" });
  const stored = await bars.allTextContents();
  assert(stored.length > 1 && stored.every((it) => it.endsWith(" = 0")));
  await tab.close();
});

test("the distributions are drawn from the run", async () => {
  const tab = await site.open("#t=84h");
  const pictures = async () => {
    await tab.press("Distributions");
    await tab.page.locator(".figures canvas").first().waitFor();
    await tab.settled();
    const canvases = await tab.page.locator(".figures canvas").all();
    const drawn = await Promise.all(canvases.map((canvas) => tab.picture(canvas)));
    const stars = await tab.patches("ink", 3, canvases[0]);
    await tab.press("Close");
    return { drawn, stars };
  };
  const first = await pictures();
  assert(new Set(first.drawn).size >= 4 && first.stars.length > 0);
  await tab.slide("k", 12);
  assert((await pictures()).stars.length > first.stars.length);
  await tab.close();
});

test("on a phone, each side's words stay on its stage", async () => {
  for (const link of [
    "#preset=campus&vs.k=2&t=80h&view=tree",
    "#preset=broadcast&vs.replacement=lru",
  ]) {
    const viewport = { width: 390, height: 720 };
    const tab = await site.open(link, { viewport, reducedMotion: "reduce" });
    const { count, cut } = await tab.stage.first().evaluate(({ drawn: { words }, clientWidth }) => {
      const pen = new OffscreenCanvas(1, 1).getContext("2d");
      const isCut = ({ text, size, x }) => {
        pen.font = `600 ${size}px Inter`;
        return Math.abs(2 * x - clientWidth) + pen.measureText(text).width > clientWidth + 2;
      };
      return { count: words.length, cut: words.filter(isCut) };
    });
    assert(count > 0);
    assert.deepEqual(cut, []);
    await tab.close();
  }
});
