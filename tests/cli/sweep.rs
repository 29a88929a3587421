use std::fs::{self, File};
use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::support::{Desk, data, has_line};

/// Twelve short runs.
const SWEEP: &str = "sweep campus --trace day.dat --set lifetime=3h --vary k=1,2 --vary placement=none,ncl --seeds 3";

/// With a made-up day of eight people, in which some pair meets every two minutes.
pub fn desk() -> Desk {
    let meeting = |n: u32| format!("{} {} {}\n", n * 120, n % 8, (n + 1 + n * n / 8 % 7) % 8);
    Desk::new().with("day.dat", (1..720).map(meeting).collect::<String>())
}

pub fn text(desk: &Desk, name: &str) -> String {
    fs::read_to_string(desk.path(name)).unwrap()
}

pub fn rows(text: &str) -> Vec<std::collections::HashMap<String, String>> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

#[test]
fn each_row_is_the_run_that_it_names() {
    let desk = desk();
    let (_, err) = desk.exits(0, &format!("{SWEEP} --set seed=5 --out all.csv"));
    assert!(err.starts_with("sweep: 12 runs (4 points × 3 seeds)"), "{err}");
    let rows = rows(&text(&desk, "all.csv"));
    let row = &rows[7];
    assert_eq!((rows.len(), &*row["seed"], &*row["k"], &*row["placement"]), (12, "6", "2", "ncl"));
    let run = desk.json("run campus --trace day.dat --set lifetime=3h --set k=2 --set seed=6");
    assert_eq!(run["digest"], row["digest"]);
    assert!(run["metrics"]["queries"].as_u64() > Some(0));
    for (key, value) in run["metrics"].as_object().unwrap() {
        assert_eq!(row[key].parse().ok(), value.as_f64(), "{key}");
    }
}

#[test]
fn threads_links_and_toml_change_no_byte() {
    let toml = "lifetime = '3h'\nseeds = 3\nvary.k = [1, 2]\nvary.placement = ['none', 'ncl']";
    let desk = desk().with("e.toml", toml);
    let outputs = |name: &str, command: &str| {
        let table = desk.prints(&format!("{command} --out {name}.csv --plot {name}.svg"));
        [table, text(&desk, &format!("{name}.csv")), text(&desk, &format!("{name}.svg"))]
    };
    let one = outputs("one", &format!("{SWEEP} --threads 1"));
    assert_eq!(outputs("five", &format!("{SWEEP} --threads 5")), one);
    let link = &rows(&one[1])[0]["experiment"];
    assert_eq!(outputs("link", &format!("sweep {link} --trace day.dat")), one);
    assert_eq!(outputs("toml", "sweep e.toml --trace day.dat"), one);
}

#[test]
fn a_sweep_resumes_from_any_remains() {
    let desk = desk();
    desk.prints(&format!("{SWEEP} --out all.csv"));
    let whole = text(&desk, "all.csv");
    let lines: Vec<_> = whole.split_inclusive('\n').collect();
    for (remains, left) in [
        ([lines[0], lines[9], lines[2], &lines[3][..40]].concat(), "2 already done; 10 to run"),
        ([lines[0], lines[1].trim_end()].concat(), "1 already done; 11 to run"),
        ([lines[0], &lines[1][..9]].concat(), "; 12 to run"),
        (lines[0][..6].to_owned(), "; 12 to run"),
        (whole.clone(), "12 already done\n"),
    ] {
        fs::write(desk.path("part.csv"), remains).unwrap();
        let (_, err) = desk.exits(0, &format!("{SWEEP} --out part.csv"));
        assert!(err.contains(left), "{err}");
        assert_eq!(text(&desk, "part.csv"), whole);
    }
}

#[test]
fn a_killed_sweep_keeps_its_finished_rows() {
    let desk = desk();
    let sweep = "sweep --trace day.dat --set lifetime=3h --seeds 100000 --threads 1 --out big.csv";
    let lines =
        || fs::read_to_string(desk.path("big.csv")).unwrap_or_default().matches('\n').count();
    let kill_after = |wanted: usize| {
        let mut child = desk.command(sweep).stderr(Stdio::piped()).spawn().unwrap();
        while lines() < wanted && child.try_wait().unwrap().is_none() {
            sleep(Duration::from_millis(5));
        }
        child.kill().unwrap();
        String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap()
    };
    kill_after(4);
    let (before, done) = (text(&desk, "big.csv"), lines() - 1);
    assert!(kill_after(done + 4).contains(&format!("{done} already done")));
    assert!(text(&desk, "big.csv").starts_with(&before));
    desk.refuses("merge big.csv", &["unfinished", "of its 100000 runs"]);
}

#[test]
fn no_other_file_is_written_over() {
    let desk = desk();
    desk.prints(&format!("{SWEEP} --out all.csv"));
    let before = ["all.csv", "day.dat"].map(|name| text(&desk, name));
    desk.refuses(&format!("{SWEEP} --set p=0.9 --out all.csv"), &["all.csv", "another experiment"]);
    desk.refuses(&format!("{SWEEP} --shard 1/2 --out all.csv"), &["it holds shard 1/1"]);
    desk.refuses(&format!("{SWEEP} --out day.dat"), &["not a file of results"]);
    desk.refuses("merge all.csv --out day.dat", &["not a file of results"]);
    let held = File::open(desk.path("all.csv")).unwrap();
    held.lock().unwrap();
    desk.refuses(&format!("{SWEEP} --out all.csv"), &["another sweep is writing"]);
    drop(held);
    assert_eq!(["all.csv", "day.dat"].map(|name| text(&desk, name)), before);
}

#[track_caller]
fn assert_merges_to_the_whole(desk: &Desk, files: &str) {
    let whole = desk.prints(&format!("{SWEEP} --out all.csv --plot all.svg"));
    assert_eq!(desk.prints(&format!("merge {files} --out merged.csv --plot merged.svg")), whole);
    assert_eq!(text(desk, "merged.csv"), text(desk, "all.csv"));
    assert_eq!(text(desk, "merged.svg"), text(desk, "all.svg"));
}

#[test]
fn shards_merge_to_the_whole_or_their_faults_are_named() {
    let desk = desk();
    for shard in 1..=5 {
        desk.prints(&format!("{SWEEP} --shard {shard}/5 --out {shard}.csv"));
    }
    assert_merges_to_the_whole(&desk, "4.csv 1.csv 5.csv 3.csv 2.csv");

    desk.prints(&format!("{SWEEP} --set p=0.9 --shard 2/5 --out other.csv"));
    let third = text(&desk, "3.csv");
    let desk = desk.with("cut.csv", &third[..third.len() - 9]).with("copy.csv", third);
    desk.refuses(
        "merge other.csv 1.csv 3.csv copy.csv all.csv --out never.csv",
        &[
            "other.csv is foreign: its experiment is #v=1",
            "all.csv is foreign: it is shard 1/1, not one of 5",
            "shard 3/5 is repeated: 3.csv and copy.csv",
            "shards 2,4-5 of 5 are missing",
        ],
    );
    desk.refuses("merge 1.csv 2.csv cut.csv 4.csv", &["cut.csv has 2 of its 3", "5/5 is missing"]);
    assert!(!desk.path("never.csv").exists());
}

#[test]
fn shards_run_under_gnu_parallel() {
    let version = Command::new("parallel").arg("--version").output();
    if !version.is_ok_and(|output| output.stdout.starts_with(b"GNU parallel")) {
        // Written directly, because the harness hides what a passing test prints.
        let _ = writeln!(io::stderr(), "skipped: GNU parallel is absent");
        return;
    }
    let (desk, program) = (desk(), env!("CARGO_BIN_EXE_driftcache"));
    let job = format!("{SWEEP} --threads 1 --shard {{}}/3 --out part-{{}}.csv ::: 1 2 3");
    let mut parallel = Command::new("parallel");
    parallel.args(["--quote", program]).args(job.split(' ')).current_dir(desk.path(""));
    let output = parallel.env("HOME", desk.path("")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_merges_to_the_whole(&desk, "part-1.csv part-2.csv part-3.csv");
}

/// The file is as version 1 wrote it, and must never be rewritten.
#[test]
fn a_version_1_file_opens() {
    let desk = Desk::new().with("old.csv", data("sweep-v1.csv"));
    let table = desk.prints("merge old.csv --metric copies");
    // The file's two seeds have 3.568 and 3.864 copies, and t(0.975, 1) = 12.706.
    assert!(has_line(&table, "delta=2h, placement=ncl 3.72 ± 1.88 2 +3.72 ± 1.88"), "{table}");
}

#[test]
fn mistakes_are_refused_before_any_run() {
    let desk = desk();
    for (options, fault) in [
        ("--vary k", "write KEY=V1,V2"),
        ("--vary detla=1h", "did you mean delta?"),
        ("--vary k=1,,2", "--vary: k: \"\" is not a whole number"),
        ("--vary k=1 --vary K=2", "k is varied twice"),
        ("--vary k=1,2 --seeds 60000", "120000 runs (2 points × 60000 seeds)"),
        ("--seeds 0", "not a number of seeds"),
        ("--shard 0/2", "I from 1 to N"),
        ("--shard 3/2", "I from 1 to N"),
        ("--seeds 2 --shard 1/3", "use at most 2"),
        ("--metric delay", "did you mean delay_s?"),
        ("--vary k=1,2 --against p", "not a varied parameter"),
        ("--plot a.png", "end the name with .svg"),
        ("#trace=a.dat&hash=1", "give it with --trace"),
    ] {
        desk.refuses(&format!("sweep {options} --out a.csv"), &[fault]);
    }
    assert!(!desk.path("a.csv").exists());
}

#[test]
fn a_failing_run_and_an_idle_parameter_are_named() {
    let desk = desk();
    desk.refuses("sweep --trace day.dat --vary ids=all,50-60,70-80", &["seed=1, ids=50-60: "]);
    let (_, err) = desk.exits(0, "sweep --trace day.dat --vary network=campus,buses --seeds 1");
    assert!(err.contains("varying network changes nothing"), "{err}");
}

#[test]
fn a_sweep_that_an_earlier_release_began_is_finished_and_keeps_its_rows() {
    let old = String::from_utf8(data("sweep-v1.csv")).unwrap();
    let link = Desk::new().with("old.csv", &old).prints("merge old.csv");
    let link = link.split_whitespace().nth(1).unwrap();
    let desk = Desk::new().with("old.csv", String::from_iter(old.split_inclusive('\n').take(2)));
    let (_, told) = desk.exits(0, &format!("sweep {link} --out old.csv"));
    assert!(told.contains("1 already done"), "{told}");
    let new = std::fs::read_to_string(desk.path("old.csv")).unwrap();
    assert_eq!(new.lines().count(), old.lines().count());
    let start = |text: &str| text.lines().nth(1).unwrap()[..40].to_owned();
    assert_eq!(start(&new), start(&old));
}
