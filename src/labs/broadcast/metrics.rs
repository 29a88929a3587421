//! What the lab measures and charts.

use super::SERVER;
use super::world::World;
use crate::engine::journal::{Cargo, Journal};
use crate::engine::metric::Measure::{self, Count, Number, Ratio};
use crate::engine::metric::{Against, Chart, mean, metrics};
use crate::engine::units::{Bytes, ItemId, NodeId};
use crate::labs::ledger::Ledger;

/// A message's header.
pub const CONTROL: Bytes = Bytes(20);
/// Energy is counted in kilobytes received. Sending a message costs as much as this many.
const SENDING: f64 = 10.0;

#[derive(Debug, Clone, Default)]
pub struct Tally {
    /// The bytes of every read.
    pub wanted: f64,
    pub messages: f64,
    pub energy: f64,
    uplinks: f64,
    hits: f64,
    hit_bytes: f64,
}

impl Tally {
    pub fn hit(&mut self, size: Bytes) {
        self.hits += 1.0;
        self.hit_bytes += size.0 as f64;
    }
}

impl World {
    fn tally(&mut self) -> Option<&mut Tally> {
        self.ledger.counts(self.now).then_some(&mut self.tally)
    }

    pub fn listen(&mut self, size: Bytes) {
        self.tally().into_iter().for_each(|tally| tally.energy += size.0 as f64 / 1e3);
    }

    /// One message from the server, beside the broadcast of pages.
    pub fn downlink(&mut self, size: Bytes, hearers: usize) {
        self.tally().into_iter().for_each(|tally| tally.messages += 1.0);
        self.listen(Bytes(size.0 * hearers as u64));
    }

    pub fn uplink(&mut self, page: ItemId, cargo: Cargo, from: NodeId, journal: &mut Journal) {
        self.show(from, SERVER, page, cargo, journal);
        if let Some(tally) = self.tally() {
            tally.messages += 1.0;
            tally.uplinks += 1.0;
            tally.energy += SENDING;
        }
    }
}

metrics! { |l: &Ledger, t: &Tally|
    "queries", "Reads", Count,
        "Reads made after the warm-up."
        => Some(l.reads);
    "unserved", "Unserved", Count,
        "Reads that got no answer by their deadline, or are still waiting."
        => Some(l.unserved());
    "hit_ratio", "Hits", Ratio,
        "The share of reads served from a cached copy."
        => mean(t.hits, l.reads);
    "byte_hit_ratio", "Hits by bytes", Ratio,
        "The same, weighted by each page's size."
        => mean(t.hit_bytes, t.wanted);
    "delay_s", "Response time", Measure::Seconds,
        "The mean time to serve a read, among those served."
        => l.delay.mean();
    "wait_s", "Wait, misses included", Measure::Seconds,
        "The mean time over all reads, where an unserved one costs its whole deadline."
        => l.wait();
    "stale_reads", "Stale reads", Count,
        "Reads that were served a version that was already out of date as they began."
        => Some(l.stale);
    "stale_ratio", "Stale", Ratio,
        "The same as a share of served reads."
        => mean(l.stale, l.served());
    "messages", "Messages per read", Number,
        "Reports, polls, answers and registrations. A broadcast report is one message."
        => mean(t.messages, l.reads);
    "uplinks", "Sent by clients", Number,
        "Those of them that clients sent."
        => mean(t.uplinks, l.reads);
    "energy", "Energy per read", Number,
        "The clients' own, in kilobytes received. Sending a message counts as ten."
        => mean(t.energy, l.reads);
}

pub static CHARTS: &[Chart] = &[
    Chart { title: "Response time", metric: "delay_s", caption: "to a read", against: None },
    Chart {
        title: "Hits",
        metric: "hit_ratio",
        caption: "of reads",
        against: Some((Against::Metric("byte_hit_ratio"), "by bytes")),
    },
    Chart { title: "Stale", metric: "stale_ratio", caption: "of reads", against: None },
    Chart {
        title: "Messages",
        metric: "messages",
        caption: "per read",
        against: Some((Against::Metric("uplinks"), "by clients")),
    },
];
