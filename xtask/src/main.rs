//! The project's chores: `cargo xtask COMMAND`.

mod build;
mod fingerprint;
mod setup;
mod shell;
mod wasm;

use std::{env, path::Path, process::ExitCode};

use anyhow::{Result, bail};

use build::Finish;

const USAGE: &str = "\
usage: cargo xtask COMMAND

  build [--quick]  build the page into pkg/; --quick optimises less and is not for committing";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    // Every other path in this crate is relative to the repository.
    env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
    let words: Vec<String> = env::args().skip(1).collect();
    match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["build"] => build::run(Finish::Full),
        ["build", "--quick"] => build::run(Finish::Quick),
        _ => bail!("{USAGE}"),
    }
}
