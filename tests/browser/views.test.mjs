// The five views, the sliders that bring them forward, and the narration.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { after, before, test } from "node:test";
import axe from "axe-core";
import { SFHH, startSite } from "./harness.mjs";

const PROJECTOR = { viewport: { width: 1280, height: 720 } };
const OPENING = "#preset=intro&t=36h";
const VIEWS = ["Network", "Tree", "Stars", "Caches", "Time"];

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const caption = (tab) => tab.page.locator(".caption").first().innerText();
const legend = (tab) => tab.page.getByLabel("Legend").locator("li").allTextContents();
const shownView = (tab) => tab.page.locator(".views [aria-pressed=true]").first().textContent();

async function key(tab, name) {
  await tab.page.keyboard.press(name);
  await tab.settled();
}

/** The stage's table, as an object for each row. */
async function table(tab) {
  await key(tab, "t");
  const rows = tab.page.locator("dialog table").first().locator("tr");
  await rows.first().waitFor();
  const [head, ...body] = await rows.evaluateAll((rows) =>
    rows.map((row) => [...row.cells].map((cell) => cell.textContent)),
  );
  await key(tab, "Escape");
  return body.map((row) => Object.fromEntries(row.map((cell, at) => [head[at], cell])));
}

test("every view opens by key, is in the link, and has a table and no axe violation", async () => {
  const tab = await site.open(OPENING, PROJECTOR);
  await tab.page.evaluate(axe.source);
  const violations = async () =>
    (await tab.page.evaluate(() => axe.run())).violations.map(({ id }) => id);
  const [pictures, heads] = [new Set(), new Set()];
  for (const [place, view] of VIEWS.entries()) {
    await key(tab, String(place + 1));
    assert.equal(await shownView(tab), view);
    await tab.addressHas({ view: place ? view.toLowerCase() : null });
    pictures.add(await tab.picture());
    heads.add(Object.keys((await table(tab))[0]).join());
    assert.deepEqual(await violations(), [], view);
    await key(tab, "t");
    assert.deepEqual(await violations(), [], `${view}'s table`);
    await key(tab, "Escape");
  }
  assert.deepEqual([pictures.size, heads.size], [5, 5]);
  const again = await site.open(tab.page.url(), PROJECTOR);
  assert.equal(await again.picture(), await tab.picture());
  await Promise.all([tab.close(), again.close()]);
});

test("each view's caption, picture and table give the same counts", async () => {
  const tab = await site.open(`${OPENING}&view=tree`, PROJECTOR);
  const count = async (pattern) => Number((await caption(tab)).match(pattern)[1]);
  const fresh = (await table(tab)).filter(({ State }) => State === "fresh").length;
  assert.equal(await count(/(\d+) of \d+ copies are fresh/), fresh);
  assert.equal((await tab.words()).filter(({ text }) => text.endsWith("· fresh")).length, fresh);

  await tab.press("Stars");
  const out = (await table(tab)).filter(({ State }) => State === "left out").length;
  assert.equal(await count(/(\d+) \w+ are left out/), out);
  const chances = (await tab.words()).filter(({ text }) => /^\d+%$/.test(text));
  assert.equal(chances.filter(({ text }) => parseFloat(text) < 50).length, out);

  await tab.press("Caches");
  const full = (await table(tab)).filter((row) => row["Buffer used"].includes("full")).length;
  assert.equal(await count(/(\d+) buffers are full/), full);
  assert.equal((await tab.words()).filter(({ text }) => text === "full").length, full);
  await tab.close();
});

test("a pinned view and an embedded page count who is left out as Stars does", async () => {
  for (const address of [OPENING, `?embed=k${OPENING}`]) {
    const tab = await site.open(address, PROJECTOR);
    if (address === OPENING) await tab.press("Pin this view");
    await tab.slide("k", 1);
    assert.match(await caption(tab), /^K 3 → 1: 15 more phones left out\./);
    await tab.addressHas({ k: "1", view: null });
    await tab.close();
  }
});

test("a node can be picked in every view", async () => {
  const tab = await site.open(OPENING, PROJECTOR);
  for (const view of VIEWS) {
    await tab.press(view);
    await tab.stage.click({ position: (await tab.words()).find(({ text }) => text === "16") });
    await tab.settled();
    assert.equal(await tab.page.locator(".inspector h2").textContent(), "Phone 16", view);
    await key(tab, "Escape");
  }
  await tab.close();
});

test("nodes glide between views, unless the viewer wants less motion", async () => {
  for (const [reducedMotion, glides] of [
    ["no-preference", true],
    ["reduce", false],
  ]) {
    const tab = await site.open(OPENING, { ...PROJECTOR, reducedMotion });
    await tab.stage.evaluate((canvas) => {
      const note = () => canvas.hasAttribute("data-moving") && canvas.classList.add("has-moved");
      new MutationObserver(note).observe(canvas, { attributeFilter: ["data-moving"] });
    });
    await tab.press("Tree");
    assert.equal(await tab.page.locator(".has-moved").count(), Number(glides));
    await tab.close();
  }
});

test("a node is dragged alone, by pointer or by key, and Fit sends it home", async () => {
  const tab = await site.open(OPENING, PROJECTOR);
  const [{ mouse }, box, homes] = [tab.page, await tab.stage.boundingBox(), await tab.stars()];
  const shifts = async () =>
    (await tab.stars()).map(({ x }, at) => Math.round((x - homes[at].x) / 20));
  await mouse.move(box.x + homes[0].x, box.y + homes[0].y);
  await mouse.down();
  await mouse.move(box.x + homes[0].x + 100, box.y + homes[0].y, { steps: 4 });
  await mouse.up();
  await tab.settled();
  assert.deepEqual(await shifts(), [5, 0, 0]);
  await key(tab, "]");
  await key(tab, "Shift+ArrowRight");
  assert.deepEqual(await shifts(), [6, 0, 0]);
  await tab.press("Fit the view");
  assert.deepEqual(await shifts(), [0, 0, 0]);
  await tab.close();
});

test("entering Compare keeps the nodes' arrangement", async () => {
  const tab = await site.open("#t=84h", PROJECTOR);
  const shares = async (canvas) => {
    const { width, height } = await canvas.boundingBox();
    return (await tab.stars(canvas)).map(({ x, y }) => [x / width, y / height]);
  };
  const alone = await shares(tab.stage);
  await tab.press("Compare");
  for (const [at, [x, y]] of (await shares(tab.stage.first())).entries())
    assert(Math.hypot(x - alone[at][0], y - alone[at][1]) < 0.05);
  await tab.close();
});

for (const [slider, value, view, sentence] of [
  ["delta", 1800, "Tree", /^Δ 1.5 h → 30 min: \d+ fewer fresh cop.* fresh answers down/],
  ["p", 0.95, "Tree", /^p 60% → 95%: \d+ more relays.* update cost up .* transfers per update/],
  ["k", 1, "Stars", /^K 3 → 1: \d+ more phones left out\..* fresh answers down/],
  ["buffer", 1e8, "Caches", /^Buffer 400 MB → 100 MB: \d+ fewer copies\..* fresh answers down/],
  ["zipf", 2, "Caches", /^Zipf s 1 → 2: item A draws 67% of the requests, not 41%.* wait down/],
]) {
  test(`${slider} brings ${view} forward, marks what changed and says the effect`, async () => {
    const tab = await site.open(OPENING, PROJECTOR);
    await tab.slide(slider, value);
    assert.equal(await shownView(tab), view);
    await tab.page.locator(".effect strong .verdict:not(.pending)").waitFor();
    assert.match(await caption(tab), sentence);
    assert((await tab.patches("changed", 2)).length > 0);
    await key(tab, "Escape");
    assert.doesNotMatch(await caption(tab), /→/);
    assert.deepEqual(await tab.patches("changed", 2), []);
    await tab.close();
  });
}

test("a drag is measured from where it began, and a pinned view stays", async () => {
  const tab = await site.open("#preset=intro", PROJECTOR);
  await tab.press("Pin this view");
  const { x, y, width, height } = await tab.page.locator("#slider-p").boundingBox();
  await tab.page.mouse.move(x + 0.6 * width, y + height / 2);
  await tab.page.mouse.down();
  for (const share of [0.5, 0.3, 0]) {
    await tab.page.mouse.move(x + share * width, y + height / 2);
    await tab.settled();
  }
  await tab.page.mouse.up();
  assert.match(await caption(tab), /^p 60% → 0%: /);
  assert.equal(await shownView(tab), "Network");
  assert(await tab.button("Play").isVisible());
  assert(!(await legend(tab)).includes("relay"));
  await tab.close();
});

test("a slider that changes nothing says why", async () => {
  const tab = await site.open(`${OPENING}&buffer=900MB`, PROJECTOR);
  await tab.slide("buffer", 1e9);
  assert.match(await caption(tab), /no change so far, because .* the same copies have fitted/);
  await tab.close();
});

for (const [lab, link, views] of [
  ["opportunistic", OPENING, VIEWS],
  ["ad hoc", "#preset=mall&duration=4min&t=3min", ["Network", "Caches", "Time"]],
  ["consistency", "#preset=consistency&t=3min", ["Protocol", "Network", "Time"]],
  ["broadcast", "#preset=broadcast&t=3min", ["Network", "Protocol", "Caches", "Time"]],
]) {
  test(`the ${lab} lab narrates forwards and back, in each of its views`, async () => {
    const tab = await site.open(link, { ...PROJECTOR, reducedMotion: "reduce" });
    assert.deepEqual(await tab.page.locator(".views button:not(.pin)").allTextContents(), views);
    for (const view of views) {
      await tab.press(view);
      const told = [];
      for (const step of [".", ".", ","]) {
        await key(tab, step);
        told.push(await tab.page.locator(".narration").textContent());
      }
      assert.notEqual(told[1], told[0], view);
      assert.equal(told[2], told[0], view);
      await key(tab, "Escape");
    }
    await tab.close();
  });
}

test("play can go at the narration's pace, while presenting too, and says where it ends", async () => {
  const tab = await site.open(OPENING, PROJECTOR);
  await tab.page.getByLabel("Speed", { exact: true }).selectOption("Narrated");
  await tab.press("Present");
  await tab.click("Play");
  const first = await tab.page.locator(".narration").textContent();
  await tab.page.waitForFunction(
    (first) => document.querySelector(".narration").textContent !== first,
    first,
  );
  await tab.press("Pause");
  await tab.scrubToEnd();
  await tab.press("Next decision");
  assert.match(await caption(tab), /There is no later decision/);
  await tab.close();
});

test("a caption and a legend claim only what is on the stage", async () => {
  const tab = await site.open("#v=1&preset=campus&t=61h", PROJECTOR);
  const rows = await table(tab);
  const atStars = rows.filter(({ Role }) => Role === "star, holder").length;
  assert.equal(/none of them at a star|no cop/i.test(await caption(tab)), atStars === 0);
  await tab.close();
  const ended = await site.open("#k=2&nodes=10&t=59h", PROJECTOR);
  assert.equal((await ended.summary())["Open contacts"], "0");
  assert.deepEqual(
    (await legend(ended)).filter((it) => /meeting|parted/.test(it)),
    ["parted"],
  );
  await ended.close();
});

const skip = !existsSync(SFHH) && "the SFHH trace is absent";
test("every view plays on the SFHH conference's 403 nodes", { skip }, async () => {
  const tab = await site.open("#preset=campus", PROJECTOR);
  await tab.drop(SFHH);
  for (const view of VIEWS) {
    await tab.press(view);
    await tab.clockMoves();
    assert.equal(await shownView(tab), view);
    const { width, height } = await tab.stage.boundingBox();
    const words = await tab.words();
    assert(words.length >= 4, view);
    assert(
      words.every(({ x, y }) => x > 0 && x < width && y > 0 && y < height),
      view,
    );
  }
  await tab.close();
});

test("the Stars view is drawn again when it changes, and not as the run merely plays", async () => {
  const tab = await site.open("#t=58h&view=stars&do=60h:fail:17");
  const wasDrawn = () => tab.stage.evaluate((canvas) => !canvas.drawn.isOld);
  await tab.stage.evaluate((canvas) => Object.assign(canvas.drawn, { isOld: true }));
  await tab.scrub(59 * 3600);
  assert(!(await wasDrawn()));
  await tab.scrub(61 * 3600);
  const fresh = await site.open("#t=61h&view=stars&do=60h:fail:17");
  assert((await wasDrawn()) && (await tab.picture()) === (await fresh.picture()));
  for (const it of [tab, fresh]) await it.close();
});
