// Times the page in headless Chromium. docs/performance.md gives the method.

import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { path, SFHH, startSite } from "../browser/harness.mjs";
import { part, print, syntheticTrace } from "./support.mjs";

const SLIDES = {
  delta: [900, 3600, 7200, 14_400, 28_800, 5400],
  p: [0.1, 0.3, 0.5, 0.8, 0.95, 0.6],
  k: [1, 2, 6, 8, 12, 4],
  buffer: [1e8, 2e8, 6e8, 8e8, 1e9, 4e8],
  zipf: [0, 0.5, 1.5, 2, 3, 1],
};
const PLAY_MS = 5000;
/** One every three seconds for an hour. */
const ACTIONS = 1200;

/** Runs in the page. Logs inputs, and each drawing of the stage that shows a new scene. */
function instrument() {
  const log = { input: 0, picture: 0, curves: 0, pictures: 0, reports: 0 };
  let [edited, arrived] = [false, false];
  window.log = log;
  const start = ({ target }) => {
    Object.assign(log, { input: performance.now(), picture: 0, curves: 0, reports: 0 });
    edited = target.ariaLabel === "Time";
  };
  for (const type of ["input", "drop"]) addEventListener(type, start, true);
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => {
        if (data.type === "edited") [edited, arrived] = [true, false];
        if (data.type === "frame") arrived = true;
        if (data.type === "progress") log.reports += 1;
        if (data.type === "progress" && data.share === 1) log.curves = performance.now();
      });
    }
  };
  // The stage sets its transform once, as it starts to draw.
  const { setTransform } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.setTransform = function (...args) {
    if (arrived && this.canvas.parentElement.className === "stage") {
      arrived = false;
      log.pictures += 1;
      // A task set now runs once this frame has been painted.
      if (edited)
        setTimeout(() => Object.assign(log, { picture: log.picture || performance.now() }));
    }
    setTransform.apply(this, args);
  };
}

async function timing(tab) {
  await tab.page.waitForFunction(() => log.picture);
  return tab.page.evaluate(() => log.picture - log.input);
}

function spread(times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => `${sorted[Math.ceil(share * sorted.length) - 1].toFixed(0)} ms`;
  return `median ${at(0.5)}, 95th percentile ${at(0.95)}`;
}

async function framesPerSecond(tab) {
  const rate = await tab.page.evaluate(async (length) => {
    const [pictures, start] = [log.pictures, performance.now()];
    await new Promise((played) => setTimeout(played, length));
    return (1000 * (log.pictures - pictures)) / (performance.now() - start);
  }, PLAY_MS);
  return `${rate.toFixed(1)} frames a second (target 60)`;
}

/** Moves a slider from within the page, so that the driver takes none of the time. */
function move(tab, selector, value) {
  return tab.page.evaluate(
    async ([selector, value]) => {
      const slider = document.querySelector(selector);
      slider.value = value;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      while (!log.picture || document.querySelector("progress"))
        await new Promise((later) => setTimeout(later, 25));
      return log.picture - log.input;
    },
    [selector, value],
  );
}

async function sliders(tab, each) {
  const times = [];
  for (const [key, values] of Object.entries(SLIDES)) {
    for (const value of values.slice(-each)) times.push(await move(tab, `#slider-${key}`, value));
  }
  return spread(times);
}

/** Jumps to and fro over the five days of `campus`. */
const scrub = (tab, nth) => move(tab, "[aria-label=Time]", 60 * ((nth * 4447) % 7200));

/** The largest renderer's memory in MB, now (`VmRSS`) or at its peak (`VmHWM`). It needs Linux. */
async function memory(browser, field) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send(
    "SystemInfo.getProcessInfo",
  );
  const files = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => `/proc/${id}/status`);
  const sizes = files
    .filter(existsSync)
    .map((file) => readFileSync(file, "utf8").match(`${field}:\\s*(\\d+)`)[1]);
  return `${Math.round(Math.max(...sizes) / 1000)} MB`;
}

async function inBrowser(link, work) {
  const site = await startSite();
  try {
    const fetched = [];
    const prepare = (page) => {
      page.on("request", (request) => fetched.push(new URL(request.url()).pathname));
      return page.addInitScript(instrument);
    };
    const tab = await site.open(link, { prepare });
    await work(tab, site.browser, fetched);
    await tab.close();
  } finally {
    await site.close();
  }
}

await part("page", () =>
  inBrowser("#preset=campus", async (tab, browser, fetched) => {
    print("browser", `headless Chromium ${browser.version()}, 1440×900`);
    const files = [...new Set(fetched)].map((name) =>
      readFileSync(path(name === "/" ? "index.html" : name.slice(1))),
    );
    const kilobytes = files.reduce(
      (sum, file) => sum + gzipSync(file, { level: 9 }).length / 1000,
      0,
    );
    print(
      "first load",
      `${kilobytes.toFixed(0)} kB gzipped (target 600), first frame at ${(await timing(tab)).toFixed(0)} ms (target 1000)`,
    );
    print("campus, playing", await framesPerSecond(tab));
    await tab.press("Pause");
    print("campus, slider to picture", `${await sliders(tab, 6)} (target 50)`);
    const scrubs = [];
    for (let nth = 1; nth <= 40; nth++) scrubs.push(await scrub(tab, nth));
    print("campus, scrub to picture", `${spread(scrubs)} (target 30)`);
    await tab.scrubToEnd();
    print("campus, slider to picture at the end", await sliders(tab, 6));
    if (!existsSync(SFHH)) return print("SFHH", "skipped: the trace is absent");
    await tab.drop(SFHH);
    print("SFHH, drop to picture", `${(await timing(tab)).toFixed(0)} ms (target 2000)`);
    print("SFHH, playing", await framesPerSecond(tab));
  }),
);

await part("city", () =>
  inBrowser("#preset=city", async (tab) => print("city, playing", await framesPerSecond(tab))),
);

await part("hour", () =>
  inBrowser("#t=58h", async (tab, browser) => {
    const [slides, sizes] = [Object.entries(SLIDES), []];
    const heap = await tab.page.context().newCDPSession(tab.page);
    for (let nth = 1; nth <= ACTIONS; nth++) {
      const [key, values] = slides[nth % slides.length];
      await (nth % 2
        ? scrub(tab, nth)
        : move(tab, `#slider-${key}`, values[Math.floor(nth / 10) % values.length]));
      if (nth % (ACTIONS / 4) > 0) continue;
      await heap.send("HeapProfiler.collectGarbage");
      sizes.push(await memory(browser, "VmRSS"));
    }
    print("an hour's dragging, memory by quarters", sizes.join(", "));
  }),
);

await part("large", () =>
  inBrowser("#t=58h", async (tab, browser) => {
    await tab.page.locator("header input[type=file]").setInputFiles(syntheticTrace(2000, 5e6, 5));
    await tab.page.waitForFunction(
      () => (log.picture && log.curves) || document.querySelector("[role=alert]"),
      null,
      {
        timeout: 1_200_000,
        polling: 500,
      },
    );
    if (await tab.page.getByRole("alert").count()) throw new Error(await tab.alert());
    const [{ input, picture, curves, reports }, peak] = [
      await tab.page.evaluate(() => log),
      await memory(browser, "VmHWM"),
    ];
    const [first, last] = [picture, curves].map((time) => ((time - input) / 1000).toFixed(0));
    print(
      "2,000 nodes and 5 million contacts",
      `a picture at ${first} s, all at ${last} s, ${reports} reports of progress, ${peak} (target 1000)`,
    );
  }),
);
