//! What formulas predict of a run, and the measure of Eq. 2.

use super::params;
use super::state::Setup;
use super::workload::feeds::{self, Feed};
use crate::engine::units::{NodeId, Seconds};
use crate::network::trace::Contact;

/// Of the time that a flood takes.
const STEPS: usize = 1_500;
/// Eq. 2 is tried on the paths among so many nodes at most, and from so many moments.
const ENDS: usize = 30;
const STARTS: usize = 400;

/// The share of fresh copies under `refresh=active`, if the network were uniform.
pub fn flooding_freshness(setup: &Setup) -> Option<f64> {
    let (nodes, trace) = (setup.node_count(), &setup.trace);
    if !setup.settings.is(&params::REFRESH, "active")
        || trace.contacts.is_empty()
        || setup.workload.has_logged_updates()
    {
        return None;
    }
    let pairs = (nodes * (nodes - 1) / 2) as f64;
    let between_meetings = trace.duration() * (pairs / trace.contacts.len() as f64);
    let feeds = feeds::chosen(&setup.settings);
    let each = feeds.iter().map(|feed| flooded(nodes, between_meetings, feed, setup.delta));
    (!feeds.is_empty()).then(|| each.sum::<f64>() / feeds.len() as f64)
}

/// A node has what the source had one flood's time ago, so its copy is fresh unless an update came
/// between then and Δ ago. With i nodes reached, a flood reaches the next at i(N − i) times a pair's rate.
fn flooded(nodes: usize, between_meetings: Seconds, feed: &Feed, delta: Seconds) -> f64 {
    let all = nodes as f64;
    // After so long, a node is yet to be reached with a chance of about e⁻¹².
    let step = between_meetings * ((2.0 * libm::log(all) + 12.0) / all / STEPS as f64);
    // The chance that the flood has reached 1, 2, … N − 1 nodes.
    let mut stages = vec![0.0; nodes - 1];
    stages[0] = 1.0;
    let mut fresh = 0.0;
    for nth in 0..STEPS {
        // Backward Euler, which keeps each stage's mean length exactly.
        let (mut leaving, mut reached) = (0.0, 0.0);
        for (stage, count) in stages.iter_mut().zip((1..).map(f64::from)) {
            let pace = count * (all - count) * (step / between_meetings);
            *stage = (*stage + leaving) / (1.0 + pace);
            leaving = pace * *stage;
            reached += leaving / (all - 1.0);
        }
        fresh += reached * feed.quiet_for((step * nth as f64 - delta).max(Seconds::ZERO));
    }
    fresh.min(1.0)
}

/// For each length of time: Eq. 2's chance that a best path is crossed within it, and the share of
/// messages that did cross, sent at even moments after the warm-up. Both are means over paths.
pub fn arrivals(setup: &Setup, lengths: &[Seconds]) -> Vec<[f64; 2]> {
    let (trace, paths, nodes) = (&setup.trace, &setup.paths, setup.node_count());
    let mut meetings = vec![Vec::<&Contact>::new(); trace.pairs.len()];
    trace.contacts.iter().for_each(|contact| meetings[contact.pair as usize].push(contact));
    let cross = |route: &[NodeId], sent: Seconds| {
        route.windows(2).try_fold(sent, |time, hop| {
            let own = &meetings[trace.pair(hop[0], hop[1])?];
            Some(own.get(own.partition_point(|it| it.end < time))?.start.max(time))
        })
    };
    let longest = lengths.iter().copied().fold(Seconds::ZERO, Seconds::max);
    let (first, room) = (setup.span.measured_from, setup.span.end - longest);
    let starts = (0..STARTS).map(|nth| first + (room - first) * (nth as f64 / STARTS as f64));

    let (mut sums, mut count) = (vec![[0.0; 2]; lengths.len()], 0.0);
    let some = || NodeId::all(nodes).step_by(nodes.div_ceil(ENDS).max(1));
    for (from, to) in some().flat_map(|to| some().map(move |from| (from, to))) {
        let Some(route) = paths.route(from, to).filter(|_| from != to) else { continue };
        let taken = starts.clone().filter_map(|sent| Some(cross(&route, sent)? - sent));
        let taken = Vec::from_iter(taken);
        for ([chance, share], &length) in sums.iter_mut().zip(lengths) {
            *chance += paths.weight_within(from, to, length);
            *share += taken.iter().filter(|&&it| it <= length).count() as f64 / STARTS as f64;
        }
        count += 1.0;
    }
    sums.into_iter().filter(|_| count > 0.0).map(|sum| sum.map(|it| it / count)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;
    use crate::testing::assert_close;

    const FLOODED: [(f64, f64); 4] = [(0.0, 0.393), (1.0, 0.510), (3.0, 0.757), (6.0, 0.956)];

    fn hours(count: f64) -> Seconds {
        Seconds::HOUR * count
    }

    #[test]
    fn the_formula_for_flooding_gives_the_figures_that_were_worked_apart() {
        for (delta, fresh) in FLOODED {
            let feed = Feed::aggregate(hours(3.0));
            assert_close(flooded(20, hours(20.0), &feed, hours(delta)), fresh, 0.003);
        }
    }

    #[test]
    fn flooding_on_the_uniform_network_is_as_fresh_as_theory_says() {
        const SEEDS: u32 = 10;
        for (delta, fresh) in FLOODED {
            let mut means = [0.0; 2];
            for seed in 1..=SEEDS {
                let link = format!("#preset=uniform&delta={delta}h&seed={seed}");
                let report = crate::run(&Scenario::from_link(&link).unwrap()).unwrap();
                for (mean, key) in means.iter_mut().zip(["fresh_ratio", "fresh_theory"]) {
                    *mean += report.metric(key).unwrap() / f64::from(SEEDS);
                }
            }
            println!("Δ = {delta} h: {means:?}");
            means.into_iter().for_each(|mean| assert_close(mean, fresh, 0.01));
        }
    }

    #[test]
    fn messages_cross_a_chain_of_random_meetings_as_eq_2_says() {
        let link = "#preset=sketch&horizon=30h&draw=length:365d&draw=node:A:0:0&draw=node:B:9:9\
            &draw=node:C:20:0&draw=node:D:30:9&draw=edge:A:B:10h&draw=edge:B:C:20h&draw=edge:C:D:10h";
        let model =
            Scenario::from_link(link).unwrap().start(&mut Default::default()).unwrap().model;
        let figures = model.figures(Seconds::ZERO);
        let [measured, theory] =
            &figures.iter().find(|it| it.title == "Arrivals").unwrap().series[..]
        else {
            panic!("it has two series")
        };
        for (&(_, share), &(_, chance)) in measured.points.iter().zip(&theory.points) {
            assert_close(share, chance, 0.04);
        }
        // The six paths within 60 h, with x = e⁻³: twice 1 − x², 1 − x, twice (1 − x)², 1 − 4x + 9x².
        let x = libm::exp(-3.0);
        let sum = 2.0 * (1.0 - x * x) + 1.0 - x + 2.0 * (1.0 - x) * (1.0 - x) + 1.0 - 4.0 * x
            + 9.0 * x * x;
        let &(length, chance) = theory.points.last().unwrap();
        assert_eq!(length, 60.0);
        assert_close(chance, sum / 6.0, 1e-9);
    }
}
