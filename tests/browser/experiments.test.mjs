import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { natively, ringTrace, runNatively, startSite } from "./harness.mjs";

const SMALL = "#v=1&preset=campus&seed=5&vary.k=1,4&vary.placement=none,ncl&seeds=2";
const folder = mkdtempSync(join(tmpdir(), "driftcache-"));

let site;
before(async () => {
  site = await startSite();
});
after(async () => {
  rmSync(folder, { recursive: true });
  await site.close();
});

const percent = (share) => `${(100 * share).toFixed(1)}%`;
const size = (tab) => tab.page.locator(".launch [role=status]").textContent();
const cores = (count) => (page) =>
  page.addInitScript((value) => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value });
  }, count);

function sweep(...args) {
  const out = join(mkdtempSync(join(folder, "sweep-")), "rows.csv");
  natively("sweep", ...args, "--out", out);
  return readFileSync(out, "utf8");
}

async function finish(tab) {
  await tab.button("Run").click();
  await tab.page.getByText("all done").waitFor();
}

test("an experiment planned in the form gives the command line's CSV", async () => {
  const tab = await site.open("#seed=5&t=84h", { prepare: cores(4) });
  await tab.press("Experiments");
  await tab.page.getByLabel("Values of K").fill("1, 4");
  await tab.page.getByLabel("Seeds").fill("2");
  assert.equal(await size(tab), "8 runs (4 points × 2 seeds)");
  await tab.addressHas({ "vary.k": "1,4", "vary.placement": "none,ncl", seeds: "2", t: null });
  await finish(tab);
  assert.equal(String(await tab.download("CSV")), sweep(SMALL));

  // With two seeds, the interval is t(0.975, 1) = 12.706 times half their distance.
  const gain = (seed) => {
    const answered = (link) => runNatively(`#k=4&seed=${seed}${link}`).metrics.fresh_answers;
    return 100 * (answered("") - answered("&placement=none"));
  };
  const [a, b] = [gain(5), gain(6)];
  const shown = await tab.page.locator("tbody tr:last-child td:last-child").textContent();
  const [mean, half] = shown.split("±").map(Number);
  assert(Math.abs(mean - (a + b) / 2) < 0.06, `${shown} from ${a} and ${b}`);
  assert(Math.abs(half - (12.706 * Math.abs(a - b)) / 2) < 0.06, `${shown} from ${a} and ${b}`);
  await tab.press("Paired differences");
  assert.equal(await tab.page.locator("[data-point]").count(), 2);
  await tab.close();
});

test("a link restores its experiment, and a point opens its run", async () => {
  const tab = await site.open(`${SMALL}&metric=delay_s`);
  assert.equal(await tab.page.getByLabel("Values of K").inputValue(), "1, 4");
  assert.equal(await tab.page.getByRole("checkbox", { checked: true }).count(), 2);
  assert.equal(await tab.page.getByLabel("Metric", { exact: true }).inputValue(), "delay_s");
  await finish(tab);
  await tab.page.locator("[data-point='1']").click();
  await tab.addressHas({ k: "1", seed: "5", placement: null, "vary.k": null });
  await tab.settled();
  await tab.scrubToEnd();
  const { answered_ratio } = runNatively("#k=1&seed=5").metrics;
  assert.equal((await tab.metrics()).answered_ratio, percent(answered_ratio));

  await tab.press("Experiments");
  assert.match(await size(tab), /all done/);
  await tab.addressHas({ k: "1", "vary.k": "1,4" });
  await tab.close();
});

test("after a point has been watched, what is no longer varied has that point's value", async () => {
  const tab = await site.open("#vary.k=2,4&seeds=1");
  await finish(tab);
  await tab.press("k=2");
  await tab.press("Experiments");
  await tab.press("Stop varying K");
  await tab.page.getByLabel("Vary a parameter or scheme").selectOption("zipf");
  await tab.page.getByLabel("Values of Zipf s").fill("0 1");
  assert.equal(await size(tab), "2 runs (2 points × 1 seed), 1 done");
  await finish(tab);
  assert.equal(String(await tab.download("CSV")), sweep("#k=2&vary.zipf=0,1&seeds=1"));
  await tab.close();
});

test("runs outlast more seeds, a reload and another lab", async () => {
  const tab = await site.open(SMALL);
  await finish(tab);
  await tab.page.locator("#seeds").fill("3");
  assert.equal(await size(tab), "12 runs (4 points × 3 seeds), 8 done");
  await finish(tab);
  await tab.addressHas({ seeds: "3" });
  await tab.page.reload();
  await tab.page.getByText("all done").waitFor();
  assert.equal(String(await tab.download("CSV")), sweep(SMALL, "--seeds", "3"));

  await tab.page.getByLabel("Metric", { exact: true }).selectOption("copies");
  await tab.press("Close");
  await tab.pickScene("broadcast");
  await tab.press("Experiments");
  await tab.addressHas({
    preset: "broadcast",
    "vary.k": null,
    seeds: "10",
    metric: "fresh_answers",
  });
  assert.equal(await tab.page.locator("[role=alert], .findings").count(), 0);
  await tab.page.locator("#seeds").fill("1");
  await finish(tab);
  await tab.press("Close");
  await tab.page.goBack();
  await tab.page.getByRole("img", { name: /Stars: 4/ }).waitFor();
  await tab.press("Experiments");
  assert.equal(await size(tab), "12 runs (4 points × 3 seeds), all done");
  await tab.addressHas({ metric: "copies" });
  await tab.close();
});

test("a browser that stores nothing says that a reload will discard the runs", async () => {
  const refuse = () => {
    indexedDB.open = () => {
      throw new DOMException("blocked", "SecurityError");
    };
  };
  const tab = await site.open("#vary.k=1,2&seeds=1", {
    prepare: (page) => page.addInitScript(refuse),
  });
  await finish(tab);
  assert.match(await tab.alert(), /a reload will discard them/);
  await tab.close();
});

test("values may have spaces between them, and a comma within a number gets a question", async () => {
  const tab = await site.open("#vary.k=1,2&vary.buffer=100MB&seeds=1");
  await tab.page.getByLabel("Values of K").fill("1 2 4");
  await tab.addressHas({ "vary.k": "1,2,4" });
  await tab.page.getByLabel("Values of Buffer").fill("1,000MB");
  assert.match(await tab.alert(), /buffer: is "1,000MB" one value or two\?/);
  assert.equal(await tab.button("Run").count(), 0);
  await tab.close();
});

test("on Vehicles, Δ can return to the scene's value, and its curve and its experiment span that slider", async () => {
  const tab = await site.open("#t=84h", { reducedMotion: "reduce" });
  await tab.page.locator("#spark-delta").waitFor();
  await tab.pickScene("vehicles");
  for (const [key, value] of [
    ["ArrowRight", "135 s"],
    ["ArrowLeft", "2 min"],
  ]) {
    await tab.page.locator("#slider-delta").press(key);
    await tab.settled();
    assert.equal(await tab.value("delta"), value);
  }
  const curve = tab.page.locator("#spark-delta:not(.stale) polyline");
  assert.match(await curve.getAttribute("points"), /^0,\S+( \S+){5} 100,\S+$/);
  await tab.press("Experiments");
  await tab.page.getByLabel("Vary a parameter or scheme").selectOption("delta");
  await tab.addressHas({ "vary.delta": "0h,2min,4min,6min,8min,10min,12min" });
  await tab.close();
});

test("a heat map is saved as SVG, PDF and PNG, on white in the dark theme too", async () => {
  const tab = await site.open("#vary.k=1,4&vary.zipf=0,1&seeds=1", { colorScheme: "dark" });
  await finish(tab);
  assert.equal(await tab.page.locator("[data-point] rect").count(), 4);
  const svg = String(await tab.download("SVG"));
  assert.equal(svg.match(/data-point=/g).length, 4);
  assert.match(svg, /synthetic/);
  const pdf = (await tab.download("PDF")).toString("latin1");
  assert.match(pdf, /^%PDF-.*\/MediaBox \[0 0 540\b/s);
  // Both of its fonts are inside it.
  const count = (words) => pdf.split(words).length - 1;
  assert.deepEqual(["/Subtype /Type0", "/FontFile2", "/Subtype /Type1"].map(count), [2, 2, 0]);
  const picture = await tab.page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
      canvas.drawImage(image, 0, 0);
      const at = (x, y) => canvas.getImageData(x, y, 1, 1).data.join();
      return { width: image.width, corner: at(0, 0), cell: at(600, image.height / 2) };
    },
    [...(await tab.download("PNG"))],
  );
  assert.deepEqual([picture.width, picture.corner], [2160, "255,255,255,255"]);
  assert.notEqual(picture.cell, picture.corner);
  await tab.press("As curves");
  assert.equal(await tab.page.locator("[data-point] circle").count(), 4);
  await tab.close();
});

test("a cancelled experiment ends its workers and keeps its rows", async () => {
  const tab = await site.open("#vary.k=1,2&seeds=20000", { prepare: cores(3) });
  await tab.button("Run").click();
  await tab.page.locator("[data-point]").first().waitFor();
  const workers = tab.page.workers().filter((worker) => worker.url().endsWith("runner.js"));
  const ended = workers.map((worker) => new Promise((end) => worker.on("close", end)));
  assert(workers.length >= 2);
  await tab.press("Cancel");
  await Promise.all(ended);
  const done = Number((await size(tab)).match(/(\d+) done/)[1]);
  const lines = String(await tab.download("CSV"))
    .trim()
    .split("\n");
  assert.equal(lines.length, done + 1);

  await tab.button("Continue").click();
  await tab.page.waitForFunction(
    (done) => document.querySelector(".working progress")?.value > done,
    done,
  );
  await tab.press("Cancel");
  await tab.press("Close");
  await tab.slide("k", 7);
  await tab.addressHas({ k: "7", seeds: null });
  await tab.close();
});

test("an oversized or malformed experiment is refused before it starts", async () => {
  const tab = await site.open("#vary.k=1,2,3&seeds=1000000");
  assert.match(await tab.alert(), /3,?000,?000 runs .* the limit is/);
  assert.equal(await tab.button("Run").count(), 0);
  await tab.page.getByLabel("Seeds").fill("1");
  await tab.page.getByLabel("Values of K").fill("1, <b>");
  assert.match(await tab.alert(), /k: "<b>" is not a whole number/);
  await tab.page.getByLabel("Values of K").fill("2");
  await finish(tab);
  await tab.close();
});

test("the stage's policy and a draft are compared by name, and drawn as on the command line", async () => {
  const texts = ["// Luck & <b>\nfn worth(me, item) { item.luck }", "fn worth(me, item) { -1 }"];
  const files = texts.map((_, at) => join(folder, `${at}.rhai`));
  for (const [at, file] of files.entries()) writeFileSync(file, texts[at]);
  const draft = JSON.stringify({ kind: "policy", text: texts[1], id: "1", at: 1 });
  const tab = await site.open(`#preset=intro&policy=${encodeURIComponent(texts[0])}`, {
    prepare: (page) =>
      page.addInitScript((it) => localStorage.setItem("driftcache-draft:1", it), draft),
  });
  await tab.press("Experiments");
  await tab.page.getByRole("button", { name: "Stop varying" }).first().click();
  await tab.page.getByRole("checkbox", { name: "Your policy" }).check();
  await tab.page.getByLabel("Seeds").fill("1");
  await finish(tab);
  await tab.press("Edit");
  await tab.page.getByLabel("Title", { exact: true }).fill("Mine <i>");
  await tab.page.getByLabel("Grey, for print").check();
  await tab.page.locator(".drawing svg[width='440']").waitFor();
  const vary = `placement=none,Luck & <b>=${files[0]},Your policy=${files[1]}`;
  const plot = join(folder, "named.svg");
  const options = ["--seeds", "1", "--plot", plot, "--print", "--title", "Mine <i>"];
  assert.equal(String(await tab.download("CSV")), sweep("intro", "--vary", vary, ...options));
  assert(readFileSync(plot, "utf8").startsWith(String(await tab.download("SVG"))));

  await tab.press("placement=Your policy");
  await tab.addressHas({ policy: texts[1], placement: "script" });
  await tab.press("Experiments");
  await tab.page.getByRole("checkbox", { name: "Your policy (on the stage)" }).waitFor();
  await tab.page.getByText("all done").waitFor();
  await tab.close();
});

test("an experiment runs on the user's trace", async () => {
  const [file, content] = [join(folder, "ring.dat"), ringTrace([..."abcdefghijklmnop"])];
  writeFileSync(file, content);
  const tab = await site.open("#t=84h");
  await tab.drop(file);
  await tab.press("Experiments");
  await tab.press("Stop varying Placement");
  await tab.page.getByLabel("Values of K").fill("1,2");
  await tab.page.getByLabel("Seeds").fill("2");
  await finish(tab);
  const args = ["--trace", file, "--vary", "k=1,2", "--seeds", "2"];
  assert.equal(String(await tab.download("CSV")), sweep(...args));
  await tab.close();
});

test("a slider's curve is of its own metric, and an idle slider has none", async () => {
  const tab = await site.open("#preset=intro&t=40h");
  await tab.page.locator(".spark svg").nth(4).waitFor();
  const titles = await tab.page.locator(".spark svg + span").allTextContents();
  assert.deepEqual(titles, [...Array(4).fill("Fresh answers"), "Wait"]);
  await tab.slide("delta", 6 * 3600);
  assert.match(await tab.page.locator("#spark-delta path").getAttribute("d"), /^M50,/);
  await tab.select("placement", "none");
  assert.equal(await tab.page.locator(".field:has(#slider-delta) .spark").count(), 0);
  await tab.close();
});
