//! Generated networks. All are synthetic, and say so.

mod crowd;
mod fleet;
mod look_alikes;
mod society;
#[cfg(test)]
mod tests;
mod town;
mod uniform;

use look_alikes::{BUSES, CONFERENCE, INFOCOM05, REALITY, UCSD};
use society::Society;
use town::{Meetings, Town};

use super::trace::{Interval, Millis, Trace};
use crate::engine::param::Named;
use crate::engine::random::Stream;
use crate::engine::units::Seconds;

pub struct Generator {
    /// Only the campus heeds the number of nodes that is asked for.
    pub generate: fn(seed: u64, nodes: Option<u32>) -> Trace,
    /// A warm-up other than the usual first half.
    pub warm_up: Option<Seconds>,
    /// Where the page opens, if the network was made to be seen at one moment.
    pub opening: Option<Seconds>,
}

impl Generator {
    const fn of(generate: fn(u64, Option<u32>) -> Trace) -> Self {
        Self { generate, warm_up: None, opening: None }
    }
}

pub static NETWORKS: &[Named<Generator>] = &[
    Named::new(
        "campus",
        "Campus (synthetic)",
        "60 people in five departments, for five days and nights.",
        Generator {
            generate: |seed, nodes| CAMPUS.sized(nodes).generate(seed),
            warm_up: Some(Seconds::DAY),
            opening: None,
        },
    ),
    Named::new(
        "conference",
        "Conference (synthetic)",
        "78 people at a four-day conference: a look-alike of Infocom06.",
        Generator::of(|seed, _| CONFERENCE.generate(seed)),
    ),
    Named::new(
        "buses",
        "Buses (synthetic)",
        "40 buses that run by day, for 20 days: a look-alike of DieselNet.",
        Generator::of(|seed, _| BUSES.generate(seed)),
    ),
    Named::new(
        "reality",
        "Reality look-alike (synthetic)",
        "97 people at a university, for 246 days: a look-alike of MIT Reality.",
        Generator::of(|seed, _| REALITY.generate(seed)),
    ),
    Named::new(
        "infocom05",
        "Infocom05 look-alike (synthetic)",
        "41 people at a three-day conference: a look-alike of Infocom05.",
        Generator::of(|seed, _| INFOCOM05.generate(seed)),
    ),
    Named::new(
        "ucsd",
        "UCSD look-alike (synthetic)",
        "275 people on a campus, for 77 days: a look-alike of the UCSD trace.",
        Generator::of(|seed, _| UCSD.generate(seed)),
    ),
    Named::new(
        "town",
        "Teaching town (synthetic)",
        "Three groups of eight phones, and three commuters between them. Made for teaching.",
        Generator {
            generate: |seed, _| TOWN.generate(seed),
            warm_up: Some(Seconds::DAY),
            opening: Some(Seconds(36.0 * 3600.0)),
        },
    ),
    Named::new(
        "uniform",
        "Uniform (synthetic)",
        "20 nodes for 60 days, of which every pair meets at random, every 20 hours on average.",
        Generator {
            warm_up: Some(Seconds(10.0 * 86_400.0)),
            ..Generator::of(|seed, _| uniform::generate(seed))
        },
    ),
];

const CAMPUS: Society = Society {
    nodes: 60,
    communities: 5,
    length: Seconds(5.0 * 86_400.0),
    contacts: 9_000,
    popularity_spread: 0.6,
    tie_spread: 0.9,
    community_pull: 14.0,
    rhythm: [
        0.2, 0.12, 0.08, 0.08, 0.08, 0.1, 0.2, 0.4, 0.8, 1.0, 1.0, 1.0, 1.2, 1.2, 1.0, 1.0, 1.0,
        0.9, 0.7, 0.6, 0.55, 0.5, 0.4, 0.3,
    ],
    median_contact: Seconds(150.0),
    contact_spread: 1.0,
};

/// The `intro` preset's tests say what these figures were chosen for.
const TOWN: Town = Town {
    groups: 3,
    group_size: 8,
    commuters: 3,
    length: Seconds(3.0 * 86_400.0),
    meetings: Meetings {
        host_and_member: 50.0,
        two_members: 36.0,
        commuter_and_resident: 10.0,
        two_commuters: 3.0,
    },
    contact: LogNormal { median: Seconds(90.0), spread: 0.4 },
};

#[derive(Clone, Copy)]
struct LogNormal {
    median: Seconds,
    /// σ of the logarithm.
    spread: f64,
}

impl LogNormal {
    fn draw(self, stream: &mut Stream) -> Seconds {
        self.median * stream.log_normal(self.spread)
    }
}

fn pairs(nodes: u32) -> Vec<[u32; 2]> {
    (0..nodes).flat_map(|b| (0..b).map(move |a| [a, b])).collect()
}

/// A contact in whole seconds.
fn interval(nodes: [u32; 2], start: Seconds, end: Seconds) -> Interval {
    let [start, end] = [start, end].map(|time| time.0 as Millis * 1000);
    Interval { nodes, start, end }
}

/// Nodes named from 1, over a span that is fixed wherever the first and last contacts fall.
fn numbered(nodes: u32, intervals: Vec<Interval>, start: Seconds, end: Seconds) -> Trace {
    Trace::spanning((1..=nodes).map(|node| node.to_string()).collect(), intervals, start, end)
}
