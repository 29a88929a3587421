// WebKitGTK has the engine of Safari. It is driven over WebDriver, on a virtual screen.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { onPath, path, runNatively, serveFiles } from "./harness.mjs";

const ARROW_RIGHT = "\uE014";
const LINKS = [
  "#preset=campus",
  "#preset=mall&duration=2min",
  "#preset=consistency",
  "#preset=broadcast",
  "#nodes=20&policy=fn worth(me, item) { pow(item.luck, 1.7) / item.size_mb }",
];

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Tries until `attempt` gives something, and then returns that. */
async function until(attempt) {
  for (let left = 900; ; left--) {
    const [found, fault] = await attempt().then(
      (it) => [it],
      (fault) => [null, fault],
    );
    if (found) return found;
    if (left === 0) throw fault ?? new Error(`it never came true: ${attempt}`);
    await sleep(100);
  }
}

/** Returns the function that sends a command to a new browser. */
async function startWebKit(t) {
  const [port, home] = [await freePort(), mkdtempSync(join(tmpdir(), "driftcache-"))];
  const driver = spawn(
    "xvfb-run",
    ["-a", "-s", "-screen 0 1440x900x24", "WebKitWebDriver", `--port=${port}`],
    {
      stdio: "ignore",
      detached: true,
      // There is no GPU.
      env: { ...process.env, HOME: home, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
    },
  );
  t.after(async () => {
    process.kill(-driver.pid);
    await once(driver, "exit");
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  });
  const send = async (command, body) => {
    const request = { method: "POST", body: JSON.stringify(body) };
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}/session${command}`, request)
    ).json();
    if (value?.error) throw new Error(`${command}: ${value.error}: ${value.message}`);
    return value;
  };
  await until(() => fetch(`http://127.0.0.1:${port}/status`));
  const capabilities = { alwaysMatch: { timeouts: { script: 120_000 } } };
  const { sessionId } = await send("", { capabilities });
  return (command, body = {}) => send(`/${sessionId}/${command}`, body);
}

const skip =
  !(onPath("WebKitWebDriver") && onPath("xvfb-run")) && "no WebKitWebDriver or xvfb-run on PATH";

test("WebKit gives the same digests, moves a slider and plays a lesson", {
  skip,
  timeout: 400_000,
}, async (t) => {
  const [address, send] = [await serveFiles(path(""), "/"), await startWebKit(t)];
  const evaluate = (script, ...args) => send("execute/sync", { script: `return ${script}`, args });
  const element = async (xpath) =>
    `element/${Object.values(await until(() => send("element", { using: "xpath", value: xpath })))[0]}`;
  await send("window/rect", { width: 1400, height: 880 });

  await send("url", { url: `${address}#k=7&t=58h` });
  await element("//canvas[contains(@aria-label, 'Stars: 7')]");
  await send(`${await element("//*[@id='slider-k']")}/value`, { text: ARROW_RIGHT });
  await element("//canvas[contains(@aria-label, 'Stars: 8')]");
  await until(() => evaluate("location.hash.includes('k=8')"));
  const colours =
    "new Set(new Uint32Array(document.querySelector('.stage canvas').getContext('2d').getImageData(0, 0, 900, 500).data.buffer)).size";
  await until(async () => (await evaluate(colours)) > 50);

  const digests =
    "import('/pkg/driftcache.js').then(({ run }) => arguments[0].map((link) => run(link).digest))";
  assert.deepEqual(
    await evaluate(digests, LINKS),
    LINKS.map((link) => runNatively(link).digest),
  );

  await send("url", { url: `${address}?lesson=centres` });
  const turn = () =>
    element("//section[@aria-label='Lesson' and @aria-busy='false']//button[@class='primary']");
  const card = () => evaluate("document.querySelector('.lesson').textContent");
  await until(async () => {
    await send(`${await turn()}/click`);
    return /3 of \d/.test(await card());
  });
  assert.equal(await evaluate("document.querySelectorAll('[role=alert], .refusal').length"), 0);
});
