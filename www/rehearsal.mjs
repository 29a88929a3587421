// Makes the calls that the page and its worker make in a visitor's first moments. Whatever is missed
// here still works, but waits for the rest of the wasm. tests/browser/loading.test.mjs looks for misses.

import { readFileSync, writeFileSync } from "node:fs";
import * as wasm from "./generated/driftcache.js";

const LINKS = ["#preset=intro", "#v=1&preset=campus&k=5&p=80%25&t=58h&view=tree&item=1"];

/** A canvas that takes every call and draws nothing. */
const canvas = new Proxy({}, { get: () => () => ({ width: 40 }), set: () => true });

async function rehearse(bytes) {
  const exports = await wasm.default({ module_or_path: bytes });
  const colours = ["paper", "ink", "muted", "quiet", "line", "changed", "alarm"];
  const palette = new wasm.Palette({
    ...Object.fromEntries(colours.map((name) => [name, "#808080"])),
    items: Array(10).fill("#0072b2"),
  });
  const [engine, stage] = [new wasm.Engine(), new wasm.StageView()];
  const picks = { item: null, node: null, request: null, step: null };
  let view = {
    ...picks,
    name: "network",
    time: 0,
    trail: 420,
    copy: false,
    side: 0,
    effect: false,
  };

  const edit = (edit) => {
    view = engine.edit(edit, new Uint8Array(), view).view ?? view;
    while (engine.work(view.time - view.trail) < 1) engine.reaches(view.time);
    engine.trouble();
    for (const plot of engine.plots()) new wasm.ChartView(plot).free();
    return JSON.parse(engine.setup());
  };
  const show = (picked) => {
    engine.inquire({ ...view, ...picked });
    // Most frames of play come without a reading.
    engine.frame({ ...view, ...picked }, false);
    const [reading, scene] = engine.frame({ ...view, ...picked }, true);
    stage.show(scene, engine.newLayout(0));
    stage.resize(1000, 600);
    new wasm.StageView().follow(stage);
    for (const now of [undefined, 0, 100, 2000]) stage.draw(canvas, 1, palette, now !== 100, now);
    stage.hover(500, 300);
    stage.leave();
    return JSON.parse(reading).link;
  };

  for (const link of LINKS) {
    const { look, groups } = edit({ link: { link } });
    wasm.outline(link);
    // No slider leads to the Time view, and the rest has nearly always come before its tab is pressed.
    for (const name of look.views.filter((name) => name !== "time")) {
      for (let minutes = 0; minutes < 600; minutes += 30)
        show({ name, time: view.time + 60 * minutes });
    }
    for (const { key, slider, view: name } of groups[0].controls) {
      for (const position of slider.slice(0, 2)) {
        edit({ slide: { key, position, continues: position > slider[0] } });
        show({ name, effect: true });
        show({ name: "network", effect: true });
      }
      edit({ link: { link } });
    }
  }
  // The garbage collector may do this at any time.
  for (const made of [palette, stage]) made.free();
  return exports;
}

// `cargo xtask build` names a module that notes each function that runs, and a file for the notes.
const [watched, profile] = process.argv.slice(2);
const { memory, __wbindgen_malloc, __write_profile } = await rehearse(readFileSync(watched));
const size = __write_profile(0, 0);
const at = __wbindgen_malloc(size, 8);
__write_profile(at, size);
writeFileSync(profile, new Uint8Array(memory.buffer, at, size));
