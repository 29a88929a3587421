// The Protocol view, through its own controls.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { startSite } from "./harness.mjs";

const PROJECTOR = { viewport: { width: 1280, height: 720 } };

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const texts = async (tab, stage) => (await tab.words(stage)).map(({ text }) => text);
const wait = async (tab, stage) => (await texts(tab, stage)).find((it) => it.includes("waits"));

/** Where a moment of a 30 s slide lies on the page, level with the nth word that matches. */
async function place(tab, seconds, word, nth = 0) {
  const [words, box] = [await tab.words(), await tab.stage.boundingBox()];
  const [start, end] = ["0 s", "20 s"].map((tick) => words.find(({ text }) => text === tick).x);
  const { y } = words.filter(({ text }) => text === word)[nth];
  return [box.x + start + ((end - start) * seconds) / 20, box.y + y];
}

async function clickWith(tab, tool, ...where) {
  await tab.page.getByLabel("Each click").selectOption(tool);
  await tab.page.mouse.click(...(await place(tab, ...where)));
  await tab.settled();
}

test("a read, a cut and an update are placed by hand, and outlast a reload but not Undo", async () => {
  const tab = await site.open("#preset=slide-pull&scheme=lease&lease=5s", PROJECTOR);
  assert.equal(await wait(tab), undefined);
  // Cache 3's lease runs from 23 s to 28 s.
  await clickWith(tab, "cut", 24, "cache", 1);
  await clickWith(tab, "read", 25, "source");
  assert.equal(await wait(tab), "update waits 3 s");
  await clickWith(tab, "read", 4, "cache", 1);
  await tab.page.waitForFunction(() => location.hash.includes("do=4s:request:1:3"));
  assert.match(tab.page.url(), /do=24s:cut:3.*do=25s:publish:1/);
  await tab.page.reload();
  await tab.settled();
  assert.equal(await wait(tab), "update waits 3 s");
  await clickWith(tab, "cut", 25.5, "cache", 1);
  assert.match(tab.page.url() + (await texts(tab)), /link cut/);
  await tab.page.keyboard.press("Control+z");
  await tab.page.waitForFunction(() => !location.hash.includes("revive"));
  await tab.close();
});

test("a lost message is sent again, and its read waits for that", async () => {
  const tab = await site.open("#preset=slide-pull", PROJECTOR);
  const polls = async () => {
    await tab.press("Table");
    const rows = await tab.page.getByRole("row", { name: /sends POLL/ }).allTextContents();
    await tab.press("Close");
    return rows;
  };
  assert.equal((await polls()).length, 7);
  await clickWith(tab, "lose", 10, "cache", 1);
  const again = await polls();
  assert.equal(again.length, 8);
  assert.match(again[2], /0:11.*lost/);
  assert.match(again[3], /0:14/);
  await tab.close();
});

test("dragging the lease's length bounds the update's wait", async () => {
  const tab = await site.open("#preset=slide-lease", PROJECTOR);
  assert.equal(await wait(tab), "update waits 7 s");
  const [from, to] = [await place(tab, 12, "lease = 12 s"), await place(tab, 8, "lease = 12 s")];
  await tab.page.mouse.move(...from);
  await tab.page.mouse.down();
  await tab.page.mouse.move(...to, { steps: 4 });
  await tab.page.mouse.up();
  await tab.addressHas({ lease: "8s" });
  await tab.settled();
  assert.equal(await wait(tab), "update waits 3 s");
  await tab.close();
});

test("Compare has the same update on one axis of time, with each scheme's own wait", async () => {
  const tab = await site.open("#preset=slide-lease&vs.scheme=push-ack", PROJECTOR);
  const sides = await tab.stage.all();
  const waits = await Promise.all(sides.map((side) => wait(tab, side)));
  assert.deepEqual(waits, ["update waits 7 s", "update waits 15 s"]);
  const ends = sides.map(async (it) => (await tab.words(it)).find(({ text }) => text === "30 s").x);
  // A border parts the sides.
  assert(Math.abs((await ends[0]) - (await ends[1])) <= 2);
  await tab.close();
});

test("a large scene shows the source and four caches, the picked one among them", async () => {
  const tab = await site.open("#preset=consistency&view=protocol&t=5min&node=17", PROJECTOR);
  const shown = await texts(tab);
  assert.equal(shown.filter((it) => it === "cache").length, 4);
  assert(shown.includes("source") && shown.includes("17"), String(shown));
  await tab.close();
});

test("the narration goes through a slide's messages", async () => {
  const tab = await site.open("#preset=slide-lease&t=9s", PROJECTOR);
  const said = [];
  for (let step = 0; step < 6; step++) {
    await tab.press("Next decision");
    said.push(await tab.page.locator(".caption").first().textContent());
  }
  assert.match(said.join("\n"), /INV|invalidat/);
  assert(new Set(said).size > 3, said.join("\n"));
  await tab.close();
});
