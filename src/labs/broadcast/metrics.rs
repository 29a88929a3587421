//! What the lab measures and charts.

use crate::engine::metric::Measure::{self, Count, Number, Ratio};
use crate::engine::metric::{Against, Chart, Sums, mean, metrics};
use crate::engine::units::Bytes;
use crate::labs::ledger::{self, Ledger};

#[derive(Debug, Clone, Default)]
pub struct Tally {
    /// The bytes of every read.
    pub wanted: f64,
    pub messages: f64,
    pub energy: f64,
    pub uplinks: f64,
    hits: f64,
    hit_bytes: f64,
}

impl Tally {
    pub fn hit(&mut self, size: Bytes) {
        self.hits += 1.0;
        self.hit_bytes += size.0 as f64;
    }
}

metrics! { |l: &Ledger, t: &Tally|
    @ledger::READS => Some(l.reads);
    @ledger::UNSERVED => Some(l.unserved());
    "hit_ratio", "Hits", Ratio,
        "The share of reads served from a cached copy."
        => mean(t.hits, l.reads);
    "byte_hit_ratio", "Hits by bytes", Ratio,
        "The same, weighted by each page's size."
        => mean(t.hit_bytes, t.wanted);
    "delay_s", "Response time", Measure::Seconds,
        "The mean time to serve a read, among those served."
        => l.delay.mean();
    @ledger::WAIT => l.wait();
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

/// In the charts' order.
pub fn sums(l: &Ledger, t: &Tally) -> Vec<Sums> {
    vec![
        l.delay.into(),
        Sums::Mean(t.hits, l.reads),
        Sums::Mean(l.stale, l.served()),
        Sums::Mean(t.messages, l.reads),
    ]
}
