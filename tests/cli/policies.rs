//! Sweeps over policy files.

use crate::support::Desk;
use crate::sweep::{rows, text};

const SCENE: &str = "campus --trace day.dat --set lifetime=3h";
const MINE: &str = "fn worth(me, item) { item.luck }\nfn take(me, peer, item) { true }";
const PASSES: &str = "fn pass_update(me, peer, item) { true }";

fn desk() -> Desk {
    crate::sweep::desk()
        .with("mine.rhai", MINE)
        .with("old/mine.rhai", "fn worth(me, item) { -1 }")
        .with("random.rhai", format!("{MINE}\n{PASSES}"))
        .with("passes.rhai", PASSES)
}

#[test]
fn a_file_runs_as_it_would_alone_and_is_known_by_its_name() {
    let desk = desk();
    let vary = "--vary placement=random,mine.rhai,random.rhai,Größe&#2=old/mine.rhai --vary k=1,2";
    let (table, told) =
        desk.exits(0, &format!("sweep {SCENE} {vary} --seeds 1 --out a.csv --plot a.svg"));
    assert!(told.contains("random.rhai has pass_update, so it decides the refresh too"), "{told}");
    let (file, figure) = (text(&desk, "a.csv"), text(&desk, "a.svg"));
    for (row, (name, alone)) in rows(&file).iter().step_by(2).zip([
        ("random", "--set placement=random"),
        ("mine", "--policy mine.rhai"),
        ("random.rhai", "--policy random.rhai"),
        ("Größe&#2", "--policy old/mine.rhai"),
    ]) {
        assert_eq!(row["placement"], name);
        assert_eq!(desk.json(&format!("run {SCENE} --set k=1 {alone}"))["digest"], row["digest"]);
        assert!(table.contains(&format!("placement={name}, k=1")), "{table}");
    }
    assert!(figure.contains(">mine</text>") && figure.contains(">Größe&amp;#2</text>"));
    assert!([&table, &file, &figure].iter().all(|it| !it.contains("worth")));
    assert_eq!(Desk::new().with("a.csv", file).prints("merge a.csv"), table);

    desk.prints(&format!("sweep {SCENE} --policy mine.rhai --seeds 1 --plot b.svg"));
    assert!(
        text(&desk, "b.svg").contains("your policy") && !text(&desk, "b.svg").contains("worth")
    );
}

#[test]
fn a_part_that_the_sweep_chooses_is_not_left_to_the_policy() {
    let toml = "lifetime = '3h'\nvary.policy = ['../random.rhai']";
    let desk = desk().with("old/e.toml", toml);
    let both = "--policy random.rhai --set refresh=none";
    for (sweep, alone) in [
        (format!("{SCENE} --vary placement=random.rhai --set refresh=none"), both),
        (format!("{SCENE} --vary refresh=none --vary policy=random.rhai"), both),
        (format!("{SCENE} --vary refresh=passes.rhai"), "--policy passes.rhai"),
        (format!("{SCENE} --vary policy=none,mine.rhai"), ""),
        ("old/e.toml --trace day.dat".to_owned(), "--policy random.rhai"),
    ] {
        desk.prints(&format!("sweep {sweep} --seeds 1 --out a.csv"));
        let digest = &rows(&text(&desk, "a.csv"))[0]["digest"];
        assert_eq!(desk.json(&format!("run {SCENE} {alone}"))["digest"], *digest, "{sweep}");
        std::fs::remove_file(desk.path("a.csv")).unwrap();
    }
}

#[test]
fn resuming_and_merging_notice_a_changed_policy() {
    let sweep = format!("sweep {SCENE} --vary placement=ncl,mine.rhai --seeds 2");
    let shard = |nth: u8, out: &str| format!("{sweep} --shard {nth}/2 --out {out}.csv");
    let desk = desk();
    desk.prints(&shard(1, "1"));
    let desk = desk.with("mine.rhai", MINE.replace('\n', "\r\n") + "\r\n");
    assert!(desk.exits(0, &shard(1, "1")).1.contains("2 already done"));
    desk.prints(&shard(2, "2"));
    assert_eq!(desk.prints("merge 2.csv 1.csv"), desk.prints(&sweep));

    let desk = desk.with("mine.rhai", MINE.replace("luck", "size_mb"));
    desk.refuses(&shard(1, "1"), &["1.csv: the policy mine has changed"]);
    desk.prints(&shard(2, "new"));
    desk.refuses(
        "merge 1.csv new.csv",
        &["new.csv is foreign: it ran another version of the policy mine"],
    );
}

#[test]
fn mistakes_name_the_file_and_the_mend() {
    let desk = desk().with("bad.rhai", "\nfn worth(").with("-1.rhai", MINE);
    for (options, fault) in [
        ("placement=ncl,gone.rhai", "gone.rhai: there is no such file"),
        ("placement=bad.rhai", "bad.rhai: policy: line 2"),
        ("placement=passes.rhai", "passes has no function worth(me, item)"),
        ("placement=mine.rhai,old/mine.rhai", "two policies are named mine"),
        ("placement=NCL=mine.rhai", "NCL is a built-in scheme"),
        ("placement=-1.rhai", "\"-1\" cannot name a policy"),
        ("policy=ncl,mine.rhai", "write placement=ncl,mine.rhai"),
        ("placement=mine.rhai --vary refresh=passes.rhai", "a run has one"),
        ("refresh=passes.rhai --policy mine.rhai", "a run has only one"),
    ] {
        desk.refuses(&format!("sweep --vary {options}"), &[fault]);
    }
    desk.refuses("explore --goal copies>=1 --vary placement=mine.rhai", &["in a sweep"]);
}
