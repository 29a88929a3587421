import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { runNatively, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const title = async (tab) => (await tab.page.locator(".inspector h2").allTextContents()).join();
const address = (tab) => new URLSearchParams(new URL(tab.page.url()).hash.slice(1));

async function click(tab, locator, options) {
  await locator.click(options);
  await tab.settled();
}

async function openOnStar() {
  const tab = await site.open("#t=84h");
  const [star] = await tab.stars();
  await click(tab, tab.stage, { position: star });
  return { tab, star, node: (await title(tab)).replace("Node ", "") };
}

test("a star says why it is one, and a decision leads to its moment", async () => {
  const { tab } = await openOnStar();
  assert.match(await tab.page.locator(".reason .equation").textContent(), /\d\.\d+/);
  const oldest = tab.page.locator(".decision").last();
  const [moment, headline] = await oldest.locator("time, .headline").allTextContents();
  await click(tab, oldest);
  assert.equal(await tab.clock(), moment);
  assert((await tab.page.locator(".decision .headline").allTextContents()).includes(headline));
  await tab.close();
});

test("a cell on the stage lists the decisions about that copy alone", async () => {
  const { tab, star } = await openOnStar();
  const items = () => tab.page.locator(".decision .headline").allTextContents();
  const ofNode = await items();
  await click(tab, tab.stage, { position: { x: star.x - 20, y: star.y + 29 } });
  const [, item] = (await tab.page.getByText(/^Its copy of item/).textContent()).match(/(\d+)/);
  const named = (await items()).flatMap((text) => text.match(/item \d+/gi) ?? []);
  assert(named.length > 0 && named.some((name) => name.toLowerCase() === `item ${item}`));
  assert.notDeepEqual(await items(), ofNode);
  await click(tab, tab.button("Show the whole node"));
  assert.deepEqual(await items(), ofNode);
  await tab.close();
});

test("a reply in flight is followed with a click", async () => {
  // With no caches, the only solid marks in an item's colour are its source and its replies.
  const tab = await site.open("#t=84h&placement=none");
  const colours = Array.from({ length: 10 }, (_, colour) => tab.patches(`item-${colour}`, 2));
  for (const position of (await Promise.all(colours)).flat()) {
    await click(tab, tab.stage, { position });
    if ((await title(tab)).startsWith("Request")) break;
  }
  const [, request] = (await title(tab)).match(/^Request (\d+)$/);
  const first = await tab.page.locator(".decision .headline").first().textContent();
  assert(first.includes(`made request ${request},`), first);
  await tab.close();
});

test("a followed request has a journey, and its parts add up to its delay", async () => {
  const { tab, star } = await openOnStar();
  const offers = await tab.page.getByRole("button", { name: /^Follow/ }).allTextContents();
  const delay = tab.page.getByRole("region", { name: "Its delay" });
  for (const offer of new Set(offers)) {
    await click(tab, tab.button(offer).first());
    assert.equal(`Follow ${(await title(tab)).toLowerCase()}`, offer);
    if (await delay.count()) break;
    await click(tab, tab.stage, { position: star });
  }
  await tab.addressHas({ request: (await title(tab)).replace("Request ", "") });
  assert.match(await tab.page.getByLabel("Legend").textContent(), /journey/);

  const minutes = (text) => {
    const [, day, hour, minute] = text.match(/Day (\d+) (\d+):(\d+)/).map(Number);
    return (day * 24 + hour) * 60 + minute;
  };
  const made = await tab.page.locator(".row", { hasText: "Made at" }).textContent();
  const waited = minutes(await delay.locator("p").textContent()) - minutes(made);
  const parts = await delay
    .locator(".row")
    .evaluateAll((rows) => rows.map((row) => Number(row.dataset.seconds)));
  assert.equal(parts.length, 3);
  assert(Math.abs((parts[0] + parts[1] + parts[2]) / 60 - waited) <= 1, `${parts}, ${waited} min`);
  await tab.close();
});

test("a failure shows at once, travels in the link and can be undone", async () => {
  const { tab, node } = await openOnStar();
  const before = await tab.picture();
  await tab.press("Fail");
  await tab.addressHas({ do: `84h:fail:${node}` });
  assert.match(await tab.page.getByLabel("Legend").textContent(), /down/);
  assert.equal(await tab.page.locator(".scale b").count(), 1);
  const shared = await site.open(new URL(tab.page.url()).hash);
  assert.match(await shared.page.locator(".inspector .heading").textContent(), /down/);
  await shared.close();

  await tab.scrub(90 * 3600);
  await tab.press("Revive");
  assert.equal(await tab.button("Fail").count(), 1);
  await tab.page.keyboard.press("Control+z");
  await tab.button("Revive").waitFor();
  await tab.press(`Undo Day 4 12:00: node ${node} fails`);
  await tab.addressHas({ do: null });
  await tab.scrub(84 * 3600);
  assert.equal(await tab.picture(), before);
  await tab.close();
});

test("a request, a drain and a version reach the run, and a new network clears them", async () => {
  const { tab, node } = await openOnStar();
  await click(tab, tab.page.getByRole("button", { name: /^Request item/ }));
  await tab.press("Drain");
  assert.match(await tab.page.locator(".inspector .heading").textContent(), /battery \d+%/);
  await tab.press("Close the inspector");
  await tab.openResults();
  const row = tab.page.locator(".row", { hasText: /^Version/ });
  const version = async () => Number((await row.textContent()).match(/v(\d+)/)[1]);
  const old = await version();
  await click(tab, tab.page.getByRole("button", { name: /^Publish/ }));
  assert.equal(await version(), old + 1);

  await tab.page.waitForFunction(() => location.hash.includes("publish"));
  const item = address(tab).get("item");
  const made = [`84h:request:${item}:${node}`, `84h:drain:${node}`, `84h:publish:${item}`];
  assert.deepEqual(address(tab).getAll("do"), made);
  await tab.scrubToEnd();
  const plain = runNatively("#preset=campus").metrics;
  assert.equal((await tab.metrics()).queries, String(plain.queries + 1));
  await tab.press("New seed");
  await tab.addressHas({ do: null });
  await tab.close();
});
