import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { build } from "esbuild";
import fc from "fast-check";
import { path } from "./harness.mjs";

const bundle = await build({
  stdin: {
    contents: 'export * from "./format.ts"; export * from "./facts.ts";',
    resolveDir: path("www/lessons"),
  },
  bundle: true,
  format: "esm",
  write: false,
});
const source = Buffer.from(bundle.outputFiles[0].contents).toString("base64");
const { readLesson, writeLesson, holds, filled, LessonError } = await import(
  `data:text/javascript;base64,${source}`
);
const SAMPLE = readFileSync(path("www/lessons/1-paths.toml"), "utf8");
const anyLink = () => {};

test("a damaged lesson gets a message, or reads back as it was read", () => {
  const patch = fc.oneof(
    fc.string({ maxLength: 3 }),
    fc.constantFrom("\n", '"', "[[steps]]\n", "\nv = ", "[1]", "{}", "\nshows = 1979-05-27\n"),
  );
  const edits = fc.array(fc.tuple(fc.nat(SAMPLE.length), fc.nat(30), patch), { maxLength: 3 });
  const outcomes = new Set();
  const property = fc.property(edits, (edits) => {
    const text = edits.reduce(
      (text, [at, cut, patch]) => text.slice(0, at) + patch + text.slice(at + cut),
      SAMPLE,
    );
    let lesson;
    try {
      lesson = readLesson(text, anyLink);
    } catch (fault) {
      assert(fault instanceof LessonError, fault);
    }
    outcomes.add(Boolean(lesson));
    if (lesson) assert.deepEqual(readLesson(writeLesson(lesson), anyLink), lesson);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  assert.equal(outcomes.size, 2);
});

test("a name that the run lacks fails a comparison and stays in the text", () => {
  const lookup = (name) => ({ k: [4, "four"], delay_s: [null, "–"] })[name];
  const conditions = ["k == 4", "3.5 < k", "k < 4", "nothing < 1", "delay_s < 1"];
  assert.deepEqual(
    conditions.map((condition) => holds(condition, lookup)),
    [true, true, false, false, false],
  );
  assert.equal(filled("{k} of {nothing}", lookup), "four of {nothing}");
});
