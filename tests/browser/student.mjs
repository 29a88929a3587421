// Does a lesson's task through the page's controls. Each name that it is given must be in the task's words.

import assert from "node:assert/strict";

/** Runs in the page. Whether a tap at the middle of an element would reach it. */
const isUncovered = (element) => {
  const { x, y, width, height } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
};

const UNITS = { ms: 1e-3, min: 60, h: 3600 };

export class Student {
  constructor(tab, task) {
    Object.assign(this, { tab, task, page: tab.page });
  }

  #named(...names) {
    for (const name of names)
      assert(this.task.toLowerCase().includes(String(name).toLowerCase()), `no "${name}"`);
  }

  /** Scrolls to a control as a user would, and fails if something then covers it. */
  async #reach(control) {
    await control.evaluate((it) => it.scrollIntoView({ block: "start" }));
    assert(await control.evaluate(isUncovered), `${control} is covered`);
    return control;
  }

  async press(name, words = name) {
    this.#named(words);
    await this.tab.press(name);
  }

  async tick(label, isOn) {
    this.#named(label);
    await this.page.getByRole("checkbox", { name: label }).setChecked(isOn);
    await this.tab.settled();
  }

  /** Types into a parameter's box or picks from its menu, by the start of its label. */
  async set(label, value, side = "A") {
    this.#named(label, ...(side === "B" ? ["side B"] : []));
    const fields = this.page.locator(side === "B" ? ".override .field" : ".field:not(.override *)");
    const name = new RegExp(`(^A?| )${label}([ ,]|$)`);
    const field = fields.filter({ has: this.page.locator("label", { hasText: name }) }).first();
    const control = field.locator("[id^=value-]");
    if (!(await control.isVisible())) {
      this.#named("Settings");
      await this.tab.openSettings();
    }
    await this.#enter(control, value);
  }

  async #enter(control, value) {
    await this.#reach(control);
    if (await control.evaluate((it) => it.matches("select"))) {
      await control.selectOption({ label: value });
    } else {
      await control.fill(value);
      await control.press("Enter");
    }
    await this.tab.settled();
  }

  /** Fills in the whiteboard's row that starts with these nodes. */
  async draw(list, nodes, value) {
    this.#named(...nodes, value);
    const rows = this.page.getByRole("region", { name: list }).locator(".stroke:not(.headings)");
    const find = (all, nodes) =>
      all.findIndex((row) => nodes.every((node, at) => row.children[at].value === node));
    const row = rows.nth(await rows.evaluateAll(find, nodes));
    await this.#enter(row.locator("input").last(), value);
  }

  /** Switches the scheme above the picture, in its row or in its menu. */
  async switchTo(scheme, { side = 0, words = scheme } = {}) {
    this.#named(words);
    const choice = this.page.locator("[aria-pressed]", { hasText: new RegExp(`^${scheme}`) });
    const group = this.page.locator(".stage").nth(side).locator("fieldset", { has: choice });
    const menu = group.locator("> [popovertarget]");
    if (await menu.count()) await menu.click();
    await group.locator(choice).first().click();
    await this.tab.settled();
  }

  /** Drags the timeline to a moment. */
  async drag(seconds) {
    assert.match(this.task, /timeline|Play|play on/);
    const timeline = await this.#reach(this.page.getByRole("slider", { name: "Time" }));
    await timeline.fill(String(seconds ?? (await timeline.getAttribute("max"))));
    await this.tab.settled();
  }

  /** Presses Play, and then spares the wait for a later moment. */
  async playTo(seconds) {
    this.#named("play");
    const from = await this.tab.clock();
    await this.tab.click("Play");
    await this.page.getByRole("timer").filter({ hasNotText: from }).waitFor();
    // A short run may have ended by itself.
    await this.page.locator(".play").evaluate((it) => it.ariaLabel === "Pause" && it.click());
    await this.drag(seconds);
  }

  async #word(pattern) {
    const words = await this.tab.words(this.tab.stage.first());
    const found = words.find(({ text }) => new RegExp(`^(${pattern})$`).test(text));
    assert(found, `the picture has no "${pattern}": ${words.map(({ text }) => text).join("|")}`);
    return found;
  }

  async #tap({ x, y }) {
    await this.tab.stage.first().click({ position: { x, y } });
    await this.tab.settled();
  }

  async click(node, words = node) {
    this.#named(words);
    await this.#tap(await this.#word(node));
  }

  /** Reads off the Protocol view's axis where a moment lies. */
  async #axis() {
    const [start, tick] = [await this.#word("0 s"), await this.#word("[1-9]0 s")];
    return (seconds) => start.x + ((tick.x - start.x) * seconds) / Number.parseInt(tick.text, 10);
  }

  async clickLane(tool, node, seconds) {
    this.#named("Each click", tool);
    await this.page.getByLabel("Each click").selectOption({ label: tool });
    const xOf = await this.#axis();
    const { y } = await this.#word(node);
    await this.#tap({ x: xOf(seconds), y });
  }

  /** Drags the handle under the lanes, whose length is written beside it, to a share of that length. */
  async shorten(label, share) {
    this.#named(label);
    const xOf = await this.#axis();
    const { text, y } = await this.#word(`${label} = .*`);
    const length = Number.parseFloat(text.split("= ")[1]);
    const [stage, { mouse }] = [this.tab.stage.first(), this.page];
    await stage.hover({ position: { x: xOf(length), y } });
    const box = await stage.boundingBox();
    await mouse.down();
    await mouse.move(box.x + xOf(share * length), box.y + y, { steps: 2 });
    await mouse.up();
    await this.tab.settled();
  }

  /** The words above the picture and in it, its spoken summary, and the inspector. */
  async sees(pattern) {
    const texts = await this.page.locator(".caption, .inspector").allTextContents();
    const drawn = (all) =>
      all.map((it) => `${it.ariaLabel} |${it.drawn.words.map(({ text }) => text).join("|")}|`);
    assert.match([...texts, ...(await this.tab.stage.evaluateAll(drawn))].join("\n"), pattern);
  }

  /** A metric on each side, read from the results. Times are in seconds, and shares in per cent. */
  async reads(key) {
    const wereClosed = !(await this.page.locator(".drawer").count());
    if (wereClosed) await this.page.locator(".headlines button").first().click();
    const values = this.page.locator(`[data-metric=${key}] b`);
    await values.first().waitFor();
    const texts = await values.allTextContents();
    if (wereClosed) await this.tab.press("Close the results");
    return texts.map((text) => Number.parseFloat(text) * (UNITS[text.split(/\s/)[1]] ?? 1));
  }

  async finds(key, ...values) {
    assert.deepEqual(await this.reads(key), values);
  }

  /** Fails unless `act` moves a side's metric up (1) or down (-1). */
  async moves(key, way, act, side = 0) {
    const before = await this.reads(key);
    await act();
    const after = await this.reads(key);
    assert.equal(Math.sign(after[side] - before[side]), way, `${key}: ${before} to ${after}`);
  }
}
