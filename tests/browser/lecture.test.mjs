// The consistency and broadcast labs.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { runNatively, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const inspector = (tab) => tab.page.getByLabel("Inspector", { exact: true });

test("δ and p set FCPP's timeout, and the plane is drawn against them", async () => {
  const tab = await site.open("#preset=consistency&t=10min");
  await tab.openResults();
  const plane = tab.page.getByRole("img", { name: "p against δ, in seconds" });
  const before = await tab.picture(plane);
  await tab.slide("p", 1);
  await tab.slide("delta", 3);
  assert.notEqual(await tab.picture(plane), before);
  const { metrics } = runNatively("#preset=consistency&p=1&delta=3s");
  const shown = await tab.metrics();
  assert.deepEqual([shown.pdc, shown.unserved], ["100.0%", String(metrics.unserved)]);
  await tab.close();

  // At p = 1 the timeout is D + δ.
  const source = await site.open("#preset=consistency&p=1&delta=3s&t=5min&node=1");
  assert.match(await inspector(source).textContent(), /grants a timeout of 5\.0 s/);
  await source.close();
});

test("RPCC's relay peers are stars", async () => {
  const tab = await site.open("#preset=consistency&t=5min&node=2");
  assert.equal((await tab.summary())["Central nodes"], "none");
  await tab.select("scheme", "rpcc");
  assert.match((await tab.summary())["Central nodes"], /^\d+, \d+/);
  await tab.close();
});

test("the wheel turns, and a cut link makes one scheme serve stale data where polling cannot", async () => {
  const link = "#preset=broadcast&sleep=0&interval=1s&scheme=stateless-async&vs.scheme=polling";
  const tab = await site.open(`${link}&t=3min&node=3`);
  const wheel = tab.stage.first();
  const before = await tab.picture(wheel);
  await tab.press("Cut its link");
  await tab.scrub(300);
  assert.notEqual(await tab.picture(wheel), before);
  await tab.press("Close the inspector");
  const both = async (key) => (await tab.metricsBySide())[key];
  const [stale, unserved] = [await both("stale_reads"), await both("unserved")];
  assert(Number(stale[0]) > 0 && stale[1] === "0", String(stale));
  assert(Number(unserved[1]) > Number(unserved[0]));
  await tab.press("Undo 3:00.00: node 3 fails");
  assert.deepEqual(await both("stale_reads"), ["0", "0"]);
  await tab.close();
});
