use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::support::{Desk, has_line, real_trace};

#[test]
fn json_holds_the_scenario_the_metrics_and_a_digest() {
    let report = Desk::new().json("run --set k=5");
    assert!(report.as_object().unwrap().keys().eq(["scenario", "metrics", "digest"]));
    assert_eq!(report["scenario"]["link"], "#v=1&preset=campus&k=5");
    assert_eq!(report["scenario"]["k"], 5);
    let metric = |key: &str| report["metrics"][key].as_f64().expect(key);
    for key in ["queries", "answered_ratio", "delay_s", "copies", "fresh_ratio", "refresh_overhead"]
    {
        assert!(metric(key) > 0.0, "{key}");
    }
    assert!(metric("answered_ratio") <= metric("answered_bound"));

    let mut scenario = driftcache::Scenario::preset("campus").unwrap();
    scenario.set("k", "5").unwrap();
    assert_eq!(report, serde_json::to_value(driftcache::run(&scenario).unwrap()).unwrap());
}

#[test]
fn the_summary_has_units_and_notes_go_aside() {
    let desk = Desk::new();
    let (out, err) = desk.exits(0, "run --ids 1-9");
    let report = desk.json("run");
    assert!(has_line(&out, &format!("Digest {}", report["digest"].as_str().unwrap())), "{out}");
    let share = format!("{:.1}%", 100.0 * report["metrics"]["answered_ratio"].as_f64().unwrap());
    assert!(out.lines().any(|line| line.contains(&share) && line.ends_with("answered_ratio")));
    assert!(err.contains("note: ids has no effect") && !out.contains("note"), "{err}");
}

#[test]
fn a_real_trace_runs() {
    let Some(trace) = real_trace("tij_InVS.dat") else { return };
    let report = Desk::new().with("office.dat", trace).json("run --trace office.dat");
    assert_eq!(report["scenario"]["trace"], "office.dat");
    let metric = |key: &str| report["metrics"][key].as_f64().expect(key);
    assert!(0.0 < metric("answered_ratio") && metric("answered_ratio") <= metric("answered_bound"));
}

#[test]
fn bad_arguments_are_refused_with_a_mend() {
    let desk = Desk::new();
    for command in ["run", "link"] {
        for (arguments, words) in [
            ("campos", &["did you mean campus?"][..]),
            ("--set detla=2h", &["--set", "did you mean delta?"]),
            ("--set delta=2", &["--set: delta", "needs a unit"]),
            ("--set p=140%", &["--set: p", "out of range"]),
            ("--set k", &["--set", "KEY=VALUE"]),
            ("--set trace=a.dat", &["--trace FILE"]),
            ("--set preset=campus", &["name the preset before"]),
            ("#v=1&k=", &["link", "cut off"]),
            ("#v=99", &["newer Driftcache"]),
            ("absent.toml", &["absent.toml", "no such file"]),
            ("--trace absent.dat", &["absent.dat", "no such file"]),
        ] {
            desk.refuses(&format!("{command} {arguments}"), words);
        }
    }
    desk.refuses("campus", &["campus", "--help"]);
}

/// Each would take minutes or hours, and is stopped at its first word of progress.
#[test]
fn a_slow_command_says_how_far_it_has_come() {
    let slow = "city --set range=10km --set duration=30min";
    for command in [format!("run {slow}"), format!("sweep {slow} --seeds 2 --threads 1")] {
        let desk = Desk::new();
        let mut child = desk.command(&command).stderr(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(child.stderr.take().unwrap()).lines().map_while(Result::ok);
        let (sender, receiver) = mpsc::channel();
        let is_progress = |line: &String| line.starts_with("progress: ") && line.contains('%');
        thread::spawn(move || sender.send(lines.find(is_progress)));
        let said = receiver.recv_timeout(Duration::from_secs(120));
        child.kill().and_then(|()| child.wait()).unwrap();
        assert!(matches!(said, Ok(Some(_))), "{command}");
    }
}
