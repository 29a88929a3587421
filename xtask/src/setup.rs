//! Installing what a machine lacks.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Result, ensure};

use crate::shell::{Run, command};

const OLDEST_BINARYEN: u32 = 121;
const VENV: &str = "target/python";
const BROWSERS: [&str; 3] = ["chromium", "chromium-browser", "google-chrome"];

/// Installs the page's tools, unless each is there at the version that package.json pins.
pub fn node_modules() -> Result<()> {
    ensure!(which::which("npm").is_ok(), "install Node.js 20 or later, with npm");
    let read = |path: &str| -> Option<serde_json::Value> {
        serde_json::from_slice(&fs::read(path).ok()?).ok()
    };
    let installed = |(name, version): (&String, &serde_json::Value)| {
        read(&format!("node_modules/{name}/package.json")).is_some_and(|p| p["version"] == *version)
    };
    let manifest = read("package.json").unwrap_or_default();
    if manifest["devDependencies"].as_object().is_some_and(|pins| pins.iter().all(installed)) {
        return Ok(());
    }
    command("npm ci --no-audit --no-fund").run()
}

/// Makes a virtual environment with the Python tests' tools, unless it has those that are pinned.
pub fn python() -> Result<()> {
    let (pins, stamp) = ("tests/python/requirements.txt", format!("{VENV}/requirements.txt"));
    if fs::read(&stamp).ok() == Some(fs::read(pins)?) && in_venv("python -V").read().is_ok() {
        return Ok(());
    }
    if command("python3 -m ensurepip --version").read().is_err() {
        ensure!(is_debian(), "install Python 3.11 or later, so that python3 is on PATH");
        debian_packages("python3 python3-venv")?;
    }
    command(&format!("python3 -m venv --clear {VENV}")).run()?;
    in_venv(&format!("pip install --quiet --disable-pip-version-check -r {pins}")).run()?;
    Ok(fs::copy(pins, stamp).map(drop)?)
}

/// A command of that environment.
pub fn in_venv(line: &str) -> Command {
    command(&format!("{VENV}/bin/{line}"))
}

pub fn is_debian() -> bool {
    Path::new("/etc/debian_version").exists()
}

/// Installs Debian packages as root. Anyone else is told the command.
pub fn debian_packages(packages: &str) -> Result<()> {
    let install = format!("apt-get install -y --no-remove --no-install-recommends {packages}");
    let is_root = command("id -u").read().is_ok_and(|id| id == "0");
    ensure!(is_root, "system packages are missing; run: sudo {install}");
    command("apt-get update").run()?;
    command(&install).env("DEBIAN_FRONTEND", "noninteractive").run()
}

/// Finds the folder of Binaryen's programs. npm's Binaryen lacks `wasm-split`, and Debian 12's is so
/// old that it mixes up two tables.
pub fn binaryen() -> Result<PathBuf> {
    const OWN: &str = "target/binaryen/bin/wasm-split";
    let is_recent = |program: &&str| {
        let said = command(&format!("{program} --version")).read().unwrap_or_default();
        said.split_whitespace().find_map(|word| word.parse().ok()) >= Some(OLDEST_BINARYEN)
    };
    let found = ["wasm-split", OWN].into_iter().find(is_recent);
    if found.is_none() {
        ensure!(
            which::which("micromamba").is_ok(),
            "install Binaryen {OLDEST_BINARYEN} or later, so that wasm-split is on PATH"
        );
        command(&format!("micromamba create -y -c conda-forge binaryen>={OLDEST_BINARYEN} -p"))
            .arg(env::current_dir()?.join("target/binaryen"))
            .run()?;
    }
    Ok(which::which(found.unwrap_or(OWN))?.with_file_name(""))
}

/// A program whose test says that it was skipped where it cannot be had.
pub fn optional((program, packages): (&str, &str)) {
    if which::which(program).is_err()
        && is_debian()
        && let Err(error) = debian_packages(packages)
    {
        eprintln!("note: {error}");
    }
}

pub fn rust_components() -> Result<()> {
    for (tool, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if command(&format!("cargo {tool} --version")).read().is_err() {
            command(&format!("rustup component add {component}")).run()?;
        }
    }
    Ok(())
}

/// The browser tests take the one that CHROMIUM names, or else one on PATH.
pub fn chromium() -> Result<()> {
    let on_path = BROWSERS.iter().any(|name| which::which(name).is_ok());
    if on_path || env::var_os("CHROMIUM").is_some() {
        return Ok(());
    }
    ensure!(is_debian(), "install Chromium or Chrome, then run: export CHROMIUM=/path/to/it");
    debian_packages("chromium")
}
