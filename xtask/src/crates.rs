//! The crates that are linked into the wasm, whose licences `www/notices.mjs` gathers.

use anyhow::{Context, Result};
use serde_json::{Value, json};

use crate::{
    shell::{Run, command},
    wasm::{FEATURES, TARGET},
};

/// Each one's name, version, licence and manifest.
pub fn linked() -> Result<Value> {
    // The tree knows what is linked and what only runs during the build. The metadata knows where it is.
    let tree = "cargo tree --package driftcache --edges normal,no-proc-macro --prefix none";
    let tree = command(tree).args(["--target", TARGET]).args(FEATURES).read()?;
    let metadata = "cargo metadata --format-version 1";
    let metadata = command(metadata).args(["--filter-platform", TARGET]).args(FEATURES).read()?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let packages = metadata["packages"].as_array().context("Cargo lists no packages")?;
    let describe = |line: &str| {
        let (name, rest) = line.split_once(" v")?;
        let version = rest.split(' ').next()?;
        let it = packages.iter().find(|it| it["name"] == name && it["version"] == version)?;
        Some(
            json!({ "name": name, "version": version, "license": it["license"], "manifest": it["manifest_path"] }),
        )
    };
    // The first line is Driftcache itself.
    let lines = tree.lines().skip(1);
    lines
        .map(|line| describe(line).with_context(|| format!("Cargo does not describe {line}")))
        .collect()
}
