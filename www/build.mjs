// Writes all of pkg/ but the wasm. `cargo xtask build` runs this once the bindings are generated.

import { copyFile, readFile, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const read = (name) => readFile(path(name), "utf8");

await build({
  absWorkingDir: path(""),
  entryPoints: {
    page: "www/main.tsx",
    worker: "www/worker.ts",
    runner: "www/evidence/runner.ts",
    driftcache: "www/api/index.ts",
  },
  outdir: "pkg",
  bundle: true,
  minify: true,
  format: "esm",
  target: ["es2022", "chrome111", "firefox114", "safari16.4"],
  loader: { ".woff2": "file" },
  assetNames: "[name]",
  logLevel: "warning",
});

await copyFile(path("www/icon.svg"), path("pkg/icon.svg"));
await copyFile(path("www/api/driftcache.d.ts"), path("pkg/driftcache.d.ts"));

const crate = await read("Cargo.toml");
const field = (key) => crate.match(new RegExp(`^${key} = "(.*)"$`, "m"))[1];
const manifest = {
  ...Object.fromEntries(["name", "version", "description", "license"].map((k) => [k, field(k)])),
  type: "module",
  types: "./driftcache.d.ts",
  exports: { ".": { types: "./driftcache.d.ts", default: "./driftcache.js" } },
};
await writeFile(path("pkg/package.json"), `${JSON.stringify(manifest, null, 2)}\n`);

const bundled = { Inter: "@fontsource-variable/inter", Preact: "preact" };
const notices = Object.entries(bundled).map(
  async ([name, module]) => `${name}\n\n${await read(`node_modules/${module}/LICENSE`)}`,
);
await writeFile(path("pkg/NOTICES.txt"), (await Promise.all(notices)).join("\n\n"));
