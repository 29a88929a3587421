//! `cargo xtask test` and `cargo xtask bench`.

use std::{fs, path::PathBuf, process::Command, thread, time::Instant};

use anyhow::{Context, Result, ensure};

use crate::{
    build, docs, fingerprint,
    setup::{self, in_venv},
    shell::{Run, command},
};

/// One set of features for every native build here, so that the library compiles once.
pub const EVERYTHING: &str = "--workspace --all-features --locked";

/// Programs, and Debian's packages for them.
const OPTIONAL: [(&str, &str); 4] = [
    ("parallel", "parallel"),
    ("firefox-esr", "firefox-esr"),
    ("WebKitWebDriver", "webkit2gtk-driver"),
    ("xvfb-run", "xvfb xauth"),
];

type Step<'a> = (&'a str, &'a (dyn Fn() -> Result<()> + Sync));

const LINTERS: [Step; 5] = [
    ("rustfmt", &|| {
        command("cargo fmt --all --check").run()?;
        command("rustfmt --check --edition 2024 fuzz/parsers.rs").run()
    }),
    ("Biome", &|| command("npx --no -- biome check --error-on-warnings").run()),
    ("tsc", &|| {
        build::restore_types()?;
        command("npx --no -- tsc").run()
    }),
    ("Ruff", &|| {
        in_venv("ruff format --check").run()?;
        in_venv("ruff check").run()
    }),
    ("mypy", &|| in_venv("mypy").run()),
];

pub fn run() -> Result<()> {
    step(("Set-up", &|| {
        setup::node_modules()?;
        setup::rust_components()?;
        setup::python()?;
        OPTIONAL.into_iter().for_each(setup::optional);
        setup::chromium()
    }))?;
    side_by_side([&LINTERS, &[("Build", &|| test_program().map(drop))]])?;
    let program = test_program()?;
    let node = |folder| {
        let mut node = command("node --test --test-concurrency=1 --test-reporter=spec");
        node.args(node_tests(folder)?).env("DRIFTCACHE_BIN", &program).run()
    };
    let pytest = || {
        let package = std::path::absolute("python")?;
        in_venv("pytest --quiet").env("DRIFTCACHE_BIN", &program).env("PYTHONPATH", package).run()
    };
    let clippy = format!("cargo clippy {EVERYTHING} --all-targets -- -D warnings");
    let tested = side_by_side([
        &[("Browser tests", &|| node("tests/browser"))],
        &[
            ("Generated docs are current", &|| docs::check(&program)),
            ("Clippy", &|| command(&clippy).run()),
            ("Rust tests", &|| rust_tests(&[])),
            ("Python tests", &pytest),
            ("Distribution tests", &|| node("tests/distribution")),
        ],
    ]);
    // A stale pkg/ may be why a browser test failed, so both are told.
    tested.and(step(("pkg/ is current", &fingerprint::check)))?;
    eprintln!("\nAll checks passed.");
    Ok(())
}

/// The Rust tests whose names hold a filter. They need no wasm, and no browser.
pub fn rust_tests(filters: &[&str]) -> Result<()> {
    command(&format!("cargo test {EVERYTHING} --quiet --")).args(filters).run()
}

/// Each list has a thread, and stops at its first failure.
fn side_by_side(lists: [&[Step]; 2]) -> Result<()> {
    thread::scope(|scope| {
        let threads = lists.map(|steps| scope.spawn(|| steps.iter().copied().try_for_each(step)));
        threads.into_iter().try_for_each(|thread| thread.join().expect("no step panics"))
    })
}

pub fn bench(options: &[&str]) -> Result<()> {
    setup::node_modules()?;
    setup::chromium()?;
    fingerprint::check()?;
    let program = program(command("cargo build --profile fastest"))?;
    let run = |script| {
        command(&format!("node tests/bench/{script}.mjs"))
            .args(options)
            .env("DRIFTCACHE_BIN", &program)
            .run()
    };
    ["runs", "grid", "page", "hall", "challenges"].into_iter().try_for_each(run)
}

fn step((title, work): Step) -> Result<()> {
    eprintln!("\n== {title}");
    let (start, result) = (Instant::now(), work());
    let verdict = result.as_ref().map_or_else(|error| format!("FAILED: {error}"), |()| "ok".into());
    eprintln!("== {title}: {verdict}, {:.1} s", start.elapsed().as_secs_f64());
    result.context(title.to_owned())
}

/// The `driftcache` program as the integration tests have it.
pub fn test_program() -> Result<PathBuf> {
    program(command(&format!("cargo test {EVERYTHING} --no-run")))
}

/// Runs a Cargo build, and asks it where the `driftcache` program went.
fn program(mut cargo: Command) -> Result<PathBuf> {
    cargo.arg("--message-format=json-render-diagnostics").stderr(std::process::Stdio::inherit());
    let messages = cargo.read()?;
    let mut messages = messages.lines().flat_map(serde_json::from_str::<serde_json::Value>);
    let path = messages.find_map(|message| {
        let is_it =
            message["target"]["name"] == "driftcache" && message["profile"]["test"] == false;
        message["executable"].as_str().filter(|_| is_it).map(PathBuf::from)
    });
    path.context("Cargo built no driftcache program")
}

fn node_tests(folder: &str) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).with_context(|| format!("cannot list {folder}"))?;
    let mut files = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.to_string_lossy().ends_with(".test.mjs"));
    files.sort();
    ensure!(!files.is_empty(), "{folder} has no *.test.mjs");
    Ok(files)
}
