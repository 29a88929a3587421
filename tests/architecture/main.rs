//! Keeps ARCHITECTURE.md true, and the manual's links whole.

mod door;
mod imports;
mod manual;
mod modules;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The text of each file, by its path from the root.
type Tree = BTreeMap<String, String>;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The file itself, or every file under the folder.
fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap().replace("\r\n", "\n")
}

#[test]
fn the_example_scheme_is_the_whole_of_its_file() {
    let example = format!("```rust\n{}```", read("src/labs/opportunistic/refresh/passive.rs"));
    assert!(read("ARCHITECTURE.md").contains(&example), "copy passive.rs into ARCHITECTURE.md");
}
