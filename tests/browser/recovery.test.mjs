import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { ringTrace, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

test("a worker that dies is started again with the scenario and its trace", async () => {
  const tab = await site.open("#k=3&t=58h");
  await tab.drop("ring.dat", ringTrace([..."abcdef"]));
  await tab.press("Pause");
  const before = await tab.state();
  const kill = () => {
    const worker = tab.page.workers().findLast((worker) => worker.url().endsWith("worker.js"));
    return worker.evaluate(() => setTimeout(() => reportError(new Error("out of memory")), 50));
  };
  await kill();
  assert.match(await tab.alert(), /stopped \(.*out of memory\), and has been started again/);
  await tab.settled();
  assert.deepEqual(await tab.state(), before);
  await tab.slide("k", 2);
  assert.equal((await tab.summary()).Stars, "2");
  await tab.page.close();
});

test("if the wasm cannot load the page says so, and a second try has the scenario", async () => {
  const page = await site.browser.newPage();
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }), { times: 1 });
  await page.goto(`${site.address}#k=7&t=58h`);
  assert.match(await page.getByRole("alert").textContent(), /could not start.*answered 503/);
  await page.getByRole("button", { name: "Try again" }).click();
  await page.getByRole("img", { name: /Day 3 10:00.*Stars: 7/ }).waitFor();
  await page.close();
});

test("if the worker cannot load the page says so, and starts it on request", async () => {
  const page = await site.browser.newPage();
  await page.route("**/worker.js", (route) => route.fulfill({ status: 503 }));
  await page.goto(`${site.address}#k=7&t=58h`);
  await page.getByRole("alert").waitFor();
  await page.unroute("**/worker.js");
  await page.getByRole("button", { name: "Start it again" }).click();
  await page.getByRole("img", { name: /Day 3 10:00.*Stars: 7/ }).waitFor();
  await page.close();
});

test("a link from a newer version, or one that was cut off, is called that", async () => {
  for (const [link, fault] of [
    ["#v=2&preset=campus", /newer Driftcache/],
    ["#v=1&preset=campus&del", /cut off/],
  ]) {
    const tab = await site.open(link);
    assert.match(await tab.alert(), fault);
    await tab.close();
  }
});
