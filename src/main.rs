//! The page is embedded here, so that rebuilding it does not recompile the library.

use std::process::ExitCode;

use include_dir::{Dir, include_dir};

/// Written by `cargo xtask build`. Its fingerprint changes with every build, which tells Cargo.
static PKG: Dir = include_dir!("$CARGO_MANIFEST_DIR/pkg");

fn main() -> ExitCode {
    driftcache::command_line(|path| match path {
        "index.html" => Some(include_bytes!("../index.html")),
        _ => Some(PKG.get_file(path.strip_prefix("pkg/")?)?.contents()),
    })
}
