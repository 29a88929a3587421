// Cargo gives every crate in a build the features that any of them asks for.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { path, runNatively } from "../browser/harness.mjs";

const POLICY = "fn worth(me, item) { if 1.0 / item.requests_heard < 0.5 { item.id } else { -1 } }";
const LINK = `#nodes=12&policy=${encodeURIComponent(POLICY)}`;

const MANIFEST = `
[package]
name = "user"
edition = "2024"

[dependencies]
driftcache = { path = ${JSON.stringify(path(""))}, default-features = false }
rhai = { version = "1", default-features = false, features = ["std", "sync", "only_i32"] }

[profile.dev]
debug = false
`;

const PROGRAM = `
fn main() {
    let script = "let n = 2; [1, 2, 3].map(|x| x * n).reduce(|sum, x| sum + x, 0) + timestamp().elapsed.to_int() / 999";
    let sum: rhai::INT = rhai::Engine::new().eval(script).unwrap();
    let _: rhai::module_resolvers::StaticModuleResolver = Default::default();
    let scenario = driftcache::Scenario::from_link("${LINK}").unwrap();
    println!("{}", format!("{sum} ") + &driftcache::run(&scenario).unwrap().digest().to_string());
}
`;

test("a user's crate keeps all of Rhai, with features of its own, and policies run the same", (t) => {
  const cwd = mkdtempSync(join(tmpdir(), "driftcache-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, "src"));
  writeFileSync(join(cwd, "Cargo.toml"), MANIFEST);
  writeFileSync(join(cwd, "src/main.rs"), PROGRAM);
  cpSync(path("Cargo.lock"), join(cwd, "Cargo.lock"));
  const env = { ...process.env, CARGO_TARGET_DIR: path("target/distribution") };
  const said = execFileSync("cargo", ["run", "--quiet"], { cwd, env, encoding: "utf8" });
  assert.equal(said.trim(), `12 ${runNatively(LINK).digest}`);
});
