// A link that names its trace by address, against a server of our own on loopback.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:https";
import { after, before, test } from "node:test";
import { ringTrace, startSite } from "./harness.mjs";

const TRACE = ringTrace([..."abcdefghijklmnopq"]);
const asked = [];
let site;
let origin;

before(async () => {
  site = await startSite();
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=127.0.0.1 -keyout - -out -";
  const pem = execFileSync("openssl", request.split(" "), { stdio: "pipe" });
  const server = createServer({ key: pem, cert: pem }, ({ url, headers }, response) => {
    asked.push([url, headers.referer]);
    const allowed = url === "/closed.dat" ? {} : { "access-control-allow-origin": "*" };
    response.writeHead(url === "/gone.dat" ? 404 : 200, allowed);
    response.end(url === "/other.dat" ? ringTrace([1, 2, 3]) : TRACE);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  origin = `https://127.0.0.1:${server.address().port}`;
});
after(() => site.close());

test("the page asks before it fetches, checks the hash, and explains a refusal", async () => {
  const author = await site.open("#t=58h", { reducedMotion: "reduce" });
  await author.drop("ring.dat", TRACE);
  const expected = await author.summary();
  await author.press("Share");
  await author.page.getByLabel("Address of the trace").fill(`${origin}/ring.dat`);
  const link = await author.page.getByLabel("Link", { exact: true }).inputValue();
  await author.close();

  const prepare = (page) => page.route(`${origin}/*`, (route) => route.continue());
  const open = (name) =>
    site.open(link.replace("ring.dat", name), { prepare, ignoreHTTPSErrors: true });
  const tab = await open("ring.dat");
  await tab.page.getByText(`Fetching it contacts ${new URL(origin).host}.`).waitFor();
  assert.deepEqual(asked, []);
  await tab.click("Fetch it");
  await tab.page.getByRole("dialog").waitFor({ state: "detached" });
  await tab.settled();
  assert.deepEqual(await tab.summary(), expected);
  assert.deepEqual(asked, [["/ring.dat", undefined]]);
  await tab.addressHas({ trace: `${origin}/ring.dat` });
  await tab.close();

  for (const [name, fault] of [
    ["other.dat", /is not the trace that the scenario names: its hash is/],
    ["gone.dat", /answered with status 404/],
    ["closed.dat", /does not let other sites read the file.*choose it here/],
  ]) {
    const refused = await open(name);
    await refused.click("Fetch it");
    assert.match(await refused.alert(), fault);
    await refused.choose("Choose the file", "copy.dat", TRACE);
    assert.deepEqual(await refused.summary(), expected);
    // The browser logs a refusal as an error of its own.
    await refused.page.close();
  }
});
