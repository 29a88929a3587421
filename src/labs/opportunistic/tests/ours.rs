//! Our own two schemes, against what they were designed to achieve on the synthetic campus.

use super::story::{Hop, Story, assert_says};
use crate::engine::memo::Memo;
use crate::{Scenario, Simulation};

/// The means of some metrics for each link, over seeds that the schemes were not developed on.
fn means<const N: usize, const M: usize>(links: [&str; N], keys: [&str; M]) -> [[f64; M]; N] {
    let (mut sums, mut memo) = ([[0.0; M]; N], Memo::default());
    for seed in 101..=110 {
        for (link, sums) in links.iter().zip(&mut sums) {
            let scenario = Scenario::from_link(&format!("{link}&seed={seed}")).unwrap();
            let report = Simulation::reusing(&scenario, &mut memo).unwrap().finish().unwrap();
            sums.iter_mut()
                .zip(keys)
                .for_each(|(sum, key)| *sum += report.metric(key).unwrap() / 10.0);
        }
    }
    sums
}

#[test]
fn drift_closes_two_fifths_of_the_gap_for_at_most_three_times_the_bytes() {
    let keys = ["answered_ratio", "answered_bound", "moved_mb"];
    let [[ncl, bound, ncl_mb], [drift, _, drift_mb]] = means(["", "placement=drift"], keys);
    assert!((drift - ncl) / (bound - ncl) >= 0.4, "{ncl} {drift} {bound}");
    assert!(drift_mb <= 3.0 * ncl_mb, "{drift_mb} against {ncl_mb}");
}

#[test]
fn adaptive_comes_within_two_points_of_p_for_half_of_floodings_transfers() {
    let keys = ["fresh_ratio", "refresh_overhead"];
    let [[most, flooded]] = means(["refresh=active"], keys);
    let ps = [0.4, 0.6, most - 0.08];
    let links = ps.map(|p| format!("refresh=adaptive&p={p:.4}"));
    for (p, [fresh, cost]) in ps.into_iter().zip(means(links.each_ref().map(String::as_str), keys))
    {
        assert!((fresh - p).abs() <= 0.02 && cost <= flooded / 2.0, "{p}: {fresh} at {cost}");
    }
}

#[test]
fn adaptive_warns_only_when_it_ends_far_from_p() {
    let warning = |link| crate::run(&Scenario::from_link(link).unwrap()).unwrap().warning;
    assert!(warning("refresh=adaptive&p=0.1").unwrap().starts_with("p = 10% is exceeded"));
    assert!(warning("refresh=adaptive&p=0.95").unwrap().starts_with("p = 95% cannot be met"));
    assert_eq!([warning("refresh=adaptive&p=0.5"), warning("p=0.95")], [None, None]);
}

/// Node 0 is the source. In the warm-up 1 meets 2 and 3 once an hour, and 2 meets 4 half as often, so
/// they rank 1, 2, 3, 4, 0.
fn ranked(p: f64) -> Story {
    let story = Story::new(5, &format!("placement=random refresh=adaptive delta=1h p={p}"));
    story.ties(&[(1, 2, 10), (1, 3, 10), (2, 4, 5)])
}

/// Node 4 gets v0 at 12. v1 comes at 13, so with Δ = 1 h it is fresh for 2 of the 8 hours to 20, when
/// it meets the source again. One update in 9 hours makes a span 10 hours, and the books 0.8 spans old.
fn a_quarter_fresh(p: f64, expiry: f64) -> Story {
    let story = ranked(p).item(0, 100, &[11.0, 13.0], expiry).request(4, 0, 11.5);
    story.meetings(&[(0, 4, 12.0), (0, 4, 20.0)])
}

fn updated(story: &Story) -> Vec<u16> {
    let hops = story.tell().transfers(21.0).into_iter();
    hops.filter(|hop| hop.2 == Hop::Update).map(|(_, to, _)| to).collect()
}

#[test]
fn adaptive_starts_with_the_carriers_that_the_contact_rates_predict() {
    // Within Δ, with q = 1 − 1/e and r = 1 − 1/√e, node 1 meets 2q nodes. Node 2 adds q + r, node 3
    // q/e and node 4 r/e. So the busiest one, two and three meet 47%, 86% and 95% of what all would.
    let meetings = [(0, 4, 13.0), (3, 4, 14.0), (2, 4, 15.0), (1, 4, 16.0)];
    let carriers = |p| updated(&ranked(p).item(0, 100, &[11.0, 12.0], 99.0).meetings(&meetings));
    assert_eq!([0.45, 0.5].map(carriers), [vec![4, 1], vec![4, 2, 1]]);
    assert_eq!([0.85, 0.9].map(carriers), [vec![4, 2, 1], vec![4, 3, 2, 1]]);
}

#[test]
fn a_holder_books_its_stale_time_once_it_hears_of_the_update() {
    let decisions = a_quarter_fresh(0.6, 99.0).tell().decisions(21.0);
    assert_says(&decisions, "by its books 25.0% are fresh, for p = 60%: every holder is refreshed");
}

#[test]
fn a_holder_with_no_news_books_the_chance_that_no_update_has_come() {
    // At 13 node 4 gets v1, the one update in 2 hours. That is fresh until 14, and then with a chance
    // of e^(−t/2). So by 18 it expects 1 + 2(1 − e⁻²) = 2.73 fresh hours of 5.
    let story = ranked(0.6).item(0, 100, &[11.0, 12.0], 99.0).request(4, 0, 12.75);
    let story = story.meetings(&[(0, 4, 12.5), (0, 4, 13.0), (3, 4, 18.0)]);
    assert_says(&story.tell().decisions(19.0), "by its books 54.6% are fresh");
}

#[test]
fn a_shortfall_recruits_carriers_unless_the_item_is_about_to_expire() {
    // At p = 40% one carrier is predicted. 15 points for 0.8 spans add 0.12 × 0.75 × 5 = 0.45 more.
    let meetings = [(3, 4, 20.001), (2, 4, 20.002)];
    let carriers = |expiry| updated(&a_quarter_fresh(0.4, expiry).meetings(&meetings));
    assert_eq!([99.0, 20.5].map(carriers), [vec![4, 2], vec![4]]);
}

#[test]
fn adaptive_never_withholds_an_update_from_a_holder_while_short_of_p() {
    for (percent, expiry) in (25..=100).flat_map(|it| [(it, 99.0), (it, 20.5)]) {
        let story = a_quarter_fresh(f64::from(percent) / 100.0, expiry);
        assert_eq!(story.tell().until(20.1).version(4, 0), Some(1), "p = {percent}%");
    }
}

#[test]
fn a_holder_goes_without_only_once_the_reserve_is_in_hand() {
    // At p = 22% the lead is 0.03 × 0.8 = 0.024, and the reserve 0.1 × 22/78 = 0.028. At 21% they are
    // 0.032 and 0.027.
    let version = |p| a_quarter_fresh(p, 99.0).tell().until(21.0).version(4, 0);
    assert_eq!([0.22, 0.21, 0.0].map(version), [Some(1), Some(0), Some(0)]);
}
