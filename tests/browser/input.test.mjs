import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { ringTrace, runNatively, SFHH, startSite } from "./harness.mjs";

const RING = ringTrace([1, 2, 3, 4, 5, 6, 7, 8]);
let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

test("a malformed value, link or trace is named, and the run stays", async () => {
  const tab = await site.open("#k=5&t=84h");
  const first = await tab.state();
  const go = (link) => tab.page.evaluate((link) => location.assign(link), link);
  for (const [attempt, message] of [
    [() => tab.type("delta", "soon"), /delta: "soon" is not a length of time/],
    [() => tab.type("k", "0"), /k: "0" is out of range/],
    [() => go("#detla=2h"), /link: .*did you mean delta\?/],
    [() => go("#node=nobody"), /has no node "nobody"/],
    [() => tab.drop("letter.txt", "Dear diary,\nnothing happened today.\n"), /^letter\.txt: ./],
  ]) {
    await attempt();
    assert.match(await tab.alert(), message);
    await tab.press("Dismiss");
    assert.deepEqual(await tab.state(), first);
    await tab.addressHas({ v: "1", k: "5", t: "84h" });
  }
  assert.deepEqual([await tab.value("delta"), await tab.value("k")], ["1.5 h", "5"]);
  await tab.close();
});

test("a page opened on a bad link says so, and plays the default", async () => {
  const tab = await site.open("#v=99");
  assert.match(await tab.alert(), /newer Driftcache/);
  await tab.clockMoves();
  await tab.close();
});

test("a picked trace keeps a range of ids, and its link asks for that very file", async () => {
  const tab = await site.open("#t=84h");
  await tab.choose("Open trace", "ring.dat", RING);
  await tab.press("Pause");
  assert.equal((await tab.summary()).Nodes, "8");
  await tab.press("Change how it is read");
  await tab.page.getByRole("dialog").getByLabel("Keep ids").fill("2-6");
  await tab.page.keyboard.press("Enter");
  await tab.press("Close");
  assert.equal((await tab.summary()).Nodes, "5");
  await tab.scrub(40 * 3600);
  await tab.addressHas({ trace: "ring.dat", ids: "2-6", t: "40h" });

  const other = await site.open(new URL(tab.page.url()).hash);
  assert.match(await other.page.getByRole("dialog").textContent(), /made with ring\.dat/);
  await other.choose("Choose the file", "ring.dat", ringTrace([1, 2, 3]));
  assert.match(await other.alert(), /is not the trace that the scenario names/);
  await other.addressHas({ trace: "ring.dat" });
  await other.choose("Choose the file", "renamed.dat", RING);
  for (const each of [tab, other]) {
    await each.page.getByLabel("Speed", { exact: true }).selectOption("600");
    await each.settled();
  }
  assert.deepEqual(await other.state(), await tab.state());
  await other.close();

  await tab.openSettings();
  await tab.press("Close the trace");
  assert.equal((await tab.summary()).Nodes, "60");
  await tab.page.waitForFunction(() => !/trace=|ids=/.test(location.hash));
  await tab.close();
});

test("markup in the names of nodes and files stays text", async () => {
  const names = ["a", "b", "c", "d", "e"].map((name) => `<marquee>${name}</marquee>`);
  const tab = await site.open("#t=84h");
  await tab.drop("<marquee>.dat", ringTrace(names));
  await tab.press("Pause");
  const [star] = await tab.stars();
  await tab.stage.click({ position: star });
  await tab.settled();
  assert.match(
    await tab.page.locator(".inspector h2").textContent(),
    /^Node <marquee>.<\/marquee>$/,
  );
  assert.equal(await tab.page.locator(".origin strong").textContent(), "<marquee>.dat");
  assert.equal(await tab.page.locator("marquee").count(), 0);
  await tab.close();
});

const skip = !existsSync(SFHH) && "the SFHH trace is absent";
test("the SFHH conference trace plays, and answers all five sliders", { skip }, async () => {
  const tab = await site.open("#preset=campus");
  await tab.drop(SFHH);
  await tab.clockMoves();
  await tab.press("Pause");
  await tab.scrub(38 * 3600);
  // Half the root of 403, rounded up.
  assert.equal((await tab.stars()).length, 11);

  const values = { p: 0.1, delta: 1800, k: 6, buffer: 6e8, zipf: 1.5 };
  for (const [key, value] of Object.entries(values)) {
    const before = await tab.metrics();
    await tab.slide(key, value);
    assert.equal(await tab.clock(), "Day 2 14:00");
    assert.notDeepEqual(await tab.metrics(), before, key);
  }

  await tab.press("Network");
  const summary = await tab.summary();
  assert.equal(summary.Nodes, "403");
  assert.equal(summary["Central nodes"].split(", ").length, 6);
  assert.equal((await tab.stars()).length, 6);
  assert(summary["Tree edges"] > 0 && summary["Caches in use"] > 6, JSON.stringify(summary));
  const colours = Array.from({ length: 10 }, (_, colour) => tab.patches(`item-${colour}`, 2));
  const seen = (await Promise.all(colours)).filter((patches) => patches.length > 0);
  assert(seen.length >= 5, `marks of ${seen.length} colours`);

  await tab.scrubToEnd();
  const shown = await tab.metrics();
  const set = ["delta=30min", "p=0.1", "k=6", "buffer=600MB", "zipf=1.5"];
  const { metrics } = runNatively("--trace", SFHH, ...set.flatMap((it) => ["--set", it]));
  assert(metrics.answered_ratio > 0 && metrics.answered_ratio <= metrics.answered_bound);
  assert.equal(shown.queries, String(metrics.queries));
  for (const key of ["answered_ratio", "answered_bound", "fresh_ratio"]) {
    assert.equal(shown[key], `${(100 * metrics[key]).toFixed(1)}%`, key);
  }
  await tab.close();
});

test("an ambiguous file names its choice, opens once that is made, and leaves no option behind", async () => {
  const tab = await site.open("#t=58h");
  const rows = [1, 2, 3].map((day) => `Zoë;Ann;0${day}/02/2024 10:00;0${day}/02/2024 11:00\n`);
  const packed = gzipSync(Buffer.from(`from;to;start;end\n${rows.join("")}`, "latin1"));
  await tab.choose("Open trace", "days.csv.gz", packed);
  assert.match(await tab.alert(), /line 2: .* may have the day or the month first/);
  const dialog = tab.page.getByRole("dialog");
  await dialog.getByText("None of these").click();
  await dialog.getByLabel("Dates").selectOption("dmy");
  await dialog.getByText("is not UTF-8").waitFor();
  await dialog.getByLabel("Encoding").selectOption("windows-1252");
  await dialog.getByText("2 nodes and 3 contacts, over 2.0 d.").waitFor();
  assert.deepEqual(await dialog.locator("th").allTextContents(), ["id", "id", "start", "end"]);
  assert.equal(await dialog.locator("td").first().textContent(), "Zoë");
  await dialog.getByLabel("Dates").selectOption("mdy");
  await dialog.getByText("over 60.0 d.").waitFor();
  await tab.press("Close");
  await tab.addressHas({ dates: "mdy" });
  await tab.drop("ring.dat", RING);
  await tab.addressHas({ trace: "ring.dat", dates: null });
  await tab.close();
});
