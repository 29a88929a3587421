// How the page arrives: in two parts, in other people's frames, and in browsers that refuse things.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { path, serveFiles, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

/** Keeps the page's own fetch of the rest waiting until `release()`. */
async function withhold(page) {
  await page.addInitScript(() => {
    const fetchNow = fetch;
    const released = new Promise((release) => Object.assign(window, { release }));
    window.fetch = (address) =>
      String(address).endsWith("rest.wasm")
        ? released.then(() => fetchNow(address))
        : fetchNow(address);
  });
}

async function openWithheld(link) {
  const rests = [];
  const prepare = (page) => {
    page
      .context()
      .on("request", (request) => request.url().endsWith("rest.wasm") && rests.push(request.url()));
    return withhold(page);
  };
  return [await site.open(link, { prepare }), rests];
}

for (const link of ["", "#v=1&preset=campus&delta=2h&k=7&t=58h&view=stars"]) {
  test(`the first part alone plays "${link}", with its sliders and their views`, async () => {
    const [tab, rests] = await openWithheld(link);
    for (const view of ["Tree", "Stars", "Caches", "Network"]) await tab.press(view);
    for (const [key, value] of Object.entries({ delta: 3600, p: 0.8, k: 2, buffer: 2e8, zipf: 2 }))
      await tab.slide(key, value);
    assert.equal((await tab.summary()).Stars, "2");
    assert.deepEqual(rests, []);
    await tab.press("Time");
    await tab.addressHas({ view: "time" });
    assert.equal(rests.length, 1);
    await tab.close();
  });
}

test("a dialog or another scene waits for the rest, which is fetched once", async () => {
  const [tab, rests] = await openWithheld("");
  await tab.page.getByRole("button", { name: /^Scene/ }).click();
  await tab.page.locator("#scene-broadcast").click();
  await tab.click("Lessons");
  assert.match(await tab.page.getByRole("dialog").textContent(), /still on its way/);
  await tab.page.evaluate(() => release());
  await tab.page.locator("dialog:not(.waiting)").waitFor();
  await tab.addressHas({ preset: "broadcast" });
  assert.equal(rests.length, 1);
  await tab.close();
});

test("the worker or the page fetches the rest itself if it cannot wait", async () => {
  const [other, rests] = await openWithheld("#preset=consistency&t=3min");
  const usual = await site.open("#preset=consistency&t=3min");
  assert.deepEqual(await other.state(), await usual.state());
  assert.equal(rests.length, 1);
  const [charts] = await openWithheld("#t=58h");
  await charts.openResults();
  await charts.page.locator(".drawer canvas").first().waitFor();
  for (const tab of [other, usual, charts]) await tab.close();
});

test("a lost part of the page is named", async () => {
  const prepare = async (page) => {
    await page.context().route("**/rest.wasm", (route) => route.fulfill({ status: 404 }));
    await page.context().route("**/later.js", (route) => route.abort());
  };
  const tab = await site.open("#t=58h", { prepare });
  await tab.page.getByRole("alert").getByText("could not be loaded").waitFor();
  await tab.click("Lessons");
  await tab.page.getByRole("dialog").getByText("could not be loaded").waitFor();
  await tab.page.keyboard.press("Escape");
  await tab.page.getByRole("button", { name: /^Scene/ }).click();
  await tab.page.locator("#scene-broadcast").click();
  await tab.page.getByRole("alert").getByText("rest.wasm: the server answered 404").waitFor();
  await tab.page.close();
});

test("the stage says that it waits for the simulator", async () => {
  const page = await site.browser.newPage();
  const asked = new Promise((hold) => page.route("**/first.wasm", hold));
  await page.goto(site.address, { waitUntil: "commit" });
  await page.getByText("Loading the simulator…").waitFor();
  await (await asked).continue();
  await page.getByRole("img", { name: /Stars: 3/ }).waitFor();
  assert.equal(await page.getByText("Loading the simulator…").count(), 0);
  await page.close();
});

test("a page at rest asks for no frames, and wakes when it is played", async () => {
  const count = () => {
    const ask = requestAnimationFrame;
    window.asked = 0;
    window.requestAnimationFrame = (work) => {
      asked += 1;
      return ask(work);
    };
    window.asksInTenFrames = async () => {
      const before = asked;
      for (let nth = 0; nth < 10; nth++) await new Promise(ask);
      return asked - before;
    };
  };
  const tab = await site.open("#t=58h", { prepare: (page) => page.addInitScript(count) });
  const asks = () => tab.page.evaluate(() => asksInTenFrames());
  const rests = async () => {
    for (let nth = 0; nth < 100; nth++) if ((await asks()) === 0) return true;
    return false;
  };
  assert(await rests());
  await tab.press("Play");
  assert((await asks()) >= 9);
  await tab.press("Pause");
  assert(await rests());
  await tab.close();
});

test("a run that a slider comes back to is the run that a link gives", async () => {
  const tab = await site.open("#t=58h&view=stars");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft"]) {
    await tab.page.locator("#slider-k").press(key);
    await tab.settled();
  }
  await tab.stage.press("Escape");
  await tab.settled();
  const fresh = await site.open("#k=5&t=58h&view=stars");
  assert.deepEqual(await tab.state(), await fresh.state());
  for (const it of [tab, fresh]) await it.close();
});

test("while the browser refuses changes of address the page works, and then it catches up", async () => {
  const tab = await site.open("#t=58h");
  await tab.page.evaluate(() => {
    history.pushState = history.replaceState = () => {
      throw new DOMException("too many", "SecurityError");
    };
  });
  await tab.type("k", "2");
  await tab.type("k", "6");
  assert.equal((await tab.summary()).Stars, "6");
  await tab.page.evaluate(() => delete history.pushState && delete history.replaceState);
  await tab.addressHas({ k: "6" });
  for (const name of [/Stars: 2/, /Stars: 4/]) {
    await tab.page.goBack();
    await tab.page.getByRole("img", { name }).waitFor();
  }
  await tab.close();
});

test("play seldom writes its moment to the address, but leaving the page or pausing does", async () => {
  const tab = await site.open("#t=58h");
  // With the page's own clock stopped, the next write never falls due.
  await tab.page.evaluate(() => {
    const now = performance.now();
    performance.now = () => now;
  });
  await tab.press("Play");
  const moment = () => tab.page.evaluate(() => new URLSearchParams(location.hash).get("t"));
  const moves = (from) =>
    tab.page.waitForFunction((from) => new URLSearchParams(location.hash).get("t") !== from, from);
  const plays = async () => {
    for (let readouts = 0; readouts < 6; readouts++) await tab.clockMoves();
  };
  for (const leave of [
    () => tab.page.evaluate('dispatchEvent(new Event("blur"))'),
    () => tab.press("Pause"),
  ]) {
    await plays();
    const written = await moment();
    await plays();
    assert.equal(await moment(), written);
    await leave();
    await moves(written);
  }
  await tab.close();
});

test("a browser without popovers is told that it is too old, and its keys still work", async () => {
  const asSafari16 = () => {
    delete HTMLElement.prototype.popover;
    CSS.supports = () => false;
    const find = document.querySelector.bind(document);
    document.querySelector = (selector) => find(selector.replace(":popover-open", ":unknown"));
  };
  const tab = await site.open("#t=58h", { prepare: (page) => page.addInitScript(asSafari16) });
  assert.match(await tab.alert(), /too old.*Safari 17/);
  await tab.page.keyboard.press("2");
  await tab.addressHas({ view: "tree" });
  await tab.close();
});

test("so is one without subgrid, or without registered properties", async () => {
  const lacks = [
    () => Object.assign(CSS, { supports: (...asked) => !asked.includes("subgrid") }),
    () => delete CSS.registerProperty,
  ];
  for (const lack of lacks) {
    const tab = await site.open("#t=58h", { prepare: (page) => page.addInitScript(lack) });
    assert.match(await tab.alert(), /too old/);
    await tab.close();
  }
});

async function inSandbox(address) {
  const html = `<iframe sandbox="allow-scripts" src="${address}#k=7&t=58h" width="1200" height="700"></iframe>`;
  const answer = (_, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end(html);
  const page = await site.browser.newPage();
  await page.goto(await serveFiles(path(""), "/", answer));
  return [page, page.frameLocator("iframe")];
}

test("the page runs in a sandboxed frame, or says what its host must do", async () => {
  const [page, frame] = await inSandbox(site.address);
  await frame.getByRole("img", { name: /Stars: 7/ }).waitFor();
  await frame.locator("#slider-k").fill("2");
  await frame.getByRole("img", { name: /Stars: 2/ }).waitFor();
  await frame.locator("#spark-k").waitFor();
  await frame.getByRole("button", { name: "Lessons" }).click();
  await frame.getByRole("dialog").waitFor();
  await page.close();

  const [walled, refused] = await inSandbox(await serveFiles(path(""), "/"));
  assert.match(await refused.getByRole("alert").textContent(), /Add “allow-same-origin”/);
  await walled.close();
});
