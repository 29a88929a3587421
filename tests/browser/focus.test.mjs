// Where the focus is after a control has gone, and what the keys then do.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { startSite } from "./harness.mjs";

const OPENING = "#preset=intro&t=36h";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const focusIsIn = (tab, selector) =>
  tab.page.waitForFunction((selector) => document.activeElement.closest(selector), selector);

async function spacePlaysAndPauses(tab) {
  for (const next of ["Pause", "Play"]) {
    await tab.page.keyboard.press("Space");
    await tab.button(next).waitFor();
  }
}

for (const [dialog, name] of [
  ["Experiments", /^Run$/],
  ["Papers", /^Run all/],
  ["For slides", /^The sweep as GIF$/],
]) {
  test(`after a start in ${dialog}, the keys stay in the dialog and Escape closes it`, async () => {
    const tab = await site.open(`${OPENING}&node=3`);
    await tab.press(dialog);
    await tab.page.getByRole("button", { name }).click();
    await tab.page.locator(".working").waitFor();
    await focusIsIn(tab, "dialog :not(button)");
    for (const key of ["Space", "2", "Escape"]) await tab.page.keyboard.press(key);
    await tab.page.getByRole("dialog").waitFor({ state: "detached" });
    await focusIsIn(tab, "[popovertarget=more]");
    await tab.settled();
    await tab.addressHas({ t: "36h", node: "3", view: null });
    assert.equal(await tab.button("Play").count(), 1);
    await tab.close();
  });
}

test("after Fail or Follow request the focus stays in the inspector, and Enter repeats nothing", async () => {
  const tab = await site.open(`${OPENING}&node=3`);
  await tab.button("Fail").press("Enter");
  await tab.button("Revive").waitFor();
  await focusIsIn(tab, ".inspector");
  await tab.page.keyboard.press("Enter");
  await tab.settled();
  assert.equal(await tab.page.locator(".interventions li").count(), 1);
  await tab.page.keyboard.press("Tab");
  await focusIsIn(tab, ".inspector button");
  await tab.close();

  const asker = await site.open("#preset=intro&t=37h&node=18");
  await asker.page
    .getByRole("button", { name: /Follow request/ })
    .first()
    .press("Enter");
  await asker.page.getByRole("heading", { name: /^Request/ }).waitFor();
  await focusIsIn(asker, ".side");
  await asker.close();
});

test("Space plays after a slider, a view's name or any other button has been touched", async () => {
  const tab = await site.open(OPENING);
  for (const control of [
    tab.page.locator("#slider-k"),
    tab.page.getByRole("slider", { name: "Time" }),
    tab.button("Tree"),
    tab.button("Zoom in"),
  ]) {
    await control.click();
    await tab.settled();
    await spacePlaysAndPauses(tab);
  }
  await tab.close();
});

test("Space presses a button that Tab has reached, and plays once that view is on show", async () => {
  const tab = await site.open(OPENING);
  await tab.press("Tree");
  for (const key of ["Tab", "Space"]) await tab.page.keyboard.press(key);
  await tab.addressHas({ view: "stars", t: "36h" });
  await spacePlaysAndPauses(tab);
  await tab.close();
});
