import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import jsQR from "jsqr";
import { natively, path, ringTrace, serveFiles, startSite } from "./harness.mjs";

const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
let site;
before(async () => {
  site = await startSite();
});
after(async () => {
  rmSync(folder, { recursive: true });
  await site.close();
});

/** A PNG's size and pixels. */
async function pixels(tab, png) {
  const { width, height, data } = await tab.page.evaluate(async (base64) => {
    const image = await createImageBitmap(
      await (await fetch(`data:image/png;base64,${base64}`)).blob(),
    );
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    return {
      width,
      height,
      data: canvas.getImageData(0, 0, width, height).data.toBase64?.() ?? [
        ...canvas.getImageData(0, 0, width, height).data,
      ],
    };
  }, png.toString("base64"));
  return { width, height, data: new Uint8ClampedArray(Buffer.from(data, "base64")) };
}

function openFile(name, content) {
  if (content) writeFileSync(join(folder, name), content);
  return site.open(pathToFileURL(join(folder, name)).href, { offline: true });
}

test("Present shows the stage, the results and the chosen sliders in large type, and a clicker drives it", async () => {
  const tab = await site.open("#t=58h");
  const size = () =>
    tab.page.locator(".caption").evaluate((it) => Number.parseFloat(getComputedStyle(it).fontSize));
  const small = await size();
  await tab.press("Present");
  await tab.page.waitForFunction(() => document.fullscreenElement);
  assert((await size()) > 1.3 * small);
  assert.equal(await tab.page.locator(".settings, #more").count(), 0);
  assert.equal(await tab.page.locator(".headlines button:visible").count(), 3);
  assert(await tab.page.getByRole("group", { name: "Items" }).isVisible());
  await tab.press("Sliders");
  for (const label of ["Δ", "Buffer", "Zipf s"])
    await tab.page.getByRole("checkbox", { name: label }).uncheck();
  await tab.press("Sliders");
  assert.equal(await tab.page.locator(".controls [type=range]").count(), 2);
  for (const key of ["F5", "PageDown"]) await tab.page.keyboard.press(key);
  await tab.addressHas({ k: "5" });
  await tab.settled();
  assert.equal((await tab.summary()).Stars, "5");
  await tab.type("k", "7");
  await tab.page.keyboard.press("ArrowRight");
  await tab.addressHas({ k: "8" });
  await tab.page.keyboard.press("b");
  await tab.clockMoves();
  await tab.page.keyboard.press("Escape");
  await tab.button("Present").waitFor();
  await tab.close();
});

test("Share gives the link, as text and as a QR code", async () => {
  const tab = await site.open("#k=5&t=58h", { permissions: ["clipboard-read", "clipboard-write"] });
  const link = `${site.address}#v=1&preset=campus&k=5&t=58h`;
  await tab.press("Share");
  await tab.press("Copy link");
  assert.equal(await tab.page.evaluate(() => navigator.clipboard.readText()), link);
  const code = await pixels(tab, await tab.page.locator(".qr").screenshot());
  assert.equal(jsQR(code.data, code.width, code.height).data, link);
  await tab.close();
});

test("when the server names the room's address, the link and the QR code have it", async () => {
  // An address kept for documentation. It is only shown, and never opened.
  const room = "http://192.0.2.5:8437/";
  const index = await (await fetch(site.address)).text();
  const body = index.replace("</title>", `</title><meta name="room" content="${room}">`);
  const host = await serveFiles(path(""), "/", (request, response) => {
    return (
      request.url === "/" && response.writeHead(200, { "content-type": "text/html" }).end(body)
    );
  });
  const tab = await site.open(`${host}#k=5&t=58h`);
  await tab.press("Share");
  const code = await pixels(tab, await tab.page.locator(".qr").screenshot());
  const link = `${room}#v=1&preset=campus&k=5&t=58h`;
  assert.equal(jsQR(code.data, code.width, code.height).data, link);
  assert.equal(await tab.page.getByLabel("Link", { exact: true }).inputValue(), link);
  assert.equal(await tab.page.getByText("this computer alone").count(), 0);
  await tab.close();
});

test("the embedding code shows the chosen controls in another page", async () => {
  const tab = await site.open("#t=58h");
  await tab.press("Share");
  for (const name of ["Δ", "p"])
    await tab.page.getByRole("checkbox", { name, exact: true }).uncheck();
  await tab.page.getByRole("checkbox", { name: "The charts" }).check();
  await tab.page.setContent(await tab.page.getByLabel("Embedding code").inputValue());
  const frame = tab.page.frameLocator("iframe");
  await frame.locator("#slider-k").fill("7");
  await frame.getByRole("img", { name: /Stars: 7/ }).waitFor();
  const count = (what) => frame.locator(what).count();
  assert.deepEqual(
    await Promise.all(
      [".embedded-controls .field", ".charts figure", "header, .inspector"].map(count),
    ),
    [1, 4, 0],
  );
  await tab.close();
});

test("an exported page runs from a file with its trace, with no network, and exports again", async () => {
  const [name, names] = [
    "<img src=x onerror=alert(1)><!--<script>.dat",
    ["</script><b>", "<!--", "c", "d"],
  ];
  const tab = await site.open("#k=2&t=58h");
  await tab.drop(name, ringTrace(names));
  await tab.press("Pause");
  await tab.scrubToEnd();
  const state = [await tab.summary(), await tab.metrics()];
  await tab.press("Share");
  const html = await tab.download("Offline page");
  await tab.close();

  const offline = await openFile("first.html", html);
  assert.deepEqual([await offline.summary(), await offline.metrics()], state);
  assert.equal(await offline.page.locator(".origin strong").textContent(), name);
  await offline.slide("k", 3);
  await offline.page.locator("#spark-k:not(.stale)").waitFor();
  await offline.press("Share");
  const again = await openFile("second.html", await offline.download("Offline page"));
  assert.equal((await again.summary()).Stars, "3");
  await Promise.all([offline.close(), again.close()]);
});

test("driftcache export writes the same kind of page", async () => {
  const trace = join(folder, "<!--<script>.dat");
  writeFileSync(trace, ringTrace([..."abcdef"]));
  natively("export", "#k=3&t=40h", "--trace", trace, "--out", join(folder, "made.html"));
  const tab = await openFile("made.html");
  const { Nodes, Stars } = await tab.summary();
  assert.deepEqual([Nodes, Stars, await tab.clock()], ["6", "3", "Day 2 16:00"]);
  await tab.close();
});
