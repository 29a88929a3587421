// Writes the rest of pkg/. `cargo xtask build` runs this once it has the wasm and its bindings.

import { copyFile, readFile, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import subsetFont from "subset-font";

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

const cuts = /generated\/(\w+)\.woff2"\);\s*unicode-range:([^;]*)/g;
for (const [, script, ranges] of (await read("www/app/fonts.css")).matchAll(cuts)) {
  let letters = "";
  for (const [, from, to = from] of ranges.matchAll(/U\+(\w+)(?:-(\w+))?/g)) {
    for (let code = Number(`0x${from}`); code <= Number(`0x${to}`); code++)
      letters += String.fromCodePoint(code);
  }
  const whole = `node_modules/@fontsource-variable/inter/files/inter-${script}-wght-normal.woff2`;
  const options = {
    targetFormat: "woff2",
    keepFeatures: ["kern", "tnum", "calt"],
    variationAxes: { wght: { min: 400, max: 700 } },
  };
  const cut = await subsetFont(await readFile(path(whole)), letters, options);
  await writeFile(path(`www/generated/${script}.woff2`), cut);
}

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
// This writes page.js, later.js, and chunk.js with what the two share.
const page = { ...common, format: "esm", entryPoints: { page: "www/main.tsx" } };
await build({ ...page, splitting: true, chunkNames: "[name]" });
await build({
  ...common,
  format: "esm",
  entryPoints: { encoders: "www/slides/encoders.ts", coding: "www/policy/coding.ts" },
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

await copyFile(path("www/papers/runs.json"), path("pkg/runs.json"));

// The page with all its parts inside but the wasm and the scenario, which go into the empty element.
const inlined = { ...common.loader, ".woff2": "dataurl" };
const { outputFiles } = await build({ ...page, loader: inlined, write: false });
const unsplit = (name) => outputFiles.find((file) => file.path.endsWith(name))?.text;
const script = async (name, type) => {
  const code = unsplit(name) ?? (await read(`pkg/${name}`));
  if (/<\/script|<!--/i.test(code))
    throw new Error(`${name} cannot be put inside a script element`);
  return `<script type="${type}" id="${name}">${code}</script>`;
};
const parts = [
  `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(await read("www/icon.svg"))}">`,
  `<style>${unsplit("page.css")}</style>`,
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
