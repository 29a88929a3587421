import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { natively, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const answer = (tab) => tab.page.locator(".best h3 button");

test("a search is stated in the form, is in the link, gives the command line's answer and outlasts a reload", async () => {
  const tab = await site.open("#preset=leases&scheme=fcpp&t=30s");
  await tab.press("Experiments");
  await tab.press("Explore");
  await tab.page.getByLabel("Limit of goal 1").fill("<b>");
  assert.match(await tab.alert(), /Fresh reads: "<b>" is not a share/);
  await tab.page.getByLabel("Limit of goal 1").fill("85%");
  const ticks = tab.page.getByRole("group", { name: "Sliders to move" }).getByRole("checkbox");
  for (const tick of (await ticks.all()).slice(2)) await tick.uncheck();
  await tab.addressHas({ "at_least.useful_ratio": "0.85", minimise: "hops", over: "delta,p" });
  const link = new URL(tab.page.url()).hash;
  await tab.button("Run").click();
  const words = await answer(tab).textContent();
  await tab.page.getByText("under 20 seeds that the search did not use").waitFor();
  for (const name of ["Best", "Current", "Goal", "Upper bound", "Frontier"])
    await tab.page.locator(".drawing").getByText(name, { exact: true }).last().waitFor();

  const { best } = JSON.parse(natively("explore", link, "--json"));
  await answer(tab).click();
  await tab.addressHas({
    ...Object.fromEntries(new URLSearchParams(best.link.slice(1))),
    over: null,
  });
  await tab.page.getByRole("dialog").waitFor({ state: "detached" });
  await tab.page.goBack();
  assert.equal(await answer(tab).textContent(), words);
  await tab.page.reload();
  assert.equal(await answer(tab).textContent(), words);
  await tab.close();
});

test("a search over schemes can be stopped and continued, and a point can be watched", async () => {
  const tab = await site.open("#preset=intro&at_least.fresh_answers=1&over=k&seeds=200");
  await tab.page.getByLabel("Try other schemes too").selectOption("refresh");
  await tab.button("Run").click();
  await tab.page.locator('[data-point="1"]').waitFor();
  await tab.press("Cancel");
  await tab.page.getByText("The search is not finished").waitFor();
  await tab.button("Continue").click();
  await tab.press("Cancel");
  await tab.page.locator('[data-point="1"]').dispatchEvent("pointerup", { button: 0 });
  await tab.page.getByRole("dialog").waitFor({ state: "detached" });
  await tab.addressHas({ preset: "intro", over: null });
  await tab.close();
});

test("each lab keeps its goals, even a faulty one, through another lab and a reload", async () => {
  const tab = await site.open("#preset=leases&at_most.delay_s=10");
  const limit = tab.page.getByLabel("Limit of goal 1");
  const explore = async () => {
    await tab.press("Experiments");
    await tab.press("Explore");
    return limit.inputValue();
  };
  await limit.fill("7");
  assert.match(await tab.alert(), /"7" needs a unit/);
  await tab.press("Close");
  await tab.pickScene("disks");
  assert.match(await explore(), /^[\d.]+ m?s$/);
  await tab.press("Close");
  await tab.pickScene("leases");
  await tab.addressHas({ preset: "leases", minimise: null });
  await tab.page.reload();
  await tab.settled();
  assert.equal(await explore(), "7");
  await tab.close();
});
