use std::fs;

use crate::support::{Desk, data, repository};

const FIGURES: [&str; 5] = ["nodes", "contacts", "pairs", "start_s", "duration_s"];

#[test]
fn every_shape_of_trace_reads_back_from_either_form() {
    for entry in fs::read_dir(repository("tests/data/shapes")).unwrap() {
        let path = entry.unwrap().path();
        let desk = Desk::new().with("in.dat", fs::read(&path).unwrap());
        let run = |name: &str| desk.json(&format!("run --trace {name} --set lifetime=2h"));
        for out in ["out.csv", "out.txt"] {
            let mut before = desk.json(&format!("trace in.dat --out {out}"));
            if out == "out.txt" {
                before["start_s"] = 0.into();
            }
            let after = desk.json(&format!("trace {out}"));
            assert_eq!(FIGURES.map(|it| &after[it]), FIGURES.map(|it| &before[it]), "{path:?}");
        }
        assert_eq!(run("out.csv")["digest"], run("in.dat")["digest"], "{path:?}");
    }
}

#[test]
fn the_one_gets_hosts_and_times_from_0() {
    let dated = String::from_utf8(data("inputs/dated.csv")).unwrap().replace("1,2,", "1,1467,");
    let desk = Desk::new().with("dated.csv", dated);
    desk.prints("trace dated.csv --out dated.one");
    let text = fs::read_to_string(desk.path("dated.one")).unwrap();
    // 2024-03-01 09:00 UTC.
    assert!(text.contains("# Offset: add 1709283600 s") && text.contains("# Host 2 is 1467\n"));
    let events = "\n0 CONN 0 1 up\n600 CONN 0 1 down\n3600 CONN 1 2 up\n4200 CONN 1 2 down\n";
    assert!(text.ends_with(events), "{text}");
}

#[test]
fn generated_networks_read_back_with_every_contact() {
    let desk = Desk::new().with("s.toml", "preset = 'campus'\nnodes = 12");
    for (nth, source) in [
        "intro",
        "s.toml --set seed=3",
        "#preset=vehicles&nodes=30&duration=1min",
        "mall --set duration=30s --range 10m",
    ]
    .iter()
    .enumerate()
    {
        let made = desk.json(&format!("trace {source} --out {nth}.csv"));
        assert!(made["trace"].as_str().unwrap().ends_with("(synthetic)"));
        let read = desk.json(&format!("trace {nth}.csv --out {nth}.one"));
        assert_eq!([&read["contacts"], &read["pairs"]], [&made["contacts"], &made["pairs"]]);
        assert_eq!(desk.json(&format!("trace {nth}.one"))["contacts"], made["contacts"]);
    }
}

#[test]
fn a_line_of_still_nodes_is_one_contact_for_each_neighbour() {
    let desk = Desk::new();
    // They stand 52 m apart.
    let line = "#preset=vehicles&network=line&nodes=3&area=200m&range=60m&duration=1min";
    desk.prints(&format!("trace {line} --out line.dat --as csv"));
    let text = fs::read_to_string(desk.path("line.dat")).unwrap();
    assert_eq!(text, "a,b,start_s,end_s\n1,2,0,60\n2,3,0,60\n");
}

#[test]
fn what_cannot_be_written_is_refused() {
    let trace = data("messages/trace.txt");
    let desk = Desk::new().with("t.txt", &trace);
    desk.refuses("trace t.txt --out t.xlsx", &["end the name with .csv"]);
    desk.refuses("trace t.txt --out ./t.txt", &["the file that is being read"]);
    desk.refuses("trace t.txt --set seed=2", &["\"seed\" is no option for reading"]);
    desk.refuses("trace broadcast --out b.csv", &["no contacts"]);
    desk.refuses("trace #preset=vehicles&network=line&range=1m --out b.csv", &["ever meet"]);
    assert_eq!(fs::read(desk.path("t.txt")).unwrap(), trace);
    assert!(!desk.path("b.csv").exists());
}
