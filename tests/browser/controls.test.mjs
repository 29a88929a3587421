import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { runNatively, startSite } from "./harness.mjs";

const HOUR = 3600;
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const nearest = (points, to) => points.toSorted((a, b) => distance(a, to) - distance(b, to));
let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

test("a link with no preset and no moment plays the campus, with stars, caches, a tree and charts", async () => {
  const tab = await site.open("#v=1");
  await tab.addressHas({ preset: "campus" });
  await tab.clockMoves();
  await tab.press("Pause");
  const summary = await tab.summary();
  assert.equal(summary["Central nodes"].split(", ").length, 4);
  assert.equal((await tab.stars()).length, 4);
  assert(summary["Caches in use"] > 4 && summary["Tree edges"] > 0, JSON.stringify(summary));
  await tab.openResults();
  const charts = new Set();
  for (const title of ["Answered", "Delay", "Fresh copies", "Update cost"]) {
    await tab.press(title);
    charts.add(await tab.picture(tab.page.locator(".chart canvas")));
  }
  assert.equal(charts.size, 4);
  await tab.close();
});

test("each slider shows the same instant under its new value", async () => {
  const tab = await site.open("#t=84h");
  const first = await tab.state();
  for (const [key, to, shown, back] of [
    ["delta", 900, "15 min", 5400],
    ["p", 0.95, "95%", 0.6],
    ["k", 8, "8", 4],
    ["buffer", 1e8, "100 MB", 4e8],
    ["zipf", 2.5, "2.5", 1],
  ]) {
    await tab.slide(key, to);
    assert.equal(await tab.value(key), shown);
    assert.equal(await tab.clock(), "Day 4 12:00");
    assert.notDeepEqual(await tab.metrics(), first.metrics, key);
    await tab.slide(key, back);
    await tab.page.keyboard.press("Escape");
    await tab.press("Network");
    assert.deepEqual(await tab.state(), first, key);
  }
  await tab.close();
});

test("dragging K adds stars, and leaves the old ones where they were", async () => {
  const tab = await site.open("#t=84h");
  await tab.press("Pin this view");
  const before = await tab.stars();
  const { x, y, width, height } = await tab.page.locator("#slider-k").boundingBox();
  await tab.page.mouse.move(x + 0.28 * width, y + height / 2);
  await tab.page.mouse.down();
  await tab.page.mouse.move(x + width, y + height / 2, { steps: 20 });
  await tab.page.mouse.up();
  await tab.addressHas({ k: "12", t: "84h" });
  await tab.settled();
  const stars = await tab.stars();
  assert.deepEqual([before.length, stars.length], [4, 12]);
  assert(before.every((old) => stars.some((star) => distance(star, old) < 8)));
  await tab.close();
});

test("typed values take units, pass a slider's end and reach the model", async () => {
  const tab = await site.open("#t=84h");
  await tab.type("delta", "20");
  await tab.type("p", "75");
  await tab.type("buffer", "2 gb");
  await tab.addressHas({ delta: "20h", p: "0.75", buffer: "2GB" });
  await tab.scrubToEnd();
  const [shown, { metrics }] = [await tab.metrics(), runNatively("#delta=20h&p=0.75&buffer=2GB")];
  assert.deepEqual(Object.keys(shown), Object.keys(metrics));
  assert.equal(shown.fresh_ratio, `${(100 * metrics.fresh_ratio).toFixed(1)}%`);
  await tab.close();
});

test("a control that has no effect says why", async () => {
  const tab = await site.open("#t=84h");
  await tab.select("placement", "none");
  assert.match(
    await tab.page.locator("#help-buffer:visible").textContent(),
    /No effect\. Nothing is cached/,
  );
  assert.equal((await tab.summary()).Copies, "0");
  await tab.close();
});

test("playing at any speed, and scrubbing either way, give the same run", async () => {
  const tab = await site.open("#t=116h");
  const [first, ends] = [await tab.state(), []];
  for (const speed of ["3600", "21600"]) {
    await tab.page.getByLabel("Speed", { exact: true }).selectOption(speed);
    await tab.button("Play").click();
    await tab.page.waitForFunction(
      () => !document.querySelector("[role=timer]").textContent.includes("20:00"),
    );
    await tab.button("Play").waitFor();
    await tab.page.getByLabel("Speed", { exact: true }).selectOption("600");
    await tab.settled();
    ends.push(await tab.state());
    await tab.scrub(116 * HOUR);
    assert.deepEqual(await tab.state(), first);
  }
  await tab.scrub(30 * HOUR);
  assert.equal(await tab.clock(), "Day 2 06:00");
  await tab.scrubToEnd();
  assert.deepEqual(ends, [await tab.state(), await tab.state()]);
  assert.notDeepEqual(ends[0].metrics, first.metrics);
  await tab.close();
});

test("step moves on a little and stays paused, and replay starts over", async () => {
  const tab = await site.open("#t=84h");
  const pictures = new Set([await tab.picture()]);
  for (let step = 0; step < 4; step++) {
    await tab.press("Next decision");
    pictures.add(await tab.picture());
  }
  assert.equal(pictures.size, 5);
  assert.match(await tab.clock(), /^Day 4 1/);
  assert(await tab.button("Play").isVisible());

  await tab.page.getByLabel("Speed", { exact: true }).selectOption("30");
  await tab.press("Replay");
  await tab.press("Pause");
  assert.match(await tab.clock(), /^Day 2 00:/);
  await tab.close();
});

test("the address restores a new seed, a changed value, the picks and the moment", async () => {
  const tab = await site.open("#t=84h");
  const first = await tab.state();
  await tab.press("New seed");
  assert.equal(await tab.clock(), first.clock);
  assert.notEqual(await tab.picture(), first.picture);
  await tab.slide("k", 6);
  await tab.page.keyboard.press("Escape");
  await tab.scrub(60.5 * HOUR);
  const chip = tab.page.locator(".chips button[aria-pressed=false]").last();
  const item = await chip.textContent();
  await chip.click();
  await tab.addressHas({ seed: await tab.value("seed"), k: "6", t: "60.5h", item });
  await tab.settled();

  const other = await site.open(new URL(tab.page.url()).hash);
  assert.equal((await other.summary()).Chosen, `item ${item}`);
  assert.deepEqual(await other.state(), await tab.state());
  assert(await other.button("Play").isVisible());
  await other.close();
  await tab.close();
});

test("the stage pans, zooms and fits, and a click inspects a node", async () => {
  const tab = await site.open("#t=84h");
  const { mouse } = tab.page;
  const [first, stars] = [await tab.picture(), await tab.stars()];
  const box = await tab.stage.boundingBox();
  const [x, y] = [box.x + stars[0].x, box.y + stars[0].y];
  await mouse.move(box.x + 2, box.y + 2);
  await mouse.down();
  await mouse.move(box.x + 42, box.y + 22, { steps: 2 });
  await mouse.up();
  await mouse.move(x + 40, y + 20);
  await tab.settled();
  const anchor = { x: stars[0].x + 40, y: stars[0].y + 20 };
  const [moved, neighbour] = nearest(await tab.stars(), anchor);
  assert(distance(moved, anchor) < 3);

  const panned = await tab.picture();
  await mouse.wheel(0, -100);
  while ((await tab.picture()) === panned) await tab.settled();
  const zoomed = nearest(await tab.stars(), anchor);
  assert(distance(zoomed[0], anchor) < 3);
  assert(distance(zoomed[1], anchor) > 1.15 * distance(neighbour, anchor));
  await tab.press("Fit the view");
  assert.equal(await tab.picture(), first);

  await mouse.click(x, y);
  await tab.settled();
  const inspector = tab.page.getByRole("complementary", { name: "Inspector" });
  const node = (await inspector.locator("h2").textContent()).replace("Node ", "");
  assert((await tab.summary())["Central nodes"].split(", ").includes(node));
  assert.match(await inspector.textContent(), /central.*Cache: \d+ MB of \d+ MB/);
  await tab.addressHas({ node });
  await tab.press("Close the inspector");
  await tab.addressHas({ node: null });
  await tab.close();
});

test("the dark theme reaches the stage, and a phone needs no sideways scroll", async () => {
  const tab = await site.open("#t=84h", { viewport: { width: 390, height: 844 } });
  const corner = () =>
    tab.stage.evaluate((c) => c.getContext("2d").getImageData(0, 0, 1, 1).data[0]);
  assert.equal(await corner(), 255);
  await tab.press("Dark theme");
  assert((await corner()) < 40);
  assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), 390);
  await tab.close();
});
