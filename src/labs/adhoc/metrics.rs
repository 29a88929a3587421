//! What the lab measures and charts.

use super::setup::Setup;
use crate::engine::metric::Measure::{self, Count, Number, Ratio};
use crate::engine::metric::{Against, Average, Chart, Gauge, Sums, mean, metrics};
use crate::engine::units::{ItemId, Seconds};

/// Of the drop times, for their figure.
pub const TIME_BIN: Seconds = Seconds(10.0);
const BINS: usize = 101;

#[derive(Debug, Clone, Copy, Default)]
struct Copies {
    cached: u32,
    newest: u32,
    /// When the version came that has yet to make up half of the cached chunks.
    published: Option<Seconds>,
}

#[derive(Debug, Clone, Default)]
pub struct Tally {
    pub people: Gauge,
    pub local: Average,
    pub packets: u64,
    /// Chunks by their drop time, and by the hops that they came.
    pub by_drop_time: Vec<f64>,
    pub by_hops: Vec<f64>,
    chunks: Gauge,
    items: Vec<Copies>,
    requests: f64,
    delay: Average,
    hops: Average,
    drop_time: Average,
    takeover: Average,
    query_bytes: f64,
    data_bytes: f64,
}

fn bin(bins: &mut Vec<f64>, at: usize, count: f64) {
    let at = at.min(BINS - 1);
    bins.resize(bins.len().max(at + 1), 0.0);
    bins[at] += count;
}

impl Tally {
    pub fn new(setup: &Setup) -> Self {
        let (gauge, items) = (Gauge::new(setup.span.measured_from), setup.items);
        Self {
            people: gauge,
            chunks: gauge,
            items: vec![Copies::default(); items],
            ..Self::default()
        }
    }

    pub fn request(&mut self) {
        self.requests += 1.0;
    }

    pub fn solve(&mut self, delay: Seconds) {
        self.delay.add(delay.0);
    }

    pub fn chunk(&mut self, hops: u8) {
        self.hops.add(hops.into());
        bin(&mut self.by_hops, hops.into(), 1.0);
    }

    pub fn drop_time(&mut self, time: Seconds, chunks: u32) {
        self.drop_time.add_many(time.0, chunks.into());
        bin(&mut self.by_drop_time, (time / TIME_BIN).round() as usize, chunks.into());
    }

    pub fn packet(&mut self, bytes: u32, is_data: bool) {
        self.packets += 1;
        *if is_data { &mut self.data_bytes } else { &mut self.query_bytes } += f64::from(bytes);
    }

    /// A node's chunks of an item, and those of them that are of its latest version.
    pub fn recount(&mut self, now: Seconds, item: ItemId, before: [u32; 2], after: [u32; 2]) {
        self.chunks.add(now, f64::from(after[0]) - f64::from(before[0]));
        let copies = &mut self.items[item.index()];
        copies.cached = copies.cached + after[0] - before[0];
        copies.newest = copies.newest + after[1] - before[1];
        let has_taken_over = copies.newest > 0 && 2 * copies.newest >= copies.cached;
        if let Some(published) = copies.published.take_if(|_| has_taken_over) {
            self.takeover.add((now - published).0);
        }
    }

    pub fn publish(&mut self, now: Seconds, item: ItemId, is_measured: bool) {
        let copies = &mut self.items[item.index()];
        copies.published.into_iter().for_each(|published| self.takeover.add((now - published).0));
        (copies.newest, copies.published) = (0, (is_measured && copies.cached > 0).then_some(now));
    }

    /// A version that has yet to take over counts with the time that it has had.
    fn takeover(&self, now: Seconds) -> Option<f64> {
        let mut takeover = self.takeover;
        self.items
            .iter()
            .filter_map(|copies| copies.published)
            .for_each(|time| takeover.add((now - time).0));
        takeover.mean()
    }

    fn newest(&self) -> Option<f64> {
        mean(self.items.iter().map(|copies| f64::from(copies.newest)).sum(), self.chunks.level)
    }
}

fn kilobits_a_second(bytes: f64, setup: &Setup, now: Seconds) -> Option<f64> {
    mean(bytes * 8e-3, (now - setup.span.measured_from).0)
}

metrics! { |t: &Tally, setup: &Setup, now: Seconds|
    "queries", "Requests", Count,
        "Requests made after the warm-up whose deadlines, if they have any, have passed. A want that the node's own cache meets makes none."
        => Some(t.requests);
    "solved_ratio", "Solved", Ratio,
        "The share of requests that got every chunk by their deadline. With no deadline, one that is still asking counts as unsolved."
        => mean(t.delay.count, t.requests);
    "local_ratio", "Met from own cache", Ratio,
        "The share of wants that needed no request."
        => t.local.mean();
    "delay_s", "Delay", Measure::Seconds,
        "The mean time from a request to its last chunk, among those solved."
        => t.delay.mean();
    "hops", "Hops to a provider", Number,
        "The mean distance that a requested chunk came."
        => t.hops.mean();
    "query_kbps", "Query traffic, kbit/s", Number,
        "Queries and beacons sent by all nodes, without the lower layers' headers."
        => kilobits_a_second(t.query_bytes, setup, now);
    "data_kbps", "Data traffic, kbit/s", Number,
        "The same for chunks, with every retry."
        => kilobits_a_second(t.data_bytes, setup, now);
    "occupancy", "Occupancy", Ratio,
        "A node's cached chunks as a share of all chunks, averaged over nodes and time."
        => mean(t.chunks.area(now), t.people.area(now) * setup.items as f64 * f64::from(setup.chunks));
    "caching_time_s", "Caching time", Measure::Seconds,
        "The mean drop time that a received chunk is given."
        => t.drop_time.mean();
    "newest_share", "Newest version", Ratio,
        "The share of the chunks cached at this moment that are of their item's latest version."
        => t.newest();
    "older_share", "Older versions", Ratio,
        "The rest of them."
        => t.newest().map(|share| 1.0 - share);
    "takeover_s", "Takeover", Measure::Seconds,
        "The mean time until a new version makes up half of its item's cached chunks."
        => t.takeover(now);
}

pub static CHARTS: &[Chart] = &[
    Chart { title: "Solved", metric: "solved_ratio", caption: "of requests", against: None },
    Chart { title: "Query traffic", metric: "query_kbps", caption: "kbit/s", against: None },
    Chart { title: "Occupancy", metric: "occupancy", caption: "of all", against: None },
    Chart { title: "Caching time", metric: "caching_time_s", caption: "a chunk", against: None },
    Chart {
        title: "Versions",
        metric: "newest_share",
        caption: "newest",
        against: Some((Against::Metric("older_share"), "older")),
    },
];

/// In the charts' order.
pub fn sums(t: &Tally, setup: &Setup, now: Seconds) -> Vec<Sums> {
    let room = t.people.area(now) * setup.items as f64 * f64::from(setup.chunks);
    vec![
        Sums::Mean(t.delay.count, t.requests),
        Sums::Mean(t.query_bytes * 8e-3, (now - setup.span.measured_from).0.max(0.0)),
        Sums::Mean(t.chunks.area(now), room),
        t.drop_time.into(),
        Sums::Level(t.newest()),
    ]
}
