import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { runNatively, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const PAIR = "#v=1&preset=sketch&draw=node:A:20:50&draw=node:B:80:50&draw=edge:A:B:1h&t=0s";

/** Waits until the address has exactly these strokes. */
function drawn(tab, strokes) {
  const has = (wanted) =>
    new URLSearchParams(location.hash.slice(1)).getAll("draw").join(" ") === wanted;
  return tab.page.waitForFunction(has, strokes);
}

async function at(tab, name) {
  const { x, y } = (await tab.words()).find(({ text }) => text === name);
  return { x, y };
}

async function fill(tab, label, text) {
  await tab.page.getByLabel(label, { exact: true }).fill(text);
  await tab.page.keyboard.press("Enter");
  await tab.settled();
}

test("five nodes drawn from nothing run NCL, with the command line's digest", async () => {
  const tab = await site.open();
  await tab.press("New whiteboard");
  const click = async (position) => {
    await tab.stage.click({ position });
    await tab.settled();
  };
  for (const [x, y] of [
    [100, 300],
    [260, 120],
    [400, 350],
    [600, 150],
    [640, 520],
  ])
    await click({ x, y });
  for (const name of "ABBCCDCE") await click(await at(tab, name));
  await fill(tab, "edge 2: Every", "20min");
  await tab.press("Add an item");
  await tab.scrubToEnd();
  await tab.addressHas({ t: "12h" });
  // C is the hub, and one end of the busiest edge.
  const { Nodes, "Central nodes": stars } = await tab.summary();
  assert.deepEqual([Nodes, stars], ["5", "C"]);

  const link = new URL(tab.page.url()).hash;
  assert.match(link, /draw=edge:A:B:1h&draw=edge:B:C:20min&draw=edge:C:D:1h&draw=edge:C:E:1h/);
  const native = runNatively(link);
  assert.equal(native.scenario.placement, "ncl");
  assert(native.metrics.copies > 0 && native.metrics.answered_ratio > 0);
  const digest = async (link) => (await import("/pkg/driftcache.js")).run(link).digest;
  assert.equal(await tab.page.evaluate(digest, link), native.digest);
  const shown = (await tab.metrics()).answered_ratio;
  assert.equal(shown, `${(100 * native.metrics.answered_ratio).toFixed(1)}%`);

  await tab.press("As text");
  const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
  writeFileSync(join(folder, "sketch.toml"), await tab.download("Save it"));
  assert.equal(runNatively(join(folder, "sketch.toml")).digest, native.digest);
  rmSync(folder, { recursive: true });
  await tab.close();
});

test("the keyboard adds, names, moves and deletes, and every change can be undone", async () => {
  const tab = await site.open("#preset=sketch");
  for (const name of ["Add a node", "Add a node", "Add an edge", "Add an item"]) {
    await tab.button(name).press("Enter");
    await tab.settled();
    for (const view of "23451") {
      await tab.stage.press(view);
      await tab.settled();
    }
  }
  await fill(tab, "node 1: Name", "Bus 7");
  await fill(tab, "node 2: Buffer", "1GB");
  await tab.stage.press("]");
  await tab.settled();
  await tab.stage.press("Shift+ArrowRight");
  await tab.page.waitForFunction(() => /draw=node:Bus%207:1\d:10&/.test(location.hash));
  await tab.stage.press("Control+z");
  const whole = "node:Bus 7:8:10 node:B:92:90:1GB edge:Bus 7:B:1h item:Bus 7:100MB:1";
  await drawn(tab, whole);
  await tab.scrub(3600);
  await tab.press("Request");
  await tab.addressHas({ do: "1h:request:1:B" });
  await tab.press("Remove node 1");
  await drawn(tab, "node:B:92:90:1GB");
  await tab.addressHas({ do: null });
  await tab.press("Undo");
  await drawn(tab, whole);
  await tab.addressHas({ do: "1h:request:1:B" });
  await tab.stage.press("Control+Shift+z");
  await drawn(tab, "node:B:92:90:1GB");
  await tab.close();
});

test("a finger places a meeting in the Time view, and a drag moves a node", async () => {
  const tab = await site.open(PAIR, { hasTouch: true, viewport: { width: 390, height: 800 } });
  await tab.press("Draw");
  await tab.press("Time");
  for (const name of "AB") {
    await tab.stage.tap({ position: { x: 200, y: (await at(tab, name)).y } });
    await tab.settled();
  }
  await tab.page.waitForFunction(() => /draw=meet:A:B:([^&]+)&t=\1&/.test(location.hash));
  assert.notEqual(await tab.clock(), "Day 1 00:00");
  await tab.press("Network");
  const [box, from] = [await tab.stage.boundingBox(), await at(tab, "A")];
  await tab.page.mouse.move(box.x + from.x, box.y + from.y);
  await tab.page.mouse.down();
  await tab.page.mouse.move(box.x + from.x, box.y + 2, { steps: 4 });
  await tab.page.mouse.up();
  await tab.page.waitForFunction(() => /draw=node:A:\d+:0&/.test(location.hash));
  await tab.close();
});

test("a refused edit, a broken link and a sketch too large all keep what was drawn", async () => {
  const tab = await site.open(PAIR.replace("edge:A:B", "edge:A:Z"));
  assert.match(await tab.alert(), /"edge:A:Z:1h": no node "Z" is drawn/);
  await tab.press("Mend the sketch");
  const box = tab.page.getByLabel("The sketch in TOML");
  const mended = (await box.inputValue()).replace("A:Z", "A:B");
  const meetings = Array.from({ length: 4000 }, (_, nth) => `"meet:A:B:${nth + 1}s",`).join("");
  const large = mended.replace("\n]", `\n${meetings}]`);
  for (const [text, fault] of [
    [large, /link.*64/],
    [`${mended}k = `, /^line \d+: /],
  ]) {
    await box.fill(text);
    await tab.press("Run it");
    await tab.page.getByRole("alert").filter({ hasText: fault }).waitFor();
    assert.equal(await box.inputValue(), text);
  }
  await box.fill(mended);
  await tab.press("Run it");
  await tab.press("Draw");
  await fill(tab, "node 2: Name", "A");
  assert.match(await tab.alert(), /there is a node "A" already/);
  await drawn(tab, "node:A:20:50 node:B:80:50 edge:A:B:1h");
  await tab.close();
});

test("a figure introduces itself, and then tells its story", async () => {
  const tab = await site.open("#t=58h");
  await tab.pickScene("fig-ncl-8");
  assert.equal(await tab.page.getByLabel("Speed", { exact: true }).inputValue(), "Narrated");
  await tab.page.locator(".narration", { hasText: "Node R made request 1" }).waitFor();
  await tab.close();
});

test("a trace of five nodes and an hour opens with items and requests", async () => {
  const tab = await site.open("#t=58h", { reducedMotion: "reduce" });
  const rows = Array.from({ length: 60 }, (_, nth) => [
    nth % 5,
    (nth + 1) % 5,
    60 * nth,
    60 * nth + 30,
  ]);
  await tab.drop("five.csv", `a,b,start,end\n${rows.join("\n")}\n`);
  assert.equal((await tab.summary()).Nodes, "5");
  assert((await tab.page.locator(".chips button").count()) > 0);
  await tab.scrubToEnd();
  assert(Number((await tab.metrics()).queries) > 0);
  await tab.close();
});
