// A link holds all that its sender sees. Each is opened in a second browser context, which shares no storage.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { natively, path, startSite } from "./harness.mjs";

const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
let site;
before(async () => {
  site = await startSite();
});
after(async () => {
  rmSync(folder, { recursive: true });
  await site.close();
});

const CALM = { reducedMotion: "reduce" };
const card = (tab) => tab.page.getByRole("region", { name: "Lesson" });

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function shared(tab, option) {
  await tab.press("Share");
  if (option) await tab.page.getByLabel(option).check();
  const link = await tab.page.getByLabel("Link", { exact: true }).inputValue();
  await tab.press("Close");
  return link;
}

test("a lecturer writes a lesson, and a second browser opens its link and answers", async () => {
  const lecturer = await site.open("#preset=fig-ncl-11&t=30min", CALM);
  await lecturer.press("Lessons");
  await lecturer.press("Add this moment as a step");
  await lecturer.press("Close");
  await lecturer.scrub(7200);
  await lecturer.press("Lessons");
  await lecturer.press("Add a question to step 1");
  for (const [label, text] of [
    ["Text", "<img src=x onerror=alert(1)>"],
    ["Question", "Which of the {present} takes over?"],
    ["Option 1", "The far one"],
    ["Option 2", "The near one"],
    ["Explanation", "There was {handovers} handover."],
    ["Task", "Raise K above {k}."],
  ])
    await lecturer.page.getByLabel(`${label} of step 1`, { exact: true }).fill(text);
  await lecturer.page.getByLabel("Option 2 of step 1 is right").check();
  const file = saved("mine.toml", await lecturer.download("Save it"));
  await lecturer.press("Try it");
  await lecturer.button("The near one").waitFor();
  const { Nodes } = await lecturer.summary();
  const link = await shared(lecturer);
  const fromTheStart = await shared(lecturer, "Start at the first step");
  assert.equal(fromTheStart, site.address + natively("link", "--lesson", file).trim());
  await lecturer.close();

  const student = await site.open(link, { ...CALM, viewport: { width: 390, height: 720 } });
  await card(student).getByText(`Which of the ${Nodes} takes over?`).waitFor();
  assert.match(await card(student).textContent(), /<img src=x onerror=alert\(1\)>/);
  await student.click("The near one");
  await card(student).getByText("Right. There was 1 handover.").waitFor();
  assert.equal(await student.clock(), "Day 1 02:00");
  assert.equal(await card(student).locator(".task").textContent(), "Try it. Raise K above 1.");
  await student.addressHas({ told: "answered" });
  await student.page.reload();
  await card(student).getByText("Right. There was 1 handover.").waitFor();
  await student.close();
});

test("a link and an offline page keep a step's verdict, and the slider that was moved since", async () => {
  const sender = await site.open("?lesson=centres&step=5", CALM);
  await sender.click("Hardly anyone");
  await sender.click("Skip ahead");
  const verdict = await card(sender).getByText("One star answers").textContent();
  await sender.slide("k", 4);
  const [link, clock] = [await shared(sender), await sender.clock()];
  await sender.press("Share");
  const offline = pathToFileURL(saved("offline.html", await sender.download("Offline page")));
  await sender.close();

  for (const address of [link, offline.href]) {
    const tab = await site.open(address, CALM);
    // Its numbers are those of the step's own run, and the guess was the sender's.
    await card(tab).getByText(verdict.replace("Not this time. ", ""), { exact: true }).waitFor();
    assert.deepEqual([await tab.value("k"), await tab.clock()], ["4", clock]);
    await tab.click("Restore the step");
    await tab.addressHas({ k: null, told: "answered" });
    assert.deepEqual([await tab.value("k"), await tab.clock()], ["3", clock]);
    assert.equal(await tab.button("Restore the step").count(), 0);
    await tab.close();
  }
});

test("a link keeps the inspected side, one item's copy and the narrated decision", async () => {
  const sender = await site.open("#preset=intro&vs.k=1&t=30h&item=5&node=18", CALM);
  await sender.page.locator(".stage .label").last().click();
  await sender.page.getByRole("button", { name: /^Only about item/ }).click();
  const seen = async (tab) => {
    await tab.settled();
    return tab.page.locator(".inspector .heading, .inspector h3, .narration").allTextContents();
  };
  for (const _ of [1, 2]) await sender.press("Next decision");
  const link = await shared(sender);
  assert.match(link, /&only=item&side=b&decision=\d+$/);
  const receiver = await site.open(link, CALM);
  await receiver.page.locator(".narration").waitFor();
  assert.deepEqual(await seen(receiver), await seen(sender));
  for (const tab of [sender, receiver]) await tab.press("Next decision");
  assert.deepEqual(await seen(receiver), await seen(sender));
  await Promise.all([sender.close(), receiver.close()]);
});

test("a challenge's file travels in a link, and a link that is cut or too large says so", async () => {
  const text = readFileSync(path("challenges/beat-random.toml"), "utf8");
  const own = text.replace(/^title = .*/m, 'title = "Week three"');
  const link = natively("link", "--challenge", saved("week.toml", own)).trim();
  const tab = await site.open(link, CALM);
  await tab.page.locator(".challenge").getByText("Week three").waitFor();
  assert.equal(await shared(tab, "Leave out my answer"), site.address + link);

  const huge = deflateSync(" ".repeat(5e6)).toString("base64url");
  for (const [hash, message] of [
    [link.slice(0, -9), /The challenge in this link cannot open: it is cut short/],
    [`#v=1&lesson=1.${huge}`, /The lesson in this link cannot open: it unpacks to more than 1 MB/],
    ["#v=1&preset=intro&step=2", /cut short before its lesson/],
  ]) {
    await tab.page.goto(site.address + hash);
    await tab.page.getByRole("alert").getByText(message).waitFor();
  }
  await tab.close();
});
