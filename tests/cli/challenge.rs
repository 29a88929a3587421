use std::fs;

use crate::support::{Desk, data, has_line};

const GOOD: &str = "fn worth(me, item) { item.requests_heard / item.size_mb }";
const ENDLESS: &str = "fn worth(me, item) {\n    loop { }\n}";

#[test]
fn a_policy_file_runs_and_travels_in_the_link() {
    let windows = format!("\u{feff}// Mine\r\n{GOOD}\r\n");
    let desk = Desk::new().with("mine.rhai", windows);
    let report = desk.json("run #nodes=20 --policy mine.rhai");
    assert_eq!(report["scenario"]["placement"], "script");
    let link = desk.prints("link #nodes=20 --policy mine.rhai");
    assert_eq!(desk.json(&format!("run {link}"))["digest"], report["digest"]);
    assert_ne!(desk.json("run #nodes=20")["digest"], report["digest"]);
    let desk = desk.with("mine.toml", format!("nodes = 20\npolicy = '''\n{GOOD}\n'''"));
    assert_eq!(desk.json("run mine.toml")["digest"], report["digest"]);
}

#[test]
fn a_policy_that_is_stopped_exits_2_with_its_line() {
    let desk = Desk::new().with("loop.rhai", ENDLESS).with("slip.rhai", "\nfn worth(me, item) {");
    desk.refuses("run --policy loop.rhai", &["line 2: it takes too long"]);
    desk.refuses("sweep --policy loop.rhai --seeds 2", &["seed=1: policy: line 2"]);
    desk.refuses("run --policy slip.rhai", &["slip.rhai: policy: line 2"]);
    desk.refuses("run city --policy loop.rhai", &["there is no parameter \"policy\""]);
}

#[test]
fn a_class_is_marked_on_the_lecturers_seeds_and_broken_files_stop_no_other() {
    let desk = Desk::new().with("loop.rhai", ENDLESS).with("=1+1.rhai", GOOD);
    let desk = desk.with("binary.rhai", [0, 159, 146, 150]);
    let files = "loop.rhai absent.rhai binary.rhai =1+1.rhai";
    let result =
        desk.json(&format!("challenge beat-random {files} --seed 77 --seeds 2 --out m.csv"));
    let marks = result["marks"].as_array().unwrap();
    assert!(marks[0]["error"].as_str().unwrap().starts_with("seed=77: policy: line 2"));
    assert!(marks[1]["error"].is_string() && marks[2]["error"].is_string());

    let answered = |seed| {
        let run = format!("run #refresh=none&seed={seed} --policy ./=1+1.rhai");
        desk.json(&run)["metrics"]["answered_ratio"].as_f64().unwrap()
    };
    assert_eq!(marks[3]["goal"]["mean"], (answered(77) + answered(78)) / 2.0);
    assert_eq!(result["goal"]["at_least"], 1.2 * marks[4]["goal"]["mean"].as_f64().unwrap());

    let csv = fs::read_to_string(desk.path("m.csv")).unwrap();
    let rows = Vec::from_iter(csv.lines());
    assert!(rows[0].starts_with("name,role,answered_ratio,answered_ratio_ci95,moved_mb,"));
    assert!(rows[1].starts_with("loop.rhai,policy,,,,,,,false,77,2,"));
    assert!(rows[4].starts_with("'=1+1.rhai,policy,0."));
    assert_eq!(rows.len(), 1 + marks.len());
}

#[test]
fn a_lecturer_can_copy_a_challenge_and_change_it() {
    let desk = Desk::new().with("a.rhai", GOOD);
    assert_eq!(desk.prints("challenge").lines().count(), 5);
    let copy = desk.prints("challenge beat-random --show").replace("1.2 * Random cache", "100%");
    let desk = desk.with("ours.toml", copy);
    let table = desk.prints("challenge ours.toml a.rhai --seeds 1");
    assert!(has_line(&table, "Goal Answered: at least 100.0%"), "{table}");
    assert!(table.lines().any(|it| it.starts_with("a.rhai") && it.contains("misses the goal")));
    desk.refuses("challenge beat-randm a.rhai", &["did you mean beat-random?"]);
    desk.refuses("challenge a.rhai", &["name the challenge first"]);
    desk.refuses("challenge beat-random --out a.rhai", &["must end with .csv"]);
}

#[test]
fn a_sweep_from_before_moved_mb_opens_with_a_column_of_the_users_own() {
    let old = String::from_utf8(data("sweep-v1.csv")).unwrap();
    let added = old.lines().enumerate().map(|(nth, line)| match nth {
        0 => format!("{line},mine\n"),
        _ => format!("{line},{nth}\n"),
    });
    let desk = Desk::new().with("old.csv", String::from_iter(added));
    desk.prints("merge old.csv --out new.csv");
    assert!(fs::read_to_string(desk.path("new.csv")).unwrap().contains("csv_version,mine\n"));
}
