import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { parse } from "smol-toml";
import { natively, path, ringTrace, runNatively, startSite } from "./harness.mjs";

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
  await tab.button("Skip ahead").waitFor();
  assert.equal(await card(tab).locator(".right").count(), 0);
  await tab.press("Skip ahead");
  // R asks at 01:30, and meets B at 02:00.
  await card(tab).getByText("Not this time. R waits 30 min.").waitFor();
  assert.equal(await card(tab).locator(".right").textContent(), "Under an hour");
  const own = await card(tab).locator("[aria-pressed=true]").textContent();
  assert.equal(own, "Still several hoursyour answer");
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
  await tab.page.getByLabel("Text of step 1").fill("It has {stars} stars");
  await tab.page.getByLabel("Highlight of step 1").selectOption("k");
  const file = await tab.download("Save it");
  await tab.press("Close");
  await tab.slide("k", 2);

  await tab.press("Lessons");
  await tab.choose("Open a lesson file", "mine.toml", file);
  await card(tab).getByText("It has 7 stars").waitFor();
  assert.equal(await tab.page.locator("[data-ringed] #slider-k").count(), 1);
  assert.equal(await tab.clock(), "Day 3 10:00");
  await tab.close();
});

test("the editor opens a saved lesson, reorders it, checks it, and saves no blank question", async () => {
  const step = (title, more) =>
    `[[steps]]\ntitle = "${title}"\nlink = "#preset=fig-ncl-11&t=0s"\n${more}\n`;
  const ending = 'until = "2h"\nafter = "{handovers}"\nafter_shows = ["handovers == 2"]';
  const file = `title = "Mine"\n${step("One", 'task = "{starz}"')}${step("Two", ending)}`;
  const tab = await site.open("#preset=fig-ncl-3&t=0s");
  await tab.press("Lessons");
  await tab.choose("Edit a lesson file", "mine.toml", file);
  await tab.press("Move step 2 up");
  await tab.click("Check it");
  const faults =
    "Step 1 does not show handovers == 2. Step 2 names {starz}, which its run does not have.";
  await tab.page.getByText(faults, { exact: true }).waitFor();
  const { steps } = parse(String(await tab.download("Save it")));
  assert.deepEqual(
    steps.map(({ title, until }) => [title, until]),
    [
      ["Two", "2h"],
      ["One", undefined],
    ],
  );
  await tab.press("Add a question to step 2");
  await tab.press("Save it");
  assert.match(await tab.alert(), /^Step 2 has a blank question\. Step 2 has a blank option 1\./);
  await tab.close();
});

test("a step on a trace has its numbers once the trace has been given", async () => {
  const trace = ringTrace([..."abcdef"]);
  const tab = await site.open("#preset=intro&t=0s", CALM);
  await tab.drop("ring.dat", trace);
  await tab.press("Lessons");
  await tab.press("Add this moment as a step");
  await tab.page.getByLabel("Text of step 1").fill("It has {present} nodes");
  const file = await tab.download("Save it");
  await tab.close();

  const student = await site.open("#preset=intro&t=0s", CALM);
  await student.press("Lessons");
  // The card stays busy until the trace comes, so there is nothing to settle.
  const upload = { name: "mine.toml", mimeType: "text/plain", buffer: file };
  await student.page.locator("dialog input[type=file]").first().setInputFiles(upload);
  await student.choose("Choose the file", "ring.dat", trace);
  await card(student).getByText("It has 6 nodes").waitFor();
  await student.close();
});

test("a step that a slider cuts short can be restored, and Back brings its speed along", async () => {
  const tab = await site.open("?lesson=freshness", CALM);
  await tab.button("Skip ahead").waitFor();
  await tab.type("delta", "1h");
  await tab.click("Restore the step");
  await tab.click("Skip ahead");
  await card(tab).getByText("all 5 copies are stale").waitFor();
  const speed = tab.page.getByLabel("Speed", { exact: true });
  await speed.selectOption("10");
  await tab.press("Next");
  await tab.page.waitForURL(/step=2#.*told=playing/);
  await tab.page.goBack();
  await card(tab).getByText("all 5 copies are stale").waitFor();
  await speed.locator("option:checked", { hasText: /^×10$/ }).waitFor({ state: "attached" });
  assert.match(tab.page.url(), /step=1#/);
  await tab.close();
});

test("Present keeps what a task needs: Draw, the inspector, side B and the ringed control", async () => {
  const tab = await site.open("?lesson=centres&step=4", CALM);
  await tab.press("Present");
  await tab.button("Draw").waitFor();
  await tab.page.keyboard.press("]");
  await tab.page.locator(".inspector").waitFor();
  await tab.page.evaluate(() => location.assign("#v=1&step=3&lesson=friends"));
  await tab.page.locator("[data-ringed] #value-reading").waitFor();
  await tab.page.keyboard.press("PageDown");
  await tab.page.getByRole("region", { name: "Side B" }).waitFor();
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
