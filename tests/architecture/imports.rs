//! Inside a lab, imports point one way. A part is a file or a folder directly in the lab's folder.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::{files, read, root};

/// The parts that each part imports. `mod` is the lab's own mod.rs.
type Imports = BTreeMap<String, BTreeSet<String>>;

/// The first name of each path in `a::b` or `{a::b, c::{d, e}}`, at the start of `text`.
fn heads(text: &str) -> Vec<&str> {
    let Some(group) = text.strip_prefix('{') else {
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_');
        return vec![&text[..end.unwrap_or(text.len())]];
    };
    let (mut names, mut depth) = (heads(group.trim_start()), 0);
    for (at, character) in group.char_indices() {
        match character {
            '{' => depth += 1,
            '}' if depth == 0 => break,
            '}' => depth -= 1,
            ',' if depth == 0 && !group[at + 1..].trim_start().starts_with('}') => {
                names.extend(heads(group[at + 1..].trim_start()));
            }
            _ => {}
        }
    }
    names
}

/// What a file names in the lab's root, from `depth` modules below it. Comments and tests may
/// name anything.
fn named(source: &str, lab: &str, depth: usize) -> BTreeSet<String> {
    let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = source.lines().filter(|it| !it.trim_start().starts_with("//")).collect();
    let mut names = BTreeSet::new();
    for prefix in [format!("labs::{lab}::"), "super::".repeat(depth)] {
        for (at, _) in code.match_indices(&prefix) {
            let rest = &code[at + prefix.len()..];
            if !code[..at].ends_with("super::") && !rest.starts_with("super::") {
                names.extend(heads(rest).into_iter().map(String::from));
            }
        }
    }
    names
}

fn imports(folder: &Path) -> Imports {
    let stem = |path: &Path| path.file_stem().unwrap().to_str().unwrap().to_owned();
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| !["mod", "tests"].contains(&&*stem(path))).collect();
    let parts: BTreeSet<String> = paths.iter().map(|path| stem(path)).collect();
    let mut imports = Imports::from([("mod".to_owned(), parts.clone())]);
    for path in &paths {
        let own = imports.entry(stem(path)).or_default();
        for file in files(path).iter().filter(|file| stem(file) != "tests") {
            let levels = file.strip_prefix(folder).unwrap().iter().count();
            let names =
                named(&read(file), &stem(folder), levels - usize::from(stem(file) == "mod"));
            let part = |name| if parts.contains(&name) { name } else { "mod".to_owned() };
            own.extend(names.into_iter().map(part).filter(|part| *part != stem(path)));
        }
    }
    imports
}

/// What is left once no part can be peeled off either end: the circles, and what joins them.
fn circles(mut imports: Imports) -> Imports {
    loop {
        let before = imports.clone();
        imports.values_mut().for_each(|used| used.retain(|part| before.contains_key(part)));
        imports
            .retain(|part, used| !used.is_empty() && before.values().any(|it| it.contains(part)));
        if imports == before {
            return imports;
        }
    }
}

#[test]
fn no_lab_has_a_circle_of_imports() {
    let entries = fs::read_dir(root().join("src/labs")).unwrap().map(|it| it.unwrap().path());
    let labs: Vec<_> = entries.filter(|lab| lab.is_dir()).collect();
    assert!(!labs.is_empty());
    for lab in labs {
        let imports = imports(&lab);
        assert!(imports["run"].contains("interface"), "{lab:?}: {imports:#?}");
        assert_eq!(circles(imports), Imports::new(), "in {lab:?}");
    }
}

#[test]
fn the_opportunistic_schemes_import_only_the_interface_the_policy_and_the_replacements() {
    let imports = imports(&root().join("src/labs/opportunistic"));
    assert_eq!(Vec::from_iter(&imports["placement"]), ["interface", "policy", "replacement"]);
    assert_eq!(Vec::from_iter(&imports["replacement"]), ["interface"]);
    assert_eq!(Vec::from_iter(&imports["refresh"]), ["interface", "policy"]);
    assert_eq!(Vec::from_iter(&imports["policy"]), ["interface"]);
}

#[test]
fn imports_are_found_however_they_are_written_and_so_is_a_circle() {
    let source = "use super::own;\nuse super::super::{a::{x, y}, b,\n};\n// super::super::no\n\
                  fn f() { crate::labs::lab::c::g(super::super::super::no) }";
    assert_eq!(Vec::from_iter(named(source, "lab", 2)), ["a", "b", "c"]);

    let edges = [("top", "a"), ("a", "b"), ("b", "c"), ("c", "a"), ("other", "low")];
    let imports = edges.map(|(from, to)| (from.to_owned(), BTreeSet::from([to.to_owned()])));
    assert_eq!(Vec::from_iter(circles(imports.into()).into_keys()), ["a", "b", "c"]);
}
