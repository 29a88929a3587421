import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { natively, path, startSite } from "./harness.mjs";

/** Forty rows of two ids, a time, and a number that may be a weight or a length. */
const DOUBTFUL = Array.from({ length: 40 }, (_, nth) => {
  const [a, time] = [(nth * nth) % 7, 1000 + 160 * nth + 20 * ((nth * nth) % 5)];
  return `${1 + a} ${1 + ((a + 1 + (nth % 5)) % 7)} ${time} ${1 + (nth % 3)}\n`;
}).join("");

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const input = (name) => path(`tests/data/inputs/${name}`);
const offers = (tab) =>
  tab.page.getByRole("list", { name: "Ways to read the file" }).getByRole("button");

async function take(tab, text) {
  await offers(tab).filter({ hasText: text }).click();
  await tab.page.getByRole("dialog").waitFor({ state: "detached" });
  await tab.settled();
}

test("a table with two readings shows them side by side, and a click takes one", async () => {
  const tab = await site.open("#t=58h");
  await tab.drop("meetings.txt", DOUBTFUL);
  assert.match(await tab.alert(), /^meetings\.txt: the columns can be read in more than one way/);
  const cards = await offers(tab).all();
  assert.deepEqual(await offers(tab).locator("strong").allTextContents(), [
    "Sightings",
    "Durations",
  ]);
  const [left, right] = await Promise.all(cards.map((card) => card.boundingBox()));
  assert(left.y === right.y && left.x + left.width <= right.x);
  for (const card of cards) {
    assert.match(await card.textContent(), /7 nodes and 40 contacts, over 1\.7 h/);
    assert((await card.locator("svg path").boundingBox()).height > 30);
  }
  await tab.addressHas({ trace: null });
  await take(tab, "Durations");
  await tab.addressHas({ trace: "meetings.txt", format: "durations", column_end: "4" });
  assert.equal((await tab.summary()).Nodes, "7");
  await tab.close();
});

test("a question that was put aside leaves the run alone, and can be opened again", async () => {
  const tab = await site.open("#t=58h");
  const first = await tab.state();
  await tab.drop(input("few-reversed-rows.dat"));
  await tab.press("Close");
  assert.deepEqual(await tab.state(), first);
  await tab.press("Choose how to read it");
  await take(tab, "Without the 2 bad rows");
  await tab.addressHas({ bad_rows: "drop" });
  assert.equal((await tab.summary()).Nodes, "6");
  await tab.close();
});

test("a lab of moving nodes asks whether vehicles come and go", async () => {
  const tab = await site.open("#preset=city&duration=20s&t=10s");
  await tab.drop(input("sumo-departures.tcl"));
  assert.equal(await offers(tab).count(), 2);
  await take(tab, "Nodes come and go");
  await tab.addressHas({ preset: "city", trace: "sumo-departures.tcl", presence: "listed" });
  await tab.close();
});

test("a link that names a doubtful file asks once the file is chosen, and keeps its values", async () => {
  const tab = await site.open("#t=58h");
  const name = "one-movement-degrees.txt";
  const { hash } = JSON.parse(natively("trace", input(name), "--coordinates", "lonlat", "--json"));
  await tab.page.evaluate((link) => location.assign(link), `#k=2&trace=${name}&hash=${hash}`);
  await tab.choose("Choose the file", name, readFileSync(input(name)));
  await take(tab, "Longitude, then latitude");
  await tab.addressHas({ k: "2", trace: name, coordinates: "lonlat" });
  await tab.close();
});

test("on a phone the readings stack, and markup in a header stays text", async () => {
  const tab = await site.open("#t=58h", { viewport: { width: 390, height: 800 } });
  await tab.drop("odd.txt", `<b>p</b> <i>q</i> r s\n${DOUBTFUL}`);
  assert.match(await offers(tab).first().textContent(), /<b>p<\/b>/);
  const [upper, lower] = await Promise.all([0, 1].map((at) => offers(tab).nth(at).boundingBox()));
  assert(upper.y + upper.height <= lower.y && upper.x + upper.width <= 390);
  await tab.close();
});
