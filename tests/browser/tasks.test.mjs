// Every built-in lesson from its first step to its last, with each task done as it is worded.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { after, before, describe, test } from "node:test";
import { path, startSite } from "./harness.mjs";
import { Student } from "./student.mjs";
import { TASKS } from "./tasks.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

test("every lesson has its tasks here", () => {
  const named = (file) => file.match(/^\d+-(\w+)\.toml$/)?.[1] ?? [];
  const names = readdirSync(path("www/lessons")).flatMap(named);
  assert.deepEqual(Object.keys(TASKS).sort(), names.sort());
});

/** Runs in the page. The parts of the card that are cut off, by the card or by the window. */
function hiddenIn(card) {
  const room = card.querySelector(".telling").getBoundingClientRect();
  const ceiling = Math.max(room.top, card.parentElement.getBoundingClientRect().top);
  const isHidden = (part) => {
    const { top, bottom, height } = part.getBoundingClientRect();
    return height > 0 && (top < ceiling - 1 || bottom > Math.min(room.bottom, innerHeight) + 1);
  };
  const parts = card.querySelectorAll("fieldset button, fieldset + p, .task");
  return [...parts].filter(isHidden).map((part) => part.textContent);
}

/** Presses the card's main button until the step has its task, and returns that. */
async function reachTask(tab, step) {
  const card = tab.page.locator(".lesson[aria-busy=false]", {
    hasText: new RegExp(`· ${step} of`),
  });
  for (;;) {
    const text = await card.textContent();
    // The page names any condition of a step that its run does not meet.
    assert.doesNotMatch(text, /does not show|cannot open|Restore the step|\{[\w.]+\}|–/);
    assert.deepEqual(await card.evaluate(hiddenIn), []);
    if (text.includes("Try it.")) return card.locator(".task").textContent();
    await card.locator(".primary").click();
    const hasMoved = (old) => document.querySelector(".lesson").textContent !== old;
    await tab.page.waitForFunction(hasMoved, text);
  }
}

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 390, height: 720 },
]) {
  describe(`at ${viewport.width} × ${viewport.height}`, () => {
    let tab;
    before(async () => {
      tab = await site.open("#preset=fig-ncl-3&t=0s", { viewport, reducedMotion: "reduce" });
    });
    after(() => tab.close());

    for (const [name, tasks] of Object.entries(TASKS)) {
      test(`the tasks of "${name}" can be done, and show their points`, async () => {
        await tab.page.goto(`${site.address}#v=1&lesson=${name}`);
        await tab.page.waitForURL(new RegExp(`lesson=${name}&step=1#.*told=`));
        let answered = 0;
        for (const [index, task] of tasks.entries()) {
          if (index > 0) await tab.click("Next");
          const words = await reachTask(tab, index + 1);
          await tab.settled();
          answered += await tab.page.locator(".lesson .right").count();
          if (index === 0) assert(Number((await tab.summary(tab.stage.first())).Nodes) <= 10);
          await task(new Student(tab, words)).catch((fault) => {
            throw new Error(`step ${index + 1}, "${words}": ${fault.message}`, { cause: fault });
          });
          assert.deepEqual(await tab.page.getByRole("alert").allTextContents(), []);
        }
        assert(answered >= 1);
        assert.equal(await tab.button("More lessons").count(), 1);
      });
    }
  });
}
