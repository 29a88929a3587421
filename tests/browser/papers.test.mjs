import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { natively, ringTrace, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

async function judge(tab, id) {
  await tab.page.getByLabel("Seeds").selectOption("2");
  await tab.page.getByRole("button", { name: new RegExp(`^${id} `) }).click();
  await tab.page.getByRole("button", { name: /^Test this claim: \d+ runs/ }).click();
  return tab.page.locator(".verdict").textContent();
}

test("a claim gets the command line's figures and verdict, and opens a run", async () => {
  const tab = await site.open("#t=84h");
  await tab.press("Papers");
  assert.match(await judge(tab, "fresh-p"), /2 seeds on conference \(synthetic\)/);
  const [native] = JSON.parse(natively("reproduce", "fresh-p", "--seeds", "2", "--json")).claims;
  assert.deepEqual(
    await tab.page.locator(".verdict dd").allTextContents(),
    native.findings.flatMap(({ printed, measured }) => [printed, measured]),
  );
  assert.equal(await tab.page.locator(".claims .stamp").textContent(), native.verdict);
  assert.match(String(await tab.download("SVG")), /^<svg .*synthetic/);

  await tab.press("Watch a run");
  await tab.addressHas(Object.fromEntries(new URLSearchParams(native.link.slice(1))));
  assert.equal(await tab.page.getByRole("dialog").count(), 0);
  await tab.close();
});

test("a user's trace stands in for a paper's, and testing all can be cancelled", async () => {
  const tab = await site.open("#t=84h");
  await tab.drop("ring.dat", ringTrace([21, 22, 23, 24, 25, 26, 27, 28]));
  await tab.press("Papers");
  await tab.page.getByLabel("ring.dat is").selectOption("infocom06");
  assert.match(await judge(tab, "fresh-p"), /2 seeds on ring\.dat\./);

  await tab.page.getByRole("button", { name: /^Test all \d+: [\d,]+ runs/ }).click();
  await tab.page.getByRole("progressbar").waitFor();
  await tab.press("Cancel");
  assert.match(await tab.page.locator(".verdict").textContent(), /ring\.dat/);
  await tab.press("Watch a run");
  await tab.addressHas({ trace: "ring.dat", ids: "21-98" });
  await tab.close();
});
