//! A scheme that cheats does not compile. The labs are private to the crate, so each scheme here is
//! added to a copy of the crate, beside the real ones.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{files, read, root};

/// A scheme that learns the version to pass on from the expression `NEWEST`.
const SCHEME: &str = "
use crate::labs::opportunistic::interface::*;

#[derive(Clone)]
struct Probe;

impl Refresh for Probe {
    fn offer(&mut self, from: Node, to: Node, item: ItemId) {
        let newest: Option<Version> = NEWEST;
        if let Some(version) = newest {
            from.send(to, item, version, Payload::Whole(1));
            to.upgrade(item, version);
        }
    }
}
";

const HONEST: &str = "from.version(item)";

/// Each way to the true version, and how the compiler bars it.
const CHEATS: [(&str, &str); 5] = [
    ("Some(from.world.borrow().latest[item.index()])", "field `world` of struct"),
    ("Some(from.world().latest[item.index()])", "method `world` is private"),
    ("Some(from.world_mut().latest[item.index()])", "method `world_mut` is private"),
    ("{ let mut it = *from; it.id = from.source(item); it.version(item) }", "field `id` of struct"),
    ("from.copy(item).map(|copy| copy.owed_from)", "field `owed_from` of struct"),
];

/// Checks the crate with `probe_N.rs` for the Nth expression, and returns the compiler's errors.
fn errors(expressions: &[&str]) -> Vec<String> {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("door");
    let write = |path: &Path, text: &str| {
        fs::create_dir_all(copy.join(path).parent().unwrap()).unwrap();
        fs::write(copy.join(path), text).unwrap();
    };
    // The copy outlives the test to keep its build, and a file that has since moved would break it.
    if copy.join("src").exists() {
        fs::remove_dir_all(copy.join("src")).unwrap();
    }
    for part in ["Cargo.toml", "Cargo.lock", "src", "xtask/Cargo.toml", "xtask/src", "tests/cli"] {
        for file in files(&root().join(part)) {
            write(file.strip_prefix(root()).unwrap(), &read(&file));
        }
    }
    let folder = Path::new("src/labs/opportunistic/refresh");
    let mut list = read(folder.join("mod.rs"));
    for (nth, expression) in expressions.iter().enumerate() {
        write(&folder.join(format!("probe_{nth}.rs")), &SCHEME.replace("NEWEST", expression));
        list += &format!("mod probe_{nth};\n");
    }
    write(&folder.join("mod.rs"), &list);

    let output = Command::new(env!("CARGO"))
        .args("check --lib --no-default-features --offline --message-format=short".split(' '))
        .args(["--color=never", "--target-dir=target"])
        .env_remove("RUSTFLAGS")
        .current_dir(&copy)
        .output()
        .unwrap();
    let report = String::from_utf8_lossy(&output.stderr);
    let errors: Vec<_> =
        report.lines().filter(|it| it.contains("error[")).map(Into::into).collect();
    assert_eq!(output.status.success(), errors.is_empty(), "{report}");
    errors
}

#[test]
fn a_scheme_that_reaches_for_the_true_version_does_not_compile_and_its_honest_twin_does() {
    assert_eq!(errors(&[HONEST]), [""; 0]);
    let errors = errors(&CHEATS.map(|(cheat, _)| cheat));
    assert_eq!(errors.len(), CHEATS.len(), "{errors:#?}");
    for (nth, (cheat, reason)) in CHEATS.iter().enumerate() {
        let own = errors.iter().find(|error| error.contains(&format!("probe_{nth}.rs")));
        let is_barred = |error: &String| error.contains(reason) && error.contains("is private");
        assert!(own.is_some_and(is_barred), "{cheat}: {errors:#?}");
    }
}
