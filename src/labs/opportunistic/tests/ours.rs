//! Our own two schemes, against what they were designed to achieve on the synthetic campus.

use super::story::{Story, assert_says};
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

#[test]
fn a_holder_books_its_stale_time_once_it_hears_of_the_update() {
    // Node 1 gets v0 at 12. v1 comes at 13, so with Δ = 1 h it is fresh for 2 of the 8 hours to 20.
    let story = Story::new(2, "placement=random refresh=adaptive delta=1h p=0.6");
    let story = story.item(0, 100, &[11.0, 13.0], 99.0).request(1, 0, 11.5);
    let mut run = story.meetings(&[(0, 1, 12.0), (0, 1, 20.0)]).tell();
    assert_says(&run.decisions(21.0), "by its books 25.0% are fresh, for p = 60%");
    assert_eq!(run.version(1, 0), Some(1));
}
