//! Reads which modules of a crate name which others. Comments, strings and tests may name anything.

use std::collections::{BTreeMap, BTreeSet};

use crate::Tree;

/// A path such as `a::b::c`, by its names.
pub type Names = Vec<String>;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: Names,
    pub to: Names,
    /// The file, and what it wrote.
    pub place: String,
    /// Whether `to` only adds methods to a type of `from`.
    pub is_extension: bool,
}

#[derive(Default)]
struct Module {
    file: String,
    /// Its own items and child modules.
    items: BTreeSet<String>,
    /// What `use` brings in, by the name that it has here.
    brought: BTreeMap<String, Names>,
    globs: Vec<Names>,
    paths: BTreeSet<Names>,
    /// The types to which it adds `pub` methods.
    extended: Vec<Names>,
}

#[derive(Default)]
struct Crate(BTreeMap<Names, Module>);

/// A name that is reached through an ancestor's `use` counts for the module that it came from.
///
/// A method's call names no module. So a module that adds `pub` methods to a type from elsewhere
/// counts as imported by that type's module, which could call them unseen.
pub fn imports(tree: &Tree) -> BTreeSet<Import> {
    let mut all = Crate::default();
    all.read(tree, &[], "src/lib.rs", &tokens(&tree["src/lib.rs"]));
    let mut imports = BTreeSet::new();
    for (name, module) in &all.0 {
        let target = |path: &Names| {
            let mut found = all.resolve(name, name, path, &[])?;
            while !all.0.contains_key(&found) {
                found.pop();
            }
            Some(found).filter(|found| found != name)
        };
        // A `use` speaks for the later mentions of what it brings in.
        let is_repeat = |path: &Names| {
            path.first()
                .and_then(|it| module.brought.get(it))
                .is_some_and(|it| it != path && target(it) == target(path))
        };
        for path in module.paths.iter().filter(|path| !is_repeat(path)) {
            let place = format!("{} names {}", module.file, path.join("::"));
            imports.extend(target(path).map(|to| Import {
                from: name.clone(),
                to,
                place,
                is_extension: false,
            }));
        }
        for path in &module.extended {
            let place = format!("{} adds pub methods to {}", module.file, path.join("::"));
            imports.extend(target(path).map(|from| Import {
                from,
                to: name.clone(),
                place,
                is_extension: true,
            }));
        }
    }
    imports
}

fn join(path: &[String], name: &str) -> Names {
    [path, &[name.to_owned()]].concat()
}

impl Crate {
    fn read<'a>(&mut self, tree: &Tree, name: &[String], file: &str, mut rest: &'a [&'a str]) {
        let mut module = Module { file: file.to_owned(), ..Module::default() };
        let mut depth = 0;
        while let [first, after @ ..] = rest {
            let here = std::mem::replace(&mut rest, after);
            match here {
                ["#", "[", "test", ..]
                | ["#", "[", "cfg", "(", "test", ..]
                | ["#", "[", "cfg", "(", "all", "(", "test", ..] => rest = after_item(here),
                ["mod", child, ";" | "{", ..] => {
                    let path = join(name, child);
                    if here[2] == "{" {
                        rest = after_item(here);
                        self.read(tree, &path, file, &here[3..here.len() - rest.len()]);
                    } else {
                        let files =
                            [".rs", "/mod.rs"].map(|it| format!("src/{}{it}", path.join("/")));
                        let file = files.iter().find(|it| tree.contains_key(*it)).expect(child);
                        self.read(tree, &path, file, &tokens(&tree[file]));
                    }
                    module.items.insert(child.to_string());
                }
                // `use<'a>` in a return type imports nothing.
                ["use", next, ..] if *next != "<" => rest = module.read_use(Names::new(), after),
                ["struct" | "enum" | "trait" | "type" | "fn" | "const" | "static", item, ..]
                    if depth == 0 =>
                {
                    module.items.insert(item.to_string());
                }
                ["impl", ..] if depth == 0 => {
                    let block = &here[..here.len() - after_item(here).len()];
                    if block.windows(2).any(|it| it == ["pub", "fn"] || it == ["pub", "const"])
                        || block.windows(3).any(|it| it == ["pub", "(", "crate"])
                    {
                        let generics = after.iter().position(|it| *it == ">");
                        let start = generics.filter(|_| after[0] == "<").map_or(0, |it| it + 1);
                        module.extended.push(read_path(&after[start..]).0);
                    }
                }
                ["{", ..] => depth += 1,
                ["}", ..] => depth -= 1,
                _ if is_name(first) => {
                    let path;
                    (path, rest) = read_path(here);
                    // A lone name in lower case may as well be a field or a variable.
                    let is_call = rest.first() == Some(&"(");
                    if path.len() > 1 || first.starts_with(char::is_uppercase) || is_call {
                        module.paths.insert(path);
                    }
                }
                ["." | "::", member, ..] if is_name(member) => rest = &here[2..],
                _ => {}
            }
        }
        self.0.insert(name.to_vec(), module);
    }

    /// Where `path` leads if it is written in `at`. It follows the `use`s of `reader`'s ancestors.
    fn resolve(&self, reader: &Names, at: &Names, path: &Names, asked: &[Names]) -> Option<Names> {
        let mut found = at.clone();
        for (index, name) in path.iter().enumerate() {
            match name.as_str() {
                "crate" => found.clear(),
                "super" => drop(found.pop()),
                "self" => {}
                _ if index == 0 => found = self.find(reader, at, name, asked)?,
                _ if reader.starts_with(&found) => {
                    found = self.find(reader, &found, name, asked).unwrap_or(join(&found, name));
                }
                _ => found.push(name.clone()),
            }
        }
        Some(found)
    }

    /// What `name` means in `at`. Globs can lead back to a question that is being `asked`.
    fn find(&self, reader: &Names, at: &Names, name: &str, asked: &[Names]) -> Option<Names> {
        let (module, whole) = (self.0.get(at)?, join(at, name));
        if module.items.contains(name) {
            return Some(whole);
        }
        if asked.contains(&whole) {
            return None;
        }
        let asked = &[asked, &[whole]].concat();
        if let Some(path) = module.brought.get(name) {
            // Another crate's name leads to no module of this one.
            return Some(self.resolve(reader, at, path, asked).unwrap_or(join(reader, name)));
        }
        module.globs.iter().find_map(|glob| {
            let source = self.resolve(reader, at, glob, asked)?;
            let found = self.find(reader, &source, name, asked)?;
            Some(if reader.starts_with(&source) { found } else { join(&source, name) })
        })
    }
}

impl Module {
    /// Reads `a::b as c`, `a::*` or `a::{b, c::d}`, and returns what follows it.
    fn read_use<'a>(&mut self, prefix: Names, text: &'a [&'a str]) -> &'a [&'a str] {
        let (names, rest) = read_path(text);
        let path: Names = prefix.into_iter().chain(names).collect();
        let path = path.strip_suffix(&["self".to_owned()]).unwrap_or(&path).to_vec();
        let mut rest = rest.strip_prefix(&["::"]).unwrap_or(rest);
        match rest {
            ["{", ..] => {
                while rest[0] != "}" {
                    rest = &rest[1..];
                    if rest[0] != "}" {
                        rest = self.read_use(path.clone(), rest);
                    }
                }
                return &rest[1..];
            }
            ["*", after @ ..] => {
                self.globs.push(path.clone());
                rest = after;
            }
            ["as", name, after @ ..] => {
                self.brought.insert(name.to_string(), path.clone());
                rest = after;
            }
            _ => self.brought.extend(path.last().map(|name| (name.clone(), path.clone()))),
        }
        self.paths.insert(path);
        rest
    }
}

fn is_name(token: &str) -> bool {
    token.starts_with(|it: char| it.is_alphabetic() || it == '_')
}

fn read_path<'a>(text: &'a [&'a str]) -> (Names, &'a [&'a str]) {
    let fits = |(at, it): &(usize, &&str)| if at % 2 == 0 { is_name(it) } else { **it == "::" };
    let length = text.iter().enumerate().take_while(fits).count();
    let names: Names = text[..length].iter().step_by(2).map(|it| it.to_string()).collect();
    let end = (2 * names.len()).saturating_sub(1);
    (names, &text[end..])
}

/// What follows the item, field or statement with which `text` starts.
fn after_item<'a>(text: &'a [&'a str]) -> &'a [&'a str] {
    let (mut depth, mut has_body) = (0, false);
    for (at, token) in text.iter().enumerate() {
        match (*token, depth) {
            ("fn" | "impl", 0) => has_body = true,
            (";", 0) | ("}", 1) => return &text[at + 1..],
            (",", 0) if !has_body => return &text[at + 1..],
            (")" | "]" | "}", 0) => return &text[at..],
            ("(" | "[" | "{", _) => depth += 1,
            (")" | "]" | "}", _) => depth -= 1,
            _ => {}
        }
    }
    &[]
}

/// Words, `::` and single signs, without comments, strings, characters and a macro's `$`.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let past = |from: usize, end: &str| {
            text[from..].find(end).map_or(text.len(), |at| from + at + end.len())
        };
        let word = text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len());
        let hashes = text[word..].bytes().take_while(|it| *it == b'#').count();
        let is_raw = ["r", "br"].contains(&&text[..word]) && text[word + hashes..].starts_with('"');
        let (length, is_kept) = match text.as_bytes() {
            [b'/', b'/', ..] => (past(2, "\n"), false),
            [b'/', b'*', ..] => (past(2, "*/"), false),
            [b'\'', b'\\', ..] => (past(3, "'"), false),
            [b'\'', ..] if text.chars().nth(2) == Some('\'') => (past(1, "'"), false),
            [b'"', ..] => {
                let mut at = 1;
                while text.as_bytes()[at] != b'"' {
                    at += if text.as_bytes()[at] == b'\\' { 2 } else { 1 };
                }
                (at + 1, false)
            }
            _ if is_raw => (past(word + hashes + 1, &format!("\"{}", "#".repeat(hashes))), false),
            [b':', b':', ..] | [b'.', b'.', ..] => (2, true),
            _ => (word.max(first.len_utf8()), !first.is_whitespace() && first != '$'),
        };
        tokens.extend(is_kept.then_some(&text[..length]));
        text = &text[length..];
    }
    tokens
}
