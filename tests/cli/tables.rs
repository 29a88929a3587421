//! `run --tables`: each lab's headline metrics, worked out again from the tables alone.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

struct Row(HashMap<String, String>);

impl Row {
    fn is(&self, column: &str, value: &str) -> bool {
        self.0[column] == value
    }

    fn number(&self, column: &str) -> f64 {
        self.0[column].parse().unwrap_or(0.0)
    }

    fn copy(&self) -> (String, String) {
        (self.0["from"].clone(), self.0["item"].clone())
    }
}

struct Saved {
    metrics: Value,
    events: Vec<Row>,
    requests: Vec<Row>,
    nodes: Vec<Row>,
    series: Vec<Row>,
}

fn save_into(folder: &Path, arguments: &[&str]) -> Saved {
    let mut command = Command::new(env!("CARGO_BIN_EXE_driftcache"));
    let output =
        command.args(["run", "--json", "--tables"]).arg(folder).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let [events, requests, nodes, series] = ["events", "requests", "nodes", "series"].map(|name| {
        let mut reader = csv::Reader::from_path(folder.join(format!("{name}.csv"))).unwrap();
        reader.deserialize().map(|row| Row(row.unwrap())).collect()
    });
    let metrics = serde_json::from_slice::<Value>(&output.stdout).unwrap()["metrics"].take();
    Saved { metrics, events, requests, nodes, series }
}

fn save(link: &str) -> Saved {
    save_into(&tempfile::tempdir().unwrap().path().join("new"), &[link])
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), it| (sum + it, count + 1.0));
    sum / count
}

impl Saved {
    /// The end of the warm-up, and of the run.
    fn span(&self) -> [f64; 2] {
        [&self.series[0], self.series.last().unwrap()].map(|row| row.number("time_s"))
    }

    fn measured<'a>(&'a self, event: &'a str) -> impl Iterator<Item = &'a Row> {
        let [from, _] = self.span();
        self.events.iter().filter(move |it| it.is("event", event) && it.number("time_s") >= from)
    }

    fn answered(&self) -> impl Iterator<Item = &Row> {
        self.requests.iter().filter(|it| !it.is("answered_s", ""))
    }

    fn fresh_answers(&self) -> f64 {
        self.answered().map(|it| it.number("fresh")).sum::<f64>() / self.requests.len() as f64
    }

    fn delay(&self) -> f64 {
        mean(self.answered().map(|it| it.number("answered_s") - it.number("asked_s")))
    }

    /// The integral over the measured time of a level that some events change.
    fn area(&self, change: impl Fn(&Row) -> f64) -> f64 {
        let [from, end] = self.span();
        self.events.iter().map(|it| change(it) * (end - it.number("time_s").max(from))).sum()
    }

    #[track_caller]
    fn agrees(&self, key: &str, value: f64) {
        let metric = self.metrics[key].as_f64().unwrap();
        assert!(
            metric > 0.0 && (value / metric - 1.0).abs() < 1e-9,
            "{key}: {value}, not {metric}"
        );
        assert_eq!(self.series.last().unwrap().number(key), metric);
    }
}

#[test]
fn the_opportunistic_headlines_follow_from_the_tables() {
    let (saved, delta) = (save("#preset=campus&delta=1h&nodes=30"), 3600.0);
    saved.agrees("queries", saved.nodes.iter().map(|it| it.number("requests")).sum());
    saved.agrees("answered_ratio", saved.answered().count() as f64 / saved.requests.len() as f64);
    saved.agrees("delay_s", saved.delay());
    saved.agrees("fresh_answers", saved.fresh_answers());
    saved.agrees("moved_mb", saved.nodes.iter().map(|it| it.number("sent_bytes") / 1e6).sum());
    let updates = saved.measured("published").filter(|it| !it.is("version", "0")).count() as f64;
    saved.agrees(
        "refresh_overhead",
        saved.measured("sent").map(|it| it.number("value")).sum::<f64>() / updates,
    );

    // Freshness Eq. 1: a version is fresh until Δ after the next is published.
    let ([from, end], mut published) = (saved.span(), HashMap::new());
    let (mut held, mut stays) = (HashMap::new(), Vec::new());
    for event in &saved.events {
        let (time, version) = (event.number("time_s"), event.number("version") as u32);
        if event.is("event", "published") {
            published.insert((event.copy().1, version), time);
        }
        if event.is("event", "evicted") || event.is("event", "refreshed") {
            stays.push((event.copy().1, held.remove(&event.copy()).unwrap(), time));
        }
        if event.is("event", "stored") || event.is("event", "refreshed") {
            held.insert(event.copy(), (version, time.max(from)));
        }
    }
    stays.extend(held.into_iter().map(|((_, item), since)| (item, since, end)));
    let (mut fresh, mut all) = (0.0, 0.0);
    for (item, (version, since), until) in stays {
        let stale =
            published.get(&(item, version + 1)).map_or(until, |next| until.min(next + delta));
        (fresh, all) = (fresh + (stale - since).max(0.0), all + (until - since).max(0.0));
    }
    saved.agrees("fresh_ratio", fresh / all);
}

#[test]
fn the_ad_hoc_headlines_follow_from_the_tables() {
    let saved = save("#preset=streets&duration=3min&chunks=4&interval=40s");
    let [from, end] = saved.span();
    saved.agrees("solved_ratio", saved.answered().count() as f64 / saved.requests.len() as f64);
    let queries = saved.measured("sent").filter(|it| it.is("message", "QUERY"));
    saved.agrees(
        "query_kbps",
        queries.map(|it| it.number("bytes") * 8e-3).sum::<f64>() / (end - from),
    );
    let all = saved.measured("sent").map(|it| it.number("bytes") * 8e-3).sum::<f64>();
    saved.agrees("traffic_kbps", all / (end - from));
    let sign =
        |it: &Row| f64::from(it.is("event", "stored")) - f64::from(it.is("event", "evicted"));
    let present = saved.area(|it| f64::from(it.is("detail", "present")) * it.number("value"));
    saved.agrees(
        "occupancy",
        saved.area(|it| sign(it) * it.number("bytes")) / (present * 6.0 * 4.0 * 1024.0),
    );
}

#[test]
fn the_consistency_headlines_follow_from_the_tables() {
    let saved = save("#preset=consistency&duration=2min&scheme=ttr&ttr=20s");
    saved.agrees("pdc", mean(saved.answered().map(|it| it.number("fresh"))));
    saved.agrees("useful_ratio", saved.fresh_answers());
    saved.agrees("hops", saved.measured("sent").count() as f64 / saved.requests.len() as f64);
    saved.agrees("delay_s", saved.delay());
    for kind in ["delivered", "lost", "timer_set", "timer_ended", "missed"] {
        assert!(saved.measured(kind).count() > 0, "{kind}");
    }
    assert!(saved.measured("lost").all(|it| !it.is("detail", "") && !it.is("message", "")));
}

#[test]
fn the_broadcast_headlines_follow_from_the_tables() {
    let saved = save("#preset=broadcast&duration=3min");
    saved.agrees("delay_s", saved.delay());
    saved.agrees("fresh_answers", saved.fresh_answers());
    saved.agrees("hit_ratio", mean(saved.requests.iter().map(|it| it.number("hit"))));
    saved.agrees("stale_ratio", mean(saved.answered().map(|it| 1.0 - it.number("fresh"))));
}

#[test]
fn tables_keep_the_traces_names_and_clock_and_replace_nothing_in_silence() {
    let folder = tempfile::tempdir().unwrap();
    let (trace, mine) = (folder.path().join("trace.csv"), folder.path().join("nodes.csv"));
    let row = |nth: u32| {
        format!(
            "=a,\"b, {}\",{},{}\n",
            nth % 3,
            1_700_000_000 + 600 * nth,
            1_700_000_060 + 600 * nth
        )
    };
    std::fs::write(&trace, String::from("a,b,start,end\n") + &String::from_iter((0..300).map(row)))
        .unwrap();
    std::fs::write(&mine, "mine").unwrap();
    let saved = save_into(folder.path(), &["--trace", trace.to_str().unwrap()]);
    let mut names = Vec::from_iter(saved.nodes.iter().map(|it| it.0["node"].as_str()));
    names.sort_unstable();
    assert_eq!(names, [" =a", "b, 0", "b, 1", "b, 2"]);
    assert_eq!(saved.span()[1], 1_700_000_060.0 + 600.0 * 299.0);
    assert_eq!(std::fs::read_to_string(mine.with_added_extension("bak")).unwrap(), "mine");
}
