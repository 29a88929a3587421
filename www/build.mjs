// Writes the rest of pkg/. `cargo xtask build` runs this once it has the wasm and its bindings.

import { copyFile, readFile, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { split } from "./split/split.mjs";

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const read = (name) => readFile(path(name), "utf8");

/** engine/wasm.ts links the wasm's two parts itself, for which it needs these. */
const openGlue = {
  name: "open the glue",
  setup: (esbuild) =>
    esbuild.onLoad({ filter: /generated[\\/]driftcache\.js$/ }, async (file) => ({
      contents: `${await readFile(file.path)}\nexport { __wbg_get_imports, __wbg_finalize_init };`,
    })),
};

const common = {
  absWorkingDir: path(""),
  outdir: "pkg",
  bundle: true,
  minify: true,
  target: ["es2022", "chrome114", "firefox125", "safari17"],
  loader: { ".woff2": "file", ".svg": "dataurl", ".toml": "text", ".rhai": "text" },
  assetNames: "[name]",
  plugins: [openGlue],
  logLevel: "warning",
};
await build({
  ...common,
  format: "esm",
  entryPoints: {
    page: "www/main.tsx",
    encoders: "www/slides/encoders.ts",
    coding: "www/policy/coding.ts",
  },
});
// Not minified, which would drop the comments that speak to a user's bundler.
await build({
  ...common,
  format: "esm",
  minify: false,
  entryPoints: { driftcache: "www/api/index.ts", lazy: "www/api/core.ts" },
});
// Classic scripts, which an exported page can start from `file:`. They are handed their wasm.
await build({
  ...common,
  format: "iife",
  define: { "import.meta.url": "location.href" },
  entryPoints: { worker: "www/engine/worker.ts", runner: "www/engine/runner.ts" },
});

await split(path("pkg/"));
await copyFile(path("www/papers/runs.json"), path("pkg/runs.json"));

// The page with all its parts inside but the wasm and the scenario, which go into the empty element.
const inlined = { ...common.loader, ".woff2": "dataurl" };
const style = await build({
  ...common,
  loader: inlined,
  entryPoints: ["www/app/index.css"],
  write: false,
});
const script = async (name, type) => {
  const code = await read(`pkg/${name}`);
  if (/<\/script|<!--/i.test(code))
    throw new Error(`${name} cannot be put inside a script element`);
  return `<script type="${type}" id="${name}">${code}</script>`;
};
const parts = [
  `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(await read("www/icon.svg"))}">`,
  `<style>${style.outputFiles[0].text}</style>`,
  '<script type="application/json" id="cargo"></script>',
  await script("runs.json", "application/json"),
  await script("worker.js", "text/plain"),
  await script("runner.js", "text/plain"),
  await script("encoders.js", "text/plain"),
  await script("coding.js", "text/plain"),
  await script("page.js", "module"),
];
const whole = (await read("index.html")).replace(/<link rel="icon".*<\/script>/s, () =>
  parts.join("\n"),
);
await writeFile(path("pkg/export.html"), whole);

await copyFile(path("www/icon.svg"), path("pkg/icon.svg"));
for (const types of ["driftcache.d.ts", "lazy.d.ts"])
  await copyFile(path(`www/api/${types}`), path(`pkg/${types}`));

const crate = await read("Cargo.toml");
const field = (key) => crate.match(new RegExp(`^${key} = "(.*)"$`, "m"))[1];
const manifest = {
  ...Object.fromEntries(["name", "version", "description", "license"].map((k) => [k, field(k)])),
  type: "module",
  types: "./driftcache.d.ts",
  exports: {
    ".": { types: "./driftcache.d.ts", default: "./driftcache.js" },
    "./lazy": { types: "./lazy.d.ts", default: "./lazy.js" },
    "./driftcache_bg.wasm": "./driftcache_bg.wasm",
  },
  files: ["driftcache.js", "driftcache.d.ts", "lazy.js", "lazy.d.ts", "driftcache_bg.wasm"],
};
await writeFile(path("pkg/package.json"), `${JSON.stringify(manifest, null, 2)}\n`);

const bundled = {
  "CodeMirror and Lezer": "@codemirror/view/LICENSE",
  fflate: "fflate/LICENSE",
  gifenc: "gifenc/LICENSE.md",
  Inter: "@fontsource-variable/inter/LICENSE",
  "Mediabunny (its source is the npm package mediabunny)": "mediabunny/LICENSE",
  Preact: "preact/LICENSE",
  "smol-toml": "smol-toml/LICENSE",
  uqr: "uqr/LICENSE",
};
const notices = Object.entries(bundled).map(
  async ([name, file]) => `${name}\n\n${await read(`node_modules/${file}`)}`,
);
await writeFile(path("pkg/NOTICES.txt"), (await Promise.all(notices)).join("\n\n"));
