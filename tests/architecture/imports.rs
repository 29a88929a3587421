//! Imports point one way: between the page's folders, between the crate's layers, and inside a lab.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::modules::{Import, imports};
use crate::{Tree, files, read, root};

/// The folders of `www/`, lowest first. Each may import those before it, types included.
const PAGE: &str = "generated common engine api layout timeline compare protocol stage sliders drafts \
                    results traces inspector sketch policy lessons experiments papers slides \
                    share present hall app";

/// The modules of `src/`, lowest first.
const LAYERS: &str = "math engine network labs scenario experiment view web cli fuzzing";

/// Every layer returns its `Error`, which carries what the layers have to say.
const UNLAYERED: &str = "error";

fn tree(folder: &str, extensions: &[&str]) -> Tree {
    let paths = files(&root().join(folder));
    let name =
        |path: &Path| path.strip_prefix(root()).unwrap().to_str().unwrap().replace('\\', "/");
    let is_source = |name: &String| extensions.iter().any(|it| name.ends_with(it));
    let names = paths.iter().map(|path| name(path)).filter(is_source);
    names.map(|name| (name.clone(), read(name))).collect()
}

fn made_up(files: &[(&str, &str)]) -> Tree {
    files.iter().map(|(name, text)| (name.to_string(), text.to_string())).collect()
}

#[track_caller]
fn assert_none(faults: Vec<String>) {
    assert!(faults.is_empty(), "\n{}\n", faults.join("\n"));
}

/// What is wrong with an import from one folder into another, if anything.
fn against(order: &str, from: &str, to: &str) -> Option<String> {
    let rank = |folder| order.split(' ').position(|it| it == folder);
    match (rank(from), rank(to)) {
        (None, _) => Some(format!("{from}/ has no place in the order")),
        (_, None) => Some(format!("{to}/ has no place in the order")),
        (low, high) => (low < high).then(|| format!("{to}/ is above {from}/")),
    }
}

/// `main.tsx` counts as `app/`. The icon beside it, and whatever is outside `www/`, are plain data.
fn page_faults(tree: &Tree) -> Vec<String> {
    fn folder<'a>(path: &[&'a str]) -> Option<&'a str> {
        match path {
            ["www", "main.tsx"] => Some("app"),
            ["www", folder, _, ..] => Some(folder),
            _ => None,
        }
    }
    let mut faults = Vec::new();
    for (file, text) in tree {
        let own: Vec<_> = file.split('/').collect();
        for lead in ["from \"", "import \"", "import(\""] {
            let named = text.split(lead).skip(1).filter_map(|rest| rest.split('"').next());
            for name in named.filter(|name| name.starts_with('.')) {
                let mut path = own[..own.len() - 1].to_vec();
                for step in name.split('/') {
                    match step {
                        "." => {}
                        ".." => drop(path.pop()),
                        _ => path.push(step),
                    }
                }
                let Some(to) = folder(&path) else { continue };
                let fault = against(PAGE, folder(&own).unwrap_or("www"), to);
                faults.extend(fault.map(|fault| format!("{file} imports {name}, but {fault}")));
            }
        }
    }
    faults
}

fn layer_faults(tree: &Tree) -> Vec<String> {
    let fault = |Import { from, to, place, .. }: Import| {
        let [from, to] = [from.first()?, to.first()?];
        let fault = against(LAYERS, from, to).filter(|_| from != UNLAYERED && to != UNLAYERED)?;
        Some(format!("{place}, but {fault}"))
    };
    imports(tree).into_iter().filter_map(fault).collect()
}

/// The imports that close a circle among the children of `labs` or of any module below it. A child
/// stands for all that is inside it.
///
/// A module and its own children may use each other, except that a lab's `mod.rs` is above all its
/// parts. Within one part, such as `state/`, any file may add `impl World` blocks: they make one
/// type, and the calls between its methods are not checked.
fn circles(tree: &Tree) -> Vec<String> {
    let imports = imports(tree);
    let mut faults = Vec::new();
    let mut edges: BTreeMap<_, Vec<&str>> = BTreeMap::new();
    for Import { from, to, place, is_extension } in &imports {
        let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
        if shared == 0 || from[0] != "labs" || shared == from.len() || (*is_extension && shared > 2)
        {
            continue;
        }
        if shared < to.len() {
            edges.entry((&from[..=shared], &to[..=shared])).or_default().push(place);
        } else if shared == 2 {
            faults.push(format!("{place}, from the lab's mod.rs"));
        }
    }
    // The most used directions are accepted first, so that the blame falls on the few against them.
    let mut edges = Vec::from_iter(edges);
    edges.sort_by_key(|(_, places)| Reverse(places.len()));
    let mut accepted = Vec::new();
    for ((from, to), places) in edges {
        let (mut reached, mut open) = (BTreeSet::new(), vec![to]);
        while let Some(part) = open.pop() {
            if reached.insert(part) {
                open.extend(accepted.iter().filter(|(a, _)| *a == part).map(|(_, b)| b));
            }
        }
        if reached.contains(from) {
            let [from, to] = [from, to].map(|it| it.last().unwrap());
            faults.extend(places.iter().map(|it| format!("{it}, but {to} leads back to {from}")));
        } else {
            accepted.push((from, to));
        }
    }
    faults
}

#[test]
fn the_pages_folders_import_downwards() {
    let page = tree("www", &[".ts", ".tsx", ".css"]);
    assert!(page.contains_key("www/app/Page.tsx"));
    assert_none(page_faults(&page));
}

#[test]
fn the_crates_layers_import_downwards() {
    assert_none(layer_faults(&tree("src", &[".rs"])));
}

#[test]
fn no_lab_has_a_circle_of_imports() {
    assert_none(circles(&tree("src", &[".rs"])));
}

#[test]
fn the_opportunistic_schemes_import_only_the_interface_the_policy_and_the_replacements() {
    fn part(module: &[String]) -> Option<&str> {
        let is_inside = module.len() > 2 && module[..2] == ["labs", "opportunistic"];
        is_inside.then(|| module[2].as_str())
    }
    let imports = imports(&tree("src", &[".rs"]));
    let used_by = |user| {
        let used = imports.iter().filter(|it| part(&it.from) == Some(user));
        let parts = used.filter_map(|it| part(&it.to)).filter(|it| *it != user);
        Vec::from_iter(BTreeSet::from_iter(parts))
    };
    assert_eq!(used_by("placement"), ["interface", "policy", "replacement"]);
    assert_eq!(used_by("replacement"), ["interface"]);
    assert_eq!(used_by("refresh"), ["interface", "policy"]);
    assert_eq!(used_by("policy"), ["interface"]);
}

#[test]
fn an_upward_import_in_the_page_is_named_with_its_file() {
    let page = made_up(&[
        ("www/app/a.ts", r#"import { b } from "../stage/b.ts"; import "../icon.svg";"#),
        ("www/common/c.css", r#"@import "../stage/s.css";"#),
        ("www/engine/e.ts", r#"const later = import("../main.tsx");"#),
        ("www/new/n.ts", r#"export { c } from "../common/c.ts";"#),
        ("www/stage/deep/b.ts", "import type {\n  A,\n} from \"../../app/a.ts\";"),
    ]);
    let faults = [
        "www/common/c.css imports ../stage/s.css, but stage/ is above common/",
        "www/engine/e.ts imports ../main.tsx, but app/ is above engine/",
        "www/new/n.ts imports ../common/c.ts, but new/ has no place in the order",
        "www/stage/deep/b.ts imports ../../app/a.ts, but app/ is above stage/",
    ];
    assert_eq!(page_faults(&page), faults);
}

#[test]
fn the_engine_may_name_the_network_only_in_tests_comments_and_strings() {
    let faults = |engine| {
        layer_faults(&made_up(&[
            ("src/lib.rs", "mod engine; mod network; pub use network::Trace;"),
            ("src/engine.rs", engine),
            ("src/network/mod.rs", "use crate::engine::Time; pub struct Trace;"),
        ]))
    };
    let fault = "src/engine.rs names crate::network::Trace, but network/ is above engine/";
    assert_eq!(faults("use crate::network::Trace;"), [fault]);
    for engine in [
        "use crate::{engine::Time, network::{self as net},};",
        "use super::network::*;",
        "fn f(_: crate::Trace) {}",
        "#[cfg(test)] mod tests {} fn f() { g('\"', crate::network::Trace) }",
        "struct S { #[cfg(test)] a: u8, b: crate::network::Trace }",
    ] {
        assert_eq!(faults(engine).len(), 1, "{engine}");
    }
    for engine in [
        "#[cfg(test)] mod tests { fn f() {} use crate::network::Trace; }",
        "#[test] fn f() { crate::Trace; }",
        "#[cfg(test)] use crate::network::Trace;",
        "// crate::network\n/* crate::network */",
        r##"const A: [&str; 2] = ["\" crate::network", r#"" crate::network"#];"##,
    ] {
        assert_none(faults(engine));
    }
}

/// A lab in which `run` uses `state`, and `state/b.rs` uses `state/a.rs`.
fn circles_with(a: &str, run: &str) -> Vec<String> {
    circles(&made_up(&[
        ("src/lib.rs", "mod labs { mod lab; }"),
        ("src/labs/lab/mod.rs", "mod run; mod state; struct Lab(run::Run);"),
        ("src/labs/lab/run.rs", &format!("use super::state::World; pub struct Run; {run}")),
        (
            "src/labs/lab/state/mod.rs",
            "mod a; mod b; mod c; pub use b::B; pub use c::*; pub struct World(a::A);",
        ),
        ("src/labs/lab/state/a.rs", &format!("pub struct A; {a}")),
        ("src/labs/lab/state/b.rs", "use super::a::A; pub struct B; impl A { pub fn f() {} }"),
        ("src/labs/lab/state/c.rs", "use super::B; pub fn count() {}"),
    ]))
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    assert_none(circles_with("use super::World;", ""));
    let fault = "src/labs/lab/state/b.rs names super::a::A, but a leads back to b";
    for a in [
        "use super::b::B;",
        "use super::{World, b::B};",
        "use super::b::*;",
        "use super::B as Other;",
        "use super::*; fn f(_: B) {}",
        "use super::*; fn f() { count() }",
        "use crate::labs::lab::state; fn f(_: state::B) {}",
        "mod inner { use super::super::b::B; }",
    ] {
        let found = circles_with(a, "");
        assert!(found.len() == 1 && found[0].contains("leads back"), "{a}: {found:#?}");
    }
    assert_eq!(circles_with("use super::b::B;", ""), [fault]);
}

#[test]
fn a_part_may_import_neither_its_users_nor_the_lab() {
    let fault = "src/labs/lab/state/a.rs names super::super::run::Run, but run leads back to state";
    assert_eq!(circles_with("use super::super::run::Run;", ""), [fault]);
    let fault = "src/labs/lab/run.rs names super::Lab, from the lab's mod.rs";
    assert_eq!(circles_with("", "use super::Lab;"), [fault]);
}

#[test]
fn only_a_types_own_part_may_add_public_methods_to_it() {
    let public = "impl World { pub fn f(&self, b: u8) { self.count(b) } }";
    assert_none(circles_with(&format!("use super::*; {public}"), "impl World { fn g() {} }"));
    let fault = "src/labs/lab/run.rs adds pub methods to World, but run leads back to state";
    assert_eq!(circles_with("", public), [fault]);
}
