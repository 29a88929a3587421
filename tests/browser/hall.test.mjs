// A lecture in a room, on a server behind a proxy, where everyone has the same address.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { pipeline } from "node:stream";
import { after, before, test } from "node:test";
import { binary, path, ringTrace, serveFiles, startSite } from "./harness.mjs";

const KEY = "the-key-of-this-server";
const PROJECTOR = { viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" };
const PHONE = { viewport: { width: 390, height: 720 }, reducedMotion: "reduce" };

let [site, server, front] = [];
/** The answers under way, and the browsers that are cut off, each by its user agent. */
const [passing, cutOff] = [new Map(), new Set()];

before(async () => {
  let back;
  const proxy = createServer((asked, answer) => {
    const { method, headers, url } = asked;
    if (cutOff.has(headers["user-agent"])) return answer.writeHead(502).end();
    passing.set(answer, headers["user-agent"]);
    const onward = request(back + url.slice("/caching/".length), { method, headers }, (reply) =>
      pipeline(reply, answer.writeHead(reply.statusCode, reply.headers), () => {}),
    );
    pipeline(asked, onward, () => {});
  });
  await once(proxy.listen(0, "127.0.0.1").unref(), "listening");
  front = `http://127.0.0.1:${proxy.address().port}/caching/`;
  const [env, stdio] = [{ ...process.env, DRIFTCACHE_KEY: KEY }, ["ignore", "pipe", "ignore"]];
  server = spawn(binary, ["serve", "--port", "0", "--no-open", "--public-url", front], {
    env,
    stdio,
  });
  back = String(await once(server.stdout, "data")).trim();
  site = await startSite();
});

after(() => {
  server.kill();
  return site.close();
});

const sees = (tab, text) => tab.page.getByText(text).first().waitFor();
const option = (tab, name) => tab.page.locator(".ballot").getByRole("button", { name });

async function vote(phone, name) {
  await option(phone, name).click();
  await option(phone, `${name} your answer`).waitFor();
}

async function shows(tab, key, value) {
  const has = ([key, value]) => document.getElementById(`value-${key}`)?.value === value;
  await tab.page.waitForFunction(has, [key, value]);
}

/** Returns the address on the projector. */
async function startRoom(lecturer) {
  await lecturer.click("Start a room");
  const address = await lecturer.page.locator("dialog .address").textContent();
  await lecturer.click("Close");
  return `http://${address}`;
}

test("three phones follow a lesson through two votes, reloads and a dropped connection", async () => {
  const lecturer = await site.open(`${front}?lesson=paths&step=3`, PROJECTOR);
  await lecturer.click("Room");
  await lecturer.page.getByLabel("The server's key").fill(KEY);
  const address = await startRoom(lecturer);
  const phones = [];
  for (const userAgent of ["first", "second", "third"])
    phones.push(await site.open(address, { ...PHONE, userAgent }));
  const [first, second, third] = phones;
  for (const phone of phones) await sees(phone, "The same trip, against time");
  await sees(lecturer, "3 phones");

  await lecturer.click("Next");
  for (const phone of phones) {
    await sees(phone, "Vote open. Tap your answer.");
    await phone.settled();
  }
  await vote(first, "Under an hour");
  for (const phone of phones) await vote(phone, "Still several hours");
  await vote(second, "Under an hour");
  await first.page.reload();
  await option(first, "Still several hours your answer").waitFor();
  await lecturer.page.reload();
  await sees(lecturer, "Vote: 3 answers so far");

  const code = address.split("/").at(-1);
  const headers = { "driftcache-secret": code, "content-type": "application/json" };
  const steered = await fetch(`${front}hall/${code}/vote`, {
    method: "POST",
    headers,
    body: '"show"',
  });
  assert.deepEqual(
    [steered.status, await steered.text()],
    [403, "Only the room's lecturer can do that."],
  );
  const { secret } = JSON.parse(
    await lecturer.page.evaluate(() => sessionStorage["driftcache-room"]),
  );
  assert(!(lecturer.page.url() + (await lecturer.page.content())).includes(secret));

  cutOff.add("third");
  for (const [answer, agent] of passing) if (agent === "third") answer.destroy();
  await sees(third, "The connection is lost");
  await option(third, "Under an hour").click();
  assert.match(await third.alert(), /^That answer was not counted/);
  await lecturer.click("Vote again");
  await sees(lecturer, "Second vote: 0 answers so far");
  cutOff.clear();
  for (const phone of phones) await sees(phone, "Second vote open. Tap your answer.");
  for (const phone of [first, second]) await vote(phone, "Under an hour");
  await vote(third, "Still several hours");
  await sees(lecturer, "Second vote: 3 answers so far");
  assert.equal(await lecturer.page.locator(".tally").count(), 0);

  await lecturer.click("Show the bars");
  for (const tab of [lecturer, third]) {
    await tab.page.locator(".tally").first().waitFor();
    assert.deepEqual(await tab.page.locator(".tally").allTextContents(), [
      "1st 1 ",
      "2nd 2 ",
      "1st 2 ",
      "2nd 1 ",
    ]);
  }
  await lecturer.click("Play the answer");
  await lecturer.click("Skip ahead");
  await sees(first, "Right. R waits 30 min");
  await sees(third, "Not this time. R waits 30 min");
  await first.settled();
  assert.equal(await first.clock(), await lecturer.clock());

  await lecturer.click("Room");
  const question = '1,"With no cache, R waited 4.5 hours. How long does it wait now?"';
  const rows = [
    '1,"Under an hour",1',
    '1,"Still several hours",2',
    '2,"Under an hour",2',
    '2,"Still several hours",1',
  ];
  assert.equal(
    String(await lecturer.download("Tallies as CSV")),
    `number,question,vote,option,answers\n${rows.map((row) => `${question},${row}\n`).join("")}`,
  );
  await lecturer.click("End the room…");
  await lecturer.click("End it, and forget its tallies");
  await sees(second, "This room has ended");
  await third.click("Room");
  await third.page.getByLabel("The server's key").fill("a guess");
  await third.click("Start a room");
  await sees(third, "That is not this server's key.");
  // Its console has that refusal, and the lost connection.
  await third.page.close();
  for (const tab of [lecturer, first, second]) await tab.close();
});

test("a student leaves, votes and rejoins, and a trace is sent only by consent", async () => {
  const lecturer = await site.open(`${front}?key=${KEY}#preset=intro`, PROJECTOR);
  assert(!lecturer.page.url().includes(KEY));
  await lecturer.click("Room");
  const phone = await site.open(await startRoom(lecturer), PHONE);
  await lecturer.click("Present");
  await lecturer.slide("k", 4);
  await shows(phone, "k", "4");
  await phone.slide("k", 1);
  await sees(phone, "You are on your own.");
  await lecturer.slide("k", 5);
  await lecturer.click("Ask");
  await lecturer.page.getByLabel("Question").fill("Is <b>more</b> better?");
  await lecturer.click("Close");
  await lecturer.click("Ask");
  await lecturer.click("Open the vote");
  await sees(phone, "Is <b>more</b> better?");
  await vote(phone, "No");
  await sees(lecturer, "Vote: 1 answer so far");
  assert.equal(await phone.value("k"), "1");
  await phone.click("Rejoin");
  await shows(phone, "k", "5");
  await lecturer.click("Done");

  await lecturer.drop("ward.txt", ringTrace(["ann", "bob", "cy", "di", "ed", "flo"]));
  await sees(phone, "This scene is on the projector alone.");
  assert.doesNotMatch(phone.page.url() + (await phone.page.content()), /ward\.txt/);
  await lecturer.click("Room");
  await lecturer.page.getByRole("checkbox", { name: /ward\.txt/ }).check();
  await phone.addressHas({ trace: "ward.txt" });
  await phone.settled();
  assert.deepEqual(await phone.summary(), await lecturer.summary());
  await lecturer.page.getByRole("checkbox", { name: /ward\.txt/ }).uncheck();
  await sees(phone, "This scene is on the projector alone.");
  const code = new URL(phone.page.url()).searchParams.get("room");
  assert.equal((await fetch(`${front}hall/${code}/trace`)).status, 404);
  for (const tab of [lecturer, phone]) await tab.close();
});

test("a server on loopback says how to let phones in, and a static host has no room", async () => {
  const own = await site.open();
  await own.click("Room");
  await sees(own, "driftcache serve --host 0.0.0.0");
  await own.close();
  const lecturer = await site.open(`${front}?key=${KEY}`, PROJECTOR);
  await lecturer.click("Room");
  await lecturer.click("Start a room");
  await lecturer.page.locator("dialog .address").waitFor();
  assert.equal(await lecturer.page.locator(".qr").count(), 0);
  await lecturer.click("Close");
  await lecturer.click("Ask");
  await lecturer.page.getByLabel("Question").fill("Unsent");
  await lecturer.page.reload();
  await lecturer.button("Ask").click();
  assert.equal(await lecturer.page.getByLabel("Question").inputValue(), "Unsent");
  await lecturer.close();
  const hosted = await site.open(`${await serveFiles(path(""), "/")}?room=abc234`);
  await hosted.click("Share");
  await hosted.button("Offline page").waitFor();
  assert.equal(await hosted.page.locator("#more :text-is('Room'), .hall").count(), 0);
  await hosted.close();
});
