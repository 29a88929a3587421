import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { runNatively, startSite } from "./harness.mjs";

const LINE = "#preset=city&network=line&area=700m&range=120m&lambda=0&duration=2min&warmup=0";
/** Node 0 waits while node 1 walks up to it and away again. */
const WALK = "0 0 0 600 0 0\n0 900 400 300 10 0 600 900 0\n";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

test("the lab opens from the menu with streets, a map and seven charts", async () => {
  const tab = await site.open("#t=0");
  await tab.pickScene("city");
  await tab.addressHas({ preset: "city" });
  await tab.press("Pause");
  const summary = await tab.summary();
  assert.deepEqual([summary.Nodes, summary.Source], ["379", "G1"]);
  assert(Number(summary.Copies) > 50);
  assert((await tab.patches("item-0", 3)).length > 3);
  await tab.openResults();
  assert.equal(await tab.page.locator(".choices button").count(), 7);
  await tab.close();
});

test("the lab's first scene is made for teaching, and has every node in sight", async () => {
  const tab = await site.open("#t=0");
  await tab.page.getByRole("button", { name: /^Scene/ }).click();
  await tab.page.locator("#scene-streets").click();
  await tab.addressHas({ preset: "streets" });
  await tab.press("Pause");
  assert.match(
    await tab.page.getByRole("button", { name: /^Scene/ }).textContent(),
    /teaching scene/,
  );
  const { width, height } = await tab.stage.boundingBox();
  const seen = (await tab.words()).filter(({ x, y }) => 0 < x && x < width && 0 < y && y < height);
  assert.equal(
    new Set(seen.map(({ text }) => text).filter((text) => /^G?\d+$/.test(text))).size,
    42,
  );
  await tab.close();
});

test("both gateways are drawn above the vehicles, and a slider names its cost as the bar does", async () => {
  const tab = await site.open("#preset=streets&t=3min");
  const names = (await tab.words()).map(({ text }) => text).filter((text) => /^G?\d+$/.test(text));
  assert.deepEqual(names.slice(-2), ["G1", "G2"]);
  await tab.slide("range", 40);
  await tab.page
    .getByText(/traffic down .* kbit\/s/)
    .first()
    .waitFor();
  await tab.close();
});

test("each slider reaches the model, and gives the command line's numbers", async () => {
  const link = "#preset=mall&duration=3min";
  const tab = await site.open(`${link}&t=3min`);
  const seen = new Set([JSON.stringify(await tab.metrics())]);
  const slides = { lambda: 0.006, max_time: 30, ttl: 2, range: 35 };
  for (const [key, value] of Object.entries(slides)) {
    await tab.slide(key, value);
    seen.add(JSON.stringify(await tab.metrics()));
  }
  assert.equal(seen.size, 5);
  const { metrics } = runNatively(`${link}&lambda=0.006&max_time=30s&ttl=2&range=35`);
  assert.equal((await tab.metrics()).solved_ratio, `${(100 * metrics.solved_ratio).toFixed(1)}%`);
  await tab.close();
});

test("a long re-run shows progress, and keeps the last picture meanwhile", async () => {
  const tab = await site.open("#preset=mall&t=10min");
  const picture = await tab.picture();
  const during = tab.page.evaluate(
    () =>
      new Promise((seen) => {
        const look = () =>
          document.querySelector("progress") ? seen(true) : requestAnimationFrame(look);
        look();
      }),
  );
  await tab.page.locator("#slider-range").fill("60");
  assert(await during);
  assert.equal(await tab.picture(), picture);
  await tab.close();
});

test("the inspector works out a drop time, and a request by click is followed", async () => {
  const tab = await site.open(`${LINE}&do=1s:request:1:5&t=20s&node=2`);
  const inspector = tab.page.getByLabel("Inspector", { exact: true });
  // Node 2 relayed the item two hops from its provider and three from its requester: 1/2 + 1/3.
  assert.match(await inspector.textContent(), /p = min\(1, 0\.83\) = 0\.83.*= 17 s.*The filter/);
  await tab.press("Request item 1");
  await tab.scrub(22);
  assert.match(await inspector.textContent(), /Node 2 will keep item 1 for/);
  await inspector.getByRole("button", { name: "Follow request 2" }).first().click();
  await tab.settled();
  assert.match(await inspector.textContent(), /Until the first chunk/);
  await tab.close();
});

test("Compare sets Hamlet against a fixed time", async () => {
  const tab = await site.open("#preset=mall&duration=3min&t=3min");
  await tab.press("Compare");
  await tab.addressHas({ "vs.scheme": "fixed" });
  assert.equal((await tab.metrics()).caching_time_s, "40 s");
  await tab.close();
});

test("a movement file serves both labs, and a malformed one is refused with its line", async () => {
  const tab = await site.open("#preset=city&t=0");
  await tab.drop("walk.movements", WALK.replace("300 10 0", "300 ten 0"));
  assert.match(await tab.alert(), /walk.movements: line 2: "ten" is not a number/);
  await tab.drop("contacts.dat", "20 1 2\n40 1 2\n");
  assert.match(await tab.alert(), /this lab needs positions/);
  await tab.drop("walk.movements", WALK);
  assert.equal((await tab.summary()).Nodes, "4");
  await tab.pickScene("campus");
  await tab.addressHas({ preset: "campus" });
  await tab.drop("walk.movements", WALK);
  await tab.press("Pause");
  const open = async (time) => {
    await tab.scrub(time);
    return [(await tab.summary())["Open contacts"], await tab.picture()];
  };
  const [far, near, away] = [await open(100), await open(300), await open(500)];
  assert.deepEqual([far[0], near[0], away[0]], ["0", "1", "0"]);
  assert.notEqual(far[1], away[1]);
  await tab.close();
});
