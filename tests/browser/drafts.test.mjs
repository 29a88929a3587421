// Work that the user has done must outlast a reload, another tab, a slip of the hand and a full store.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { path, ringTrace, serveFiles, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const CALM = { reducedMotion: "reduce" };
const MINE = "fn worth(me, item) { 7 }";
const OTHER = "fn worth(me, item) { 8 }";
const BROKEN = "fn worth(me, item) { 7 +* }";
const CHALLENGE = readFileSync(path("challenges/beat-random.toml"), "utf8")
  .replace("Beat random caching", "Week <b>3</b>")
  .replace("preset=intro", "preset=campus&nodes=20");
const LESSON = `title = "Mine"
[[steps]]
link = "#nodes=10&k=2&t=58h"
text = "First, {stars} stars."
[[steps]]
link = "#nodes=10&k=3&t=58h"
text = "Then, {stars} stars."
`;
const SMALL = "#nodes=10&t=58h";
const TRIO = ["node:A:20:50", "node:B:80:50", "node:C:50:10", "item:A:100MB:1"];
const SKETCH = `#v=1&preset=sketch&draw=${TRIO.join("&draw=")}&t=0s`;

const code = (tab) => tab.page.getByRole("textbox", { name: "The policy, in Rhai" });
const card = (tab) => tab.page.getByRole("region", { name: "Lesson" });
const field = (tab, label) => tab.page.getByLabel(label, { exact: true });
const brief = (tab, title) => tab.page.locator(".challenge summary", { hasText: title }).waitFor();

async function shows(tab, text) {
  await code(tab).getByText(text).waitFor();
  await tab.settled();
}

async function write(tab, text) {
  await code(tab).press("ControlOrMeta+a");
  await tab.page.keyboard.insertText(text);
  await tab.settled();
}

async function reload(tab) {
  await tab.page.reload();
  await tab.settled();
}

/** Another tab of the same browser, which shares its storage and nothing else. */
async function another(tab, link) {
  const opened = tab.page.context().waitForEvent("page");
  await tab.page.evaluate((it) => open(it, "_blank", "noopener"), site.address + link);
  const other = new tab.constructor(await opened);
  await other.settled();
  return other;
}

function drawn(tab, strokes) {
  const has = (wanted) =>
    new URLSearchParams(location.hash.slice(1)).getAll("draw").join() === wanted;
  return tab.page.waitForFunction(has, strokes.join());
}

async function addStep(tab, title) {
  const titles = tab.page.getByLabel(/^Title of step/);
  const count = await titles.count();
  await tab.click("Add this moment as a step");
  await titles.nth(count).fill(title);
}

function hasSteps(tab, titles) {
  const has = (wanted) =>
    [...document.querySelectorAll(".steps [placeholder^=Title]")].map((it) => it.value).join() ===
    wanted;
  return tab.page.waitForFunction(has, titles.join());
}

test("a challenge's text outlasts a slip, another scene, a reload and its tab", async () => {
  const tab = await site.open("?challenge=beat-random", CALM);
  await shows(tab, "item.passing");
  await write(tab, BROKEN);
  await reload(tab);
  await shows(tab, BROKEN);
  await tab.page.getByRole("alert").getByText("Line 1").waitFor();

  await write(tab, MINE);
  await tab.pickScene("campus");
  await reload(tab);
  await shows(tab, MINE);
  await tab.addressHas({ preset: "campus" });
  await brief(tab, "Beat random caching");

  // With no pause for the run or the address to follow.
  await code(tab).press("End");
  await tab.page.keyboard.type(" // last");
  await reload(tab);
  await shows(tab, `${MINE} // last`);

  const later = await another(tab, "?challenge=beat-random");
  await shows(later, `${MINE} // last`);
  await later.addressHas({ policy: `${MINE} // last` });
  for (const it of [later, tab]) await it.close();
});

test("two tabs that change one policy keep both texts", async () => {
  const tab = await site.open(SMALL, CALM);
  await tab.choose("Open trace", "week3.toml", CHALLENGE);
  await write(tab, "fn worth(me, item) { 6 }");
  const other = await another(tab, SMALL);
  await other.drop("week3.toml", CHALLENGE);
  await shows(other, "{ 6 }");
  await write(tab, MINE);
  await write(other, OTHER);
  await reload(tab);
  await shows(tab, MINE);
  await other.close();

  await tab.pickScene("streets");
  await tab.press("Drafts");
  const drafts = tab.page.locator(".drafts li");
  assert.deepEqual(await drafts.locator("span").allTextContents(), [OTHER, MINE]);
  await tab.button("Remove draft 1").dblclick();
  assert.deepEqual(await drafts.locator("span").allTextContents(), [MINE]);
  await tab.page.getByText("Undo takes back removing the draft.").waitFor();
  await tab.page.evaluate(axe.source);
  const { violations } = await tab.page.evaluate(() => window.axe.run());
  assert.deepEqual(violations, []);
  await tab.press("Undo");
  await drafts.getByText(OTHER).click();
  await shows(tab, OTHER);
  await brief(tab, "Week <b>3</b>");
  await tab.close();
});

test("a challenge file outlasts a reload, and opening it again keeps the answer", async () => {
  const tab = await site.open(SMALL, CALM);
  await tab.drop("week3.toml", CHALLENGE);
  await write(tab, MINE);
  await reload(tab);
  await brief(tab, "Week <b>3</b>");
  await tab.button("Score").waitFor();
  await tab.drop("week3.toml", CHALLENGE);
  await shows(tab, MINE);
  await tab.addressHas({ policy: MINE, nodes: "20" });
  await field(tab, "Start from").selectOption("Start this challenge again");
  await shows(tab, "item.passing");
  await tab.close();
});

test("another challenge is taken back whole, by Back, by Undo and by its keys", async () => {
  const tab = await site.open("?challenge=beat-random", CALM);
  await shows(tab, "item.passing");
  await write(tab, BROKEN);
  await code(tab).press("ControlOrMeta+z");
  await shows(tab, "item.passing");
  await code(tab).press("ControlOrMeta+Shift+z");
  await shows(tab, BROKEN);
  for (const back of [
    () => tab.page.goBack(),
    () => tab.click("Undo"),
    () => code(tab).press("ControlOrMeta+z"),
  ]) {
    await field(tab, "Start from").selectOption("stay-fresh");
    await tab.page.waitForURL(/\?challenge=stay-fresh#/);
    await tab.settled();
    assert.notEqual(await code(tab).textContent(), BROKEN);
    await back();
    await shows(tab, BROKEN);
    await brief(tab, "Beat random caching");
    await tab.page.waitForURL(/\?challenge=beat-random#.*buffer=100MB/);
  }
  await tab.close();
});

test("a file opens as what it is, wherever it is dropped and whatever it is called", async () => {
  const tab = await site.open("#preset=streets&t=10s", CALM);
  await tab.drop("mine.txt", MINE);
  await shows(tab, MINE);
  const dataTransfer = await tab.page.evaluateHandle((text) => {
    const carried = new DataTransfer();
    carried.items.add(new File([text], "policy.rhai"));
    return carried;
  }, `// Saved on Windows\r\n${OTHER}`);
  const { x, y } = await code(tab).boundingBox();
  await code(tab).dispatchEvent("drop", { dataTransfer, clientX: x + 20, clientY: y + 10 });
  await shows(tab, OTHER);
  assert.equal(await code(tab).textContent(), `// Saved on Windows${OTHER}`);
  await tab.press("Undo");
  assert.equal(await code(tab).textContent(), MINE);

  await tab.press("Help");
  await tab.drop("lesson.toml.txt", LESSON);
  await card(tab).getByText("First, 2 stars.").waitFor();
  assert.equal(await tab.page.getByRole("dialog").count(), 0);
  await tab.drop("sketch.toml", `preset = "sketch"\ndraw = ${JSON.stringify(TRIO)}`);
  await drawn(tab, TRIO);
  assert.equal(await card(tab).count(), 0);
  for (const [name, content, fault] of [
    ["week3.toml", CHALLENGE.replace("fresh_answers", "nothing"), /^week3.toml: .*nothing/],
    ["mine.toml", 'title = "Mine"', /^mine.toml: steps needs/],
    ["large.rhai", " ".repeat(2e6), /^large.rhai: a policy may have 1 MB/],
  ]) {
    await tab.drop(name, content);
    assert.match(await tab.alert(), fault);
    await drawn(tab, TRIO);
  }
  await tab.close();
});

test("a lesson file outlasts a reload at its step, and Back agrees with its card", async () => {
  const tab = await site.open(SMALL, CALM);
  await tab.drop("mine.toml", LESSON);
  await tab.slide("k", 5);
  await tab.press("Next");
  await reload(tab);
  await card(tab).getByText("Then, 3 stars.").waitFor();
  await tab.page.goBack();
  await card(tab).getByText("First, 2 stars.").waitFor();
  await tab.addressHas({ k: "5" });
  await tab.press("Leave the lesson");
  await tab.press("Undo");
  await card(tab).getByText("First, 2 stars.").waitFor();
  await tab.close();
});

test("a whiteboard ends a lesson, and neither a reload nor a lesson takes the drawing", async () => {
  const tab = await site.open("?lesson=paths", CALM);
  await card(tab).waitFor();
  await tab.press("New whiteboard");
  assert.equal(await card(tab).count(), 0);
  await tab.press("Add a node");
  await reload(tab);
  await field(tab, "node 1: Name").waitFor();
  assert.equal(await card(tab).count(), 0);
  assert.doesNotMatch(tab.page.url(), /lesson=/);

  await tab.press("Lessons");
  await tab.page.locator(".lessons button").first().click();
  await tab.page.waitForURL(/lesson=paths/);
  await tab.page.goBack();
  await field(tab, "node 1: Name").waitFor();
  assert.equal(await card(tab).count(), 0);

  const later = await another(tab, SMALL);
  await later.press("Drafts");
  await later.page.getByRole("button", { name: /^Sketch.*Nodes A$/ }).click();
  await drawn(later, ["node:A:8:10"]);
  for (const it of [later, tab]) await it.close();
});

test("what is drawn as a lesson's task outlasts a reload, with the card", async () => {
  const tab = await site.open("?lesson=paths", CALM);
  await tab.press("Skip ahead");
  await card(tab).getByText("A and B are together now").waitFor();
  await tab.press("Draw");
  await field(tab, "node 1: Name").fill("Bus");
  await tab.page.keyboard.press("Enter");
  await tab.settled();
  await reload(tab);
  await card(tab).getByText("A and B are together now").waitFor();
  assert.equal(await field(tab, "node 1: Name").inputValue(), "Bus");
  await tab.close();
});

test("a double-click removes one node, and text that is run can be undone", async () => {
  const tab = await site.open(SKETCH);
  await tab.press("Draw");
  await tab.button("Remove node 2").dblclick();
  await tab.settled();
  await drawn(tab, TRIO.toSpliced(1, 1));
  await tab.press("Undo");
  await drawn(tab, TRIO);

  await tab.press("As text");
  const box = field(tab, "The sketch in TOML");
  const text = (await box.inputValue()).replace("C:50", "D:50");
  await box.fill(text);
  await tab.page.keyboard.press("Escape");
  await reload(tab);
  await tab.press("As text");
  assert.equal(await box.inputValue(), text);
  await tab.press("Run it");
  await drawn(tab, TRIO.with(2, "node:D:50:10"));
  await tab.press("Undo");
  await drawn(tab, TRIO);

  await tab.pickScene("intro");
  await tab.stage.press("ControlOrMeta+z");
  await drawn(tab, TRIO);
  await tab.press("As text");
  await tab.press("Discard the changes");
  assert.match(await box.inputValue(), /C:50/);
  await tab.close();
});

test("a refused value on the whiteboard gives way to the one in use", async () => {
  const tab = await site.open(`${SKETCH}&draw=edge:A:B:1h`);
  await tab.press("Draw");
  for (const [label, refused, kept] of [
    ["item 1: Popularity rank", "0", "1"],
    ["item 1: Popularity rank", "0", "1"],
    ["node 2: Name", "A", "B"],
  ]) {
    await field(tab, label).fill(refused);
    await tab.page.keyboard.press("Enter");
    await tab.settled();
    assert.match(await tab.alert(), new RegExp(refused));
    assert.equal(await field(tab, label).inputValue(), kept);
  }
  await field(tab, "edge 1: Meets").selectOption("A");
  await tab.settled();
  assert.equal(await field(tab, "edge 1: Meets").inputValue(), "B");
  await tab.close();
});

test("two tabs add steps in turn, and each undoes only its own", async () => {
  const tab = await site.open(SMALL);
  const other = await another(tab, SMALL);
  for (const it of [tab, other]) await it.press("Lessons");
  await addStep(tab, "One");
  await hasSteps(other, ["One"]);
  await addStep(other, "Two");
  await hasSteps(tab, ["One", "Two"]);
  await addStep(tab, "Three");
  await tab.button("Remove step 1").dblclick();
  await hasSteps(other, ["Two", "Three"]);
  await addStep(other, "Four");
  await tab.page.keyboard.press("ControlOrMeta+z");
  await hasSteps(other, ["One", "Two", "Three", "Four"]);
  await reload(tab);
  await tab.press("Lessons");
  await hasSteps(tab, ["One", "Two", "Three", "Four"]);

  await tab.press("Add a question to step 1");
  for (const _ of [3, 4]) await tab.press("Add an option");
  await tab.button("Remove option 2 of step 1").dblclick();
  assert.equal(await tab.page.getByRole("radio").count(), 3);
  await tab.press("Remove the question of step 1");
  await tab.press("Undo");
  assert.equal(await tab.page.getByRole("radio").count(), 3);
  for (const it of [other, tab]) await it.close();
});

test("the lesson that the first release kept is still there, even if storage is full", async () => {
  const former = readFileSync(path("tests/data/lesson-v1.toml"), "utf8");
  const titles = [...former.matchAll(/^title = "(.*)"/gm)].map(([, title]) => title);
  const tab = await site.open(SMALL);
  const fill = (former) => {
    localStorage.setItem("driftcache-lesson", former);
    for (let [size, nth] = [2 ** 22, 0]; size >= 1; nth++) {
      try {
        localStorage.setItem(`filler-${nth}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  };
  const keys = () => tab.page.evaluate(() => Object.keys(localStorage));
  await tab.page.evaluate(fill, former);
  await tab.press("Lessons");
  await hasSteps(tab, titles.slice(1));
  await addStep(tab, "New");
  await tab.page.getByText("storage is full or closed").waitFor();
  assert((await keys()).includes("driftcache-lesson"));
  for (const hasRoom of [false, true]) {
    if (hasRoom) await tab.page.evaluate(() => localStorage.removeItem("filler-0"));
    await reload(tab);
    await tab.press("Lessons");
    await hasSteps(tab, [...titles.slice(1), "New"]);
    assert.equal(await tab.page.locator(".unsaved").count(), hasRoom ? 0 : 1);
  }
  assert.equal(await field(tab, "Title of your lesson").inputValue(), titles[0]);
  assert(!(await keys()).includes("driftcache-lesson"));
  await tab.close();
});

test("an offline page keeps its text across a reload, though storage is forbidden", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const online = await site.open(SMALL);
  await online.press("Share");
  writeFileSync(join(folder, "page.html"), await online.download("Offline page"));
  await online.close();
  const forbid = () => {
    const get = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  };
  const prepare = (page) => page.addInitScript(forbid);
  const tab = await site.open(pathToFileURL(join(folder, "page.html")).href, { prepare, ...CALM });
  await tab.press("Lessons");
  await addStep(tab, "One");
  await tab.drop("week3.toml", CHALLENGE);
  await write(tab, BROKEN);
  await tab.page.waitForFunction((text) => history.state.open.policy === text, BROKEN);
  await reload(tab);
  await shows(tab, BROKEN);
  await brief(tab, "Week <b>3</b>");
  await tab.press("Lessons");
  await hasSteps(tab, ["One"]);
  await tab.close();
});

test("the address rests while the page is leaving, and follows again if it stays", async () => {
  const tab = await site.open(SMALL);
  await tab.addressHas({ v: "1" });
  await tab.page.evaluate(() => dispatchEvent(new Event("beforeunload")));
  await tab.slide("k", 2);
  await tab.slide("zipf", 2);
  await tab.scrub(60 * 3600);
  await tab.addressHas({ k: null });
  await tab.press("Stars");
  await tab.addressHas({ k: "2", t: "60h" });
  await tab.close();
});

test("a sandboxed frame keeps each challenge's answer while it lasts, and says so", async () => {
  const frame = `<iframe sandbox="allow-scripts" src="${site.address}?challenge=beat-random" width="1200" height="700"></iframe>`;
  const host = await serveFiles(path(""), "/", (_, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end(frame),
  );
  const page = await site.browser.newPage(CALM);
  await page.goto(host);
  const inner = { page: page.frames()[1] };
  await code(inner).getByText("item.passing").waitFor();
  await code(inner).press("ControlOrMeta+a");
  await page.keyboard.insertText(BROKEN);
  await inner.page.getByText("storage is full or closed").waitFor();
  await field(inner, "Start from").selectOption("stay-fresh");
  await code(inner).getByText(BROKEN).waitFor({ state: "detached" });
  await brief(inner, /fresh/i);
  await field(inner, "Start from").selectOption("beat-random");
  await code(inner).getByText(BROKEN).waitFor();
  await page.close();
});

test("a drag is one step for Undo, and a replaced trace comes back without being asked for", async () => {
  const tab = await site.open(SMALL, CALM);
  await tab.drop("six.dat", ringTrace([..."abcdef"]));
  await tab.drop("eight.dat", ringTrace([..."abcdefgh"]));
  const zipf = await tab.value("zipf");
  const { x, y, width } = await tab.page.locator("#slider-zipf").boundingBox();
  await tab.page.mouse.move(x + 10, y + 10);
  await tab.page.mouse.down();
  await tab.page.mouse.move(x + width - 10, y + 10, { steps: 6 });
  await tab.page.mouse.up();
  await tab.settled();
  assert.notEqual(await tab.value("zipf"), zipf);
  await tab.press("Undo");
  assert.equal(await tab.value("zipf"), zipf);
  await tab.press("Undo");
  await tab.addressHas({ trace: "six.dat" });
  assert.equal((await tab.summary()).Nodes, "6");
  await tab.close();
});

test("Change how it is read is about the open trace, and not one that was refused", async () => {
  const tab = await site.open(SMALL, CALM);
  await tab.drop("ring.dat", ringTrace([..."abcdef"]));
  const rows = [1, 2, 3].map((day) => `Zoe;Ann;0${day}/02/2024 10:00;0${day}/02/2024 11:00\n`);
  for (const isDismissed of [true, false]) {
    await tab.drop("days.csv", `from;to;start;end\n${rows.join("")}`);
    await tab.page.locator(".offers").waitFor();
    await tab.press("Close");
    if (isDismissed) await tab.press("Dismiss");
    await tab.press("Change how it is read");
    assert.match(await tab.page.getByRole("dialog").textContent(), /ring\.dat.*6 nodes/);
    assert.equal(await tab.page.locator(".offers").count(), 0);
    await tab.press("Close");
  }
  await tab.close();
});
