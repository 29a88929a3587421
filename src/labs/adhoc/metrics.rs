//! What the lab measures and charts.

use std::collections::{BTreeMap, VecDeque};

use super::setup::{CHUNK_BYTES, Setup};
use crate::engine::event::{Event, Kind, Purpose, Word};
use crate::engine::journal::Count;
use crate::engine::metric::Measure::{self, Number, Ratio};
use crate::engine::metric::{Against, Average, Gauge, Sample, mean, metrics, ratio, share};
use crate::engine::units::{ItemId, NodeId, Seconds, Version};

/// 1 as a node enters the scene, and −1 as it leaves.
pub const PRESENT: Word = Word("present");
/// For each want: 1 if the node's own cache meets it.
pub const MET_LOCALLY: Word = Word("met_locally");
/// For each chunk that comes to its requester.
pub const HOPS: Word = Word("hops");

/// Of the drop times, for their figure.
pub const TIME_BIN: Seconds = Seconds(10.0);
const BINS: usize = 101;

#[derive(Debug, Clone, Copy, Default)]
struct Copies {
    cached: u32,
    newest: u32,
    latest: Version,
    /// When the version came that has yet to make up half of the cached chunks.
    published: Option<Seconds>,
}

#[derive(Debug, Clone, Default)]
pub struct Tally {
    from: Seconds,
    deadline: Seconds,
    people: Gauge,
    local: Average,
    /// The wants that were met with the latest version, and those that share each open request.
    fresh: f64,
    wanting: BTreeMap<(NodeId, Option<ItemId>), f64>,
    /// Solved requests whose deadlines lie ahead, in their order: when each was made, and its delay.
    early: VecDeque<(Seconds, Seconds)>,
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

impl Count for Tally {
    fn count(&mut self, event: &Event) {
        let (now, chunks) = (event.time, (event.bytes.0 / u64::from(CHUNK_BYTES)) as i32);
        self.follow_wants(event);
        match event.kind {
            Kind::Stored => self.recount(event, chunks),
            Kind::Evicted { .. } => self.recount(event, -chunks),
            Kind::Published => self.publish(event),
            Kind::Noted(PRESENT, change) => self.people.add(now, change),
            _ if event.since < self.from => {}
            Kind::Sent(message) => {
                let is_data = message.purpose == Purpose::Reply;
                *if is_data { &mut self.data_bytes } else { &mut self.query_bytes } +=
                    event.bytes.0 as f64;
            }
            Kind::Requested if self.deadline == Seconds::NEVER => self.requests += 1.0,
            Kind::Served { .. } => self.solve(event),
            Kind::Missed => self.requests += 1.0,
            Kind::TimerSet(_, time) => {
                self.drop_time.add_many(time.0, chunks.into());
                bin(&mut self.by_drop_time, (time / TIME_BIN).round() as usize, chunks.into());
            }
            Kind::Noted(MET_LOCALLY, met) => self.local.add(met),
            Kind::Noted(HOPS, hops) => {
                self.hops.add(hops);
                bin(&mut self.by_hops, hops as usize, 1.0);
            }
            _ => {}
        }
    }
}

impl Tally {
    pub fn new(setup: &Setup) -> Self {
        let (gauge, items) = (Gauge::new(setup.span.measured_from), setup.items);
        Self {
            from: setup.span.measured_from,
            deadline: setup.deadline,
            people: gauge,
            chunks: gauge,
            items: vec![Copies::default(); items],
            ..Self::default()
        }
    }

    /// A node that wants an item again while it asks for it has both wants met by one answer.
    fn follow_wants(&mut self, event: &Event) {
        let latest = event.item.map(|item| self.items[item.index()].latest);
        match event.kind {
            _ if event.time < self.from => {}
            Kind::Noted(MET_LOCALLY, 1.0) => self.fresh += f64::from(event.version == latest),
            Kind::Noted(MET_LOCALLY, _) => {
                *self.wanting.entry((event.from, event.item)).or_default() += 1.0
            }
            Kind::Requested => _ = self.wanting.insert((event.from, event.item), 1.0),
            Kind::Served { is_fresh, .. } => {
                let wants = self.wanting.remove(&(event.to, event.item));
                self.fresh += wants.filter(|_| is_fresh).unwrap_or(0.0);
            }
            _ => {}
        }
    }

    /// A request counts at its deadline, or the quick ones would flatter the ratio so far.
    fn solve(&mut self, &Event { time, since, .. }: &Event) {
        if self.deadline == Seconds::NEVER {
            return self.delay.add((time - since).0);
        }
        let place = self.early.partition_point(|&(made, _)| made <= since);
        self.early.insert(place, (since, time - since));
        while let Some((_, delay)) = self.early.pop_front_if(|it| it.0 + self.deadline <= time) {
            self.requests += 1.0;
            self.delay.add(delay.0);
        }
    }

    /// The requests that count by `now`, and the delays of the solved ones.
    fn counted(&self, now: Seconds) -> (f64, Average) {
        let due = self.early.iter().take_while(|(made, _)| *made + self.deadline <= now);
        let mut delay = self.delay;
        due.for_each(|(_, taken)| delay.add(taken.0));
        (self.requests + delay.count - self.delay.count, delay)
    }

    fn recount(&mut self, &Event { time, item, version, .. }: &Event, chunks: i32) {
        self.chunks.add(time, chunks.into());
        let Some(copies) = item.map(|item| &mut self.items[item.index()]) else { return };
        copies.cached = copies.cached.strict_add_signed(chunks);
        if version == Some(copies.latest) {
            copies.newest = copies.newest.strict_add_signed(chunks);
        }
        let has_taken_over = copies.newest > 0 && 2 * copies.newest >= copies.cached;
        if let Some(published) = copies.published.take_if(|_| has_taken_over) {
            self.takeover.add((time - published).0);
        }
    }

    fn publish(&mut self, &Event { time, item, .. }: &Event) {
        let Some(copies) = item.map(|item| &mut self.items[item.index()]) else { return };
        copies.published.into_iter().for_each(|published| self.takeover.add((time - published).0));
        copies.published = (time >= self.from && copies.cached > 0).then_some(time);
        (copies.newest, copies.latest) = (0, Version(copies.latest.0 + 1));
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

fn kilobits_a_second(bytes: f64, setup: &Setup, now: Seconds) -> Sample {
    ratio(bytes * 8e-3, (now - setup.span.measured_from).0.max(0.0))
}

metrics! { |t: &Tally, setup: &Setup, now: Seconds|
    "queries", "Requests", Measure::Count,
        "Requests made after the warm-up whose deadlines, if they have any, have passed. A want that the node's own cache meets makes none."
        => Some(t.counted(now).0);
    "solved_ratio", "Solved", Ratio,
        "The share of requests that got every chunk by their deadline. With no deadline, one that is still asking counts as unsolved."
        => share(t.counted(now).1.count, t.counted(now).0), chart(4, "Solved", "of requests");
    "local_ratio", "Met from own cache", Ratio,
        "The share of wants that needed no request."
        => t.local;
    "delay_s", "Delay", Measure::Seconds,
        "The mean time from a request to its last chunk, among those solved."
        => t.counted(now).1;
    "hops", "Hops to a provider", Number,
        "The mean distance that a requested chunk came."
        => t.hops;
    "query_kbps", "Query traffic, kbit/s", Number,
        "Queries and beacons sent by all nodes, without the lower layers' headers."
        => kilobits_a_second(t.query_bytes, setup, now), chart(5, "Query traffic", "kbit/s");
    "data_kbps", "Data traffic, kbit/s", Number,
        "The same for chunks, with every retry."
        => kilobits_a_second(t.data_bytes, setup, now);
    "occupancy", "Occupancy", Ratio,
        "A node's cached chunks as a share of all chunks, averaged over nodes and time."
        => ratio(t.chunks.area(now), t.people.area(now) * setup.items as f64 * setup.mean_chunks()),
        chart(3, "Occupancy", "of all");
    "caching_time_s", "Caching time", Measure::Seconds,
        "The mean drop time that a received chunk is given."
        => t.drop_time, chart(6, "Caching time", "a chunk");
    "newest_share", "Newest version", Ratio,
        "The share of the chunks cached at this moment that are of their item's latest version."
        => t.newest(), chart(7, "Versions", "newest", Against::Metric("older_share") => "older");
    "older_share", "Older versions", Ratio,
        "The rest of them."
        => t.newest().map(|share| 1.0 - share);
    "takeover_s", "Takeover", Measure::Seconds,
        "The mean time until a new version makes up half of its item's cached chunks."
        => t.takeover(now);
    "fresh_answers", "Fresh answers", Ratio,
        "The share of all wants that were met in time with the latest version, from the node's own cache or from another's."
        => share(t.fresh, t.local.count), chart(1, "Fresh answers", "of wants");
    "traffic_kbps", "All traffic, kbit/s", Number,
        "Queries, beacons and chunks together."
        => kilobits_a_second(t.query_bytes + t.data_bytes, setup, now), chart(2, "Traffic", "kbit/s");
}
