import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { parse } from "smol-toml";
import { natively, path, runNatively, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const card = (tab) => tab.page.getByRole("region", { name: "Lesson" });
const names = readdirSync(path("www/lessons")).flatMap(
  (file) => file.match(/^\d+-(\w+)\.toml$/)?.[1] ?? [],
);

const CALM = { reducedMotion: "reduce" };

test("every lesson is listed under a heading, and the first is two clicks away and plays by itself", async () => {
  assert.equal(names.length, 13);
  const tab = await site.open("#t=58h");
  await tab.press("Lessons");
  const lists = tab.page.locator("h3 + .lessons");
  await lists.first().waitFor();
  assert.deepEqual(await lists.evaluateAll((all) => all.map((it) => it.children.length)), [7, 6]);
  await tab.page.locator(".lessons button").first().click();
  await card(tab).getByText("A and B are together now").waitFor();
  assert.equal(await tab.clock(), "Day 1 00:55");
  await tab.press("Next");
  await tab.page.getByText("Node R made request 1").waitFor();
  assert.match(tab.page.url(), /\?lesson=paths&step=2#/);
  await tab.close();
});

test("a prediction is answered by watching, and the student's answer is marked apart", async () => {
  const tab = await site.open("?lesson=paths&step=4", CALM);
  await tab.button("Under an hour").waitFor();
  assert.equal(await tab.page.locator(".spark:visible").count(), 0);
  await tab.click("Still several hours");
  await tab.page.locator(".narration").waitFor();
  assert.equal(await card(tab).locator(".right").count(), 0);
  await tab.press("Skip ahead");
  // R asks at 01:30, and meets B at 02:00.
  await card(tab).getByText("Not this time. R waits 30 min.").waitFor();
  assert.equal(await card(tab).locator(".right").textContent(), "Under an hour");
  const own = await card(tab).locator("[aria-pressed=true]").textContent();
  assert.equal(own, "Still several hoursyour answer");
  await tab.close();
});

test("on a phone, a prediction's answer comes into sight", async () => {
  const viewport = { width: 390, height: 844 };
  const tab = await site.open("?lesson=reports&step=3", { ...CALM, viewport });
  await tab.click("The old version");
  await tab.press("Skip ahead");
  const answer = await card(tab).locator("p", { hasText: "Right. " }).boundingBox();
  const room = await card(tab).locator(".telling").boundingBox();
  assert(answer.y >= room.y - 1 && answer.y + answer.height <= room.y + room.height + 1);
  await tab.close();
});

test("a lesson file of the first release opens, and its question is answered", async () => {
  const tab = await site.open("#t=58h", CALM);
  await tab.press("Lessons");
  await tab.choose(
    "Open a lesson file",
    "old.toml",
    readFileSync(path("tests/data/lesson-v1.toml")),
  );
  await tab.press("Next");
  const { answered_ratio } = runNatively("#nodes=10&placement=none").metrics;
  await card(tab)
    .getByText(`${(100 * answered_ratio).toFixed(1)}% of the requests`)
    .waitFor();
  await tab.press("It falls");
  assert.match(await card(tab).textContent(), /Right\. /);
  assert.equal(await tab.stage.count(), 2);
  await tab.close();
});

for (const name of names) {
  test(`every step of the lesson "${name}" shows what it says`, async () => {
    const tab = await site.open(`?lesson=${name}`, CALM);
    await card(tab).waitFor();
    await tab.settled();
    assert(Number((await tab.summary(tab.stage.first())).Nodes) <= 10);
    let [answered, tasks] = [0, 0];
    for (;;) {
      // The page names any condition of a step that its run does not meet.
      const text = await card(tab).textContent();
      assert.doesNotMatch(text, /does not show|\{[\w.]+\}|–/);
      assert.equal(await tab.page.getByRole("alert").count(), 0, text);
      answered += await card(tab).locator(".right").count();
      tasks += await card(tab).locator(".task").count();
      if (await tab.button("More lessons").count()) {
        assert.match(text, new RegExp(`${tasks} of ${tasks}`), "every step has a task");
        break;
      }
      await tab.page.keyboard.press("PageDown");
      const moved = (old) => document.querySelector(".lesson").textContent !== old;
      await tab.page.waitForFunction(moved, text);
      await tab.settled();
    }
    assert(answered >= 1);
    await tab.close();
  });
}

const DECK = readFileSync(path("docs/deck.md"), "utf8");
const deckLinks = DECK.match(/(?<=`)#[^`]+/g);
const presetOf = (link) => new URLSearchParams(link.slice(1)).get("preset");

test("the deck's page names every slide's scene, and each of its links opens", async () => {
  const slides = JSON.parse(natively("list", "--json"))
    .presets.map(({ name }) => name)
    .filter((name) => name.startsWith("slide-"));
  const named = new Set(deckLinks.map(presetOf).filter((name) => name.startsWith("slide-")));
  assert.deepEqual([...named].sort(), slides.sort());
  for (const link of deckLinks) {
    const tab = await site.open(link, CALM);
    assert.equal(await tab.page.getByRole("alert").count(), 0, link);
    await tab.close();
  }
});

test("the deck's page gives every step of its lessons in order, each beside its own scene", () => {
  const rows = [...DECK.matchAll(/`(#[^`]+)` \| `\?lesson=(\w+)&step=(\d+)`/g)];
  const files = readdirSync(path("www/lessons"));
  const steps = [...new Set(rows.map((row) => row[2]))].flatMap((name) => {
    const file = files.find((file) => file.endsWith(`-${name}.toml`));
    const { steps } = parse(readFileSync(path(`www/lessons/${file}`), "utf8"));
    return steps.map(({ link }, index) => [name, index + 1, presetOf(link)]);
  });
  assert.equal(steps.length, 40);
  assert.deepEqual(
    rows.map(([, link, name, step]) => [name, Number(step), presetOf(link)]),
    steps,
  );
});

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
