//! A hash of everything that pkg/ is built from.

use std::{fs, path::Path};

use anyhow::Result;
use walkdir::WalkDir;
use xxhash_rust::xxh64::Xxh64;

pub const STAMP: &str = "pkg/fingerprint";

const SOURCES: &[&str] = &[
    "Cargo.lock",
    "Cargo.toml",
    "package-lock.json",
    "src",
    "tsconfig.json",
    "www",
    "xtask/src/build.rs",
    "xtask/src/wasm.rs",
];
const NOT_IN_THE_PAGE: &[&str] =
    &["src/cli", "src/main.rs", "src/scenario/toml.rs", "src/testing.rs", "www/generated"];

pub fn of_sources() -> Result<String> {
    of_tree(Path::new("."))
}

fn of_tree(root: &Path) -> Result<String> {
    let mut hash = Xxh64::new(0);
    for source in SOURCES.iter().map(|source| root.join(source)).filter(|path| path.exists()) {
        for entry in WalkDir::new(source).sort_by_file_name() {
            let entry = entry?;
            let name = entry.path().strip_prefix(root)?.to_string_lossy().replace('\\', "/");
            if entry.file_type().is_file() && counts(&name) {
                let content = fs::read(entry.path())?;
                hash.update(format!("{name}\0{}\0", content.len()).as_bytes());
                hash.update(&content);
            }
        }
    }
    Ok(format!("{:016x}", hash.digest()))
}

/// Leaves out unit tests, and the litter of editors and file managers, which a clone lacks.
fn counts(name: &str) -> bool {
    let is_aside = |part: &str| {
        part.starts_with(['.', '#']) || part.ends_with('~') || matches!(part, "tests" | "tests.rs")
    };
    !NOT_IN_THE_PAGE.iter().any(|path| Path::new(name).starts_with(path))
        && !name.split('/').any(is_aside)
}
