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
