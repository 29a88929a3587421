//! A hash of everything that pkg/ is built from.

use std::{fs, path::Path};

use anyhow::{Result, ensure};
use walkdir::WalkDir;
use xxhash_rust::xxh64::Xxh64;

pub const STAMP: &str = "pkg/fingerprint";

const SOURCES: &[&str] = &[
    "Cargo.lock",
    "Cargo.toml",
    "LICENSE",
    "challenges",
    "package-lock.json",
    "policies",
    "src",
    "tsconfig.json",
    "www",
    "xtask/decoder",
    "xtask/src/build.rs",
    "xtask/src/crates.rs",
    "xtask/src/decoder.rs",
    "xtask/src/split.rs",
    "xtask/src/wasm.rs",
];
const NOT_IN_THE_PAGE: &[&str] = &[
    "src/cli",
    "src/fuzzing.rs",
    "src/main.rs",
    "src/scenario/toml.rs",
    "src/testing.rs",
    "src/web/types.rs",
    "www/generated",
];

pub fn check() -> Result<()> {
    let is_current = stamp() == of_sources()?;
    ensure!(is_current, "pkg/ is not the full build of these sources; run: cargo xtask build");
    Ok(())
}

/// What pkg/ says it was built from. Empty if it was never finished.
pub fn stamp() -> String {
    fs::read_to_string(STAMP).unwrap_or_default().trim().to_owned()
}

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

#[cfg(test)]
mod tests {
    use super::*;

    /// The fingerprint of a tree that holds these files.
    fn of(files: &[(&str, &str)]) -> String {
        let root = tempfile::tempdir().unwrap();
        for (name, content) in files {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        of_tree(root.path()).unwrap()
    }

    #[test]
    fn it_follows_the_content_and_names_of_the_pages_sources() {
        let base = of(&[("src/lib.rs", "a")]);
        assert_ne!(base, of(&[("src/lib.rs", "b")]));
        assert_ne!(base, of(&[("src/other.rs", "a")]));
        for name in ["www/main.tsx", "Cargo.lock", "package-lock.json", "src/client.rs"] {
            assert_ne!(base, of(&[("src/lib.rs", "a"), (name, "")]), "{name}");
        }
    }

    #[test]
    fn it_ignores_all_else() {
        let base = of(&[("src/lib.rs", "a")]);
        for name in ["src/cli/run.rs", "src/a/tests.rs", "www/generated/a.js", "www/.DS_Store"] {
            assert_eq!(base, of(&[("src/lib.rs", "a"), (name, "x")]), "{name}");
        }
    }
}
