// The scheme on the stage, the sliders that belong to it, and the space of designs.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { startSite } from "./harness.mjs";

const PROJECTOR = { viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" };
const PHONE = { viewport: { width: 390, height: 844 }, reducedMotion: "reduce", hasTouch: true };
const LINE = "#preset=consistency&network=line&nodes=4&area=120m&caches=2&duration=3min&t=2min";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const running = (tab) => tab.page.locator(".stage .scheme").allTextContents();
const caption = (tab) => tab.page.locator(".caption").last().textContent();
const keysIn = (tab, part) =>
  tab.page
    .locator(`${part} [type=range]`)
    .evaluateAll((all) => all.map(({ id }) => id.replace("slider-", "")));

/** Chooses a scheme from the last side's menu. */
async function choose(tab, label) {
  await tab.page.locator(".stage .scheme").last().click();
  await tab.press(label);
}

test("each lab names the schemes that its view is about, and a change is told by name", async () => {
  const tab = await site.open("#preset=intro&t=36h", PROJECTOR);
  assert.deepEqual(await running(tab), ["NCL"]);
  await choose(tab, "CacheData (reconstructed)");
  await tab.addressHas({ placement: "cachedata" });
  assert.match(await caption(tab), /^Placement NCL → CacheData\./);
  await tab.press("Tree");
  assert.deepEqual(await running(tab), ["Data access tree"]);
  await tab.pickScene("streets");
  assert.deepEqual(await running(tab), ["Hamlet", "Flooding"]);
  await tab.pickScene("broadcast");
  await tab.press("LRU");
  assert.match(await caption(tab), /^Replacement LIX → LRU\./);
  await tab.press("Time");
  assert.deepEqual(await running(tab), ["Stateless sync"]);
  await tab.close();
});

test("on a phone each side of a comparison names and switches its own", async () => {
  const tab = await site.open(`${LINE}&vs.scheme=pull`, PHONE);
  assert.deepEqual(await running(tab), ["FCPP", "Pull"]);
  await choose(tab, "Lease (SC-HY-SF)");
  await tab.addressHas({ scheme: null, "vs.scheme": "lease" });
  assert.deepEqual(await running(tab), ["FCPP", "Lease"]);
  const main = await keysIn(tab, ".main");
  assert(main.includes("p") && main.includes("lease"), String(main));
  await tab.close();
});

test("the main sliders follow the scheme, in an embedded page too, and none shows twice", async () => {
  for (const address of [`?embed=sliders${LINE}`, LINE]) {
    const tab = await site.open(address, PROJECTOR);
    const shown = async () =>
      (await keysIn(tab, ":is(.main, .embedded-controls)")).filter((it) => /^(p|lease)$/.test(it));
    assert.deepEqual(await shown(), ["p"]);
    await tab.press("Lease");
    assert.deepEqual(await shown(), ["lease"]);
    if (address === LINE) {
      await tab.page.locator("#spark-lease").waitFor();
      await tab.openSettings();
      await tab.page.locator(".settings #slider-p").waitFor();
      const all = await keysIn(tab, ".controls");
      assert.deepEqual(all, [...new Set(all)]);
    }
    await tab.close();
  }
});

test("a slider on auto says so, takes a number, and goes back", async () => {
  const tab = await site.open(LINE, PROJECTOR);
  assert.equal(await tab.value("timeout"), "auto");
  await tab.page.locator("#slider-timeout").click({ position: { x: 7, y: 10 } });
  await tab.settled();
  assert.equal(await tab.value("timeout"), "0 s");
  await tab.slide("timeout", 4);
  await tab.addressHas({ timeout: "4s" });
  await tab.press("Set Timeout l to auto");
  await tab.addressHas({ timeout: null });
  await tab.close();
});

test("the clicker comes to the scheme after the sliders, and stays on it as they change", async () => {
  const tab = await site.open(`${LINE}&scheme=push-ack`, PROJECTOR);
  await tab.press("Present");
  for (const _ of await keysIn(tab, ".main")) await tab.page.keyboard.press("F5");
  for (const [key, scheme] of [
    ["PageDown", "Lease"],
    ["PageDown", "RPCC"],
    ["PageUp", "Lease"],
  ]) {
    await tab.page.keyboard.press(key);
    await tab.settled();
    assert.deepEqual(await running(tab), [scheme]);
  }
  assert.equal(await tab.page.locator(".active").count(), 1);
  await tab.close();
});

test("the space of designs opens from the switch or with its scene, and a cell runs its scheme", async () => {
  const tab = await site.open(LINE, PROJECTOR);
  const grid = tab.page.getByRole("region", { name: "The space of designs" });
  await tab.press("Designs");
  const pushing = grid.locator("tbody").nth(1).locator("tr").first().locator("td");
  assert.deepEqual(await pushing.allTextContents(), ["", "Push on drift", "", "Push"]);
  const last = grid.locator("td").last().getByRole("button");
  assert.deepEqual(await last.allTextContents(), ["RPCC", "PCC"]);
  await pushing.last().getByRole("button").click();
  await tab.addressHas({ scheme: "push" });
  assert.equal(await grid.count(), 0);
  await tab.pickScene("slide-designs");
  await grid.waitFor();
  await tab.pickScene("intro");
  assert.equal(await grid.count(), 0);
  await tab.close();
});

test("the price is shown only where it matters, and one item needs no chip", async () => {
  for (const [change, isShown] of [
    ["", false],
    ["&scheme=push-drift", true],
    ["&price_delta=2", true],
  ]) {
    const tab = await site.open(`${LINE}&node=2${change}`, PROJECTOR);
    assert.equal(/Price/.test(await tab.page.locator(".inspector").textContent()), isShown);
    await tab.openResults();
    assert.equal(await tab.page.locator("[data-metric=within_price]").isVisible(), isShown);
    assert.equal(await tab.page.locator(".chips").count(), 0);
    await tab.close();
  }
});
