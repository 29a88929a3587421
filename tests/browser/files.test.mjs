import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { tables } from "../../pkg/driftcache.js";
import { natively, ringTrace, startSite } from "./harness.mjs";

const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
let site;
before(async () => {
  site = await startSite();
});
after(async () => {
  rmSync(folder, { recursive: true });
  await site.close();
});

async function assertSavesAsNatively(tab, source) {
  await tab.press("Share");
  for (const [button, name] of [
    ["Contacts as CSV", "out.csv"],
    ["Contacts for the ONE", "out.txt"],
  ]) {
    natively("trace", source, "--out", join(folder, name));
    assert((await tab.download(button)).equals(readFileSync(join(folder, name))), button);
  }
}

test("a run's four tables are saved as the command line writes them, and the API yields them too", async () => {
  const link = "#preset=intro&seed=4&t=2d";
  natively("run", link, "--tables", folder);
  const tab = await site.open(link);
  await tab.openResults();
  const yielded = [...tables(link)];
  for (const [button, name] of [
    ["Events", "events.csv"],
    ["Requests", "requests.csv"],
    ["Nodes", "nodes.csv"],
    ["Time series", "series.csv"],
  ]) {
    const written = readFileSync(join(folder, name), "utf8");
    assert(written.split("\n").length > 10, name);
    assert.equal((await tab.download(button)).toString(), written, name);
    const pieces = yielded.filter(({ file }) => file === name).map(({ text }) => text);
    assert.equal(pieces.join(""), written, name);
  }
  await tab.close();
});

test("a generated network's contacts are saved as the command line writes them", async () => {
  for (const link of ["#preset=intro&seed=4&t=2d", "#preset=mall&duration=30s&range=10m&t=20s"]) {
    const tab = await site.open(link);
    await assertSavesAsNatively(tab, link);
    await tab.close();
  }
});

test("so are a trace's, with a note on what the form changed", async () => {
  const [tab, ring] = [await site.open("#t=58h"), ringTrace([..."abcdef"])];
  writeFileSync(join(folder, "ring.dat"), ring);
  await tab.drop("ring.dat", ring);
  await assertSavesAsNatively(tab, join(folder, "ring.dat"));
  await tab.page.getByText("the nodes were numbered from 0").waitFor();
  await tab.close();
});

test("a slow run gives an estimate, and stopping it brings back the run before", async () => {
  const tab = await site.open("#preset=city&t=10s");
  const before = await tab.state();
  await tab.page.evaluate(() => {
    location.hash = "#preset=city&range=10km&duration=30min&t=10s";
  });
  await tab.page.getByText(/This run is slow: \d+% is done. About \d+ \w+ left/).waitFor();
  await tab.click("Stop this run");
  await tab.addressHas({ preset: "city", range: null, duration: null });
  await tab.settled();
  assert.deepEqual((await tab.state()).metrics, before.metrics);
  assert.equal(await tab.page.locator(".alert").count(), 0);
  await tab.close();
});

test("a slow link that the page opened on is one step back after it is stopped", async () => {
  const page = await site.browser.newPage();
  await page.goto(`${site.address}#preset=city&range=10km&duration=30min`);
  await page.getByRole("button", { name: "Stop this run" }).click({ timeout: 120_000 });
  await page.waitForURL(/preset=intro/);
  await page.goBack();
  assert.match(page.url(), /range=10(km|000m)/);
  await page.close();
});
