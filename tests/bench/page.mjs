// Times the page in headless Chromium. docs/performance.md gives the method.

import { existsSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { SFHH, startSite } from "../browser/harness.mjs";

const SLIDES = {
  delta: [900, 3600, 7200, 14_400, 28_800, 5400],
  p: [0.1, 0.3, 0.5, 0.8, 0.95, 0.6],
  k: [1, 2, 6, 8, 12, 4],
  buffer: [1e8, 2e8, 6e8, 8e8, 1e9, 4e8],
  zipf: [0, 0.5, 1.5, 2, 3, 1],
};
const PLAY_MS = 5000;

/** Runs in the page. Logs inputs, and each drawing of the stage that shows a new scene. */
function instrument() {
  const log = { input: 0, picture: 0, curves: 0, pictures: 0 };
  let [edited, arrived] = [false, false];
  window.log = log;
  const start = () => {
    Object.assign(log, { input: performance.now(), picture: 0, curves: 0 });
    edited = false;
  };
  addEventListener("input", start, true);
  addEventListener("drop", start, true);
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => {
        if (data.type === "edited") [edited, arrived] = [true, false];
        if (data.type === "frame") arrived = true;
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
  await tab.page.waitForFunction(() => log.picture && log.curves);
  return tab.page.evaluate(() => ({
    picture: log.picture - log.input,
    curves: log.curves - log.input,
  }));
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

async function sliders(tab, each) {
  const times = [];
  for (const [key, values] of Object.entries(SLIDES)) {
    for (const value of values.slice(-each)) {
      await tab.slide(key, value);
      times.push(await timing(tab));
    }
  }
  return ["picture", "curves"].map((part) => spread(times.map((time) => time[part])));
}

const print = (name, result) => console.log(`${name.padEnd(38)}${result}`);
const site = await startSite();
try {
  print("machine", `${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
  print("browser", `headless Chromium ${site.browser.version()}, 1440×900`);
  const tab = await site.open("", { prepare: (page) => page.addInitScript(instrument) });
  print("campus, playing", await framesPerSecond(tab));
  await tab.press("Pause");
  const [picture, curves] = await sliders(tab, 6);
  print("campus, slider to picture", `${picture} (target 100 ms)`);
  print("campus, slider to whole curves", curves);
  await tab.scrubToEnd();
  print("campus, slider to picture at the end", (await sliders(tab, 6))[0]);

  if (existsSync(SFHH)) {
    await tab.drop(SFHH);
    print("SFHH, drop to picture", `${(await timing(tab)).picture.toFixed(0)} ms`);
    print("SFHH, playing", await framesPerSecond(tab));
    await tab.press("Pause");
    print("SFHH, slider to picture", (await sliders(tab, 2))[0]);
  } else {
    print("SFHH", "skipped: the trace is absent");
  }
  await tab.close();
} finally {
  await site.close();
}
