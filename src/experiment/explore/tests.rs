use super::*;
use crate::Scenario;

/// Runs a search to its end on made-up readings, which are given each seed and each metric's key.
fn searched(link: &str, read: impl Fn(&Scenario, usize, &str) -> f64) -> (Search, Runs) {
    let (mut search, mut runs) =
        (Search::new(Link::parse(link).unwrap()).unwrap(), Runs::default());
    while let wanted = search.advance(&runs)
        && !wanted.is_empty()
    {
        runs.make_up(wanted, &read);
    }
    (search, runs)
}

fn number(scenario: &Scenario, key: &str) -> f64 {
    scenario.settings.number(scenario.param(key).unwrap())
}

/// The benefit is K × p / 12, and the cost K + 12 p. Nothing else matters.
fn product(scenario: &Scenario, _: usize, key: &str) -> f64 {
    let (k, p) = (number(scenario, "k"), number(scenario, "p"));
    if key == "moved_mb" { k + 12.0 * p } else { k * p / 12.0 }
}

#[test]
fn it_finds_an_optimum_that_needs_two_sliders_to_move_against_each_other() {
    // For a product of 3, the sum is least where its terms are equal: K = 6 and p = 50%, at 12.
    let (search, runs) = searched("#preset=intro&k=11&p=0.9&at_least.fresh_answers=0.25", product);
    let findings = Findings::new(&search, &runs);
    let best = &search.setting(findings.best.unwrap()).scenario;
    assert!(product(best, 0, "fresh_answers") >= 0.25);
    assert!(product(best, 0, "moved_mb") <= 12.0 * 1.03, "{best:?}");

    let ranking = findings.ranking();
    // From the present setting, p spans 11/12 of the benefit, and K 0.9 × 11/12.
    assert_eq!(ranking[0], ("p", ["91.7 ± 0.0 points".into(), "12.0 ± 0.0 MB".into()]));
    assert_eq!(ranking[1], ("K", ["82.5 ± 0.0 points".into(), "11.0 ± 0.0 MB".into()]));
    assert!(ranking[2..].iter().all(|(_, words)| words == &["no clear effect"; 2]));
    assert_eq!(ranking.len(), 5);
}

#[test]
fn no_setting_beats_one_on_the_frontier_in_both_respects() {
    let (search, runs) = searched("#preset=intro&at_least.fresh_answers=0.5&seeds=1", product);
    let of = |point| {
        ["moved_mb", "fresh_answers"].map(|it| product(&search.setting(point).scenario, 0, it))
    };
    let frontier = Findings::new(&search, &runs).frontier;
    for point in 0..search.points.len() {
        let [cost, benefit] = of(point);
        assert!(frontier.iter().any(|&it| of(it)[0] <= cost && of(it)[1] >= benefit));
        assert!(frontier.iter().all(|&it| of(it)[0] <= cost || of(it)[1] > benefit));
    }
}

#[test]
fn a_setting_that_was_lucky_under_the_searchs_seeds_gives_way_to_one_that_holds() {
    let read = |scenario: &Scenario, nth: usize, key: &str| match key {
        "moved_mb" => number(scenario, "k"),
        _ => number(scenario, "k") / 16.0 - if nth < SEEDS { 0.0 } else { 0.125 },
    };
    let (search, runs) = searched("#preset=intro&at_least.fresh_answers=0.25&over=k", read);
    let findings = Findings::new(&search, &runs);
    assert_eq!(findings.describe(findings.best.unwrap()), "K = 6");
    assert_eq!(findings.readings(findings.best.unwrap(), true), ["25.0 ± 0.0%", "6.00 ± 0.00 MB"]);
}

#[test]
fn an_answer_whose_interval_reaches_past_a_goal_says_so() {
    // Readings of 40% and 60% in turn have a margin of 4.8 points.
    let read = |_: &Scenario, nth: usize, _: &str| [0.4, 0.6][nth % 2];
    for (goal, is_narrow) in [(0.45, false), (0.46, true)] {
        let (search, runs) = searched(&format!("#at_least.fresh_answers={goal}&over=k"), read);
        let conclusion = Findings::new(&search, &runs).conclusion().unwrap();
        assert_eq!(conclusion.ends_with("less than their margin of error."), is_narrow);
    }
}

#[test]
fn where_no_setting_meets_every_goal_it_names_the_nearest() {
    // K = 6 misses both by a quarter.
    let link = "#preset=intro&p=1&at_least.fresh_answers=0.6667&at_most.moved_mb=14.4&over=k";
    let (search, runs) = searched(link, product);
    let findings = Findings::new(&search, &runs);
    assert_eq!(
        (findings.best, findings.describe(findings.nearest.unwrap())),
        (None, "K = 6".into())
    );
    assert!(findings.conclusion().unwrap().starts_with("No setting that was tried"));
}

#[test]
fn a_scheme_is_tried_once_however_many_sliders_it_leaves_idle() {
    let link = "#preset=intro&at_least.fresh_answers=0&over=k,p&vary.placement=none";
    let cost = |it: &Scenario, _, _: &str| f64::from(it.get("placement").unwrap() == "ncl");
    let (search, runs) = searched(link, cost);
    let findings = Findings::new(&search, &runs);
    assert_eq!(findings.describe(findings.best.unwrap()), "Placement = none");
    assert_eq!(search.points.iter().filter(|(_, it)| it.link.contains("none")).count(), 1);
}

#[test]
fn a_bad_plan_is_refused() {
    for (plan, fault) in [
        ("minimise=moved_mb", "needs a goal, such as \"fresh_answers >= 80%\""),
        ("at_most.wait_s=1h&over=none", "1 to 10 parameters"),
        ("at_most.wait_s=1h&over=seed", "seed has no slider"),
        ("at_most.wait_s=1h&seeds=201", "may use 200 seeds"),
    ] {
        let refusal = Search::new(Link::parse(plan).unwrap()).err().unwrap().to_string();
        assert!(refusal.contains(fault), "{refusal}");
    }
}
