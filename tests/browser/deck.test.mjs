// The manual's recipe, in the real reveal.js, on another origin than the page's.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { PATIENCE_MS, path, serveFiles, startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

const [RECIPE] = readFileSync(path("docs/slides.md"), "utf8").match(/<section>.*?<\/section>/s);

test("in reveal.js an embed shows its results, hands the clicker back and rests while hidden", async () => {
  // A slide that fades stays in the window, so only the deck can say that it is hidden.
  // Nor does this deck take the focus back by itself, as it would for a second after each turn.
  const deck = `<!doctype html><link rel="stylesheet" href="reveal.css">
    <div class="reveal"><div class="slides">
      ${RECIPE.replace("https://example.edu/driftcache/", site.address)}
      <section>Second</section><section>Third</section>
    </div></div>
    <script src="reveal.js"></script>
    <script>Reveal.initialize({ transition: "fade", preventIframeAutoFocus: false })</script>`;
  const host = await serveFiles(path("node_modules/reveal.js/dist"), "/", (request, response) => {
    return (
      request.url === "/" && response.writeHead(200, { "content-type": "text/html" }).end(deck)
    );
  });
  const page = await site.browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(host);
  const frame = page.frameLocator("iframe");
  const turn = async (key, slide) => {
    await page.keyboard.press(key);
    await page.waitForFunction((slide) => Reveal.getIndices().h === slide, slide);
  };
  await frame.locator(".headlines strong", { hasText: "%" }).first().waitFor();

  await frame.locator("#slider-k").fill("4");
  await frame.getByRole("img", { name: /Stars: 4/ }).waitFor();
  await frame.getByRole("button", { name: "Play", exact: true }).click();
  await frame.locator(".play[aria-label=Pause]").waitFor();
  await frame.locator("#slider-k").focus();
  await turn("PageDown", 1);
  await frame.locator(".play[aria-label=Play]").waitFor({ state: "attached" });
  await turn("PageDown", 2);
  await turn("PageUp", 1);
  await turn("PageUp", 0);
  await frame.locator(".play[aria-label=Pause]").waitFor();
  assert.equal(await frame.locator("#value-k").inputValue(), "4");

  // Some clickers send arrows.
  await frame.locator("#slider-k").click();
  await turn("ArrowRight", 1);
  await page.close();
});
