import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { path, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const CALM = { reducedMotion: "reduce" };

const panel = (tab) => tab.page.getByRole("complementary", { name: "Challenge" });

async function verdict(tab) {
  await tab.click("Score");
  const own = tab.page.locator("table[aria-busy=false] [data-role=policy] td");
  const words = await own.last().textContent();
  await tab.press("Close");
  return words;
}

test("a challenge of settings is answered with its controls, and the address keeps the answer", async () => {
  const tab = await site.open("?challenge=trust-a-while", CALM);
  await tab.addressHas({ preset: "leases", ttr: "2s" });
  assert.equal(await verdict(tab), "over budget");
  await tab.slide("ttr", 10);
  await tab.addressHas({ ttr: "10s" });
  await tab.page.reload();
  await panel(tab).waitFor();
  assert.equal(await verdict(tab), "passes");

  await tab.pickScene("streets");
  await panel(tab).getByText("the challenge's is leases").waitFor();
  await tab.click("Start again");
  await tab.addressHas({ preset: "leases", ttr: "2s" });
  await tab.click("Leave the challenge");
  await tab.page.getByRole("complementary", { name: "Parameters" }).waitFor();
  await tab.click("Drafts");
  await tab.page.getByRole("button", { name: /Settings for .*ttr=10 s/ }).click();
  await tab.addressHas({ ttr: "10s" });
  await tab.page.getByLabel("Start from").selectOption("enough-stars");
  await tab.addressHas({ ttr: null });
  await tab.page.getByLabel("Start from").selectOption("trust-a-while");
  await tab.addressHas({ preset: "leases", ttr: "10s" });
  await tab.close();
});

test("Score tells a lecturer that an idea-free answer passes their challenge", async () => {
  const easy = readFileSync(path("challenges/trust-a-while.toml"), "utf8").replace("94%", "10%");
  const tab = await site.open("#preset=leases", CALM);
  await tab.drop("easy.toml", easy);
  await tab.addressHas({ ttr: "2s" });
  await tab.click("Score");
  await tab.page.getByText("too easy. Of 3 idea-free answers, one passes.").waitFor();
  await tab.page.getByText("Show which").click();
  await tab.page.getByText("ttr=1min", { exact: true }).waitFor();
  await tab.close();
});
