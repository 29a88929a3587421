//! `driftcache reproduce`.

use crate::support::{Desk, data};

#[test]
fn a_claim_runs_on_its_look_alike_and_says_so() {
    let desk = Desk::new();
    let report = desk.json("reproduce fresh-daily --seeds 3 --threads 1");
    let claim = &report["claims"][0];
    assert_eq!(
        (&claim["id"], &claim["traces"][0]),
        (&"fresh-daily".into(), &"buses (synthetic)".into())
    );
    assert_eq!(claim["figure"]["series"][0]["points"][1]["count"], 3);
    assert_eq!(desk.json("reproduce fresh-daily --seeds 3 --threads 2"), report);
    let text = desk.prints("reproduce fresh-daily --seeds 3");
    assert!(
        text.starts_with(&format!("fresh-daily: {}", claim["verdict"].as_str().unwrap())),
        "{text}"
    );
    desk.prints(&format!("run {}", claim["link"].as_str().unwrap()));
}

#[test]
fn a_claim_that_cannot_be_true_differs() {
    let report = Desk::new().json("reproduce fresh-daily --seeds 2 --set refresh=none");
    assert_eq!(report["claims"][0]["verdict"], "differs");
}

#[test]
fn a_named_trace_is_used_and_bad_input_is_refused() {
    let desk = Desk::new().with("mine.csv", data("shapes/intervals.csv"));
    let report = desk.json("reproduce fresh-daily --seeds 2 --trace dieselnet=mine.csv");
    assert_eq!(report["claims"][0]["traces"][0], "mine.csv");
    desk.refuses("reproduce ncl-sucess", &["did you mean ncl-success?"]);
    desk.refuses("reproduce --trace mine.csv", &["NAME=FILE"]);
    desk.refuses("reproduce --trace mit=mine.csv", &["infocom06, reality, dieselnet"]);
    desk.refuses("reproduce --seeds 1", &["2 to 1000 seeds"]);
    desk.refuses("reproduce --set k=0", &["out of range"]);
}

#[test]
fn kept_runs_are_not_made_again_and_another_file_is_left_alone() {
    let desk = Desk::new().with("notes.json", "{\"mine\": 1}");
    let mean = |report: &serde_json::Value| {
        report["claims"][0]["paper"]["findings"][0]["to"]["mean"].as_f64().unwrap()
    };
    let read = |desk: &Desk, name| std::fs::read_to_string(desk.path(name)).unwrap();
    let command = "reproduce fresh-daily --seeds 2 --runs runs.json";
    let (first, second) = (mean(&desk.json(command)), mean(&desk.json(command)));
    assert!((first - second).abs() < 1e-4 && first > 0.0);
    let mut record: serde_json::Value = serde_json::from_str(&read(&desk, "runs.json")).unwrap();
    for run in record["runs"].as_object_mut().unwrap().values_mut() {
        run["8–16 h"] = serde_json::json!([7, 7]);
    }
    let desk = desk.with("runs.json", record.to_string());
    assert_eq!(mean(&desk.json(command)), 7.0);
    desk.refuses(
        "reproduce fresh-daily --runs notes.json",
        &["notes.json", "not a file that --runs wrote"],
    );
    assert_eq!(read(&desk, "notes.json"), "{\"mine\": 1}");
}
