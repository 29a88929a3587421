// Opens the page in headless Chromium, and times what it does.

import { existsSync, readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { startSite } from "../browser/harness.mjs";

/** Long enough that the page writes its address once. */
const PLAY_MS = 5500;
const LATENCY_MS = 40;
const SETTLING_MS = 2000;

/** Runs in the page. Logs inputs, and each drawing of the stage that shows a new scene. */
function instrument() {
  const log = { input: 0, picture: 0, curves: 0, pictures: 0, reports: 0 };
  let [edited, arrived, isFresh] = [false, false, false];
  // A new scene counts whether it is drawn, or is found to look like the last.
  const count = () => {
    log.pictures += 1;
    isFresh = false;
  };
  window.log = log;
  window.answered = async () => {
    while (!log.picture || document.querySelector("progress"))
      await new Promise((later) => setTimeout(later, 25));
    return log.picture - log.input;
  };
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
        if (data.type === "frame" && !isFresh) requestAnimationFrame(count);
        if (data.type === "frame") [arrived, isFresh] = [true, true];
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
      // A task set now runs once this frame has been painted.
      if (edited)
        setTimeout(() => Object.assign(log, { picture: log.picture || performance.now() }));
    }
    setTransform.apply(this, args);
  };
}

export async function timing(tab) {
  await tab.page.waitForFunction(() => log.picture);
  return tab.page.evaluate(() => log.picture - log.input);
}

export function spread(times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => `${sorted[Math.ceil(share * sorted.length) - 1].toFixed(0)} ms`;
  return `median ${at(0.5)}, 95th percentile ${at(0.95)}`;
}

export async function framesPerSecond(tab) {
  const rate = await tab.page.evaluate(async (length) => {
    const [pictures, start] = [log.pictures, performance.now()];
    await new Promise((played) => setTimeout(played, length));
    return (1000 * (log.pictures - pictures)) / (performance.now() - start);
  }, PLAY_MS);
  return rate.toFixed(1);
}

/** Moves a slider from within the page, so that the driver takes none of the time. */
export function move(tab, selector, value) {
  return tab.page.evaluate(
    ([selector, value]) => {
      const slider = document.querySelector(selector);
      slider.value = value;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      return answered();
    },
    [selector, value],
  );
}

/** The largest renderer's memory in MB, now (`VmRSS`) or at its peak (`VmHWM`). It needs Linux. */
export async function memory(browser, field) {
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

/** `slowed` and `megabits` hold from the first request. `work` also gets the DevTools session. */
export async function inBrowser(link, work, { slowed = 1, megabits } = {}) {
  const site = await startSite();
  try {
    let tools;
    const prepare = async (page) => {
      tools = await page.context().newCDPSession(page);
      await tools.send("Emulation.setCPUThrottlingRate", { rate: slowed });
      if (megabits) {
        const downloadThroughput = (megabits * 1e6) / 8;
        const line = { offline: false, latency: LATENCY_MS, uploadThroughput: -1 };
        await tools.send("Network.enable");
        await tools.send("Network.emulateNetworkConditions", { ...line, downloadThroughput });
      }
      await page.addInitScript(instrument);
      // A new window's own controls are web pages too, which would compete for the cores.
      await pause(SETTLING_MS);
    };
    // As in a room, someone has opened the page before, so the server has compressed its files.
    if (megabits) await (await site.open(link)).close();
    // The driver's way of waiting runs a large script in the page, so it comes after the picture.
    const loaded = (page) =>
      page.evaluate(async () => {
        while (!log.picture) await new Promise((later) => setTimeout(later, 200));
      });
    const tab = await site.open(link, { prepare, loaded: megabits && loaded, watched: false });
    await work(tab, site.browser, tools);
    await tab.close();
  } finally {
    await site.close();
  }
}
