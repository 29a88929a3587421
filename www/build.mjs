// Writes the rest of pkg/, and index.html from www/index.html.
// `cargo xtask build` runs this once it has the wasm and its bindings.

import { createHash } from "node:crypto";
import { copyFile, readFile, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import subsetFont from "subset-font";
import { notices } from "./notices.mjs";
import { release } from "./release.mjs";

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
function lettersIn(ranges) {
  let letters = "";
  for (const [, from, to = from] of ranges.matchAll(/U\+(\w+)(?:-(\w+))?/g)) {
    for (let code = Number(`0x${from}`); code <= Number(`0x${to}`); code++)
      letters += String.fromCodePoint(code);
  }
  return letters;
}
for (const [, script, ranges] of (await read("www/app/fonts.css")).matchAll(cuts)) {
  const whole = `node_modules/@fontsource-variable/inter/files/inter-${script}-wght-normal.woff2`;
  const options = {
    targetFormat: "woff2",
    keepFeatures: ["kern", "tnum", "calt"],
    variationAxes: { wght: { min: 400, max: 700 } },
  };
  const cut = await subsetFont(await readFile(path(whole)), lettersIn(ranges), options);
  await writeFile(path(`www/generated/${script}.woff2`), cut);
}

// For PDFs, the command line's font, cut to Latin, Greek, Cyrillic and signs.
const PDF_FONT = "node_modules/dejavu-fonts-ttf/ttf/DejaVuSansCondensed";
const PDF_LETTERS = lettersIn(
  "U+20-17F, U+370-45F, U+2010-2044, U+2070-209F, U+2190-2195, U+2200-2265",
);
for (const [name, ending] of Object.entries({ regular: "", bold: "-Bold" })) {
  const whole = await readFile(path(`${PDF_FONT}${ending}.ttf`));
  const options = { targetFormat: "truetype", keepFeatures: [], noHinting: true };
  await writeFile(
    path(`www/generated/figure-${name}.ttf`),
    await subsetFont(whole, PDF_LETTERS, options),
  );
}

/** The two large files keep their names, so whoever fetches one names its hash instead. */
const integrity = (content) =>
  JSON.stringify(`sha256-${createHash("sha256").update(content).digest("base64")}`);
const WASM_HASH = integrity(await readFile(path("pkg/driftcache_bg.wasm")));

const loader = { ".woff2": "file", ".svg": "dataurl", ".toml": "text", ".rhai": "text" };
const bundled = [PDF_FONT];

/** Returns the files' contents by name. */
async function bundle({ define, ...options }) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: path(""),
    outdir: "pkg",
    write: false,
    metafile: true,
    bundle: true,
    minify: true,
    format: "esm",
    target: ["es2022", "chrome117", "edge117", "firefox128", "safari17", "ios18.3"],
    loader,
    assetNames: "[name]",
    plugins: [openGlue],
    logLevel: "warning",
    define: { WASM_HASH, ...define },
    ...options,
  });
  bundled.push(...Object.keys(metafile.inputs));
  return new Map(outputFiles.map((file) => [basename(file.path), Buffer.from(file.contents)]));
}

// Not minified, which would drop the comments that speak to a user's bundler.
const api = await bundle({
  minify: false,
  entryPoints: { driftcache: "www/api/index.ts", lazy: "www/api/core.ts" },
});
const parts = new Map([
  ["runs.json", await read("www/papers/runs.json")],
  ...(await bundle({
    entryPoints: { encoders: "www/slides/encoders.ts", coding: "www/policy/coding.ts" },
  })),
  ...(await bundle({
    entryPoints: { pdf: "www/results/pdf.ts" },
    loader: { ".ttf": "base64" },
    // jsPDF would load these to draw HTML, which no figure asks of it.
    external: ["canvg", "dompurify", "html2canvas"],
  })),
  // Classic scripts, which an exported page can start from `file:`. They are handed their wasm.
  ...(await bundle({
    format: "iife",
    define: { "import.meta.url": "location.href" },
    entryPoints: { worker: "www/engine/worker.ts", runner: "www/engine/runner.ts" },
  })),
]);
const entryPoints = { page: "www/main.tsx" };
// An exported page is its own pattern for the next, so it needs no hash of one.
const unsplit = await bundle({
  entryPoints,
  loader: { ...loader, ".woff2": "dataurl" },
  define: { EXPORT_HASH: '""' },
});
const licences = notices(path(""), JSON.parse(await read("www/generated/crates.json")), bundled);

// The page with all its parts inside but the wasm and the scenario, which go into the empty element.
const inside = new Map([...parts, ...unsplit, ["NOTICES.txt", licences]]);
const script = (name, type) => {
  if (/<\/script|<!--/i.test(inside.get(name)))
    throw new Error(`${name} cannot be put inside a script element`);
  return `<script type="${type}" id="${name}">${inside.get(name)}</script>`;
};
const [index, icon] = [await read("www/index.html"), await read("www/icon.svg")];
const elements = [
  `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(icon)}">`,
  script("NOTICES.txt", "text/plain"),
  `<style>${inside.get("page.css")}</style>`,
  '<script type="application/json" id="cargo"></script>',
  script("runs.json", "application/json"),
  ...["worker.js", "runner.js", "encoders.js", "coding.js", "pdf.js"].map((it) =>
    script(it, "text/plain"),
  ),
  script("page.js", "module"),
];
const whole = index.replace(/<link rel="icon".*<\/script>/s, () => elements.join("\n"));

// This gives page.js, later.js, and chunk.js with what the two share.
const split = await bundle({
  entryPoints,
  splitting: true,
  chunkNames: "[name]",
  define: { EXPORT_HASH: integrity(whole) },
});
const files = new Map([...parts, ...split, ["icon.svg", icon]]);
for (const name of ["first.wasm", "rest.wasm"])
  files.set(name, await readFile(path(`www/generated/${name}`)));
await release(path(""), index, files);

for (const [name, content] of [...api, ["export.html", whole], ["NOTICES.txt", licences]])
  await writeFile(path(`pkg/${name}`), content);
await copyFile(path("LICENSE"), path("pkg/LICENSE"));
await copyFile(path("www/package/README.md"), path("pkg/README.md"));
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
  // npm adds the README and the licence by itself.
  files: [...api.keys(), "driftcache.d.ts", "lazy.d.ts", "driftcache_bg.wasm", "NOTICES.txt"],
};
await writeFile(path("pkg/package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
