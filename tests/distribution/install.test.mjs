// Each way of getting Driftcache, tried from outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { build, createServer, preview } from "vite";
import { PATIENCE_MS, path, runNatively, serveFiles, startSite } from "../browser/harness.mjs";

const folder = mkdtempSync(join(tmpdir(), "driftcache-"));
const repository = join(folder, "repository");
const UNOPTIMISED = [
  "--config",
  "profile.dev.package.driftcache.opt-level=0",
  "--config",
  "profile.dev.debug=false",
];
/** The installations share their compiled dependencies, and skip optimising. */
const env = {
  ...process.env,
  CARGO_TARGET_DIR: path("target/distribution"),
  CARGO_INCREMENTAL: "0",
  MATURIN_PEP517_ARGS: ["--profile", "dev", ...UNOPTIMISED].join(" "),
  PIP_CONSTRAINT: path("tests/python/requirements.txt"),
  // The Python package must find its own program.
  DRIFTCACHE_BIN: undefined,
  PYTHONPATH: undefined,
};
const QUICKLY = ["--locked", "--debug", ...UNOPTIMISED];

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 });

/** A new repository of the files that git would keep, as they are now. */
before(() => {
  const names = run(
    path(""),
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ).split("\0");
  for (const name of names.filter((name) => name && existsSync(path(name))))
    cpSync(path(name), join(repository, name));
  const git = (...args) =>
    run(
      repository,
      "git",
      "-c",
      "user.name=Test",
      "-c",
      "user.email=test@example.org",
      "-c",
      "commit.gpgsign=false",
      ...args,
    );
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Copy"]]) git(...args);
});
after(() => rmSync(folder, { recursive: true }));

async function assertServes(program, address = "") {
  const site = await startSite(program);
  try {
    const tab = await site.open(`${address}#k=7&t=58h`);
    assert.equal((await tab.summary()).Stars, "7");
    await tab.press("Share");
    assert.match(
      String(await tab.download("Offline page")),
      /id="cargo">\{"link":"#v=1&preset=campus&k=7/,
    );
    await tab.close();
  } finally {
    await site.close();
  }
}

async function assertInstalls(name, ...source) {
  run(folder, "cargo", "install", ...QUICKLY, "--root", join(folder, name), ...source);
  await assertServes(join(folder, name, "bin", "driftcache"));
}

test("the packaged crate installs, and serves the page", async () => {
  run(repository, "cargo", "package", "--no-verify", "--locked", "--target-dir", folder);
  const crate = readdirSync(join(folder, "package")).find((name) => name.endsWith(".crate"));
  run(folder, "tar", "xzmf", join("package", crate));
  await assertInstalls("from-crate", "--path", crate.replace(/\.crate$/, ""));
});

test("a git URL installs, and serves the page", async () => {
  const home = process.env.CARGO_HOME ?? join(process.env.HOME, ".cargo");
  try {
    await assertInstalls("from-git", "--git", pathToFileURL(repository).href, "driftcache");
  } finally {
    for (const cache of ["db", "checkouts"]
      .map((part) => join(home, "git", part))
      .filter(existsSync)) {
      for (const name of readdirSync(cache).filter((name) => name.startsWith("repository-")))
        rmSync(join(cache, name), { recursive: true });
    }
  }
});

/** A new virtual environment's folder of programs, once `source` is installed there. */
function venvWith(name, source) {
  const bin = join(folder, name, "bin");
  run(folder, path("target/python/bin/python"), "-m", "venv", name);
  run(folder, join(bin, "pip"), "install", "--no-compile", source);
  return bin;
}

const python = (bin, script) =>
  run(folder, join(bin, "python"), "-c", `import driftcache; print(${script})`).trim();

async function assertBringsTheProgram(bin) {
  assert.equal(python(bin, 'driftcache.run("campus", k=5).digest'), runNatively("#k=5").digest);
  await assertServes(join(bin, "driftcache"));
}

/** The frame is all that a notebook has, and the browser is offline. */
async function assertPlaysInACell(html) {
  const site = await startSite();
  try {
    const page = await site.browser.newPage({ offline: true });
    page.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.setContent(html);
    const cell = page.frameLocator("iframe");
    await cell.getByRole("img", { name: /Nodes: 60.*Stars: 7/ }).waitFor();
    const clock = cell.getByRole("timer");
    await clock.filter({ hasNotText: await clock.textContent() }).waitFor();
    await cell.locator("#slider-k").fill("2");
    await cell.getByRole("img", { name: /Stars: 2/ }).waitFor();
    for (const name of ["More", "Share"])
      await cell.getByRole("button", { name, exact: true }).click();
    const link = await cell.getByRole("textbox", { name: "Link" }).inputValue();
    assert.match(link, /^#v=1&preset=campus&trace=trace\.csv&.*&k=2/);
    assert.deepEqual(faults, []);
  } finally {
    await site.close();
  }
}

test("a wheel from the sdist gives the digest, serves the page and plays in a cell", async () => {
  const dist = join(folder, "dist");
  const made = (ending) =>
    join(
      dist,
      readdirSync(dist).find((name) => name.endsWith(ending)),
    );
  run(repository, path("target/python/bin/maturin"), "sdist", "--out", dist);
  run(dist, path("target/python/bin/pip"), "wheel", "--no-deps", "--no-cache-dir", made(".tar.gz"));
  const bin = venvWith("from-wheel", made(".whl"));
  await assertBringsTheProgram(bin);
  const scenario = 'driftcache.Scenario(trace=driftcache.contacts("campus"), k=7)';
  await assertPlaysInACell(python(bin, `${scenario}._repr_html_()`));

  // Python looks in its working folder first.
  run(folder, join(bin, "pip"), "install", "--no-deps", "--target", "beside", made(".whl"));
  const found = "from driftcache._program import installed; print(installed())";
  const program = run(join(folder, "beside"), join(bin, "python"), "-c", found);
  assert.match(program, /beside\/bin\/driftcache$/m);
  assert(existsSync(join(folder, "beside/driftcache/py.typed")));
});

test("pip installs from a git URL, which gives the digest and serves the page", async () => {
  await assertBringsTheProgram(venvWith("pip-from-git", `git+${pathToFileURL(repository)}`));
});

test("the repository works as static files under a sub-path", async () => {
  await assertServes(undefined, await serveFiles(repository, "/courses/mobile/driftcache/"));
});

function projectWithPackage(name) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  const [{ filename }] = JSON.parse(run(project, "npm", "pack", "--json", join(repository, "pkg")));
  run(project, "npm", "install", "--offline", "--no-audit", `./${filename}`);
  return project;
}

test("the npm package installs, runs in Node and has its types", () => {
  const project = projectWithPackage("project");
  const script = 'import { run } from "driftcache"; console.log(run("#k=5").digest);';
  assert.equal(
    run(project, process.execPath, "--input-type=module", "-e", script).trim(),
    runNatively("#k=5").digest,
  );

  const check = (type) => {
    writeFileSync(
      join(project, "use.ts"),
      `import { run } from "driftcache";
      import init, { Simulation } from "driftcache/lazy";
      await init(new Uint8Array());
      export const digests: ${type}[] = [run("").digest, new Simulation("").report().digest];`,
    );
    return run(
      project,
      path("node_modules/.bin/tsc"),
      "--strict",
      "--noEmit",
      "--module",
      "nodenext",
      "use.ts",
    );
  };
  check("string");
  assert.throws(
    () => check("number"),
    ({ stdout }) => stdout.includes("'string' is not assignable"),
  );
});

test("the npm package has its licence, its notices and a README whose example runs", () => {
  const project = projectWithPackage("papers");
  const installed = (name) => readFileSync(join(project, "node_modules/driftcache", name), "utf8");
  assert.equal(installed("LICENSE"), readFileSync(path("LICENSE"), "utf8"));
  assert.match(installed("NOTICES.txt"), /The Rust standard library.*Rust crate rhai /s);
  const [, example] = installed("README.md").match(/```js\n(.*?)```/s);
  assert.match(run(project, process.execPath, "--input-type=module", "-e", example), /^0\.\d+$/m);
});

test("every documented way to install the program keeps to its lock file", () => {
  const pages = ["README.md", ...readdirSync(path("docs")).map((name) => `docs/${name}`)];
  const texts = pages
    .filter((name) => name.endsWith(".md"))
    .map((name) => readFileSync(path(name)));
  const commands = texts.join("\n").match(/cargo install [^`\n]*--(path|git)[^`\n]*/g);
  assert.deepEqual(
    commands.filter((command) => !command.includes("--locked")),
    [],
  );
});

const VITE_APP = {
  "index.html": '<link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
  "main.js": `import { run } from "driftcache";
    const workers = [
      new Worker(new URL("./beside.js", import.meta.url), { type: "module" }),
      new Worker(new URL("./named.js", import.meta.url), { type: "module" }),
    ];
    const ask = (worker) => new Promise((hear) => {
      worker.onmessage = ({ data }) => hear(data);
      worker.postMessage("#k=5");
    });
    document.title = [run("#k=5").digest, ...(await Promise.all(workers.map(ask)))].join();`,
  "beside.js": `import init, { run } from "driftcache/lazy";
    const ready = init();
    onmessage = ({ data }) => ready.then(() => postMessage(run(data).digest));`,
  "named.js": `import init, { run } from "driftcache/lazy";
    import wasm from "driftcache/driftcache_bg.wasm?url";
    onmessage = ({ data }) => init(wasm).then(() => postMessage(run(data).digest));`,
};

test("the npm package runs under Vite as it comes, on the page and in workers", async (t) => {
  const root = projectWithPackage("vite");
  for (const [name, text] of Object.entries(VITE_APP)) writeFileSync(join(root, name), text);
  const local = { host: "127.0.0.1", port: 0 };
  const config = { root, configFile: false, logLevel: "error", server: local, preview: local };
  const [site, dev] = [await startSite(), await (await createServer(config)).listen()];
  t.after(() => Promise.all([site.close(), dev.close()]));
  await build(config);
  const built = await preview(config);
  t.after(() => built.close());
  for (const server of [dev, built]) {
    const page = await site.browser.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    await page.waitForFunction(() => document.title, null, { timeout: 120_000 });
    assert.deepEqual((await page.title()).split(","), Array(3).fill(runNatively("#k=5").digest));
  }
});
