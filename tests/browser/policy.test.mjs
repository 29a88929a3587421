import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { run } from "../../pkg/driftcache.js";
import { natively, path, runNatively, startSite } from "./harness.mjs";

const SMALLEST = "fn worth(me, item) { item.requests_heard / item.size_mb }";
const linkTo = (policy) => `#nodes=20&policy=${encodeURIComponent(policy)}`;
const percent = (share) => `${(100 * share).toFixed(1)}%`;

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const code = (tab) => tab.page.getByRole("textbox", { name: "The policy, in Rhai" });
const outcome = (tab) => tab.page.locator(".policy .outcome");

async function write(tab, text) {
  await code(tab).press("ControlOrMeta+a");
  await tab.page.keyboard.insertText(text);
  await tab.settled();
}

test("wasm gives the command line's report for every example, and for arithmetic", () => {
  const examples = ["cachedata", "fill", "random", "smallest", "stars", "updates"].map((name) =>
    readFileSync(path(`policies/${name}.rhai`), "utf8"),
  );
  const sums =
    "fn worth(me, item) { pow(item.luck, 1.7) * exp(random()) + ln(item.size_mb) % 0.3 }";
  for (const link of [...examples, sums].map(linkTo))
    assert.deepEqual(run(link), runNatively(link));
  for (const link of ["#placement=drift&bandwidth=1MB/s", "#refresh=adaptive"])
    assert.deepEqual(run(link), runNatively(link));
});

test("wasm stops a policy that recurses, nests or grows, and goes on working", () => {
  const deep = (inner) => `${"-(".repeat(9)}${inner}${")".repeat(9)}`;
  for (const [body, words] of [
    [deep("worth(me, item)"), /line 1: calls go more than 12 deep/],
    [`${"(".repeat(5000)}1${")".repeat(5000)}`, /line 1: .*complex/],
    ['let s = "ab"; loop { s += s; }', /line 1: a text has grown/],
  ])
    assert.throws(() => run(`#policy=fn worth(me, item) { ${body} }`), words);
  assert.equal(run("#nodes=20").digest, runNatively("#nodes=20").digest);
});

test("a policy is written with completion, re-runs the moment, and travels in the link", async () => {
  const fetched = [];
  const prepare = (page) => page.on("request", (request) => fetched.push(request.url()));
  const tab = await site.open("#nodes=20&t=120h", { prepare });
  const clock = await tab.clock();
  assert(!fetched.some((url) => url.includes("coding")));
  await tab.press("Write a policy");
  await write(tab, "fn worth(me, item) { 1 / item.");
  await tab.page.keyboard.type("size");
  await tab.page.getByRole("option", { name: "size_mb" }).click();
  await tab.page.keyboard.insertText(" }");
  await tab.settled();
  const policy = "fn worth(me, item) { 1 / item.size_mb }";
  await tab.addressHas({ policy });
  assert.equal(await tab.clock(), clock);
  const { answered_ratio } = runNatively(linkTo(policy)).metrics;
  assert.equal((await tab.metrics()).answered_ratio, percent(answered_ratio));

  await tab.stage.press("]");
  await tab.settled();
  assert.match(
    await tab.page.locator(".inspector").textContent(),
    /worth = [\d.]+, from item.size_mb/,
  );
  const other = await site.open(tab.page.url());
  assert.equal(await code(other).textContent(), policy);
  await other.close();
  await tab.close();
});

test("a slip or an endless loop is shown on its line, and the text is kept", async () => {
  const tab = await site.open(`${linkTo(SMALLEST)}&t=100h`);
  const marked = async () =>
    (await tab.page.locator(".cm-lintRange-error").allTextContents()).join("");
  await write(tab, "fn worth(me, item) {\nitem.luck +* 2\n}");
  assert.match(await outcome(tab).textContent(), /Line 2: .*keeps the run from before/);
  assert.equal(await marked(), "item.luck +* 2");
  await write(tab, "fn worth(me, item) {\n1;\nloop { }\n}");
  assert.match(await outcome(tab).textContent(), /line 3: it takes too long/i);
  assert.equal(await marked(), "loop { }");
  assert.equal((await tab.metrics()).answered_ratio, "–");
  await write(tab, SMALLEST);
  assert.equal(await tab.page.locator(".trouble, .cm-lintRange-error").count(), 0);
  await tab.close();

  const broken = await site.open(linkTo("fn worth(me, item) { 1 + <b> }"));
  await code(broken).getByText("<b>").waitFor();
  assert.match(await outcome(broken).textContent(), /Line 1/);
  await broken.close();
});

test("each side of a comparison has its policy, and an experiment runs it", async () => {
  const other = "fn worth(me, item) { -1 }";
  const tab = await site.open(`${linkTo(SMALLEST)}&vs.policy=${encodeURIComponent(other)}&t=120h`);
  const answers = [SMALLEST, other].map((it) => runNatively(linkTo(it)).metrics.answered_ratio);
  assert.deepEqual((await tab.metricsBySide()).answered_ratio, answers.map(percent));
  await tab.close();

  const plan = `${linkTo(SMALLEST)}&vary.buffer=100MB,400MB&seeds=2`;
  const sweep = await site.open(plan);
  await sweep.page.getByRole("button", { name: /^Run/ }).click();
  await sweep.page.getByText("all done").waitFor();
  assert(String(await sweep.download("CSV")).includes(runNatively(linkTo(SMALLEST)).digest));
  await sweep.close();
});

test("an offline page runs its policy, and edits it", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const [policy, file] = ["mine.rhai", "page.html"].map((name) => join(folder, name));
  writeFileSync(policy, SMALLEST);
  natively("export", "#nodes=20&t=120h", "--policy", policy, "--out", file);
  const tab = await site.open(pathToFileURL(file).href);
  for (const text of [SMALLEST, "fn worth(me, item) { -1 }"]) {
    await write(tab, text);
    const { answered_ratio } = runNatively(linkTo(text)).metrics;
    assert.equal((await tab.metrics()).answered_ratio, percent(answered_ratio));
  }
  await tab.close();
});

test("the tutorial's first policy misses the goal, and its last passes, as it says", async () => {
  const manual = readFileSync(path("docs/policies.md"), "utf8");
  const policies = [...manual.matchAll(/```rust\n(.*?)```/gs)].map(([, text]) => text);
  const figures = [...manual.matchAll(/It answers ([\d.]+)%/g)].map(([, figure]) => figure);
  const tab = await site.open();
  await tab.press("Write a policy");
  await tab.page.getByLabel("Start from").selectOption({ label: "Beat random caching" });
  await code(tab).getByText("item.passing").waitFor();
  for (const [nth, verdict] of ["misses the goal", "passes"].entries()) {
    if (nth > 0) await write(tab, policies.at(-1));
    await tab.click("Score");
    const own = tab.page.locator("table[aria-busy=false] [data-role=policy]");
    assert.match(await own.textContent(), new RegExp(`${figures.at(-nth)} ± .*${verdict}$`));
    await tab.press("Close");
  }
  await tab.close();
});

test("the page says when adaptive refreshing cannot meet p", async () => {
  const tab = await site.open("#refresh=adaptive&p=0.95&t=60h");
  assert.match(await tab.page.locator(".trouble").textContent(), /p = 95% cannot be met/);
  await tab.slide("p", 0.5);
  assert.equal(await tab.page.locator(".trouble").count(), 0);
  await tab.close();
});
