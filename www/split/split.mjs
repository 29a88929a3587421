// Cuts the wasm in two: the functions that a rehearsal of the first screen calls, and all the others.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rehearse } from "./rehearsal.mjs";

/** What the compiler uses. Allowing more would let wasm-split write what older browsers cannot read. */
const FEATURES = [
  "bulk-memory",
  "multivalue",
  "mutable-globals",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
].map((feature) => `--enable-${feature}`);

export async function split(pkg) {
  const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
  const [watched, profile] = ["watched.wasm", "profile"].map((name) => join(folder, name));
  const wasmSplit = (...args) =>
    execFileSync(process.env.WASM_SPLIT ?? "wasm-split", [
      join(pkg, "driftcache_bg.wasm"),
      ...FEATURES,
      ...args,
    ]);
  try {
    wasmSplit("--instrument", "-o", watched);
    const { memory, __wbindgen_malloc, __write_profile } = await rehearse(readFileSync(watched));
    const size = __write_profile(0, 0);
    const at = __wbindgen_malloc(size, 8);
    __write_profile(at, size);
    writeFileSync(profile, new Uint8Array(memory.buffer, at, size));
    const parts = ["-o1", join(pkg, "first.wasm"), "-o2", join(pkg, "rest.wasm")];
    wasmSplit(`--profile=${profile}`, "--export-prefix=%", ...parts);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
