// A hall of simulated phones on loopback. Each loads the page's files, follows the steps and votes.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { binary, path } from "../browser/harness.mjs";
import { dice, part, print } from "./support.mjs";

const [PHONES, STEPS, OPTIONS] = [300, 20, 4];
const KEY = "the-benchmarks-own-key";
/** As long as a link that holds a home-made lesson. */
const LINK = `#v=1&preset=campus&lesson=${"x".repeat(4000)}`;
const [MOST_MS, MOST_MB] = [1000, 100];

async function hall(server) {
  const [address] = await once(createInterface(server.stdout), "line");
  const send = async (method, target, headers, body) => {
    const [response] = await once(
      request(address + target, { method, headers }).end(body),
      "response",
    );
    assert.equal(response.statusCode, 200, `${method} ${target}`);
    return response;
  };
  const call = async (method, target, secret, body) => {
    const headers = { "driftcache-secret": secret, "content-type": "application/json" };
    return text(await send(method, target, headers, JSON.stringify(body)));
  };
  const { code, secret } = JSON.parse(await call("POST", "hall", KEY));
  const lead = (method, what, body) => call(method, `hall/${code}/${what}`, secret, body);

  const [, release] = readFileSync(path("index.html"), "utf8").match(/"([^"]+)page\.js"/);
  const files = readdirSync(path(release)).map((name) => release + name);
  const join = async (_, device) => {
    for (const file of ["", ...files])
      await once((await send("GET", file, { "accept-encoding": "gzip" })).resume(), "end");
    const own = `hall/${code}/phones/${device}`;
    const input = await send("GET", own);
    // Ending the server breaks the stream.
    const lines = createInterface({ input })
      .on("error", () => {})
      [Symbol.asyncIterator]();
    const hears = async (isIt) => {
      for (;;) {
        const { value } = await lines.next();
        if (value.startsWith("data: {") && isIt(JSON.parse(value.slice(6)))) return;
      }
    };
    return { hears, answer: (answer) => call("PUT", own, "", answer) };
  };
  let start = performance.now();
  const phones = await Promise.all(Array.from({ length: PHONES }, join));
  const seconds = (performance.now() - start) / 1000;
  print(`${PHONES} phones load the page and join`, `${seconds.toFixed(1)} s`);

  const times = [];
  for (let serial = 1; serial <= STEPS; serial++) {
    start = performance.now();
    const heard = phones.map((it) => it.hears(({ scene }) => scene?.serial === serial));
    await Promise.all([lead("PUT", "scene", { serial, link: LINK }), ...heard]);
    times.push(performance.now() - start);
    // A lecturer is held to a rate.
    await pause(100);
  }
  times.sort((a, b) => a - b);
  const [median, worst] = [times[STEPS / 2], times.at(-1)];
  print(
    "a step reaches the last phone",
    `median ${median.toFixed(0)} ms, worst ${worst.toFixed(0)} ms`,
  );

  const options = Array.from({ length: OPTIONS }, (_, option) => `Option ${option}`);
  const [roll, expected] = [dice(), []];
  for (const [at, order] of [{ ask: { text: "Which?", options } }, "again"].entries()) {
    const round = at + 1;
    // Each phone answers, changes its mind, and sends that twice.
    const choices = phones.map(() => [roll(OPTIONS), roll(OPTIONS)]);
    const vote = async (phone, device) => {
      await phone.hears((news) => news.vote?.round === round);
      for (const option of [...choices[device], choices[device][1]])
        await phone.answer({ question: 1, round, option });
    };
    start = performance.now();
    await Promise.all([lead("POST", "vote", order), ...phones.map(vote)]);
    print(`vote ${round}: ${3 * PHONES} answers`, `${(performance.now() - start).toFixed(0)} ms`);
    expected.push(...options.map((_, option) => choices.filter((it) => it[1] === option).length));
  }
  const rows = (await lead("GET", "tallies")).trim().split("\n").slice(1);
  assert.deepEqual(
    rows.map((row) => Number(row.split(",").at(-1))),
    expected,
  );
  print("each phone's last answer counts once", `yes: ${expected.join(" ")}`);
  assert(worst < MOST_MS, `a step took over ${MOST_MS} ms`);

  if (process.platform !== "linux") return;
  const peak = readFileSync(`/proc/${server.pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1];
  const megabytes = (peak * 1024) / 1e6;
  print("the server's peak memory", `${megabytes.toFixed(0)} MB`);
  assert(megabytes < MOST_MB, `the server took over ${MOST_MB} MB`);
}

await part("hall", async () => {
  const flags = ["--port", "0", "--no-open", "--public-url", "https://example.edu/"];
  const [env, stdio] = [{ ...process.env, DRIFTCACHE_KEY: KEY }, ["ignore", "pipe", "ignore"]];
  const server = spawn(binary, ["serve", ...flags], { env, stdio });
  await hall(server).finally(() => server.kill());
});
