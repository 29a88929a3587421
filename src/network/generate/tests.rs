use std::sync::Arc;

use super::*;
use crate::engine::units::NodeId;
use crate::network::graph::Graph;
use crate::network::paths::Paths;
use crate::testing::assert_close;

/// The figures of docs/networks.md. Times are in seconds.
#[derive(Debug)]
struct Figures {
    /// Minimum, median and maximum C_i over the first half.
    centrality: [f64; 3],
    /// From a contact's end to the pair's next start, at 10, 25, 50, 75, 90 and 99%.
    gaps: [f64; 6],
    mean_gap: f64,
    /// Contact lengths at 50, 75, 90 and 99%.
    lengths: [f64; 4],
    /// The share of pairs that ever meet.
    met: f64,
    /// The share of contacts that start in the quietest eight hours of the day.
    night: f64,
}

fn quantiles<const N: usize>(mut values: Vec<f64>, shares: [f64; N]) -> [f64; N] {
    values.sort_unstable_by(f64::total_cmp);
    shares.map(|share| values[(share * (values.len() - 1) as f64) as usize])
}

fn measure(trace: Trace, horizon: Seconds) -> Figures {
    let trace = Arc::new(trace);
    let (nodes, contacts) = (trace.node_count(), &trace.contacts);
    let graph = Graph::new(trace.clone(), trace.start + trace.duration() * 0.5);
    let paths = Paths::new(graph, horizon);
    let centrality = NodeId::all(nodes).map(|node| paths.centrality(node)).collect();
    let mut last_end = vec![None; trace.pairs.len()];
    let gaps: Vec<f64> = contacts
        .iter()
        .filter_map(|c| last_end[c.pair as usize].replace(c.end).map(|end| (c.start - end).0))
        .collect();
    let lengths = contacts.iter().map(|c| (c.end - c.start).0).collect();
    let mut by_hour = [0; 24];
    contacts.iter().for_each(|c| by_hour[c.start.hour_of_day()] += 1);
    let nights = (0..24).map(|from| (from..from + 8).map(|hour| by_hour[hour % 24]).sum::<u32>());
    Figures {
        centrality: quantiles(centrality, [0.0, 0.5, 1.0]),
        mean_gap: gaps.iter().sum::<f64>() / gaps.len() as f64,
        gaps: quantiles(gaps, [0.1, 0.25, 0.5, 0.75, 0.9, 0.99]),
        lengths: quantiles(lengths, [0.5, 0.75, 0.9, 0.99]),
        met: trace.pairs.len() as f64 / (nodes * (nodes - 1) / 2) as f64,
        night: f64::from(nights.min().unwrap()) / contacts.len() as f64,
    }
}

const SEEDS: [u64; 3] = [1, 2, 3];

fn generate(name: &str, seed: u64) -> Trace {
    let network = NETWORKS.iter().find(|network| network.0.name == name).unwrap();
    (network.1.generate)(seed, None)
}

/// Checks the size for each seed, and prints the figures for docs/networks.md.
fn survey(name: &str, nodes: usize, hours: f64, contacts: f64, horizon: Seconds) -> [Figures; 3] {
    SEEDS.map(|seed| {
        let trace = generate(name, seed);
        let count = trace.contacts.len() as f64;
        assert_eq!((trace.node_count(), trace.duration()), (nodes, Seconds::HOUR * hours));
        assert!(trace.contacts.iter().all(|c| trace.start <= c.start && c.end <= trace.end));
        let figures = measure(trace, horizon);
        println!("{name}, seed {seed}: {count} contacts, {figures:.3?}");
        assert_within_factor(&[count], &[contacts], 1.03);
        figures
    })
}

#[track_caller]
fn assert_within_factor(made: &[f64], real: &[f64], factor: f64) {
    let near = |(made, real): (&f64, &f64)| *made <= real * factor && *real <= made * factor;
    assert!(made.iter().zip(real).all(near), "{made:?} is not within {factor} times {real:?}");
}

#[track_caller]
fn assert_alike(made: &Figures, real: &Figures) {
    for (&made, &real) in made.centrality.iter().zip(&real.centrality) {
        assert_close(made, real, 0.12);
    }
    assert_within_factor(&made.gaps, &real.gaps, 1.6);
    assert_within_factor(&[made.mean_gap], &[real.mean_gap], 1.25);
    assert_within_factor(&made.lengths, &real.lengths, 1.35);
    assert_close(made.met, real.met, 0.08);
    assert_close(made.night, real.night, 0.04);
}

#[test]
fn the_conference_is_like_infocom06() {
    let real = Figures {
        centrality: [0.257, 0.455, 0.653],
        gaps: [87.0, 181.0, 354.0, 830.0, 4_956.0, 97_225.0],
        mean_gap: 4_878.0,
        lengths: [0.0, 121.0, 352.0, 1_576.0],
        met: 0.987,
        night: 0.031,
    };
    for made in survey("conference", 78, 93.0, 113_740.0, Seconds::HOUR) {
        assert_alike(&made, &real);
    }
}

#[test]
fn infocom05_is_like_its_trace() {
    let real = Figures {
        centrality: [0.018, 0.334, 0.447],
        gaps: [66.0, 169.0, 374.0, 2_087.0, 18_042.0, 135_903.0],
        mean_gap: 8_029.0,
        lengths: [0.0, 128.0, 477.0, 2_541.0],
        met: 0.967,
        night: 0.024,
    };
    for made in survey("infocom05", 41, 71.0, 17_712.0, Seconds::HOUR) {
        assert_alike(&made, &real);
    }
}

#[test]
fn reality_has_the_published_size_and_is_like_the_cut() {
    let real = Figures {
        centrality: [0.0, 0.352, 0.619],
        gaps: [408.0, 1_667.0, 10_023.0, 106_813.0, 501_189.0, 3_080_581.0],
        mean_gap: 197_777.0,
        lengths: [478.0, 1_695.0, 4_878.0, 15_427.0],
        met: 0.642,
        night: 0.035,
    };
    for made in survey("reality", 97, 246.0 * 24.0, 114_046.0, Seconds::DAY * 7.0) {
        assert_alike(&made, &real);
    }
}

#[test]
fn ucsd_has_the_published_size_and_mean_inter_contact_time() {
    for made in survey("ucsd", 275, 77.0 * 24.0, 123_225.0, Seconds::DAY * 3.0) {
        assert_within_factor(&[made.mean_gap], &[47.17 * 3600.0], 1.15);
    }
}

#[test]
fn the_buses_have_the_published_size_and_meet_on_their_routes_by_day() {
    survey("buses", 40, 20.0 * 24.0, 3_268.0, Seconds::DAY);
    let contacts = generate("buses", 1).contacts;
    assert!(contacts.iter().all(|c| (6..22).contains(&c.start.hour_of_day())));
    // By chance alone, 4 in 39 contacts would join two buses of one usual route.
    let on_route = contacts.iter().filter(|c| c.nodes[0].0 / 5 == c.nodes[1].0 / 5).count();
    assert!(on_route > 2 * contacts.len() * 4 / 39, "{on_route}");
}

#[test]
fn the_campus_keeps_its_size() {
    survey("campus", 60, 5.0 * 24.0, 8_550.0, Seconds::HOUR * 6.0);
}

#[test]
fn the_seed_alone_decides_the_contacts() {
    for network in NETWORKS {
        let [first, again, other] = [1, 1, 2].map(|seed| generate(network.0.name, seed).contacts);
        assert!(first == again && first != other, "{}", network.0.name);
    }
}
