//! `cargo xtask build`: from the sources to pkg/ and index.html.

use std::{fs, path::Path};

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::{
    crates, decoder, fingerprint, setup,
    shell::{Run, command},
    split::{Binaryen, REST},
    wasm,
};

const GENERATED: &str = "www/generated";
const GENERATED_CRATES: &str = "www/generated/crates.json";
const GENERATED_TYPES: &str = "www/generated/driftcache.d.ts";
const GENERATED_WASM: &str = "www/generated/driftcache_bg.wasm";
/// A committed copy of the bindings' types, so that checking the page needs no wasm toolchain.
const KEPT_TYPES: &str = "pkg/bindings.d.ts";
const WASM: &str = "pkg/driftcache_bg.wasm";

#[derive(Clone, Copy)]
pub enum Finish {
    Full,
    /// Without link-time optimisation, and with no passes of wasm-opt. Its stamp never passes as current.
    Quick,
}

pub fn run(finish: Finish) -> Result<()> {
    setup::node_modules()?;
    let binaryen = Binaryen { folder: setup::binaryen()?, finish };
    // Taken first, so that an edit during the build leaves the stamp stale.
    let sources = fingerprint::of_sources()?;
    let (profile, stamp) = match finish {
        Finish::Full => ("wasm", sources),
        Finish::Quick => ("wasm-quick", format!("quick {sources}")),
    };
    bind(fs::read(wasm::compile("driftcache", &wasm::FEATURES, profile)?)?)?;
    fs::write(GENERATED_CRATES, crates::linked()?.to_string())?;

    if Path::new("pkg").exists() {
        fs::remove_dir_all("pkg")?;
    }
    fs::create_dir("pkg")?;
    fs::copy(GENERATED_TYPES, KEPT_TYPES)?;
    binaryen.split(GENERATED_WASM)?;
    binaryen.optimise(GENERATED_WASM, WASM)?;
    decoder::append_to(&[REST, WASM], profile, &binaryen)?;
    command("node www/build.mjs").run()?;
    fs::write(fingerprint::STAMP, stamp + "\n")?;
    eprintln!("Built pkg/, with {} kB of wasm.", fs::metadata(WASM)?.len() / 1000);
    Ok(())
}

fn bind(module: Vec<u8>) -> Result<()> {
    Bindgen::new()
        .input_bytes("driftcache", module)
        .out_name("driftcache")
        .demangle(false)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .generate(GENERATED)
        .context("cannot generate the bindings")
}

/// Gives the page's source the types of its bindings, which a fresh clone lacks.
pub fn restore_types() -> Result<()> {
    fs::create_dir_all(GENERATED)?;
    fs::copy(KEPT_TYPES, GENERATED_TYPES).with_context(|| format!("cannot copy {KEPT_TYPES}"))?;
    Ok(())
}

/// Has the test that checks www/engine/types.ts write it first.
pub fn types() -> Result<()> {
    command("cargo test --lib --features web web::types").env("DRIFTCACHE_WRITE_TYPES", "1").run()
}
