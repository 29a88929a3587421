// Playwright cannot drive a stock Firefox, so a page of the test's own reports back.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { onPath, path, runNatively, serveFiles } from "./harness.mjs";

const firefox = onPath("firefox-esr", "firefox");
const LINKS = [
  "#preset=campus",
  "#preset=mall&duration=2min",
  "#preset=consistency",
  "#preset=broadcast",
];
const PROBE = `<!doctype html><iframe src="/#k=7&t=58h" width="1400" height="900"></iframe>
  <script type="module">
    const tell = (news) => fetch("/news", { method: "POST", body: JSON.stringify(news) });
    try {
      const { run } = await import("/pkg/driftcache.js");
      const digests = ${JSON.stringify(LINKS)}.map((link) => run(link).digest);
      setInterval(() => {
        const find = (what) => frames[0].document.querySelector(what);
        const stage = find("[role=alert]")?.textContent ?? find(".stage canvas[aria-label*=Stars]")?.getAttribute("aria-label");
        if (stage) tell({ digests, stage });
      }, 200);
    } catch (fault) {
      tell({ stage: String(fault) });
    }
  </script>`;
/** Everything but loopback goes to the test's own server, so that Firefox calls nobody. */
const preferences = (port) =>
  Object.entries({
    type: 1,
    http: "127.0.0.1",
    http_port: port,
    ssl: "127.0.0.1",
    ssl_port: port,
    failover_direct: false,
    allow_bypass: false,
  })
    .map(([key, value]) => `user_pref("network.proxy.${key}", ${JSON.stringify(value)});`)
    .join("\n");

test("Firefox shows the page, and gives the same digests", {
  skip: !firefox && "no Firefox on PATH",
  timeout: 300_000,
}, async () => {
  let hear;
  const heard = new Promise((resolve) => {
    hear = resolve;
  });
  const address = await serveFiles(path(""), "/", (request, response) => {
    if (request.url === "/news") hear(json(request).finally(() => response.end()));
    if (request.url === "/probe")
      response.writeHead(200, { "content-type": "text/html" }).end(PROBE);
    return ["/news", "/probe"].includes(request.url);
  });
  const profile = mkdtempSync(join(tmpdir(), "driftcache-"));
  writeFileSync(join(profile, "user.js"), preferences(Number(new URL(address).port)));
  const browser = spawn(
    firefox,
    ["--headless", "--no-remote", "--profile", profile, `${address}probe`],
    {
      stdio: "ignore",
      env: { ...process.env, HOME: profile },
    },
  );
  process.on("exit", () => browser.kill());
  const { digests, stage } = await heard;
  browser.kill();
  await once(browser, "exit");
  rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  assert.match(stage, /Day 3 10:00.*Stars: 7/);
  assert.deepEqual(
    digests,
    LINKS.map((link) => runNatively(link).digest),
  );
});
