// A worker of a pool. It pauses often, because a browser is slow to end a worker that never does.

import { Runner } from "../generated/driftcache.js";
import { type FromRunner, type FromWriter, messageOf, type ToRunner } from "./messages.ts";
import type { RunRow } from "./types.ts";
import { variant } from "./variant.ts";
import { start } from "./wasm.ts";

const SLICE_MS = 6;

let runner: Runner;

const post = (message: FromRunner | FromWriter): void => postMessage(message);

const wake = new MessageChannel();
function pause(): Promise<unknown> {
  wake.port2.postMessage(null);
  return new Promise((resume) => {
    wake.port1.onmessage = resume;
  });
}

async function handle(message: ToRunner): Promise<void> {
  if ("program" in message) {
    await start(message.program);
    const { file } = message;
    runner = new Runner(file?.name ?? "", file && new Uint8Array(await file.arrayBuffer()));
    return;
  }
  if ("form" in message) return post({ written: runner.contacts(message.link, message.form) });
  let row: RunRow | null = runner.begin(variant(message.job, "kind"), message.index);
  while (!row) {
    await pause();
    const until = performance.now() + SLICE_MS;
    while (!row && performance.now() < until) row = runner.work();
  }
  post({ row });
}

let turn = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<ToRunner>) => {
  turn = turn.then(() => handle(data)).catch((fault) => post({ fault: messageOf(fault) }));
});
