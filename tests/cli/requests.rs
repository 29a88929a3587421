//! A user's own requests and buffers.

use std::fs;

use crate::support::Desk;

/// On a calendar's clock, from 1,700,000,000 s. Zoë meets B every 100 s, and B meets C 50 s later.
fn trace() -> String {
    let round = |at: u32| {
        let start = 1_700_000_000 + 100 * at;
        format!("Zoë,B,{start},{}\nB,C,{},{}\n", start + 1, start + 50, start + 51)
    };
    format!("a,b,start,end\n{}", String::from_iter((0..=20).map(round)))
}

/// The warm-up ends at 1,700,001,025.5 s.
const LOG: &str = "time,node,item,size,source,deadline,op
1700001110,C,=map,3MB,Zoe\u{308},500,request
1700001300.5,,=map,,,,update
1700001520,B,news,1MB,Zoë,60,request
1700001610,B,news,,,,request
1700001720,Zoë,news,,,,request
";
const PLAIN: &str = "run campus --trace t.csv --set placement=none --set deadline=200s";

fn desk() -> Desk {
    Desk::new().with("t.csv", trace()).with("log.csv", LOG)
}

#[test]
fn a_log_is_played_as_it_is_written() {
    let desk = desk();
    let report = desk.json(&format!("{PLAIN} --requests log.csv --tables out"));
    // C's query leaves at 1150 and reaches Zoë at 1200, and the reply is back at 1250. B's first
    // request gives up at 1580, its second meets Zoë at 1700, and Zoë is the source of her own.
    let table = fs::read_to_string(desk.path("out/requests.csv")).unwrap();
    let rows =
        table.lines().skip(1).map(|row| Vec::from_iter(row.split(',').skip(1).take(4)).join(" "));
    assert_eq!(
        Vec::from_iter(rows),
        [
            "C \" =map\" 1700001110 1700001250",
            "B news 1700001520 ",
            "B news 1700001610 1700001700",
            "Zoë news 1700001720 1700001720"
        ]
    );
    assert_eq!(report["metrics"]["answered_ratio"], 0.75);
    assert_eq!(report["metrics"]["answered_bound"], 1.0);
    // Two hops of 3 MB, and one of 1 MB.
    assert!((report["metrics"]["moved_mb"].as_f64().unwrap() - 7.0).abs() < 0.01);
    let events = fs::read_to_string(desk.path("out/events.csv")).unwrap();
    let updates =
        events.lines().filter(|row| row.contains(",published,") && !row.contains(",0,,0,"));
    assert_eq!(Vec::from_iter(updates.map(|row| &row[..27])), ["1700001300.5,published,Zoë"]);
}

#[test]
fn a_runs_own_table_repeats_the_run() {
    let desk = desk();
    for scenario in [
        "campus",
        "intro --set do=30h:request:2:3",
        "campus --set workload=social --set placement=social --set incidental=on --set nodes=20",
        "--trace t.csv",
        "leases",
        "disks",
    ] {
        let first = desk.json(&format!("run {scenario} --tables out"));
        let again = desk.json(&format!("run {scenario} --requests out/requests.csv"));
        assert_eq!(
            (&again["metrics"], &again["digest"]),
            (&first["metrics"], &first["digest"]),
            "{scenario}"
        );
        // The table is what is played: without its last row, the run is another.
        let table = fs::read_to_string(desk.path("out/requests.csv")).unwrap();
        let mut rows = Vec::from_iter(table.lines());
        rows.pop();
        fs::write(desk.path("cut.csv"), rows.join("\n")).unwrap();
        let cut = desk.json(&format!("run {scenario} --requests cut.csv"));
        assert_eq!(cut["scenario"]["requests_items"], "scenario");
        assert_ne!(cut["digest"], first["digest"], "{scenario}");
    }
    desk.prints("run campus --tables out");
    let words = ["differ by seed", "--set requests_items=log"];
    desk.refuses("run campus --set seed=2 --requests out/requests.csv", &words);
    desk.refuses("sweep campus --requests out/requests.csv --vary k=2 --seeds 2", &words);
}

#[test]
fn a_plain_list_is_spread_over_the_nodes_and_the_measured_time() {
    let desk = desk().with("list.txt", "x\ny\nx\nx\n".repeat(75));
    let first = desk.json(&format!("{PLAIN} --requests list.txt --tables out"));
    let table = fs::read_to_string(desk.path("out/requests.csv")).unwrap();
    let rows = Vec::from_iter(table.lines().skip(1).map(|row| Vec::from_iter(row.split(','))));
    assert_eq!(rows.len(), 300);
    for (nth, row) in rows.iter().enumerate() {
        let due = 1_700_001_025.5 + 1025.5 * nth as f64 / 300.0;
        assert!((row[3].parse::<f64>().unwrap() - due).abs() < 1e-3, "{row:?}");
        assert_eq!(row[2], if nth % 4 == 1 { "y" } else { "x" });
    }
    // 100 each are expected, with a standard deviation of 8.
    for node in ["Zoë", "B", "C"] {
        assert!((70..130).contains(&rows.iter().filter(|row| row[1] == node).count()));
    }
    let again = desk.json(&format!("{PLAIN} --requests out/requests.csv"));
    assert_eq!(again["metrics"], first["metrics"]);
}

#[test]
fn unknown_nodes_and_times_are_named_and_dropped_only_when_asked() {
    let desk = desk()
        .with("who.csv", format!("{LOG}1700001800,Dee,news,,,,request\n"))
        .with("when.csv", format!("{LOG}1700009000,B,news,,,,request\n"))
        .with("early.csv", "time,node,item\n500,B,news\n1500,B,news\n");
    let run = |file: &str| format!("{PLAIN} --requests {file}");
    desk.refuses(&run("who.csv"), &["who.csv: line 7", "\"Dee\"", "--set requests_strays=drop"]);
    desk.refuses(
        &run("when.csv"),
        &["line 7: the time 1700009000 s", "1700000000 s to 1700002051 s"],
    );
    let whole = desk.json(&run("log.csv"));
    for (file, note) in [("who.csv", "no such node: \"Dee\""), ("when.csv", "from line 7")] {
        let dropping = run(&format!("{file} --set requests_strays=drop"));
        assert!(desk.exits(0, &dropping).1.contains(note));
        assert_eq!(desk.json(&dropping)["digest"], whole["digest"]);
    }
    // 14 November 2023 at 22:40 is 1,700,001,600 s, and day 45,244 of a spreadsheet.
    fs::write(desk.path("days.csv"), "time,node,item\n45244.9444444,B,news\n").unwrap();
    desk.refuses(&run("days.csv"), &["--set requests_unit=d --set requests_times=serial"]);
    desk.refuses(&run("early.csv"), &["--set requests_times=elapsed"]);
    let (_, notes) = desk.exits(0, &run("early.csv --set requests_times=elapsed"));
    assert!(notes.contains("1 of its 2 requests are played but not measured"), "{notes}");
    desk.refuses(&run("log.csv --set requests_date=dmy"), &["did you mean dates?"]);
    desk.refuses("run --set requests_dates=dmy", &["none is given"]);
}

#[test]
fn a_link_and_a_scenario_file_name_the_log() {
    let toml = "trace = \"t.csv\"\nrequests = \"log.csv\"\nrequests_nodes = \"dealt\"\n";
    let desk = desk().with("other.csv", LOG.replace("news", "film")).with("s.toml", toml);
    let link = desk.prints("link s.toml");
    assert!(link.contains("&requests=log.csv&requests_hash=") && link.contains("nodes=dealt"));
    let run = format!("run {} --trace t.csv", link.trim());
    desk.refuses(&run, &["needs the request log \"log.csv\"", "--requests FILE"]);
    desk.refuses(&format!("{run} --requests other.csv"), &["is not the request log"]);
    assert_eq!(desk.json(&format!("{run} --requests log.csv")), desk.json("run s.toml"));
}

#[test]
fn a_sweep_tells_all_that_is_assumed_and_its_figure_names_the_log() {
    let desk = desk().with("b.csv", "node,buffer\nB,4MB\n");
    let files = "--trace t.csv --requests log.csv --buffers b.csv";
    let (_, once) = desk.exits(0, &format!("run {files}"));
    let (_, told) =
        desk.exits(0, &format!("sweep {files} --vary p=0.5,0.9 --seeds 2 --plot p.svg"));
    assert!(once.lines().count() > 8 && told.contains(&once), "{told}");
    let figure = fs::read_to_string(desk.path("p.svg")).unwrap();
    assert!(figure.contains("Trace t.csv, requests from log.csv, buffers from b.csv"));
    assert!(!figure.contains("turn="));
}

#[test]
fn a_node_stores_only_what_its_own_buffer_holds() {
    let stored = |buffers: &str| {
        let desk = desk().with("b.csv", buffers);
        desk.prints(
            "run campus --trace t.csv --set k=3 --requests log.csv --buffers b.csv --tables out",
        );
        let events = fs::read_to_string(desk.path("out/events.csv")).unwrap();
        ["\" =map\"", "news"].map(|item| events.contains(&format!(",stored,B,,,{item},")))
    };
    assert_eq!(stored("node,buffer\nB,4MB\n"), [true, true]);
    assert_eq!(stored("node,buffer_mb\nB,2\n"), [false, true]);
    let desk = desk().with("b.csv", "node,buffer\nB,4MB\nDee,1MB\n");
    desk.refuses("run --trace t.csv --buffers b.csv", &["\"Dee\"", "--set buffers_strays=drop"]);
    desk.refuses("run leases --buffers b.csv", &["only the opportunistic lab"]);
}

#[test]
fn the_other_labs_take_a_logs_items_as_their_own() {
    let desk = Desk::new()
        .with("log.csv", "item,op\n/a,get\n/a,put\n/a,get\n/a,get\n")
        .with("two.txt", "/a\n/b\n");
    desk.prints("run leases --requests log.csv --tables out");
    let events = fs::read_to_string(desk.path("out/events.csv")).unwrap();
    let count = |event: &str| {
        events.lines().filter(|it| it.contains(event) && it.contains("\"/a\"")).count()
    };
    assert_eq!([",requested,", ",written,"].map(count), [3, 1]);
    desk.refuses("run leases --requests two.txt", &["it has 2 items, and the scenario 1"]);
}

#[test]
fn a_log_that_is_too_much_for_the_schemes_is_refused() {
    let rows = String::from_iter((0..4000).map(|item| format!("u{item},1000\n")));
    let desk = Desk::new().with("web.csv", format!("item,size\n{rows}"));
    desk.refuses(
        "run --requests web.csv",
        &["about 4000 of the log's items", "50 kB holds about 50"],
    );
}
