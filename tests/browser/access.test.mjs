import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import axe from "axe-core";
import { startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

async function violations(tab) {
  await tab.page.evaluate(axe.source);
  const { violations } = await tab.page.evaluate(() => axe.run());
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in any view of the ${colorScheme} theme`, async () => {
    const tab = await site.open("#nodes=10&t=58h&node=2&vs.k=1", { colorScheme });
    const found = await violations(tab);
    for (const view of [
      "Lessons",
      "Experiments",
      "Papers",
      "Distributions",
      "Table",
      "Share",
      "Help",
    ]) {
      await tab.press(view);
      if (view === "Distributions") await tab.button("Edit").first().click();
      found.push(...(await violations(tab)));
      await tab.press("Close");
    }
    await tab.press("Close the inspector");
    await tab.openResults();
    found.push(...(await violations(tab)));
    await tab.close();
    const first = await site.open("", { colorScheme, reducedMotion: "reduce" });
    for (const menu of [/^Scene/, /^More$/]) {
      found.push(...(await violations(first)));
      await first.page.getByRole("button", { name: menu }).click();
    }
    found.push(...(await violations(first)));
    await first.close();
    const lesson = await site.open("?lesson=consistency&step=4", { colorScheme });
    await lesson.page.getByRole("button", { name: /^It falls/ }).click();
    await lesson.press("Skip ahead");
    await lesson.page.locator(".lesson .right").waitFor();
    found.push(...(await violations(lesson)));
    await lesson.press("Present");
    found.push(...(await violations(lesson)));
    await lesson.close();
    const board = await site.open("#preset=fig-ncl-2&t=3h", { colorScheme });
    for (const button of ["Draw", "As text", "Close", "For slides"]) {
      await board.press(button);
      found.push(...(await violations(board)));
    }
    await board.close();
    const diagram = await site.open("#preset=slide-lease&node=2", { colorScheme });
    assert.deepEqual([...found, ...(await violations(diagram))], []);
    await diagram.close();
  });
}

test("the keyboard alone picks a node, moves a slider, reads the tables and the glossary", async () => {
  const tab = await site.open("#nodes=10&k=2&t=58h");
  const press = async (...keys) => {
    for (const key of keys) await tab.page.keyboard.press(key);
    await tab.settled();
  };
  await press("]", "]");
  assert.match(
    await tab.page.locator("main > [aria-live]").textContent(),
    /Node 2, .*Answered: \d/,
  );
  while (!(await tab.page.locator("#slider-k:focus").count())) await tab.page.keyboard.press("Tab");
  await press("ArrowRight");
  await tab.addressHas({ k: "3", node: "2" });

  await press("t");
  const rows = (nth) => tab.page.locator("table").nth(nth).locator("tbody tr");
  await rows(0).first().waitFor();
  assert.deepEqual(
    [await rows(0).count(), await rows(0).filter({ hasText: "star" }).count()],
    [10, 3],
  );
  assert.match(await rows(1).last().textContent(), /^Day 6 00:00\d+\.\d%/);
  await press("Escape", "?");
  await tab.page.getByText("Inspect the previous or the next node").waitFor();
  await press("Escape", "1");
  await tab.page.getByRole("button", { name: /^\+\d+ marks/ }).press("Enter");
  await tab.button("NCL, explained").first().press("Enter");
  await tab.page.locator(":popover-open").getByText("Network central location").waitFor();
  await tab.close();
});

test("with reduced motion the page opens still", async () => {
  const tab = await site.open("", { reducedMotion: "reduce" });
  await tab.press("Play");
  await tab.clockMoves();
  await tab.close();
});

test("a finger picks a node, and two zoom", async () => {
  const tab = await site.open("#nodes=10&k=1&t=58h", {
    hasTouch: true,
    viewport: { width: 390, height: 844 },
  });
  const [[star], box, before] = [
    await tab.stars(),
    await tab.stage.boundingBox(),
    await tab.picture(),
  ];
  const touch = await tab.page.context().newCDPSession(tab.page);
  const fingers = (type, apart) => {
    const touchPoints = (apart ? [-apart, apart] : []).map((x, id) => ({
      id,
      x: box.x + box.width / 2 + x,
      y: box.y + box.height / 2,
    }));
    return touch.send("Input.dispatchTouchEvent", { type, touchPoints });
  };
  await fingers("touchStart", 20);
  for (const apart of [40, 60, 80]) await fingers("touchMove", apart);
  await fingers("touchEnd");
  await tab.settled();
  assert.notEqual(await tab.picture(), before);
  await tab.press("Fit the view");
  await tab.page.touchscreen.tap(box.x + star.x, box.y + star.y);
  await tab.addressHas({ node: "2" });
  await tab.close();
});

test("nothing spills sideways from a phone to 4K, and the stage keeps room", async () => {
  const tab = await site.open("?lesson=paths&step=2");
  for (const [width, height] of [
    [390, 844],
    [1024, 768],
    [1280, 720],
    [3840, 2160],
  ]) {
    await tab.page.setViewportSize({ width, height });
    await tab.settled();
    assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), width);
    assert((await tab.stage.boundingBox()).height > 0.28 * height, `${width}`);
  }
  await tab.close();
});

test("on a narrow phone, a scene's long name and its reading leave the buttons clear", async () => {
  for (const link of ["#preset=fig-fresh-8&p=0.5&t=20h", "#preset=fcpp&t=1min"]) {
    const tab = await site.open(link, { viewport: { width: 360, height: 700 } });
    const { x } = await tab.page.locator("header > .actions").boundingBox();
    for (const button of await tab.page.locator(".brand button:visible").all()) {
      const box = await button.boundingBox();
      assert(box.x + box.width <= x + 1, link);
    }
    await tab.close();
  }
});

test("Back undoes a change, and Forward makes it again", async () => {
  const tab = await site.open("#t=58h");
  await tab.slide("k", 7);
  await tab.type("buffer", "100MB");
  await tab.addressHas({ k: "7", buffer: "100MB" });
  const shows = (k, buffer) =>
    tab.page.waitForFunction(
      (values) =>
        values.join() ===
        ["k", "buffer"].map((key) => document.getElementById(`value-${key}`).value).join(),
      [k, buffer],
    );
  for (const [move, k, buffer] of [
    ["goBack", "7", "400 MB"],
    ["goBack", "4", "400 MB"],
    ["goForward", "7", "400 MB"],
  ]) {
    await tab.page[move]();
    await shows(k, buffer);
    await tab.settled();
  }
  assert.equal(await tab.clock(), "Day 3 10:00");
  await tab.close();
});
