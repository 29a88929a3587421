//! Cuts the wasm in two: what a rehearsal of the first screen needs, and the rest.
//!
//! The cut comes before wasm-opt, which would copy rarely used functions into their callers.

mod constants;

use std::{collections::HashSet, fs, path::PathBuf, process::Command};

use anyhow::Result;
use wasm_encoder::Section;

pub use constants::without_relocations;

use crate::{
    build::Finish,
    shell::{Run, command},
};

const WATCHED: &str = "target/wasm/watched.wasm";
const PROFILE: &str = "target/wasm/profile";
const CUT: [&str; 2] = ["target/wasm/first.wasm", "target/wasm/rest.wasm"];
/// `www/build.mjs` takes them from here.
const PARTS: [&str; 2] = ["www/generated/first.wasm", "www/generated/rest.wasm"];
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
    /// `linked` is the module as the linker wrote it, and `bound` the same with its bindings.
    pub fn split(&self, linked: &[u8], bound: &str) -> Result<()> {
        self.tool("wasm-split", bound).args(["--instrument", "-o", WATCHED]).run()?;
        command("node www/rehearsal.mjs").args([WATCHED, PROFILE]).run()?;
        self.tool("wasm-split", bound)
            .args(["--profile", PROFILE, "--export-prefix=%", "--symbolmap"])
            .args(["-o1", CUT[0], "-o2", CUT[1]])
            .run()?;

        // Each line is a function's number and name. The rest also lists those that it imports.
        let [own, all] = CUT.map(|part| fs::read_to_string(format!("{part}.symbols")));
        let (own, all) = (own?, all?);
        let [own, all] = [&own, &all].map(|lines| {
            HashSet::<_>::from_iter(lines.lines().filter_map(|it| Some(it.split_once(':')?.1)))
        });
        let mut first = fs::read(CUT[0])?;
        let withheld = constants::withhold(linked, &mut first, &(&all - &own))?;
        fs::write(CUT[0], first)?;
        CUT.into_iter().zip(PARTS).try_for_each(|(cut, part)| self.optimise(cut, part))?;

        let mut rest = fs::read(PARTS[1])?;
        withheld.append_to(&mut rest);
        Ok(fs::write(PARTS[1], rest)?)
    }

    pub fn optimise(&self, module: &str, to: &str) -> Result<()> {
        let level = match self.finish {
            Finish::Full => "-O3",
            Finish::Quick => "-O0",
        };
        let stripped = ["--strip-debug", "--strip-producers", "--strip-target-features"];
        self.tool("wasm-opt", module).args([level, "-o", to]).args(stripped).run()
    }

    fn tool(&self, name: &str, module: &str) -> Command {
        let mut tool = Command::new(self.folder.join(name));
        tool.arg(module).args(FEATURES);
        tool
    }
}
