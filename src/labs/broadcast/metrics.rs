//! What the lab measures and charts.

use super::setup::SERVER;
use super::theory::Theory;
use crate::engine::event::{Event, Kind, Word};
use crate::engine::journal::Count;
use crate::engine::metric::Measure::{self, Number, Ratio};
use crate::engine::metric::{Against, metrics, ratio, share};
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

metrics! { |l: &Ledger, t: &Tally, theory: Option<Theory>|
    "queries", "Reads", Measure::Count, ledger::READS => Some(l.requests);
    "unserved", "Unserved", Measure::Count, ledger::UNSERVED => Some(l.unserved());
    "hit_ratio", "Hits", Ratio,
        "The share of reads served from a cached copy."
        => share(t.hits, l.requests),
        chart(4, "Hits", "of reads", Against::Metric("byte_hit_ratio") => "by bytes");
    "byte_hit_ratio", "Hits by bytes", Ratio,
        "The same, weighted by each page's size."
        => ratio(t.hit_bytes, t.wanted);
    "delay_s", "Response time", Measure::Seconds,
        "The mean time to serve a read, among those served."
        => l.delay, chart(5, "Response time", "to a read");
    "wait_s", "Wait, misses included", Measure::Seconds, ledger::WAIT => l.wait(),
        chart(3, "Wait", "a read, misses included");
    "stale_reads", "Stale reads", Measure::Count,
        "Reads that were served a version that was already out of date as they began."
        => Some(l.stale);
    "stale_ratio", "Stale", Ratio,
        "The same as a share of served reads."
        => ratio(l.stale, l.served()), chart(6, "Stale", "of reads");
    "messages", "Messages per read", Number,
        "Reports, polls, answers and registrations. A broadcast report is one message."
        => ratio(t.messages, l.requests),
        chart(7, "Messages", "per read", Against::Metric("uplinks") => "by clients");
    "uplinks", "Sent by clients, per read", Number,
        "Those of them that clients sent."
        => ratio(t.uplinks, l.requests);
    "energy", "Energy per read, kB", Number,
        "The clients' own, in kilobytes received. Sending a message counts as ten."
        => ratio(t.received / 1e3 + SENDING * t.uplinks, l.requests), chart(2, "Energy", "kB per read");
    "fresh_answers", "Fresh reads", Ratio,
        "The share of all reads that were served in time with the latest version."
        => share(l.fresh, l.requests), chart(1, "Fresh reads", "of all reads");
    "hit_theory", "Hits, in theory", Ratio,
        "Che's approximation for LRU, if reads are independent, pages are of one size, and none is updated."
        => theory.map(|it| it.hits);
    "wait_theory", "Wait, in theory", Measure::Seconds,
        "The mean time until a page comes round, for each miss of Che's approximation. It has reads at random moments, and no updates, polls or sleep."
        => theory.map(|it| it.wait.0);
}
