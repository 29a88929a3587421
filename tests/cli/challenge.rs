use std::fs;

use serde_json::Value;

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
    let desk = desk.with("stored.toml", data("challenge-v1.toml"));
    let files = "loop.rhai absent.rhai binary.rhai =1+1.rhai";
    let result =
        desk.json(&format!("challenge stored.toml {files} --seed 77 --seeds 2 --out m.csv"));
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
    assert_eq!(desk.prints("challenge").lines().count(), 9);
    let copy = desk.prints("challenge beat-random --show").replace("42%", "100%");
    let desk = desk.with("ours.toml", copy);
    let table = desk.prints("challenge ours.toml a.rhai --seeds 1");
    assert!(has_line(&table, "Goal Fresh answers: at least 100.0%"), "{table}");
    assert!(table.lines().any(|it| it.starts_with("a.rhai") && it.contains("misses the goal")));
    desk.refuses("challenge beat-randm a.rhai", &["did you mean beat-random?"]);
    desk.refuses("challenge a.rhai", &["name the challenge first"]);
    desk.refuses("challenge beat-random --out a.rhai", &["must end with .csv"]);
}

fn passes(mark: &Value) -> bool {
    mark["meets_goal"] == true && mark["within_budget"] == true
}

/// On the page's own seeds. tests/bench/challenges.mjs does the same on 20 other sets.
#[test]
fn every_challenge_is_passed_by_its_solution_and_by_no_idea_free_answer() {
    for entry in Desk::new().json("challenge")["challenges"].as_array().unwrap() {
        let (name, desk) = (entry["name"].as_str().unwrap(), Desk::new());
        let text = desk.prints(&format!("challenge {name} --show"));
        let kind = if text.contains("[controls]") { "toml" } else { "rhai" };
        let desk =
            desk.with("own.toml", text).with("answer", data(&format!("solutions/{name}.{kind}")));
        let result = desk.json("challenge own.toml answer");
        assert!(passes(&result["marks"][0]), "{name}: {}", result["marks"][0]);
        let tried = result["idea_free"].as_array().unwrap();
        assert!(tried.len() >= 3, "{name}");
        for mark in tried {
            assert!(mark["meets_goal"].is_boolean() && !passes(mark), "{name}: {mark}");
        }
    }
}

#[test]
fn each_step_of_the_tutorial_answers_what_it_says_and_clearly_more_than_the_last() {
    let manual = include_str!("../../docs/policies.md");
    let between =
        |start, end| manual.split(start).skip(1).map(move |it| it.split(end).next().unwrap());
    let steps = Vec::from_iter(between("```rust", "```").zip(between("It answers ", "%")));
    assert_eq!(steps.len(), 3);
    let mut last = 0.0;
    for (nth, (policy, figure)) in steps.into_iter().enumerate() {
        let result = Desk::new().with("a.rhai", policy).json("challenge beat-random a.rhai");
        let mark = &result["marks"][0];
        let [mean, half] = ["mean", "half"].map(|it| 100.0 * mark["goal"][it].as_f64().unwrap());
        assert_eq!((format!("{mean:.1}").as_str(), passes(mark)), (figure, nth == 2));
        assert!(mean - half > last, "{mark}");
        last = mean + half;
    }
}

#[test]
fn settings_are_marked_from_flags_files_and_links() {
    let desk = Desk::new().with("a.toml", "ttr = '10s'");
    let link = "#v=1&preset=leases&ttr=25s";
    let result = desk.json(&format!("challenge trust-a-while a.toml {link} --set ttr=1s"));
    let verdict =
        |at: usize| ["meets_goal", "within_budget"].map(|it| result["marks"][at][it] == true);
    assert_eq!([0, 1, 2].map(verdict), [[true, true], [false, true], [true, false]]);
    desk.refuses("challenge trust-a-while --set delta=1h", &["does not allow delta: set only ttr"]);
    desk.refuses("challenge trust-a-while --set ttr=1h", &["allows 0 to 1min"]);
    desk.refuses("challenge beat-random --set k=2", &["answered with a policy"]);
}

#[test]
fn a_lecturer_is_told_when_an_idea_free_answer_passes() {
    let desk = Desk::new();
    let easy = desk.prints("challenge trust-a-while --show").replace("94%", "10%");
    let told = desk.with("easy.toml", easy).exits(0, "challenge easy.toml").1;
    assert!(told.contains("warning: This challenge is too easy"), "{told}");
    assert!(has_line(&told, "passes: ttr=1min"), "{told}");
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
