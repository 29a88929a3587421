//! The project's chores: `cargo xtask COMMAND`.

mod build;
mod crates;
mod decoder;
mod dev;
mod docs;
mod fingerprint;
#[path = "../../src/cli/http.rs"]
mod http;
mod setup;
mod shell;
#[path = "../../src/cli/site.rs"]
mod site;
mod split;
mod test;
mod wasm;

use std::{env, path::Path, process::ExitCode};

use anyhow::{Context, Result, bail};

use build::Finish;

const USAGE: &str = "\
usage: cargo xtask COMMAND

  test             install what is missing, then run every check and test
  test --quick [FILTER]
                   run the Rust tests alone, or those whose names hold FILTER
  build [--quick]  build the page into pkg/; --quick optimises less and is not for committing
  dev              serve the page, and rebuild it when a source changes
  docs             write docs/parameters.md from the declarations
  types            write www/engine/types.ts from the Rust types that the page exchanges
  bench [OPTION]   measure speed and memory; docs/performance.md lists the options";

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
    let manifest = env::var_os("CARGO_MANIFEST_DIR").context("start this with cargo xtask")?;
    // Every other path in this crate is relative to the repository.
    env::set_current_dir(Path::new(&manifest).join(".."))?;
    let words: Vec<String> = env::args().skip(1).collect();
    match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["build"] => build::run(Finish::Full),
        ["build", "--quick"] => build::run(Finish::Quick),
        ["test"] => test::run(),
        ["test", "--quick", ref filters @ ..] => test::rust_tests(filters),
        ["dev"] => dev::run(),
        ["docs"] => docs::write(&test::test_program()?),
        ["types"] => build::types(),
        ["bench", ref options @ ..] => test::bench(options),
        _ => bail!("{USAGE}"),
    }
}
