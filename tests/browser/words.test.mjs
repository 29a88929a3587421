// The page's words: no keys, no bare numbers, and nothing that the scene has no use for.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { startSite } from "./harness.mjs";

const INTRO = "#preset=intro&t=36h";
const LINE = "#preset=consistency&network=line&nodes=4&area=120m&caches=2&duration=3min&t=2min";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const text = (tab, what) => tab.page.locator(what).last().textContent();

test("a plain number has its unit in the bar, under its curve and in a sentence", async () => {
  const tab = await site.open(LINE);
  assert.match(await text(tab, ".headlines"), /Traffic hops\/read\d/);
  assert.match(await text(tab, "#spark-delta .range"), /\d hops per read$/);
  await tab.press("Pull");
  assert.match(await text(tab, ".verdict:not(.pending)"), /traffic up [\d.± ]+ hops per read/);
  await tab.close();
});

test("a comparison says which side a note is about, and offers only what would differ", async () => {
  const tab = await site.open(`${INTRO}&k=5&placement=none&vs.placement=ncl`);
  assert.match(await text(tab, ".notes"), /^Side A: K has no effect\./);
  const add = tab.page.getByLabel("Add a difference");
  assert.doesNotMatch(await add.textContent(), /Separator/);
  await add.selectOption("k");
  await tab.settled();
  assert.equal(await text(tab, ".caption strong"), "K is 5, as before.");
  await tab.close();
});

test("a request that is over was answered or unanswered", async () => {
  const states = [];
  for (const link of ["request=18", "request=3&deadline=1s"]) {
    const tab = await site.open(`#preset=intro&t=40h&${link}`);
    states.push(await text(tab, ".inspector .heading p"));
    await tab.close();
  }
  assert.deepEqual(states, ["answered", "unanswered"]);
});

test("a star's two values of C each say whom they are taken over", async () => {
  const tab = await site.open(`${INTRO}&node=9`);
  assert.match(
    await text(tab, ".inspector"),
    /C = 0\.\d{3} over all phones.*= 0\.\d{3}, the highest over the 2\d nodes not yet chosen/,
  );
  await tab.close();
});

test("the legend starts with six marks, and the speeds suit the run's length", async () => {
  const tab = await site.open(INTRO);
  const marks = () => tab.page.locator(".legend li:visible").count();
  assert.equal(await marks(), 6);
  await tab.page.getByRole("button", { name: /^\+\d+ marks/ }).click();
  assert((await marks()) > 6);
  const speeds = (it) => it.page.getByLabel("Speed", { exact: true }).textContent();
  assert.match(await speeds(tab), /^Narrated×(10|30)×.*×21600$/);
  await tab.close();
  const short = await site.open(LINE);
  assert.equal(await speeds(short), "Narrated×0.1×0.3×1×3×10×30×60");
  await short.close();
});

test("the reading is in a menu on a phone and while presenting", async () => {
  const tab = await site.open(LINE, { viewport: { width: 390, height: 844 } });
  const shown = () => tab.page.locator(".reading-switch:visible").count();
  assert.equal(await shown(), 0);
  await tab.click("More");
  await tab.press("With equal powers Follow the paper");
  await tab.addressHas({ reading: "paper" });
  await tab.page.setViewportSize({ width: 1280, height: 720 });
  await tab.page.locator(".brand .reading-switch").waitFor();
  await tab.press("Present");
  assert.equal(await shown(), 0);
  await tab.click("Sliders");
  assert.equal(await shown(), 1);
  await tab.close();
});
