// What the page loads after its own script: the wasm, which is compiled once and handed to each worker.

import { Cell } from "../common/cell.ts";
import { beside, cargo, compiled, workerScript } from "./assets.ts";
import { complete, type Program, start } from "./wasm.ts";

export const rest = new Cell<Program["rest"]>(cargo ? null : beside("rest.wasm"));
/** Whether the first part can be called. The page is laid out while it arrives. */
export const hasFirst = new Cell(false);
/** Whether the rest, of the wasm or of the page's script, is still on its way. Whatever is likely to need it waits. */
export const isLoading = new Cell(true);

let first: WebAssembly.Module;
/** The stage's worker, which starts up while the wasm arrives. One that fails is simply started again. */
let early: Worker | null = null;

export async function loadFirst(): Promise<void> {
  early = new Worker(workerScript("worker.js"));
  early.onerror = (event) => {
    event.preventDefault();
    early = null;
  };
  first = await compiled("first.wasm");
  if (early) given(early, { type: "start" });
  await start({ first, rest: rest.value }, supply);
  hasFirst.value = true;
}

/** If this fails, whatever needs the rest asks for it again, and says what went wrong. */
export async function loadRest(): Promise<void> {
  if (typeof rest.value === "string") {
    // A worker that could not wait may hand it over first.
    await Promise.race([compiled("rest.wasm").then(supply), rest.next()]).catch(() => {});
  }
}

export async function supply(module: WebAssembly.Module): Promise<void> {
  await complete(module);
  rest.value = module;
}

export async function loaded(): Promise<void> {
  while (isLoading.value) await isLoading.next();
}

/** A worker for the stage, which has been given the program. */
export function spawnWorker(): Worker {
  const worker = early ?? given(new Worker(workerScript("worker.js")), { type: "start" });
  early = null;
  return worker;
}

/** A worker for whole runs, which has been given the program and any trace. */
export function spawnRunner(file: File | null): Worker {
  return given(new Worker(workerScript("runner.js")), { file });
}

function given(worker: Worker, more: object): Worker {
  worker.postMessage({ program: { first, rest: rest.value }, ...more });
  return worker;
}
