//! The forms of a scenario: `--set`, a link and TOML.

use crate::support::{Desk, data};

const TOML: &str = "v = 1\npreset = \"campus\"\nk = 5\ndelta = \"120min\"\np = 0.75\nseed = 7\n";
const LINK: &str = "#v=1&preset=campus&delta=2h&p=0.75&k=5&seed=7";

fn with_trace() -> Desk {
    Desk::new().with("study/data/day.csv", data("shapes/intervals.csv"))
}

#[test]
fn every_form_gives_the_same_link_and_run() {
    let desk = Desk::new().with("a.toml", TOML).with("k=2.toml", TOML.replace("k = 5", "k = 2"));
    let report = desk.json(&format!("run {LINK}"));
    for form in [
        "a.toml",
        "k=2.toml --set k=5",
        "campus --set k=5 --set delta=2h --set p=75% --set seed=7",
        &format!("http://127.0.0.1/lab/{LINK}"),
    ] {
        assert_eq!(desk.prints(&format!("link {form}")), format!("{LINK}\n"));
        assert_eq!(desk.json(&format!("run {form}")), report, "{form}");
    }
    assert_ne!(desk.json("run a.toml --set seed=8")["digest"], report["digest"]);
}

#[test]
fn toml_reads_the_same_however_it_was_saved_or_pasted() {
    let utf16 = format!("\u{feff}{TOML}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{feff}{TOML}"),
        TOML.replace('\n', "\r\n"),
        TOML.replace('\n', "\r"),
        TOML.replace(" = ", "\u{a0}=\u{a0}"),
        TOML.replace("delta", "Delta").replace("0.75", "\"75%\""),
        format!("```toml\n{TOML}```\n"),
    ];
    for saved in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(Desk::new().with("a.toml", saved).prints("link a.toml"), format!("{LINK}\n"));
    }
    Desk::new().with("a.toml", "\n").refuses("run a.toml", &["a.toml: the file is empty"]);
}

#[test]
fn a_link_keeps_the_moment_and_the_selection() {
    let desk = Desk::new().with("a.toml", "t = \"36h\"\nitem = 3\nnode = 17\n");
    for form in ["a.toml", "#t=36h&item=3&node=17", "--set t=36h --set item=3 --set node=17"] {
        let link = desk.prints(&format!("link {form} --set k=7"));
        assert_eq!(link, "#v=1&preset=campus&k=7&t=36h&item=3&node=17\n");
    }
}

#[test]
fn a_trace_is_found_beside_its_toml_and_named_in_the_link() {
    let desk =
        with_trace().with("study/a.toml", "trace = \"data/day.csv\"\nids = \"2-9\"\nk = 2\n");
    let read = desk.json("trace study/data/day.csv");
    let link = desk.prints("link study/a.toml");
    assert!(link.contains(&format!("&trace=day.csv&hash={}&", read["hash"].as_str().unwrap())));

    let report = desk.json("run study/a.toml");
    for form in [link.as_str(), "campus --set k=2 --ids 2-9", "campus --set k=2 --set ids=2-9"] {
        assert_eq!(desk.json(&format!("run {form} --trace study/data/day.csv")), report, "{form}");
    }
}

#[test]
fn a_named_trace_is_never_swapped_for_another() {
    let desk = with_trace().with("other.csv", "a,b,start,end\n1,2,0,5\n").with("bad.csv", "hello");
    let link = desk.prints("link campus --trace study/data/day.csv");
    assert_eq!(desk.prints(&format!("link {link}")), link);
    desk.refuses(&format!("run {link}"), &["needs the trace \"day.csv\"", "--trace FILE"]);
    desk.refuses(&format!("run {link} --trace other.csv"), &["not the trace"]);
    desk.refuses("link --trace bad.csv", &["bad.csv: line 1"]);

    let hash = link.trim().rsplit("hash=").next().unwrap();
    let pinned = |trace| format!("hash = \"{hash}\"\ntrace = \"{trace}\"\n");
    let desk =
        desk.with("same.toml", pinned("study/data/day.csv")).with("b.toml", pinned("other.csv"));
    assert_eq!(desk.prints("link same.toml"), link);
    desk.refuses("run b.toml", &["b.toml: line 2", "not the trace"]);
    desk.refuses("run same.toml --trace other.csv", &["not the trace"]);
}

#[test]
fn bad_toml_is_refused_with_its_file_and_line() {
    for (second_line, cause) in [
        ("delta = 2h", "delta = \"2h\""),
        ("delta = 2", "needs a unit"),
        ("detla = \"2h\"", "did you mean delta?"),
        ("p = true", "a string or a number"),
        ("zipf = nan", "not a number"),
        ("[cache]", "keys are flat"),
        ("k = 3", "each key once"),
        ("K = 3", "given twice"),
        ("v = 2", "newer Driftcache"),
        ("preset = \"campos\"", "did you mean campus?"),
        ("hash = \"abc\"", "needs a trace"),
        ("trace = \"absent.dat\"", "absent.dat: there is no such file"),
    ] {
        let desk = Desk::new().with("a.toml", format!("k = 5\n{second_line}\n"));
        desk.refuses("run a.toml", &["a.toml: line 2: ", cause]);
    }
    with_trace().refuses("run study/data/day.csv", &["give it with --trace"]);
}
