// Starts the wasm in a page or a worker. It comes in two parts: what the first picture needs, and the rest.

import {
  __wbg_finalize_init as adopt,
  __wbg_get_imports as glue,
} from "../generated/driftcache.js";
import { findDecoderIn } from "./decoder.js";

declare module "../generated/driftcache.js" {
  // wasm-bindgen keeps these two to itself, and `build.mjs` exports them.
  function __wbg_get_imports(): WebAssembly.Imports;
  function __wbg_finalize_init(instance: WebAssembly.Instance, module: WebAssembly.Module): void;
}

export interface Program {
  first: WebAssembly.Module;
  /** Its address until it has been fetched. An exported page has all in `first`. */
  rest: WebAssembly.Module | string | null;
}

let primary: WebAssembly.Exports;
let arrived: WebAssembly.Module | undefined;
let isWhole = false;

/** `fetched` hears of the rest, if it is called for before anyone has supplied it. */
export async function start(
  { first, rest }: Program,
  fetched: (rest: WebAssembly.Module) => void = () => {},
): Promise<void> {
  const restAtOnce = (): WebAssembly.Module => (arrived ??= fetchAtOnce(String(rest)));
  if (rest) findDecoderIn(restAtOnce);
  // A function of the rest has a stand-in, named by its place in a table, which linking fills.
  const standIn =
    (_: object, place: string) =>
    (...given: unknown[]): unknown => {
      const standIns = entriesAt(Number(place));
      const module = restAtOnce();
      new WebAssembly.Instance(module, { primary });
      isWhole = true;
      fetched(module);
      return entriesAt(Number(place)).find((it) => !standIns.includes(it))?.(...given);
    };
  const placeholder = new Proxy({}, { get: standIn });
  const instance = await WebAssembly.instantiate(first, { ...glue(), placeholder });
  primary = instance.exports;
  if (rest instanceof WebAssembly.Module) await complete(rest);
  adopt(instance, first);
}

export async function complete(rest: WebAssembly.Module): Promise<void> {
  arrived = rest;
  if (!isWhole) await WebAssembly.instantiate(rest, { primary });
  isWhole = true;
}

/** Of every table, since wasm-split gives its own no lasting name. */
function entriesAt(place: number): ((...given: unknown[]) => unknown)[] {
  const tables = Object.values(primary).filter((it) => it instanceof WebAssembly.Table);
  return tables.filter(({ length }) => place < length).map((table) => table.get(place));
}

/** Wasm cannot wait for a promise. It is nearly always a worker that this holds up. */
function fetchAtOnce(address: string): WebAssembly.Module {
  const [request, isPage] = [new XMLHttpRequest(), "document" in globalThis];
  request.open("GET", address, false);
  // A page may wait only for text, so it takes each byte as a character.
  if (isPage) request.overrideMimeType("text/plain; charset=x-user-defined");
  else request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`rest.wasm: the server answered ${request.status}`);
  const byte = (letter: string): number => letter.charCodeAt(0);
  return new WebAssembly.Module(
    isPage ? Uint8Array.from(request.responseText, byte) : request.response,
  );
}
