//! What the lab measures and charts.

use super::params;
use super::setup::Setup;
use crate::engine::event::{Event, Kind, Word};
use crate::engine::journal::Count;
use crate::engine::metric::Measure::{self, Number, Ratio};
use crate::engine::metric::{Against, Average, metrics, ratio, share};
use crate::engine::units::Seconds;
use crate::labs::ledger::{self, Ledger};

/// Of each answer: h̄ and l of FCPP's model.
pub const PATH: Word = Word("path_hops");
pub const GRANTED: Word = Word("granted_s");
/// How far a read is from the latest price.
pub const PRICE_ERROR: Word = Word("price_error");
const BINS: usize = 40;

#[derive(Debug, Clone, Default)]
pub struct Tally {
    from: Seconds,
    delta: Seconds,
    price_delta: f64,
    pub ledger: Ledger,
    hops: f64,
    bytes: f64,
    write_delay: Average,
    within_price: f64,
    path: Average,
    timeout: Average,
    /// The served reads by their staleness, rounded up to whole bins.
    by_staleness: Vec<f64>,
}

impl Count for Tally {
    fn count(&mut self, event: &Event) {
        if event.since < self.from {
            return;
        }
        self.ledger.count(event);
        match event.kind {
            Kind::Sent(_) => {
                self.hops += 1.0;
                self.bytes += event.bytes.0 as f64;
            }
            Kind::Published => self.write_delay.add((event.time - event.since).0),
            Kind::Served { behind, .. } => {
                self.by_staleness.resize(BINS + 2, 0.0);
                let bin = (behind / bin_width(self.delta)).ceil() as usize;
                self.by_staleness[bin.min(BINS + 1)] += 1.0;
            }
            Kind::Noted(PATH, hops) => self.path.add(hops),
            Kind::Noted(GRANTED, timeout) => self.timeout.add(timeout),
            // Prices are sums of steps, which rounding must not push over the edge.
            Kind::Noted(PRICE_ERROR, error) => {
                self.within_price += f64::from(error <= self.price_delta * (1.0 + 1e-9))
            }
            _ => {}
        }
    }
}

/// The plane spans four times δ, so that δ falls on the edge of a bin.
fn bin_width(delta: Seconds) -> Seconds {
    if delta > Seconds::ZERO { delta * (4.0 / BINS as f64) } else { Seconds(0.5) }
}

impl Tally {
    pub fn new(&Setup { span, delta, price_delta, .. }: &Setup) -> Self {
        Self { from: span.measured_from, delta, price_delta, ..Self::default() }
    }

    /// (C₁ + C₂) / (r·N), with the mean h̄ and l so far.
    fn modelled_hops(&self, setup: &Setup) -> Option<f64> {
        let [read, update] =
            [&params::READ_INTERVAL, &params::INTERVAL].map(|it| setup.settings.rate(it));
        let renewing = 1.0 / ((self.timeout.mean()? * read).floor() + 1.0);
        let hops = 2.0 * self.path.mean()? * (renewing + update / read * (1.0 - renewing));
        setup.settings.chose("scheme", "fcpp").then_some(hops).filter(|_| read > 0.0)
    }

    /// For each δ, the p that was achieved.
    pub fn plane(&self, setup: &Setup) -> Vec<(f64, f64)> {
        let ledger = &self.ledger;
        let (delta, mut within) = (setup.delta, excused(ledger, setup));
        let total = within + ledger.served();
        let point = |(bin, count): (usize, &f64)| {
            within += count;
            (bin as f64 * bin_width(delta).0, within / total)
        };
        self.by_staleness.iter().take(BINS + 1).enumerate().map(point).collect()
    }
}

/// The unserved reads, where they count as not stale.
fn excused(ledger: &Ledger, setup: &Setup) -> f64 {
    if setup.settings.assumes(&params::ALL_READS) { ledger.unserved() } else { 0.0 }
}

/// An update that still waits counts with the time that it has waited.
fn write_delay(mut delay: Average, writes: &[Seconds], now: Seconds) -> Option<f64> {
    writes.iter().for_each(|&arrived| delay.add((now - arrived).0));
    delay.mean()
}

metrics! { |l: &Ledger, t: &Tally, writes: &[Seconds], setup: &Setup, now: Seconds|
    "queries", "Reads", Measure::Count, ledger::READS => Some(l.requests);
    "unserved", "Unserved", Measure::Count, ledger::UNSERVED => Some(l.unserved());
    "served_ratio", "Served", Ratio,
        "The share of reads that have been served."
        => share(l.served(), l.requests), chart(5, "Served", "of reads");
    "pdc", "Within δ", Ratio,
        "The p achieved: the share of served reads that were no more than δ out of date as they began. Under the paper's reading it is the share of all reads that were not served staler than that."
        => ratio(l.fresh + excused(l, setup), l.served() + excused(l, setup)),
        chart(4, "Within δ", "achieved", Against::Param(&params::P) => "p");
    "useful_ratio", "Fresh reads", Ratio,
        "The reads that were served within δ, as a share of all reads."
        => share(l.fresh, l.requests), chart(1, "Fresh reads", "served within δ");
    "stale_ratio", "Stale", Ratio,
        "The share of served reads that were out of date at all."
        => ratio(l.stale, l.served());
    "staleness_s", "Staleness", Measure::Seconds,
        "How long out of date a served read was, on average."
        => l.staleness;
    "delay_s", "Delay, served only", Measure::Seconds,
        "The mean time to serve a read, among those served."
        => l.delay,
        chart(6, "Delay", "to a read", Against::Metric("write_delay_s") => "to an update");
    "wait_s", "Wait, misses included", Measure::Seconds, ledger::WAIT => l.wait(),
        chart(3, "Wait", "a read, misses included");
    "write_delay_s", "Update delay", Measure::Seconds,
        "The mean time that an update waits before it takes effect."
        => write_delay(t.write_delay, writes, now).filter(|_| now >= t.from);
    "hops", "Hops per read", Number,
        "Every hop of every message, without the MAC's retries, over the number of reads."
        => ratio(t.hops, l.requests),
        chart(2, "Traffic", "hops per read");
    "traffic_kbps", "Traffic, kbit/s", Number,
        "The same hops by their size."
        => ratio(t.bytes * 8e-3, (now - t.from).0);
    "modelled_hops", "Hops per read, modelled", Number,
        "FCPP's C₁ + C₂ for each read, from the mean timeout and path so far. The model has every node in reach and no loss."
        => t.modelled_hops(setup);
    "within_price", "Within δ in value", Ratio,
        "The share of served reads whose price was no further than δ in value from the latest."
        => ratio(t.within_price, l.served());
}
