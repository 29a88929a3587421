use serde_json::Value;

use crate::support::{Desk, data, real_trace};

/// Each of `nodes` people meets the next in turn, a minute apart.
fn ring(nodes: usize, minutes: usize) -> String {
    let row =
        |at: usize| format!("{},{},{},{}\n", at % nodes, (at + 1) % nodes, 60 * at, 60 * at + 5);
    "a,b,start_s,end_s\n".to_owned() + &String::from_iter((0..minutes).map(row))
}

fn metric(report: &Value, key: &str) -> f64 {
    report["metrics"][key].as_f64().unwrap()
}

#[test]
fn the_real_traces_give_runs_worth_watching() {
    for name in ["tij_InVS.dat", "SFHH_tij.dat"] {
        let Some(content) = real_trace(name) else { continue };
        let desk = Desk::new().with(name, content);
        for scene in ["", "--set workload=catalogue"] {
            let report = desk.json(&format!("run --trace {name} {scene}"));
            let [requests, best] = ["queries", "answered_bound"].map(|key| metric(&report, key));
            assert!(requests >= 200.0 && best >= 0.5, "{name}: {requests}, {best}");
        }
    }
}

#[test]
fn a_trace_of_any_size_makes_requests() {
    let long = String::from_utf8(data("inputs/long-sparse-default-run.txt")).unwrap();
    for content in [ring(2, 2), ring(3, 9), ring(20, 600), ring(300, 9000), long] {
        let report = Desk::new().with("a.txt", &content).json("run --trace a.txt");
        assert!(metric(&report, "queries") >= 10.0, "{}", report["scenario"]["link"]);
    }
}

#[test]
fn the_fit_is_said_and_linked_and_yields_to_whatever_was_chosen() {
    let desk = Desk::new().with("a.csv", ring(36, 4320)).with("a.toml", "trace = \"a.csv\"");
    let (link, said) = desk.exits(0, "link --trace a.csv");
    // A third of the contacts have begun after a day, and K is half the root of 36.
    assert!(said.contains("fitted to this trace: a warm-up of 24h, ") && said.contains("K = 3."));
    assert!(link.contains("&k=3&") && link.contains("&warmup=24h"), "{link}");
    let fitted = desk.json("run --trace a.csv");
    assert_eq!(desk.json(&format!("run {link} --trace a.csv")), fitted);

    // Both are the preset's own values.
    let own = desk.json("run --trace a.csv --set k=4 --set lifetime=12h");
    assert_eq!(
        [&own["scenario"]["k"], &own["scenario"]["lifetime"]],
        [&Value::from(4), &"12h".into()]
    );
    assert_eq!(own["scenario"]["deadline"], fitted["scenario"]["deadline"]);
    for named in ["campus --trace a.csv", "#v=1 --trace a.csv", "a.toml"] {
        let (link, said) = desk.exits(0, &format!("link {named}"));
        assert!(link.matches('&').count() == 3 && !said.contains("fitted"), "{link}");
    }
}

#[test]
fn a_trace_of_strangers_says_why_it_answers_little() {
    // Each of 20 people only ever meets one of the other 19.
    let row = |at: usize| format!("{},{},{},{}\n", at % 10, 10 + at % 10, 60 * at, 60 * at + 5);
    let couples = "a,b,start_s,end_s\n".to_owned() + &String::from_iter((0..5000).map(row));
    let desk = Desk::new().with("couples.csv", couples).with("ring.csv", ring(20, 5000));
    let said = desk.exits(0, "run --trace couples.csv").1;
    assert!(said.contains("sparse") && said.contains("about 5% of the others"), "{said}");
    assert!(!desk.exits(0, "run --trace ring.csv").1.contains("sparse"));
}
