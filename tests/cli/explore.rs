use serde_json::Value;

use crate::support::{Desk, has_line};

const SEARCH: &str = "explore intro --minimise moved_mb --over k --seeds 2";

/// The means of two runs, made one at a time.
fn means(desk: &Desk, link: &str, seeds: [u64; 2]) -> [f64; 2] {
    let runs = seeds.map(|seed| desk.json(&format!("run {link} --set seed={seed}")));
    ["fresh_answers", "moved_mb"]
        .map(|key| runs.iter().map(|run| run["metrics"][key].as_f64().unwrap()).sum::<f64>() / 2.0)
}

#[test]
fn the_best_setting_is_the_cheapest_that_meets_the_goal_under_both_sets_of_seeds() {
    let desk = Desk::new();
    let found = desk.json(&format!("{SEARCH} --goal fresh_answers>=60%"));
    let of = |k: usize, seeds| means(&desk, &format!("#preset=intro&k={k}"), seeds);
    let meets = |&k: &usize| of(k, [1, 2])[0] >= 0.6 && of(k, [3, 4])[0] >= 0.6;
    // Each star more costs more.
    let k = (1..=12).find(meets).unwrap();
    let Value::String(link) = &found["best"]["link"] else { panic!("{found}") };
    assert_eq!(desk.json(&format!("run {link}"))["scenario"]["k"], k);
    let told = ["fresh_answers", "moved_mb"].map(|key| found["best"]["metrics"][key].as_f64());
    assert_eq!(told, of(k, [3, 4]).map(Some));

    let frontier = found["frontier"].as_array().unwrap();
    let rises = |key: &str| {
        frontier.is_sorted_by(|a, b| a["metrics"][key].as_f64() < b["metrics"][key].as_f64())
    };
    assert!(frontier.len() > 1 && rises("moved_mb") && rises("fresh_answers"), "{found}");
    assert_eq!(
        desk.json(&format!("explore {} --threads 1", found["link"].as_str().unwrap())),
        found
    );
}

#[test]
fn a_goal_beyond_reach_has_no_best_and_names_the_nearest() {
    let (desk, search) = (Desk::new(), format!("{SEARCH} --goal wait_s<=1"));
    let found = desk.json(&search);
    assert!(found["best"].is_null() && found["nearest"]["link"].is_string(), "{found}");
    let text = desk.prints(&format!("{search} --plot found.svg"));
    assert!(has_line(&text, "No setting that was tried meets the goals. This one comes nearest."));
    let figure = std::fs::read_to_string(desk.path("found.svg")).unwrap();
    assert!([">Nearest<", ">Current<", ">Goal<"].iter().all(|name| figure.contains(name)));
}

#[test]
fn every_lab_can_be_searched_with_its_schemes() {
    for search in [
        "streets --set duration=1min --goal fresh_answers>=1% --over ttl",
        "leases --goal useful_ratio>=50% --over scheme",
        "disks --goal wait_s<=1min --vary replacement=lru,pix",
    ] {
        let found = Desk::new().json(&format!("explore {search} --seeds 1"));
        assert!(found["best"]["link"].is_string(), "{search}: {found}");
    }
}

#[test]
fn a_bad_goal_is_refused_by_name() {
    for (options, words) in [
        ("", "a search needs a goal"),
        ("--goal fresh_answers=80%", "needs >= or <="),
        ("--goal fresh_answer>=80%", "did you mean fresh_answers?"),
        ("--goal fresh_answers>=80", "--goal: \"80\" is more than 1"),
        ("--goal wait_s<=1h --minimise moved", "--minimise: there is no metric"),
        ("--goal wait_s<=1h --over k,bufer", "did you mean buffer?"),
    ] {
        Desk::new().refuses(&format!("explore intro {options}"), &[words]);
    }
}

#[test]
fn the_first_headline_falls_as_the_system_fails_where_the_papers_metric_does_not() {
    for (link, failure, headline, papers) in [
        ("#preset=campus", "bandwidth=50kB/s", "fresh_answers", "fresh_ratio"),
        ("#preset=consistency&duration=2min&reading=paper", "loss=100%", "useful_ratio", "pdc"),
    ] {
        let desk = Desk::new();
        let [sound, failed] = [String::new(), format!("--set {failure}")]
            .map(|set| desk.json(&format!("run {link} {set}"))["metrics"].take());
        let fall = |key: &str| sound[key].as_f64().unwrap() - failed[key].as_f64().unwrap();
        assert!(fall(headline) > 0.25 && fall(papers) <= 0.0, "{sound} {failed}");
    }
}
