//! What the lab measures and charts.

use super::setup::SERVER;
use crate::engine::event::{Event, Kind, Word};
use crate::engine::journal::Count;
use crate::engine::metric::Measure::{self, Number, Ratio};
use crate::engine::metric::{Against, metrics, ratio};
use crate::engine::units::Seconds;
use crate::labs::ledger::{self, Ledger};

/// A slot of the broadcast, which is sent whatever the schemes do.
pub const PAGE: Word = Word("PAGE");
/// Energy is counted in kilobytes received. Sending a message costs as much as this many.
const SENDING: f64 = 10.0;

#[derive(Debug, Clone, Default)]
pub struct Tally {
    from: Seconds,
    pub ledger: Ledger,
    /// The bytes of every read.
    wanted: f64,
    messages: f64,
    uplinks: f64,
    received: f64,
    hits: f64,
    hit_bytes: f64,
}

impl Tally {
    pub fn new(from: Seconds) -> Self {
        Self { from, ..Self::default() }
    }
}

impl Count for Tally {
    fn count(&mut self, event: &Event) {
        if event.since < self.from {
            return;
        }
        self.ledger.count(event);
        let bytes = event.bytes.0 as f64;
        match event.kind {
            Kind::Requested => self.wanted += bytes,
            Kind::Served { is_hit: true, .. } => {
                self.hits += 1.0;
                self.hit_bytes += bytes;
            }
            Kind::Sent(message) if message.name != PAGE => {
                self.messages += 1.0;
                self.uplinks += f64::from(event.from != SERVER);
            }
            Kind::Delivered(_) if event.to != SERVER => self.received += bytes,
            _ => {}
        }
    }
}

metrics! { |l: &Ledger, t: &Tally|
    "queries", "Reads", Measure::Count, ledger::READS => Some(l.requests);
    "unserved", "Unserved", Measure::Count, ledger::UNSERVED => Some(l.unserved());
    "hit_ratio", "Hits", Ratio,
        "The share of reads served from a cached copy."
        => ratio(t.hits, l.requests),
        chart(2, "Hits", "of reads", Against::Metric("byte_hit_ratio") => "by bytes");
    "byte_hit_ratio", "Hits by bytes", Ratio,
        "The same, weighted by each page's size."
        => ratio(t.hit_bytes, t.wanted);
    "delay_s", "Response time", Measure::Seconds,
        "The mean time to serve a read, among those served."
        => l.delay, chart(1, "Response time", "to a read");
    "wait_s", "Wait, misses included", Measure::Seconds, ledger::WAIT => l.wait();
    "stale_reads", "Stale reads", Measure::Count,
        "Reads that were served a version that was already out of date as they began."
        => Some(l.stale);
    "stale_ratio", "Stale", Ratio,
        "The same as a share of served reads."
        => ratio(l.stale, l.served()), chart(3, "Stale", "of reads");
    "messages", "Messages per read", Number,
        "Reports, polls, answers and registrations. A broadcast report is one message."
        => ratio(t.messages, l.requests),
        chart(4, "Messages", "per read", Against::Metric("uplinks") => "by clients");
    "uplinks", "Sent by clients, per read", Number,
        "Those of them that clients sent."
        => ratio(t.uplinks, l.requests);
    "energy", "Energy per read, kB", Number,
        "The clients' own, in kilobytes received. Sending a message counts as ten."
        => ratio(t.received / 1e3 + SENDING * t.uplinks, l.requests);
}
