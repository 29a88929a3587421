//! Compiling the library to WebAssembly, with whichever toolchain the machine can have.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

use crate::{
    setup,
    shell::{Run, command},
};

pub const TARGET: &str = "wasm32-unknown-unknown";
pub const FEATURES: [&str; 3] = ["--no-default-features", "--features", "web"];
/// Apart from the native build, because the compiler may be another.
const TARGET_DIR: &str = "target/wasm";
const DEBIAN_PACKAGES: &str = "rustc-web cargo-web rust-web-src";

/// LLVM copies a function with one caller into it at almost any size, and `split` could then not
/// part the two. That allowance is fixed, so every other cost and limit is made ten times as large.
const INLINING: [&str; 6] = [
    "inline-instr-cost=50",
    "inline-call-penalty=250",
    "inline-threshold=1200",
    "inlinehint-threshold=3250",
    "inlinecold-threshold=450",
    "inline-cold-callsite-threshold=450",
];

struct Toolchain {
    /// `cargo rustc`, set up to find the target's standard library and linker.
    cargo: Command,
    sysroot: PathBuf,
}

/// Compiles a package's library with the named Cargo profile, and returns the module's path.
pub fn compile(package: &str, features: &[&str], profile: &str) -> Result<PathBuf> {
    let Toolchain { mut cargo, sysroot } = toolchain()?;
    cargo
        .args(["--package", package, "--lib", "--crate-type", "cdylib"])
        .args(features)
        .args(["--profile", profile, "--target", TARGET, "--target-dir", TARGET_DIR])
        .arg("--")
        .args(INLINING.map(|option| format!("-Cllvm-args=-{option}")))
        .env("CARGO_ENCODED_RUSTFLAGS", path_remaps(&sysroot)?.join("\x1f"))
        .run()?;
    Ok([TARGET_DIR, TARGET, profile, &format!("{package}.wasm")].iter().collect())
}

fn toolchain() -> Result<Toolchain> {
    let sysroot = PathBuf::from(command("rustc --print sysroot").read()?);
    if !sysroot.join("lib/rustlib").join(TARGET).exists() {
        if let Ok(debian) = debian_toolchain(&sysroot) {
            return Ok(debian);
        }
        let add = format!("rustup target add {TARGET}");
        if command(&add).run().is_err() {
            ensure!(setup::is_debian(), "the WebAssembly target is missing; run: {add}");
            setup::debian_packages(DEBIAN_PACKAGES)?;
            return debian_toolchain(&sysroot);
        }
    }
    Ok(Toolchain { cargo: command("cargo rustc"), sysroot })
}

/// Where rustup cannot download the target, Debian's compiler builds the standard library from
/// source. It ships no linker for wasm, so the default toolchain lends its own.
fn debian_toolchain(default_sysroot: &Path) -> Result<Toolchain> {
    let files = command(&format!("dpkg -L {DEBIAN_PACKAGES}")).read()?;
    let find = |end: &str| {
        files
            .lines()
            .find(|file| file.ends_with(end))
            .with_context(|| format!("Debian has no {end}"))
    };
    let rustc = find("bin/rustc")?;
    let linker = WalkDir::new(default_sysroot.join("lib/rustlib"))
        .into_iter()
        .flatten()
        .find(|entry| entry.file_name() == "rust-lld")
        .context("the default toolchain has no rust-lld")?;
    let mut cargo = Command::new(find("bin/cargo")?);
    cargo
        .args(["rustc", "-Zbuild-std=std,panic_abort"])
        .env("RUSTC", rustc)
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker.path());
    Ok(Toolchain {
        cargo,
        sysroot: Command::new(rustc).args(["--print", "sysroot"]).read()?.into(),
    })
}

/// Flags that keep the builder's folders out of panic messages. The last match wins.
fn path_remaps(sysroot: &Path) -> Result<Vec<String>> {
    let cargo_home = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cargo")))
        .context("set CARGO_HOME")?;
    let rust_source = sysroot.join("lib/rustlib/src/rust");
    let mut folders = vec![(env::current_dir()?, ".")];
    folders.extend(rust_source.canonicalize().map(|resolved| (resolved, "rust")));
    folders.push((rust_source, "rust"));
    let registries = fs::read_dir(cargo_home.join("registry/src")).into_iter().flatten().flatten();
    folders.extend(registries.map(|registry| (registry.path(), "crates")));
    let flag =
        |(from, to): &(PathBuf, &str)| format!("--remap-path-prefix={}={to}", from.display());
    Ok(folders.iter().map(flag).collect())
}
