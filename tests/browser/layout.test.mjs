// The first screen, on a projector and on a phone.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { startSite } from "./harness.mjs";

const PROJECTOR = { viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" };
const PHONE = { viewport: { width: 390, height: 844 }, reducedMotion: "reduce", hasTouch: true };
const SLIDERS = ["delta", "p", "k", "buffer", "zipf"];

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

/** Runs in the page. Numbers count as words, and so do the values in boxes and menus. */
function visibleWords() {
  const shows = (element) =>
    element.checkVisibility({ visibilityProperty: true }) &&
    element.getBoundingClientRect().width > 1 &&
    element.getBoundingClientRect().top < innerHeight;
  const textsOf = (element) => {
    if (element.matches("select")) return [element.selectedOptions[0].text];
    if (element.matches("input[type=text]")) return [element.value];
    return [...element.childNodes].filter((it) => it instanceof Text).map((it) => it.data);
  };
  const texts = [...document.querySelectorAll("body *:not(option)")].filter(shows).flatMap(textsOf);
  return texts.flatMap((text) => text.split(/\s+/)).filter((word) => /[\p{L}\p{N}]/u.test(word));
}

/** Runs in the page. Text that is wider than its control, or runs out of a box that cannot scroll to it. */
function cutTexts() {
  const pen = new OffscreenCanvas(1, 1).getContext("2d");
  const found = [];
  for (const element of document.querySelectorAll("body *:not(option, svg *)")) {
    const isSeen = element.checkVisibility({ opacityProperty: true });
    if (!isSeen || element.getBoundingClientRect().width <= 1) continue;
    if (element.matches("input[type=text]:not([readonly])")) {
      if (element.scrollWidth > element.clientWidth + 1) found.push(element.value);
    } else if (element.matches("select")) {
      const style = getComputedStyle(element);
      pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
      const room =
        element.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
      const { text = "" } = element.selectedOptions[0] ?? {};
      if (pen.measureText(text).width > room + 1) found.push(text);
    }
    for (const text of [...element.childNodes].filter(
      (it) => it instanceof Text && it.data.trim(),
    )) {
      const range = new Range();
      range.selectNode(text);
      const box = range.getBoundingClientRect();
      let [across, down] = [true, true];
      for (let outer = element; outer; outer = outer.parentElement) {
        const [style, edge] = [getComputedStyle(outer), outer.getBoundingClientRect()];
        across &&= style.overflowX !== "auto";
        down &&= style.overflowY !== "auto";
        const isBox = outer.matches("button, html") || style.overflowX === "hidden";
        const spillsAcross = across && (box.right > edge.right + 1 || box.left < edge.left - 1);
        const spillsDown = down && (box.bottom > edge.bottom + 2 || box.top < edge.top - 2);
        if (isBox && (spillsAcross || spillsDown)) found.push(text.data);
        if (outer.matches("dialog, [popover]")) break;
      }
    }
  }
  return found;
}

/** Whether all of it is in the window, with nothing over any of a grid of its points. */
function isInSight(locator) {
  return locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const steps = Array.from({ length: 30 }, (_, step) => step / 29);
    // Its corners may be round.
    const isOwn = (across, down) =>
      element.contains(
        document.elementFromPoint(x + 3 + across * (width - 6), y + 3 + down * (height - 6)),
      );
    return steps.every((across) => steps.every((down) => isOwn(across, down)));
  });
}

test("an empty address opens the teaching scene, with 55% for the stage and at most 120 words", async (t) => {
  const tab = await site.open("", PROJECTOR);
  await tab.addressHas({ preset: "intro" });
  await tab.page.locator("#spark-zipf").waitFor();
  const { width, height } = await tab.stage.boundingBox();
  const drawn = (await tab.words()).flatMap(({ text }) => text.split(" "));
  const words = [...(await tab.page.evaluate(visibleWords)), ...drawn];
  const share = (width * height) / (1280 * 720);
  t.diagnostic(`the stage has ${(100 * share).toFixed(1)}%, among ${words.length} words`);
  assert(share >= 0.55 && (await isInSight(tab.stage)), `${share}`);
  assert(words.length <= 120, words.join(" "));
  assert.match(words.join(" "), /teaching scene.*Settings/);
  for (const key of SLIDERS) assert(await isInSight(tab.page.locator(`#slider-${key}`)), key);
  await tab.close();
});

test("the inspector opens on a pick, and neither covers nor resizes the stage", async () => {
  const tab = await site.open("", PROJECTOR);
  const [inspector, box] = [tab.page.locator(".inspector"), await tab.stage.boundingBox()];
  assert.equal(await inspector.count(), 0);
  await tab.page.keyboard.press("]");
  await inspector.waitFor();
  assert.deepEqual(await tab.stage.boundingBox(), box);
  assert(await isInSight(tab.stage));
  for (const key of SLIDERS) assert(await isInSight(tab.page.locator(`#slider-${key}`)), key);
  await tab.close();
});

test("each headline opens its own chart, with the other metrics", async () => {
  const tab = await site.open("#t=84h", PROJECTOR);
  for (const [title, key] of [
    ["Fresh answers", "fresh_answers"],
    ["Data moved", "moved_mb"],
    ["Wait", "wait_s"],
  ]) {
    const headline = tab.page.locator(".headlines button", { hasText: title });
    await headline.click();
    await tab.page.getByRole("img", { name: new RegExp(`^${title}: `) }).waitFor();
    assert.equal(await headline.locator("strong").textContent(), (await tab.metrics())[key]);
  }
  await tab.page.keyboard.press("Escape");
  await tab.page
    .getByRole("region", { name: "Results", exact: true })
    .waitFor({ state: "detached" });
  await tab.close();
});

test("on a phone the stage and a slider are in sight together, whichever slider is dragged", async () => {
  const tab = await site.open("", PHONE);
  assert(await isInSight(tab.page.locator("#slider-delta")));
  assert((await tab.stage.boundingBox()).height > 280);
  for (const key of SLIDERS) {
    const slider = tab.page.locator(`#slider-${key}`);
    await slider.evaluate((it) => it.scrollIntoView({ block: "center" }));
    const [{ x, y, width, height }, before] = [await slider.boundingBox(), await tab.value(key)];
    await tab.page.mouse.move(x + width / 2, y + height / 2);
    await tab.page.mouse.down();
    await tab.page.mouse.move(x + 0.9 * width, y + height / 2, { steps: 3 });
    await tab.settled();
    assert((await isInSight(tab.stage)) && (await isInSight(slider)), key);
    await tab.page.mouse.up();
    assert.notEqual(await tab.value(key), before);
  }
  await tab.close();
});

test("on a low phone, the inspector, a tree, a challenge's code and a paper's table have room", async () => {
  const viewport = { width: 390, height: 720 };
  const tab = await site.open("#preset=intro&t=36h&view=tree", { ...PHONE, viewport });
  const height = async (part) => (await part.boundingBox()).height;
  await tab.page.locator("#slider-zipf").scrollIntoViewIfNeeded();
  await tab.page.keyboard.press("]");
  await tab.page.locator(".inspector").waitFor();
  await tab.settled();
  assert(await isInSight(tab.page.locator(".inspector h2")));
  assert((await isInSight(tab.stage)) && (await height(tab.stage)) > 160);
  await tab.page.setViewportSize({ width: 844, height: 340 });
  await tab.settled();
  assert((await height(tab.stage)) > 160);
  await tab.page.setViewportSize(viewport);

  await tab.page.goto(`${site.address}#v=1&challenge=beat-random`);
  await tab.page.locator(".cm-editor").waitFor();
  assert((await height(tab.page.locator(".code"))) > 200);
  await tab.press("Papers");
  const overhang = (section) => section.scrollWidth - section.clientWidth;
  assert.equal(await tab.page.locator(".checks").evaluate(overhang), 0);
  await tab.close();
});

for (const [name, screen] of [
  ["projector", PROJECTOR],
  ["phone", PHONE],
]) {
  test(`no text is cut off on a ${name}, in any lab`, async () => {
    const found = new Set();
    for (const link of [
      "",
      "#preset=social&nodes=10&network=campus&vs.placement=unselfish&vs.buffer=200MB&t=84h",
      "#preset=mall&duration=1min&warmup=0&t=1min",
      "#preset=consistency&vs.scheme=rpcc&t=5min",
      "#preset=broadcast&t=5min",
    ]) {
      const tab = await site.open(link, screen);
      for (const act of [
        () => tab.openSettings(),
        () => tab.openResults(),
        () => tab.page.keyboard.press("]"),
        () => tab.page.getByRole("button", { name: /^Scene/ }).click(),
        () => tab.press("Experiments"),
        () => tab.press("Close").then(() => tab.press("Papers")),
        () => tab.press("Close").then(() => tab.press("Present")),
      ]) {
        await act();
        await tab.settled();
        for (const text of await tab.page.evaluate(cutTexts)) found.add(text);
      }
      await tab.close();
    }
    assert.deepEqual([...found], []);
  });
}

/** Runs in the page. */
function textsUnder(least) {
  const isSmall = (element) =>
    element.checkVisibility({ visibilityProperty: true }) &&
    element.getBoundingClientRect().width > 1 &&
    parseFloat(getComputedStyle(element).fontSize) < least;
  const hasText = (element) =>
    element.matches("select, input[type=text]") ||
    [...element.childNodes].some((it) => it instanceof Text && it.data.trim());
  const all = [...document.querySelectorAll("body *:not(option, svg *)")];
  return all.filter((it) => hasText(it) && isSmall(it)).map((it) => it.textContent || it.value);
}

test("Present has no type under 16 px, on the page or in any view's picture", async () => {
  for (const link of [
    "#preset=intro&t=36h",
    "?lesson=centres&step=2",
    "#preset=streets&t=200s",
    "#preset=consistency&vs.scheme=lease&t=5min",
    "#preset=broadcast&t=5min",
  ]) {
    const tab = await site.open(link, PROJECTOR);
    assert.notDeepEqual(await tab.page.evaluate(textsUnder, 16), []);
    await tab.press("Present");
    const drawn = [];
    for (const view of await tab.page.locator(".views button:not(.pin)").all()) {
      await view.click();
      await tab.settled();
      drawn.push(...(await tab.words(tab.stage.first())));
    }
    assert(drawn.length > 0);
    assert.deepEqual(
      drawn.filter(({ size }) => size < 16),
      [],
      link,
    );
    for (const act of [
      () => tab.press("Next decision"),
      () => tab.openResults(),
      () => tab.page.getByRole("button", { name: /^Scene/ }).click(),
    ]) {
      await act();
      assert.deepEqual(await tab.page.evaluate(textsUnder, 16), [], link);
    }
    await tab.close();
  }
});

test("Present keeps the words that the Tree and Time views are read by", async () => {
  const tab = await site.open("#preset=intro&t=36h&view=tree", PROJECTOR);
  const words = async () => (await tab.words()).map(({ text }) => text).join("|");
  await tab.press("Present");
  assert.match(await words(), /v\d · stale/);
  assert.match(await words(), /\d%/);
  await tab.press("Time");
  assert.match(await words(), /\|3\|21\|/);
  await tab.close();
});

test("the scene menu has every scene in sight on a projector, and folds by topic on a phone", async () => {
  const tab = await site.open("", PROJECTOR);
  await tab.page.getByRole("button", { name: /^Scene/ }).click();
  const menu = tab.page.locator("#scenes");
  assert(await menu.evaluate((it) => it.scrollHeight <= it.clientHeight));
  const firsts = await menu
    .locator("summary + button")
    .evaluateAll((all) => all.map((it) => it.id));
  assert.deepEqual(
    firsts,
    ["intro", "disks", "streets", "leases"].map((name) => `scene-${name}`),
  );
  await tab.close();

  const phone = await site.open("", PHONE);
  assert.equal(await phone.page.locator("#scenes [open]").count(), 1);
  await phone.pickScene("broadcast");
  await phone.addressHas({ preset: "broadcast" });
  assert.equal(await phone.page.locator("#scenes [open]").count(), 1);
  await phone.close();
});

test("the check for cut text finds a narrow menu and a narrow label", async () => {
  const tab = await site.open("", PROJECTOR);
  await tab.page.addStyleTag({
    content: ".transport select { width: 2rem } .headlines span { width: 2rem; overflow: hidden }",
  });
  const found = await tab.page.evaluate(cutTexts);
  assert(found.includes("Data moved") && found.some((text) => text.startsWith("×")), String(found));
  await tab.close();
});

test("each pixel of the stage lies on one of the screen's, at any size", async () => {
  const chequer = (canvas) => {
    const image = new ImageData(canvas.width, canvas.height);
    const pixels = new Uint32Array(image.data.buffer);
    for (const at of pixels.keys())
      pixels[at] = ((at % image.width) ^ (at / image.width)) & 1 ? 0xffffffff : 0xff000000;
    canvas.getContext("2d").putImageData(image, 0, 0);
  };
  const shades = async (bytes) => {
    const shot = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const pen = new OffscreenCanvas(shot.width, shot.height).getContext("2d");
    pen.drawImage(shot, 0, 0);
    return [...new Set(pen.getImageData(0, 0, shot.width, shot.height).data)].sort();
  };
  for (const viewport of [{ width: 1440, height: 900 }, PROJECTOR.viewport, PHONE.viewport]) {
    const tab = await site.open("#t=58h", { viewport });
    await tab.stage.evaluate(chequer);
    const { x, y, width, height } = await tab.stage.boundingBox();
    const clip = { x: x + width / 2, y: y + height / 2, width: 40, height: 40 };
    const shot = await tab.page.screenshot({ clip });
    assert.deepEqual(await tab.page.evaluate(shades, [...shot]), [0, 255]);
    await tab.close();
  }
});
