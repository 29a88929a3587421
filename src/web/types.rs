//! The TypeScript declarations of all that passes between the page and the wasm.
//! `cargo xtask types` writes them, and this test fails while they are out of date.

use std::any::TypeId;
use std::collections::BTreeMap;
use std::{env, fs};

use ts_rs::{Config, TS, TypeVisitor};

use super::{homework, outline, papers, run, runner, session, study, tables, worker};
use crate::experiment::runs::SEEDS;

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/www/engine/types.ts");
const OPENING: &str = "// Written by `cargo xtask types` from the Rust types. Edit those.\n";

/// Each type's declaration, by its name in TypeScript.
#[derive(Default)]
struct Declarations(BTreeMap<String, (TypeId, String)>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Only derived types have a path. The rest are TypeScript's own.
        if T::output_path().is_none() {
            return;
        }
        let config = Config::new().with_large_int("number");
        let (name, id) = (T::ident(&config), TypeId::of::<T>());
        let text = format!("\n{}export {}\n", T::docs().unwrap_or_default(), T::decl(&config));
        match self.0.insert(name.clone(), (id, text)) {
            None => T::visit_dependencies(self),
            Some((first, _)) => assert_eq!(first, id, "two types are named {name}: rename one"),
        }
    }
}

/// These, and every type that they contain.
fn declarations() -> String {
    let mut all = Declarations::default();
    all.visit::<session::Edit>();
    all.visit::<session::Outcome>();
    all.visit::<run::setup::Setup>();
    all.visit::<worker::Reading>();
    all.visit::<worker::Refused>();
    all.visit::<worker::Trouble>();
    all.visit::<homework::PolicyWord>();
    all.visit::<homework::Scoreboard>();
    all.visit::<tables::Tables>();
    all.visit::<crate::view::target::Pick>();
    all.visit::<crate::view::target::Drawn>();
    all.visit::<outline::Outline>();
    all.visit::<super::evidence::Batch>();
    all.visit::<super::exploration::Quest>();
    all.visit::<super::exploration::Explored>();
    all.visit::<super::survey::Surveyed>();
    all.visit::<super::survey::Answers>();
    all.visit::<runner::Job>();
    all.visit::<crate::network::write::Form>();
    all.visit::<crate::network::write::Written>();
    all.visit::<crate::experiment::Row>();
    all.visit::<study::Showing>();
    all.visit::<study::Sheet>();
    all.visit::<super::rivals::PolicyChoice>();
    all.visit::<papers::PaperEntry>();
    all.visit::<papers::Judged>();
    let lines = all.0.values().flat_map(|(_, text)| text.lines());
    let top = format!("{OPENING}\nexport const SEEDS = {SEEDS};\n");
    lines.fold(top, |file, line| file + line.trim_end() + "\n")
}

#[test]
fn the_page_has_the_current_types() {
    if env::var_os("DRIFTCACHE_WRITE_TYPES").is_some() {
        fs::write(FILE, declarations()).unwrap();
    }
    let is_current = fs::read_to_string(FILE).is_ok_and(|written| written == declarations());
    assert!(is_current, "www/engine/types.ts is out of date; run: cargo xtask types");
}
