// Under default settings, nothing leaks, misleads or is lost.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { after, before, test } from "node:test";
import { path, ringTrace, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const people = (count) => Array.from({ length: count }, (_, at) => at + 1);
const notes = (tab, name = "Notes") => tab.page.getByRole("list", { name }).textContent();
const field = (tab, key) => new URLSearchParams(tab.page.url().split("#")[1]).get(key);

test("a dropped trace gets a workload of its own, and the user's values stay", async () => {
  const tab = await site.open();
  await tab.type("delta", "7h");
  await tab.drop("a.dat", ringTrace(people(100)));
  await tab.addressHas({ trace: "a.dat", k: "5", delta: "7h", warmup: "16h" });
  assert.match(await notes(tab, "Workload"), /a warm-up of 16h, [^Δ]*K = 5\./);
  await tab.drop("b.dat", ringTrace(people(16)));
  await tab.addressHas({ trace: "b.dat", k: "2", delta: "7h" });
  await tab.close();
});

test("a paper's scene keeps its workload under a trace", async () => {
  const tab = await site.open("#preset=conference");
  await tab.drop("a.dat", ringTrace(people(9)));
  await tab.addressHas({ trace: "a.dat", k: null, warmup: null, deadline: null });
  await tab.close();
});

for (const name of ["tij_InVS.dat", "SFHH_tij.dat"]) {
  const file = path(`../shared/traces/${name}`);
  test(`${name} on the opening page is worth watching`, { skip: !existsSync(file) }, async () => {
    const tab = await site.open();
    await tab.drop(file);
    await tab.scrubToEnd();
    const { queries, answered_bound } = await tab.metrics();
    assert(Number(queries.replace(/\D/g, "")) >= 200, queries);
    assert(Number.parseFloat(answered_bound) >= 50, answered_bound);
    await tab.close();
  });
}

test("the offline page holds no column that the run ignores", async () => {
  const rows = ringTrace(people(6)).replaceAll(" ", ",").replaceAll("\n", ",ann@example.org\n");
  const tab = await site.open("#t=1h");
  await tab.drop("a.csv", `time,a,b,email\n${rows}`);
  await tab.press("Share");
  const page = String(await tab.download("Offline page"));
  const { trace } = JSON.parse(page.match(/id="cargo">(\{.*?)<\/script>/)[1]);
  assert.equal(trace.name, "a.csv");
  assert.doesNotMatch(atob(trace.content), /example|email/);
  await tab.close();
});

test("a link that needs too much memory is refused, and the run on show stays", async () => {
  const tab = await site.open("#k=5&t=58h");
  const summary = await tab.summary();
  await tab.page.evaluate(() => {
    location.hash =
      "network=line&nodes=2000&area=100km&range=1m&k=2000&duration=30min&workload=catalogue&turn=2s&deadline=1d";
  });
  assert.match(await tab.alert(), /a run may hold 250 MB/);
  assert.deepEqual(await tab.summary(), summary);
  await tab.close();
});

test("a double-click fails a node once, and a new seed says that it drops that", async () => {
  const tab = await site.open("#preset=intro&t=36h&node=24");
  await tab.button("Fail").dblclick({ delay: 150 });
  await tab.button("Revive").waitFor();
  await tab.addressHas({ do: "36h:fail:24" });
  assert.equal(await tab.page.locator(".interventions li").count(), 1);
  await tab.openSettings();
  await tab.press("New seed");
  await tab.addressHas({ do: null });
  assert.match(await notes(tab), /interventions were left out/);
  await tab.page.goBack();
  await tab.page.locator(".interventions li").waitFor();
  await tab.close();
});

test("a star is taken from the side that is inspected, and never the only one", async () => {
  const tab = await site.open("#v=1&preset=intro&vs.k=5&t=36h&node=24");
  const stars = () =>
    Promise.all([0, 1].map(async (side) => (await tab.summary(tab.stage.nth(side))).Stars));
  await tab.page.locator("button.label").last().click();
  await tab.press("Take its star away");
  assert.deepEqual(await stars(), ["3", "4"]);
  assert.equal(field(tab, "centres"), null);
  await tab.press("Choose the stars by rule");
  assert.deepEqual(await stars(), ["3", "5"]);
  await tab.close();

  const lone = await site.open("#v=1&preset=intro&centres=24&t=36h&node=24");
  await lone.press("Take its star away");
  assert.match(await lone.alert(), /only star/);
  await lone.close();
});

test("Copy link works where the page is no secure context", async () => {
  const prepare = (page) =>
    page.addInitScript(() => {
      Object.defineProperty(window, "isSecureContext", { value: false });
      Object.defineProperty(navigator, "clipboard", { value: undefined });
    });
  const tab = await site.open("#k=5&t=58h", { prepare });
  await tab.press("Share");
  await tab.click("Copy link");
  await tab.button("Copied").waitFor();
  await tab.page.keyboard.press("Escape");
  await (await tab.control("delta")).fill("");
  await tab.page.keyboard.press("ControlOrMeta+v");
  assert.equal(await tab.value("delta"), `${site.address}#v=1&preset=campus&k=5&t=58h`);
  await tab.close();
});
