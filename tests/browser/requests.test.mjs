import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { run } from "../../pkg/driftcache.js";
import { natively, ringTrace, runNatively, startSite } from "./harness.mjs";

const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
const NAMES = ["a", "b", "c", "Zoë"];
const rows = Array.from({ length: 60 }, (_, row) => {
  const [node, item] = [NAMES[row % 4].normalize("NFD"), ["map", "news", "film"][row % 3]];
  return `${90_000 + 1000 * row},${node},${item},p${row}@example.org\n`;
});
const FILES = {
  trace: ["ring.dat", ringTrace(NAMES)],
  requests: ["log.csv", `time,node,item,email\n${rows.join("")}160000,ghost,secret,\n`],
  buffers: ["space.csv", "node,buffer\na,0MB\nb,1GB\n"],
};
const FLAGS = Object.entries(FILES).flatMap(([role, [name, content]]) => {
  writeFileSync(join(folder, name), content);
  return [`--${role}`, join(folder, name)];
});

let site;
before(async () => {
  site = await startSite();
});
after(async () => {
  rmSync(folder, { recursive: true });
  await site.close();
});

async function savedRequests(tab) {
  await tab.openResults();
  const table = (await tab.download("Requests")).toString();
  await tab.press("Close the results");
  return table;
}

test("dropped requests and buffers give the command line's run, also after a reload and offline", async () => {
  const tab = await site.open("#t=58h");
  await tab.drop(...FILES.trace);
  await tab.drop(...FILES.requests);
  await tab.page.getByText('no node named "ghost"').waitFor();
  await tab.page.getByRole("button", { name: "Without 1 row, of 61" }).click();
  await tab.addressHas({ requests: "log.csv", requests_strays: "drop" });
  await tab.drop(...FILES.buffers);
  await tab.addressHas({ buffers: "space.csv" });
  await tab.page.getByText("Your log of requests takes its place").first().waitFor();
  // The curves come from other workers, which must have all three files.
  await tab.page.locator("#spark-k:not(.stale)").waitFor();
  natively("run", tab.page.url(), ...FLAGS, "--tables", folder);
  const expected = readFileSync(join(folder, "requests.csv"), "utf8");
  assert.equal(expected.match(/^\d+,Zoë,/gm).length, 15);
  assert.equal(await savedRequests(tab), expected);

  await tab.press("Close the log of requests");
  await tab.addressHas({ requests: null, buffers: "space.csv" });
  await tab.page.goBack();
  await tab.addressHas({ requests: "log.csv" });

  await tab.page.reload();
  for (const [noun, file] of [
    ["trace", FILES.trace],
    ["log of requests", FILES.requests],
    ["table of buffers", FILES.buffers],
  ]) {
    await tab.page.getByRole("heading", { name: `This link needs a ${noun}` }).waitFor();
    await tab.choose("Choose the file", ...file);
  }
  await tab.page.getByRole("region", { name: "Your buffers" }).waitFor();
  assert.equal(await savedRequests(tab), expected);

  await tab.press("Share");
  const html = await tab.download("Offline page");
  await tab.close();
  const cargo = JSON.parse(html.toString().match(/id="cargo">(\{.*?\})<\/script>/)[1]);
  const carried = Buffer.from(cargo.trace.content, "base64").toString();
  assert.match(carried, /news/);
  assert.doesNotMatch(carried, /example|ghost|secret/);
  writeFileSync(join(folder, "page.html"), html);
  const offline = await site.open(pathToFileURL(join(folder, "page.html")).href);
  await offline.page.locator("#spark-k:not(.stale)").waitFor();
  assert.equal(await savedRequests(offline), expected);
  await offline.close();
});

test("the API takes the same files", () => {
  const link = natively("link", ...FLAGS, "--set", "requests_strays=drop").trim();
  const [trace, requests, buffers] = Object.values(FILES).map(([name, content]) => ({
    name,
    content,
  }));
  assert.deepEqual(run(link, trace, { requests, buffers }), runNatively(link, ...FLAGS));
  assert.throws(() => run(link, trace, { buffers }), /needs the request log "log.csv"/);
});

test("a replayed table folds away why it has no curves, and a figure's title outlasts its dialog", async () => {
  natively("run", "campus", "--tables", join(folder, "campus"));
  const tab = await site.open("#preset=campus&t=58h");
  await tab.drop(join(folder, "campus", "requests.csv"));
  const fault = tab.page.locator(".spark-fault").first();
  await fault.waitFor();
  assert.equal((await fault.innerText()).trim(), "No curve, as a run failed");
  assert.match(await fault.textContent(), /differ by seed/);
  const title = async () => {
    await tab.press("Distributions");
    const delay = tab.page.getByRole("region", { name: "Delay" });
    await delay.getByRole("button", { name: "Edit" }).click();
    return delay.getByLabel("Title", { exact: true });
  };
  await (await title()).fill("Mine");
  await tab.page.keyboard.press("Escape");
  await tab.page.getByRole("dialog").waitFor({ state: "hidden" });
  assert.equal(await (await title()).inputValue(), "Mine");
  await tab.close();
});
