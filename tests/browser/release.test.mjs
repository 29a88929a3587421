// What is shipped: its names, its licences, and the browsers that it is for.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { release } from "../../www/release.mjs";
import { path, runNatively, serveFiles, startSite } from "./harness.mjs";

const text = (name) => readFileSync(path(name), "utf8");
const NOTICES = text("pkg/NOTICES.txt");
const FOLDER = text("index.html").match(/pkg\/page-\w+/)[0];
const scratch = mkdtempSync(join(tmpdir(), "driftcache-"));

let site;
before(async () => {
  site = await startSite();
});
after(async () => {
  rmSync(scratch, { recursive: true });
  await site.close();
});

/** A copy of the site on a host that has browsers keep every file for ten minutes, as GitHub Pages does. */
async function cachingHost() {
  const [root, asked] = [mkdtempSync(join(scratch, "host-")), []];
  for (const name of ["pkg", "index.html"])
    cpSync(path(name), join(root, name), { recursive: true });
  const address = await serveFiles(root, "/", (request, response) => {
    asked.push(request.url);
    response.setHeader("cache-control", "max-age=600");
  });
  return { root, address, asked };
}

/** Makes a release in which one file has another content, and returns its folder. */
async function upgrade(root, changed) {
  const names = readdirSync(path(FOLDER));
  const files = new Map(names.map((name) => [name, readFileSync(path(`${FOLDER}/${name}`))]));
  if (changed) files.set(changed, `${files.get(changed)}\n`);
  await release(root, text("www/index.html"), files);
  return readFileSync(join(root, "index.html"), "utf8").match(/pkg\/page-\w+/)[0];
}

test("the page's folder is named by its content, and index.html names nothing outside it", async () => {
  const { root } = await cachingHost();
  assert.equal(await upgrade(root), FOLDER);
  assert.equal(readFileSync(join(root, "index.html"), "utf8"), text("index.html"));
  for (const [, named] of text("index.html").matchAll(/(?:href|src)="(.*?)"/g))
    assert(named.startsWith(`${FOLDER}/`), named);
});

test("after an upgrade, a reload takes no script, worker or wasm from the cache", async () => {
  const { root, address, asked } = await cachingHost();
  // Watching a page turns its cache off.
  const tab = await site.open(`${address}#t=58h`, { watched: false });
  const use = async () => {
    await tab.page.locator("#spark-k").waitFor();
    await tab.press("Papers");
    await tab.page.locator("#claim-ncl-k").waitFor();
    await tab.press("Close");
  };
  const reload = async () => {
    asked.length = 0;
    await tab.page.reload();
    await use();
    return asked.filter((it) => it.startsWith("/pkg/"));
  };
  await use();
  assert(!(await reload()).includes(`/${FOLDER}/first.wasm`), "the cache is at work");

  const folder = await upgrade(root, "runner.js");
  assert.notEqual(folder, FOLDER);
  const fetched = await reload();
  const scripts = ["page.js", "chunk.js", "later.js", "worker.js", "runner.js"];
  for (const name of [...scripts, "first.wasm", "rest.wasm", "page.css", "runs.json"])
    assert(fetched.includes(`/${folder}/${name}`), name);
  await tab.close();
});

test("the whole wasm of another release is never used, by the API or in an offline page", async () => {
  const { root, address } = await cachingHost();
  const wasm = join(root, "pkg/driftcache_bg.wasm");
  const own = readFileSync(wasm);
  // An empty custom section leaves it valid.
  writeFileSync(wasm, Buffer.concat([own, Buffer.from([0, 1, 0])]));
  const load = async () => {
    const { default: init, run } = await import("/pkg/lazy.js");
    return init().then(() => run("#k=5").digest, String);
  };
  const newer = await site.open(`${address}#t=58h`, { watched: false });
  assert.match(await newer.page.evaluate(load), /TypeError/);
  await newer.press("Share");
  await newer.click("Offline page");
  assert.match(await newer.alert(), /driftcache_bg\.wasm could not be loaded: reload/);
  await newer.page.close();

  const older = await site.open(`${address}#t=58h`, { watched: false });
  await older.page.evaluate(async () =>
    (await fetch("pkg/driftcache_bg.wasm")).arrayBuffer().then(() => {}),
  );
  writeFileSync(wasm, own);
  assert.equal(await older.page.evaluate(load), runNatively("#k=5").digest);
  await older.close();
});

test("the notices name every crate whose source the wasm cites, and the standard library", () => {
  // Panic messages hold the paths of their sources.
  const wasm = readFileSync(path("pkg/driftcache_bg.wasm"), "latin1");
  const cited = new Set(
    [...wasm.matchAll(/\/([a-z][\w-]*?)-(\d+\.\d+\.\d+[\w.+-]*)\/src\//g)].map((it) =>
      it.slice(1).join(" "),
    ),
  );
  assert([...cited].some((it) => it.startsWith("rhai ")));
  const ofStd = text("www/package/standard-library.txt");
  for (const crate of cited) {
    const isOfStd = ofStd.split(/[\s,:]+/).includes(crate.split(" ")[0]);
    assert(isOfStd || NOTICES.includes(`Rust crate ${crate} (`), crate);
  }
  for (const part of [ofStd.trim(), text("LICENSE").trim(), "Rust crate encoding_rs ", "WHATWG"])
    assert(NOTICES.includes(part), part);
  assert.doesNotMatch(NOTICES, /Rust crate (clap|hyper|proptest|serde_derive) /);
});

test("the notices name every npm package that the page imports, and none of its tools", () => {
  const sources = readdirSync(path("www"), { recursive: true }).filter((it) => /\.tsx?$/.test(it));
  const imports = sources.flatMap((it) => [
    ...text(`www/${it}`).matchAll(/ from "((?:@[\w-]+\/)?\w[\w.-]*)/g),
  ]);
  const indirect = ["@fontsource-variable/inter", "dejavu-fonts-ttf", "style-mod", "w3c-keyname"];
  for (const name of new Set([...imports.map((it) => it[1]), ...indirect]))
    assert(NOTICES.includes(`npm package ${name} `), name);
  assert.doesNotMatch(NOTICES, /npm package (esbuild|vite|typescript) /);
});

test("an offline page carries the notices, and so does one that it saves", async () => {
  let address = "#t=58h";
  for (const name of ["first.html", "second.html"]) {
    const tab = await site.open(address, { watched: false });
    await tab.press("Share");
    const page = await tab.download("Offline page");
    assert(String(page).includes(NOTICES), name);
    writeFileSync(join(scratch, name), page);
    address = pathToFileURL(join(scratch, name)).href;
    await tab.close();
  }
});

test("the README, the manual, the page's notice and the build name the same browsers", () => {
  // By MDN's tables: subgrid in Chrome, popovers in Safari and Firefox's long-term release, and a tap outside one in iOS.
  const oldest = "Chrome or Edge 117, Firefox 128, Safari 17 or iOS 18.3";
  for (const name of ["README.md", "docs/page.md", "index.html"])
    assert(text(name).includes(oldest), name);
  assert(
    text("www/build.mjs").includes('"chrome117", "edge117", "firefox128", "safari17", "ios18.3"'),
  );
});
