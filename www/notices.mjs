// The licences of all that is built into pkg/.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const RULE = "=".repeat(80);
const PREFACE = `Driftcache's page and simulator contain the work below. Each Rust crate and npm package is
used unchanged, and its source is published under the name and version that are given here.`;

const read = (...path) => readFileSync(join(...path), "utf8").replaceAll("\r\n", "\n");

/** Where an author offers a choice that includes the MIT licence, we take that one. */
function licenceOf({ name, license, folder }) {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copyright|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file`);
  const takesMit =
    files.some((file) => /MIT/.test(file)) && !/AND Apache|Apache\S* AND/.test(license);
  const taken = files.filter((file) => !takesMit || !/APACHE/.test(file));
  return taken
    .toSorted()
    .map((file) => read(folder, file).trim())
    .join("\n\n");
}

/** `crates` are as `cargo xtask build` lists them, and `bundled` are the paths that went into the bundles. */
export function notices(root, crates, bundled) {
  const folders = bundled.flatMap(
    (file) => file.match(/^[^:]*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  const packages = folders.map((folder) => ({
    ...JSON.parse(read(root, folder, "package.json")),
    kind: "npm package",
    folder: join(root, folder),
  }));
  const linked = crates.map((it) => ({ ...it, kind: "Rust crate", folder: dirname(it.manifest) }));
  const titled = [...linked, ...packages].map((it) => [
    `${it.kind} ${it.name} ${it.version} (${it.license})`,
    it,
  ]);
  const titlesByText = new Map([
    [read(root, "LICENSE").trim(), ["Driftcache (MIT)"]],
    [read(root, "www/package/standard-library.txt").trim(), ["The Rust standard library"]],
  ]);
  const byTitle = new Map(titled);
  for (const title of [...byTitle.keys()].sort()) {
    const text = licenceOf(byTitle.get(title));
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  const sections = [...titlesByText].map(([text, titles]) =>
    [RULE, ...titles, RULE, "", text].join("\n"),
  );
  return `${[PREFACE, ...sections].join("\n\n")}\n`;
}
