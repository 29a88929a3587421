// The real server and a real Chromium, driven as a user would. Every wait is for a condition.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const path = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
export const SFHH = path("../shared/traces/SFHH_tij.dat");

export const binary = process.env.DRIFTCACHE_BIN ?? path("target/debug/driftcache");
export const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 180_000);

/** What the command line prints. */
export function natively(...args) {
  return execFileSync(binary, args, { stdio: "pipe", encoding: "utf8" });
}

/** What `driftcache run --json` prints. */
export function runNatively(...args) {
  return JSON.parse(natively("run", ...args, "--json"));
}

export function onPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Serves a folder on loopback, as a static host would. `intercept` may answer a request itself. */
export async function serveFiles(folder, prefix, intercept = () => false) {
  const types = { html: "text/html", js: "text/javascript", css: "text/css", svg: "image/svg+xml" };
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const file = join(folder, pathname.slice(prefix.length) || "index.html");
    if (intercept(request, response)) return;
    if (!pathname.startsWith(prefix) || !existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, {
      "content-type": types[file.split(".").at(-1)] ?? "application/octet-stream",
    });
    response.end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${server.address().port}${prefix}`;
}

function findChromium() {
  const found = process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");
  assert(found, "no Chromium on PATH: install one, or name it in CHROMIUM");
  return found;
}

async function addressOf(server) {
  for await (const line of createInterface(server.stdout)) {
    const address = line.match(/http:\/\/\S+/);
    if (address) return address[0];
  }
  throw new Error("driftcache serve ended without printing its address");
}

export async function startSite(program = binary) {
  const executablePath = findChromium();
  const stdio = ["ignore", "pipe", "ignore"];
  const server = spawn(program, ["serve", "--port", "0", "--no-open"], { stdio });
  const stop = () => server.kill();
  process.on("exit", stop);
  const address = await addressOf(server);
  const args = ["--disable-background-networking", "--disable-component-update"];
  const browser = await chromium.launch({ executablePath, args });
  return {
    address,
    browser,
    /**
     * Opens a link, or a whole address, in a new tab. `prepare` gets the Playwright page before it loads,
     * and `loaded` gets it after.
     * Watching what it draws and fetches slows a page, so a benchmark turns `watched` off.
     */
    async open(link = "", { prepare, loaded, watched = true, ...options } = {}) {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
      page.setDefaultTimeout(PATIENCE_MS);
      const whole = new URL(link, address);
      const tab = new Tab(page);
      if (watched) await tab.watch(whole);
      await prepare?.(page);
      await page.goto(whole.href);
      await loaded?.(page);
      await tab.settled();
      return tab;
    },
    async close() {
      await browser.close();
      process.off("exit", stop);
      stop();
    },
  };
}

class Tab {
  #faults = [];

  constructor(page) {
    this.page = page;
    this.stage = page.locator(".stage canvas");
    page.on("pageerror", (error) => this.#faults.push(error.message));
    page.on("console", (line) => line.type() === "error" && this.#faults.push(line.text()));
  }

  async watch(address) {
    await this.page.addInitScript(recordDrawing);
    await this.page.route(
      (url) => url.origin !== address.origin && url.protocol !== "file:",
      (route) => {
        this.#faults.push(`a request to ${route.request().url()}`);
        return route.abort();
      },
    );
  }

  /** Fails if the page threw, logged an error or called another origin. */
  async close() {
    await this.page.close();
    assert.deepEqual(this.#faults, []);
  }

  /** Waits until the run is computed and the last input is on the stage. */
  async settled() {
    await this.page.waitForFunction(
      () =>
        document.querySelector(".stage canvas")?.ariaLabel.includes("Nodes") &&
        !document.querySelector("progress, [aria-busy=true]"),
    );
    await this.page.evaluate(
      () => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))),
    );
    await this.page.waitForFunction(() => !document.querySelector("[data-moving]"));
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Clicks a button, by way of the More menu if that is where it is. */
  async click(name) {
    const inMenu = this.page.locator("#more").getByText(name, { exact: true });
    if (!(await this.button(name).count()) && (await inMenu.count()))
      await this.button("More").click();
    await this.button(name).click();
  }

  async press(name) {
    await this.click(name);
    await this.settled();
  }

  async pickScene(name) {
    await this.page.getByRole("button", { name: /^Scene/ }).click();
    const folded = this.page.locator(`details:not([open]):has(#scene-${name}) > summary`);
    if (await folded.count()) await folded.click();
    await this.page.locator(`#scene-${name}`).click();
    await this.settled();
  }

  async openSettings() {
    const folded = this.page.locator(".settings:not([open]) > summary");
    if (await folded.count()) await folded.click();
  }

  /** A parameter's box or menu, once it is in sight. */
  async control(key) {
    const control = this.page.locator(`#value-${key}`);
    if (!(await control.isVisible())) await this.openSettings();
    return control;
  }

  async select(key, choice) {
    await (await this.control(key)).selectOption(choice);
    await this.settled();
  }

  async openResults() {
    await this.page.locator(".headlines button").first().click();
    await this.settled();
  }

  async slide(key, value) {
    await this.page.locator(`#slider-${key}`).fill(String(value));
    await this.settled();
  }

  async type(key, text) {
    await (await this.control(key)).fill(text);
    await this.page.keyboard.press("Enter");
    await this.settled();
  }

  value(key) {
    return this.page.locator(`#value-${key}`).inputValue();
  }

  async scrub(seconds) {
    await this.page.getByRole("slider", { name: "Time" }).fill(String(seconds));
    await this.settled();
  }

  async scrubToEnd() {
    await this.page.getByRole("slider", { name: "Time" }).press("End");
    await this.settled();
  }

  clock() {
    return this.page.getByRole("timer").textContent();
  }

  async clockMoves() {
    const moved = (from) => document.querySelector("[role=timer]").textContent !== from;
    await this.page.waitForFunction(moved, await this.clock());
  }

  /** Waits until the address has these fields. `null` stands for an absent one. */
  async addressHas(fields) {
    await this.page.waitForFunction((fields) => {
      const address = new URLSearchParams(location.hash.slice(1));
      return Object.entries(fields).every(([key, value]) => address.get(key) === value);
    }, fields);
  }

  /** The stage's spoken summary, as an object. */
  async summary(stage = this.stage) {
    const text = await stage.getAttribute("aria-label");
    const facts = [...text.matchAll(/(?<=\. )([A-Z][a-z ]+): (.*?)\.(?= |$)/g)];
    return Object.fromEntries(facts.map(([, name, value]) => [name, value]));
  }

  /** Each metric's value on each side. The results are left open or closed, as they were. */
  async metricsBySide() {
    const wereClosed = !(await this.page.locator(".metrics").count());
    if (wereClosed) await this.openResults();
    const read = (rows) =>
      rows.map((row) => [
        row.dataset.metric,
        [...row.querySelectorAll("b")].map((it) => it.textContent),
      ]);
    const all = await this.page.locator("[data-metric]").evaluateAll(read);
    if (wereClosed) await this.press("Close the results");
    return Object.fromEntries(all);
  }

  /** Of the last side. */
  async metrics() {
    const all = Object.entries(await this.metricsBySide());
    return Object.fromEntries(all.map(([key, sides]) => [key, sides.at(-1)]));
  }

  /** A hash of a canvas's pixels. */
  picture(canvas = this.stage) {
    return canvas.evaluate(async (canvas) => {
      const hash = await crypto.subtle.digest(
        "SHA-1",
        new TextEncoder().encode(canvas.toDataURL()),
      );
      return new Uint8Array(hash).join();
    });
  }

  /** Everything that the page shows of the moment. */
  async state() {
    const [clock, summary, metrics] = [
      await this.clock(),
      await this.summary(),
      await this.metrics(),
    ];
    return { clock, summary, metrics, picture: await this.picture() };
  }

  /** The middles of the stage's solid patches of a theme colour, each at least `side` pixels wide. */
  patches(colour, side, canvas = this.stage) {
    return canvas.evaluate(findPatches, { colour, side });
  }

  /** The middles of the stars in the stage's last picture. */
  stars(canvas = this.stage) {
    return canvas.evaluate((canvas) => [...canvas.drawn.stars.values()]);
  }

  /** The texts in the stage's last picture, each with its middle and its size of type. */
  words(canvas = this.stage) {
    return canvas.evaluate((canvas) => canvas.drawn.words);
  }

  async drop(name, content = readFileSync(name)) {
    const carry = ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      return dataTransfer;
    };
    const file = [name.split(/[\\/]/).at(-1), content.toString()];
    const dataTransfer = await this.page.evaluateHandle(carry, file);
    await this.page.dispatchEvent("main", "dragenter", { dataTransfer });
    await this.page.getByText("Drop a contact trace").waitFor();
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
    await this.settled();
  }

  async choose(button, name, content) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.click(button);
    await (await chooser).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
    await this.settled();
  }

  /** The content of the file that a button saves. */
  async download(button) {
    const saved = this.page.waitForEvent("download");
    await this.button(button).click();
    return readFileSync(await (await saved).path());
  }

  alert() {
    return this.page.getByRole("alert").textContent();
  }
}

/** Runs in the page. Notes on each canvas the stars and the texts that were last drawn on it. */
function recordDrawing() {
  let corners = [];
  const inCss = (pen, x, y) => {
    const scale = pen.getTransform().a / devicePixelRatio;
    return { x: x * scale, y: y * scale };
  };
  const notes = {
    setTransform: (pen) => Object.assign(pen.canvas, { drawn: { stars: new Map(), words: [] } }),
    moveTo: (_, x, y) => corners.splice(0, Infinity, [x, y]),
    lineTo: (_, x, y) => corners.push([x, y]),
    fillText: (pen, text, x, y) => {
      const size = inCss(pen, Number(pen.font.match(/([\d.]+)px/)[1]), 0).x;
      pen.canvas.drawn?.words.push({ text, size, ...inCss(pen, x, y) });
    },
    closePath: (pen) => {
      const mean = (axis) => corners.reduce((sum, corner) => sum + corner[axis] / 10, 0);
      const middle = corners.length === 10 && inCss(pen, mean(0), mean(1));
      if (middle) pen.canvas.drawn?.stars.set(JSON.stringify(middle), middle);
      corners = [];
    },
  };
  const { prototype } = CanvasRenderingContext2D;
  for (const [name, note] of Object.entries(notes)) {
    const draw = prototype[name];
    prototype[name] = function (...given) {
      note(this, ...given);
      return draw.apply(this, given);
    };
  }
}

/** Runs in the page. */
function findPatches(canvas, { colour, side }) {
  const { width, height } = canvas;
  const probe = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  const read = () => new Uint32Array(probe.getImageData(0, 0, width, height).data.buffer);
  probe.fillStyle = getComputedStyle(canvas).getPropertyValue(`--${colour}`);
  probe.fillRect(0, 0, 1, 1);
  const [wanted] = read();
  probe.drawImage(canvas, 0, 0);
  // Each entry is the side of the largest solid square that ends at that pixel.
  const [pixels, squares, found] = [read(), new Uint16Array(width * height), []];
  for (let at = width + 1; at < pixels.length; at++) {
    if (pixels[at] !== wanted) continue;
    squares[at] = 1 + Math.min(squares[at - 1], squares[at - width], squares[at - width - 1]);
    if (squares[at] < side) continue;
    const [x, y] = [(at % width) - side / 2, Math.floor(at / width) - side / 2];
    const patch = found.find(([first]) => Math.hypot(first.x - x, first.y - y) < 28);
    if (patch) patch.push({ x, y });
    else found.push([{ x, y }]);
  }
  const mean = (patch, axis) => patch.reduce((sum, point) => sum + point[axis], 0) / patch.length;
  return found.map((patch) => ({ x: mean(patch, "x"), y: mean(patch, "y"), size: patch.length }));
}

/** Sightings (`t i j`) of a ring of people, each meeting the next in turn for two days. */
export function ringTrace(names) {
  const rows = Array.from({ length: 1440 }, (_, turn) => {
    const [a, b] = [turn, turn + 1].map((index) => names[index % names.length]);
    return `${120 * (turn + 1)} ${a} ${b}\n`;
  });
  return rows.join("");
}
