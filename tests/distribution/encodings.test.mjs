// The wasm decodes text in a module of its own, which the npm package and the page each have to find.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { run } from "../../pkg/driftcache.js";
import { natively, startSite } from "../browser/harness.mjs";

/** TextDecoder misreads the Western and Korean words in Node, and the Big5 in Chromium too. */
const WORDS = [
  ["windows-1252", "Œuvre€", "8c7576726580"],
  ["windows-1250", "Łódź", "a3f3649f"],
  ["windows-1251", "Зоя", "c7eeff"],
  ["windows-1253", "Ζωή", "c6f9de"],
  ["windows-1254", "Ayşe", "4179fe65"],
  ["windows-1255", "דן", "e3ef"],
  ["windows-1256", "علي", "dae1ed"],
  ["windows-1257", "Jānis", "4ae26e6973"],
  ["gbk", "张𠀀", "d5c595328236"],
  ["big5", "陳\u00ca\u0304", "b3af8862"],
  ["shift_jis", "表ソ", "955c835c"],
  ["euc-kr", "똠방", "8c63b9e6"],
];

const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
after(() => rmSync(folder, { recursive: true }));

const withBytes = (text, hex) =>
  Buffer.from(text.replaceAll("*", Buffer.from(hex, "hex").toString("latin1")), "latin1");

/** A refusal quotes the field that is not a time, and so shows how it was read. */
const MISTIMED = "a,b,start_s,end_s\nx,y,1,2\nx,z,*,9\nx,y,100,200\ny,z,300,400\n";

test("the npm package reads each encoding as the command line does", () => {
  const text = MISTIMED.replace("*", "Zoë");
  const utf16 = (text) => Buffer.from(text, "utf16le");
  for (const [encoding, word, content] of [
    ...WORDS.map(([encoding, word, hex]) => [encoding, word, withBytes(MISTIMED, hex)]),
    ["utf-16le", "Zoë", utf16(text)],
    ["utf-16be", "Zoë", utf16(text).swap16()],
    ["auto", "Zoë", utf16(`\ufeff${text}`)],
    ["auto", "Zoë", Buffer.from(`\ufeff${text}`)],
    ["gbk", "Zoë", Buffer.from(`\ufeff${text}`)],
  ]) {
    const file = join(folder, "trace.csv");
    const refusal = new RegExp(`line 3: "${word}" is not a time`);
    writeFileSync(file, content);
    assert.throws(() => natively("run", "--trace", file, "--encoding", encoding), refusal);
    assert.throws(() => run(`#encoding=${encoding}`, { name: "trace.csv", content }), refusal);
  }
});

test("the page offers each code page that fits, and reads the file in it", async (t) => {
  const site = await startSite();
  t.after(() => site.close());
  const tab = await site.open("#t=58h");
  const [encoding, word, hex] = WORDS.find(([name]) => name === "big5");
  const content = withBytes("a,b,start_s,end_s\n*,y,1,2000\n*,z,3000,9000\n", hex);
  await tab.choose("Open trace", "trace.csv", content);
  await tab.page.getByRole("button", { name: `Traditional Chinese "${word}"` }).click();
  await tab.addressHas({ trace: "trace.csv", encoding });
  await tab.close();
});
