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

/// A scheme of another lab, which relies on the expression `KNOWN`.
struct Probe {
    lab: &'static str,
    implements: &'static str,
    methods: &'static str,
    honest: &'static str,
    /// Each reaches for the truth or the future, through the private field named.
    cheats: &'static [(&'static str, &'static str)],
}

const PROBES: [Probe; 4] = [
    Probe {
        lab: "adhoc",
        implements: "Caching",
        methods: "fn relay(&mut self, node: &mut Node, it: &Passing) -> bool {
            KNOWN == it.chunk.version
        }",
        honest: "node.holding(it.chunk.item).version",
        cheats: &[("node.world.latest(it.chunk.item)", "field `world`")],
    },
    Probe {
        lab: "consistency",
        implements: "Scheme",
        methods: "fn read(&mut self, _: &mut Node, _: Read, _: u8) {}
            fn hear(&mut self, node: &mut Node, it: &Message) {
                node.store(&Message { version: KNOWN, ..*it });
            }",
        honest: "node.version",
        cheats: &[
            ("node.world.history.latest()", "field `world`"),
            ("{ node.id = SOURCE; node.version }", "field `id`"),
        ],
    },
    Probe {
        lab: "broadcast",
        implements: "Consistency",
        methods: "fn trust(&self, client: &Client, it: &Entry) -> Trust {
            if KNOWN == it.version { Trust::Within(client.now()) } else { Trust::Poll }
        }",
        honest: "it.version",
        cheats: &[("client.world.latest(it.page)", "field `world`")],
    },
    Probe {
        lab: "broadcast",
        implements: "Replacement",
        methods: "fn rule(&self, _: &Candidate) -> String { String::new() }
            fn motto(&self) -> &'static str { \"\" }
            fn terms(&self, _: &Candidate) -> Vec<Term> { Vec::new() }
            fn worth(&self, page: &Candidate) -> f64 { KNOWN as f64 }",
        honest: "page.cache.len()",
        cheats: &[("page.setup.changes.len()", "field `setup`")],
    },
];

/// A scheme's folder in `src/labs/`, and its text.
type Scheme = (String, String);

impl Probe {
    fn scheme(&self, expression: &str) -> Scheme {
        let Self { lab, implements, methods, .. } = self;
        let text = format!(
            "use crate::labs::{lab}::interface::*;
            #[derive(Clone)] struct Probe;
            impl {implements} for Probe {{ {methods} }}"
        );
        (format!("{lab}/schemes"), text.replace("KNOWN", expression))
    }
}

fn refresh(expression: &str) -> Scheme {
    ("opportunistic/refresh".into(), SCHEME.replace("NEWEST", expression))
}

/// Checks the crate with the Nth scheme as `probe_N.rs`, and returns the compiler's errors.
fn errors(schemes: &[Scheme]) -> Vec<String> {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("door");
    let write = |path: &Path, text: &str| {
        fs::create_dir_all(copy.join(path).parent().unwrap()).unwrap();
        fs::write(copy.join(path), text).unwrap();
    };
    // The copy outlives the test to keep its build, and a file that has since moved would break it.
    if copy.join("src").exists() {
        fs::remove_dir_all(copy.join("src")).unwrap();
    }
    let manifests = ["Cargo.toml", "Cargo.lock", "xtask/Cargo.toml"];
    for part in manifests.into_iter().chain([
        "src",
        "challenges",
        "xtask/src",
        "xtask/decoder",
        "tests/cli",
    ]) {
        for file in files(&root().join(part)) {
            write(file.strip_prefix(root()).unwrap(), &read(&file));
        }
    }
    for (nth, (folder, text)) in schemes.iter().enumerate() {
        let folder = Path::new("src/labs").join(folder);
        write(&folder.join(format!("probe_{nth}.rs")), text);
        let list = folder.join("mod.rs");
        write(&list, &format!("{}mod probe_{nth};\n", read(copy.join(&list))));
    }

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
    let mut honest = vec![refresh(HONEST)];
    let mut cheats = Vec::from(CHEATS.map(|(cheat, reason)| (refresh(cheat), reason)));
    for probe in &PROBES {
        honest.push(probe.scheme(probe.honest));
        cheats.extend(probe.cheats.iter().map(|&(cheat, reason)| (probe.scheme(cheat), reason)));
    }
    assert_eq!(errors(&honest), [""; 0]);
    let (schemes, reasons): (Vec<_>, Vec<_>) = cheats.into_iter().unzip();
    let errors = errors(&schemes);
    assert_eq!(errors.len(), schemes.len(), "{errors:#?}");
    for (nth, ((_, cheat), reason)) in schemes.iter().zip(reasons).enumerate() {
        let own = errors.iter().find(|error| error.contains(&format!("probe_{nth}.rs")));
        let is_barred = |error: &String| error.contains(reason) && error.contains("is private");
        assert!(own.is_some_and(is_barred), "{cheat}: {errors:#?}");
    }
}
