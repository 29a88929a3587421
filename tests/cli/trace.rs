use std::fs::{self, File};

use serde_json::{Value, json};

use crate::support::{Desk, data, has_line, real_trace, repository};

/// Every 20 s. Pair 1–2 meets over [80, 120] and [180, 200], and pair 2–3 over [140, 160].
const SIGHTINGS: &str = "100 1 2\n120 2 1\n160 2 3\n200 1 2\n200 3 3\n";

fn figures(read: &Value) -> Value {
    json!([read["nodes"], read["contacts"], read["duration_s"]])
}

#[test]
fn it_reports_what_was_read_and_how() {
    let desk = Desk::new().with("a.dat", SIGHTINGS);
    let read = desk.json("trace a.dat");
    assert_eq!(figures(&read), json!([3, 3, 120]));
    assert_eq!(json!([read["trace"], read["pairs"], read["start_s"]]), json!(["a.dat", 2, 80]));
    assert!(read["notes"].as_array().unwrap().contains(&json!("1 self-contact was dropped.")));

    let (out, err) = desk.exits(0, "trace a.dat");
    assert!(has_line(&out, "Nodes 3") && has_line(&out, "Duration 120 s (2 min)"), "{out}");
    assert!(has_line(&err, "note: 1 self-contact was dropped."), "{err}");
}

#[test]
fn flags_change_the_reading() {
    let desk = Desk::new().with("a.dat", SIGHTINGS).with("b.dat", "1 2 10 30\n");
    assert_eq!(figures(&desk.json("trace a.dat --ids 2-3")), json!([2, 1, 20]));
    assert_eq!(figures(&desk.json("trace a.dat --step 5s")), json!([3, 4, 105]));
    assert_eq!(desk.json("trace b.dat --format intervals")["duration_s"], 20);
    assert_eq!(desk.json("trace b.dat --format durations")["duration_s"], 30);
}

#[test]
fn one_network_reads_the_same_in_ten_shapes() {
    let shapes: Vec<_> = fs::read_dir(repository("tests/data/shapes")).unwrap().collect();
    assert_eq!(shapes.len(), 10);
    for shape in shapes {
        let name = shape.unwrap().file_name().into_string().unwrap();
        let read = Desk::new().with("t", data(&format!("shapes/{name}"))).json("trace t");
        assert_eq!(figures(&read), json!([9, 60, 78_740]), "{name}");
    }
}

#[test]
fn real_traces_read_to_their_known_figures() {
    for (name, known) in
        [("tij_InVS.dat", [92, 4_592, 987_640]), ("SFHH_tij.dat", [403, 26_040, 114_320])]
    {
        let Some(content) = real_trace(name) else { continue };
        assert_eq!(figures(&Desk::new().with("t", content).json("trace t")), json!(known));
    }
}

#[test]
fn bad_input_is_refused_with_its_place() {
    let desk = Desk::new()
        .with("a.dat", SIGHTINGS)
        .with("empty.dat", "")
        .with("late.csv", "a,b,start,end\n1,2,10,20\n1,3,50,40\n")
        .with("a.gz", b"\x1f\x8b\x08\0")
        .with("folder/a.dat", SIGHTINGS);
    desk.refuses("trace absent.dat", &["absent.dat", "no such file"]);
    desk.refuses("trace folder", &["folder: "]);
    desk.refuses("trace empty.dat", &["empty.dat", "no contacts"]);
    desk.refuses("trace late.csv --json", &["late.csv: line 3", "before its start"]);
    desk.refuses("trace a.gz", &["a.gz", "damaged or cut off"]);
    desk.refuses("trace a.dat --ids 9-2", &["ids", "such as 21-98"]);
    desk.refuses("trace a.dat --format hagle", &["did you mean haggle?"]);
    desk.refuses("trace a.dat --step 20", &["step", "needs a unit"]);
    desk.refuses("trace", &["<FILE>"]);
}

#[test]
fn a_file_over_the_limit_is_refused_by_its_size() {
    let desk = Desk::new();
    File::create(desk.path("huge.dat")).unwrap().set_len(300_000_000).unwrap();
    // Reading stops at the limit, so only the file's metadata can give this figure.
    desk.refuses("trace huge.dat", &["huge.dat", "has 300 MB", "limit is 256 MB"]);
}

/// 100 MB of address space is far too little to hold what the bomb unpacks to.
#[cfg(target_os = "linux")]
#[test]
fn a_zip_bomb_is_refused_within_a_memory_cap() {
    use std::io::Write;
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    packer.write_all(&[b'1'; 1 << 20]).unwrap();
    let desk = Desk::new().with("bomb.gz", packer.finish().unwrap().repeat(10_000));
    let capped = format!(
        "ulimit -v 100000; exec '{}' trace '{}'",
        env!("CARGO_BIN_EXE_driftcache"),
        desk.path("bomb.gz").display()
    );
    let output = std::process::Command::new("sh").args(["-c", &capped]).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("more than the limit of 256 MB"));
}

#[test]
fn flags_settle_what_a_file_leaves_open() {
    let desk = Desk::new().with("odd.csv", "1.500;x;ann;bob\n20;y;bob;ann\n2.000;x;ann;eve\n");
    desk.refuses("trace odd.csv --columns 3,4,1", &["line 1", "--decimal comma"]);
    desk.refuses("trace odd.csv --columns 3,4", &["three or four"]);
    let read = desk.json("trace odd.csv --columns 3,4,1 --decimal comma --unit min --step 0");
    assert_eq!([&read["nodes"], &read["duration_s"]], [3, 1980 * 60]);
}
