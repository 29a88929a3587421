//! Cuts the wasm in two: what a rehearsal of the first screen needs, and the rest.
//!
//! The cut comes before wasm-opt, which would copy rarely used functions into their callers.
//! Only functions move: all constants stay in the first part.

use std::{ffi::OsStr, path::PathBuf, process::Command};

use anyhow::Result;

use crate::{
    build::Finish,
    shell::{Run, command},
};

const WATCHED: &str = "target/wasm/watched.wasm";
const PROFILE: &str = "target/wasm/profile";
const CUT: [&str; 2] = ["target/wasm/first.wasm", "target/wasm/rest.wasm"];
/// `www/build.mjs` takes them from here.
const PARTS: [&str; 2] = ["www/generated/first.wasm", REST];
pub const REST: &str = "www/generated/rest.wasm";
/// What the compiler uses. Allowing more would let Binaryen write what older browsers cannot read.
const FEATURES: [&str; 6] = [
    "--enable-bulk-memory",
    "--enable-multivalue",
    "--enable-mutable-globals",
    "--enable-nontrapping-float-to-int",
    "--enable-reference-types",
    "--enable-sign-ext",
];

pub struct Binaryen {
    pub folder: PathBuf,
    pub finish: Finish,
}

impl Binaryen {
    /// `bound` is the module with its bindings.
    pub fn split(&self, bound: &str) -> Result<()> {
        self.tool("wasm-split", bound).args(["--instrument", "-o", WATCHED]).run()?;
        command("node www/rehearsal.mjs").args([WATCHED, PROFILE]).run()?;
        self.tool("wasm-split", bound)
            .args(["--profile", PROFILE, "--export-prefix=%"])
            .args(["-o1", CUT[0], "-o2", CUT[1]])
            .run()?;
        CUT.into_iter().zip(PARTS).try_for_each(|(cut, part)| self.optimise(cut, part))
    }

    pub fn optimise(&self, module: impl AsRef<OsStr>, to: &str) -> Result<()> {
        let level = match self.finish {
            Finish::Full => "-O3",
            Finish::Quick => "-O0",
        };
        let stripped = ["--strip-debug", "--strip-producers", "--strip-target-features"];
        self.tool("wasm-opt", module).args([level, "-o", to]).args(stripped).run()
    }

    fn tool(&self, name: &str, module: impl AsRef<OsStr>) -> Command {
        let mut tool = Command::new(self.folder.join(name));
        tool.arg(module).args(FEATURES);
        tool
    }
}
