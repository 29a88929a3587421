// The page's measures. docs/performance.md gives the method.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { path } from "../browser/harness.mjs";
import { framesPerSecond, inBrowser, memory, move, spread, timing } from "./probe.mjs";
import { options, part, print, syntheticTrace } from "./support.mjs";

/** Places along a slider, none of them next to the one before. */
const JUMPS = [0.1, 0.3, 0.6, 0.8, 0.95, 0.45];
/** One every three seconds for an hour. */
const ACTIONS = 1200;

/** Each main slider that has an effect. */
function mainSliders(tab) {
  const read = (all) =>
    all.map(({ id, min, max, step, value }) => [`#${id}`, ...[min, max, step, value].map(Number)]);
  return tab.page.locator(".main .field:not(.idle) [type=range]").evaluateAll(read);
}

const along = ([, min, max, step], share) => min + step * Math.round((share * (max - min)) / step);

/** Each slider jumps about, and then goes back to where it was. */
async function jumps(tab) {
  const times = [];
  for (const slider of await mainSliders(tab)) {
    const values = new Set([...JUMPS.map((share) => along(slider, share)), slider[4]]);
    for (const value of values) times.push(await move(tab, slider[0], value));
  }
  return spread(times);
}

/** Jumps to and fro over the five days of `campus`. */
const scrub = (tab, nth) => move(tab, "[aria-label=Time]", 60 * ((nth * 4447) % 7200));

/** Waits until every curve has all its seeds. */
const rested = (tab) =>
  tab.page.waitForFunction(
    () =>
      [...document.querySelectorAll(".spark")].every((it) =>
        it.matches('[data-seeds="20"]:not(.stale)'),
      ),
    null,
    { polling: 500 },
  );

await part("load", async () => {
  const weigh = async (tab, browser) => {
    print("browser", `headless Chromium ${browser.version()}, 1440×900`);
    const time = await timing(tab);
    const names = await tab.page.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .filter(({ startTime }) => startTime < log.picture)
        .map(({ name }) => new URL(name).pathname.slice(1)),
    );
    const size = (name) => gzipSync(readFileSync(path(name)), { level: 9 }).length / 1000;
    const worker = names.find((name) => name.endsWith("/page.js")).replace("page.js", "worker.js");
    const files = [...new Set(["index.html", worker, ...names])];
    const kilobytes = files.reduce((sum, name) => sum + size(name), 0);
    print("fetched before the first picture", `${kilobytes.toFixed(0)} kB gzipped (budget 700)`);
    print("first picture, slowed 4 times, 10 Mbit/s", `${time.toFixed(0)} ms (target 2000)`);
  };
  await inBrowser("", weigh, { slowed: 4, megabits: 10 });
});

await part("sliders", async () => {
  const measure = (preset, target) => {
    const work = async (tab) => {
      await tab.press("Pause");
      print(`${preset}, slider to picture`, `${await jumps(tab)} (target ${target})`);
      if (preset !== "campus") return;
      const scrubs = [];
      for (let nth = 1; nth <= 40; nth++) scrubs.push(await scrub(tab, nth));
      print("  scrub to picture", spread(scrubs));
      await tab.scrubToEnd();
      print("  slider to picture at the run's end", `${await jumps(tab)} (target ${target})`);
    };
    return inBrowser(`#preset=${preset}`, work);
  };
  for (const preset of ["intro", "streets", "leases", "disks"]) await measure(preset, 50);
  await measure("campus", 100);
});

await part("verdicts", async () => {
  const timeToVerdict = async () => {
    while (!document.querySelector(".effect strong .verdict:not(.pending)"))
      await new Promise((later) => setTimeout(later, 10));
    return performance.now() - log.input;
  };
  for (const [preset, target] of Object.entries({
    intro: 1,
    streets: 1,
    leases: 1,
    disks: 1,
    campus: 3,
  })) {
    await inBrowser(`#preset=${preset}`, async (tab) => {
      await tab.press("Pause");
      const times = [];
      for (const slider of await mainSliders(tab)) {
        for (const value of [along(slider, 0.7), along(slider, 0.2), slider[4]]) {
          if (value === Number(await tab.page.locator(slider[0]).inputValue())) continue;
          await move(tab, slider[0], value);
          times.push(await tab.page.evaluate(timeToVerdict));
          // Or the next move would count as more of this one.
          await tab.page.waitForTimeout(1000);
        }
      }
      const [first, ...rest] = times;
      print(
        `${preset}, slider to verdict`,
        `${spread(rest)}; with no run ready, ${first.toFixed(0)} ms (target ${target} s)`,
      );
    });
  }
});

await part("explore", () =>
  inBrowser("#preset=intro&at_least.fresh_answers=0.8&minimise=moved_mb", async (tab) => {
    const began = performance.now();
    await tab.button("Run").click();
    const best = await tab.page.locator(".best h3").textContent();
    const seconds = ((performance.now() - began) / 1000).toFixed(1);
    print("intro, Explore over five sliders", `${seconds} s (target 30): ${best}`);
  }),
);

await part("frames", async () => {
  for (const preset of ["intro", "streets", "leases", "disks", "campus"]) {
    const everyView = async (tab) => {
      const rates = [];
      await rested(tab);
      for (const view of await tab.page.locator("nav.views button:not(.pin)").all()) {
        await view.click();
        await tab.page.waitForFunction(() => !document.querySelector("progress"));
        rates.push(`${await view.textContent()} ${await framesPerSecond(tab)}`);
      }
      print(`${preset}, slowed 2 times, frames a second`, `${rates.join(", ")} (target 60)`);
    };
    await inBrowser(`#preset=${preset}`, everyView, { slowed: 2 });
  }
  await inBrowser("#preset=city", async (tab) => {
    print("city, frames a second", await framesPerSecond(tab));
  });
  if (!options.sfhh) return print("SFHH", "skipped: give --sfhh");
  await inBrowser("#preset=campus", async (tab) => {
    await tab.press("Pause");
    await tab.drop(options.sfhh);
    print("SFHH, drop to picture", `${(await timing(tab)).toFixed(0)} ms`);
    print("SFHH, frames a second", await framesPerSecond(tab));
  });
});

await part("hour", () =>
  inBrowser("#t=58h", async (tab, browser, tools) => {
    const [sliders, sizes] = [await mainSliders(tab), []];
    for (let nth = 1; nth <= ACTIONS; nth++) {
      const slider = sliders[nth % sliders.length];
      await (nth % 2
        ? scrub(tab, nth)
        : move(tab, slider[0], along(slider, JUMPS[Math.floor(nth / 10) % JUMPS.length])));
      if (nth % (ACTIONS / 4) > 0) continue;
      await tools.send("HeapProfiler.collectGarbage");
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
