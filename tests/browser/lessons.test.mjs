import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { after, before, test } from "node:test";
import { path, runNatively, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const card = (tab) => tab.page.getByRole("region", { name: "Lesson" });
const names = readdirSync(path("www/lessons")).flatMap(
  (file) => file.match(/^\d-(\w+)\.toml$/)?.[1] ?? [],
);

test("there are eight lessons, and the first is two clicks away", async () => {
  assert.equal(names.length, 8);
  const tab = await site.open("#t=58h");
  await tab.press("Lessons");
  await tab.page.locator(".lessons button").first().click();
  await tab.settled();
  await tab.press("Next");
  const { answered_ratio } = runNatively("#nodes=10&placement=none").metrics;
  assert.match(
    await card(tab).textContent(),
    new RegExp(`${(100 * answered_ratio).toFixed(1)}% of the requests`),
  );
  await tab.press("It rises, because copies must be carried first");
  assert.match(await card(tab).textContent(), /Not this time/);
  assert.equal(await tab.stage.count(), 2);
  assert.match(tab.page.url(), /\?lesson=paths&step=2#/);
  await tab.close();
});

for (const name of names) {
  test(`every step of the lesson "${name}" shows what it says`, async () => {
    const tab = await site.open(`?lesson=${name}`);
    await card(tab).waitFor();
    await tab.settled();
    assert(Number((await tab.summary(tab.stage.first())).Nodes) <= 10);
    let answered = 0;
    for (;;) {
      // The page names any condition of a step that its run does not meet.
      const text = await card(tab).textContent();
      assert.doesNotMatch(text, /does not show|\{[\w.]+\}|–/);
      assert.equal(await tab.page.getByRole("alert").count(), 0, text);
      if (/inspector/.test(text)) assert(await tab.page.locator(".inspector").isVisible(), text);
      answered += await card(tab).locator(".right").count();
      if (await tab.button("More lessons").count()) break;
      await tab.page.keyboard.press("PageDown");
      await tab.settled();
    }
    assert.equal(answered, 1);
    await tab.close();
  });
}

test("a lecturer builds a lesson from moments, saves it and opens it again", async () => {
  const tab = await site.open("#k=7&t=58h");
  await tab.press("Lessons");
  await tab.press("Add this moment as a step");
  await tab.page
    .getByLabel("Text of step 1")
    .fill("<img src=x onerror=alert(1)> has {stars} stars");
  await tab.page.getByLabel("Highlight of step 1").selectOption("k");
  const file = await tab.download("Save it");
  await tab.press("Close");
  await tab.slide("k", 2);

  await tab.press("Lessons");
  await tab.choose("Open a lesson file", "mine.toml", file);
  await card(tab).getByText("<img src=x onerror=alert(1)> has 7 stars").waitFor();
  assert.equal(await tab.page.locator("[data-ringed] #slider-k").count(), 1);
  assert.equal(await tab.clock(), "Day 3 10:00");
  await tab.close();
});

test("a broken lesson says what is wrong, and a false one what it does not show", async () => {
  const tab = await site.open("#t=58h");
  const step = 'title = "Mine"\n[[steps]]\nlink = "#k=2&t=58h"\n';
  await tab.press("Lessons");
  for (const [content, fault] of [
    [`${step}text = "open`, /mine.toml: line 4: /],
    [step.replace("k=2", "k=0"), /step 1: link: k: "0" is out of range/],
    [`${step}txet = ""`, /step 1: "txet" is not one of/],
    [`v = 2\n${step}`, /comes from a newer Driftcache/],
    ['title = "Mine"', /steps needs at least 1/],
  ]) {
    await tab.choose("Open a lesson file", "mine.toml", content);
    assert.match(await tab.alert(), fault);
  }
  await tab.choose("Open a lesson file", "mine.toml", `${step}shows = ["stars == 3", "k == 2"]`);
  await card(tab).getByText("This run does not show stars == 3.").waitFor();
  await tab.close();
});
