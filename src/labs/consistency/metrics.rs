//! What the lab measures and charts.

use super::params;
use super::setup::Setup;
use crate::engine::metric::Measure::{self, Number, Ratio};
use crate::engine::metric::{Against, Average, Chart, Sums, mean, metrics};
use crate::engine::units::Seconds;
use crate::labs::ledger::{self, Ledger};

const BINS: usize = 40;

#[derive(Debug, Clone, Default)]
pub struct Tally {
    pub hops: f64,
    pub write_delay: Average,
    bytes: f64,
    within_delta: f64,
    within_price: f64,
    /// Of the source's answers: h̄ and l of FCPP's model.
    path: Average,
    timeout: Average,
    /// The served reads by their staleness, rounded up to whole bins.
    by_staleness: Vec<f64>,
}

/// The plane spans four times δ, so that δ falls on the edge of a bin.
fn bin_width(delta: Seconds) -> Seconds {
    if delta > Seconds::ZERO { delta * (4.0 / BINS as f64) } else { Seconds(0.5) }
}

impl Tally {
    pub fn hop(&mut self, bytes: u32) {
        self.hops += 1.0;
        self.bytes += f64::from(bytes);
    }

    pub fn grant(&mut self, hops: usize, timeout: Seconds) {
        self.path.add(hops as f64);
        self.timeout.add(timeout.0);
    }

    /// (C₁ + C₂) / (r·N), with the mean h̄ and l so far.
    fn modelled_hops(&self, setup: &Setup) -> Option<f64> {
        let [read, update] =
            [&params::READ_INTERVAL, &params::INTERVAL].map(|it| 1.0 / setup.settings.number(it));
        let renewing = 1.0 / ((self.timeout.mean()? * read).floor() + 1.0);
        let hops = 2.0 * self.path.mean()? * (renewing + update / read * (1.0 - renewing));
        setup.settings.chose("scheme", "fcpp").then_some(hops)
    }

    pub fn read(&mut self, staleness: Seconds, error: f64, setup: &Setup) {
        let delta = setup.delta;
        // Prices are sums of steps, which rounding must not push over the edge.
        self.within_price += f64::from(error <= setup.price_delta * (1.0 + 1e-9));
        self.within_delta += f64::from(staleness <= delta);
        self.by_staleness.resize(BINS + 2, 0.0);
        self.by_staleness[((staleness / bin_width(delta)).ceil() as usize).min(BINS + 1)] += 1.0;
    }

    /// For each δ, the p that was achieved.
    pub fn plane(&self, ledger: &Ledger, setup: &Setup) -> Vec<(f64, f64)> {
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
    @ledger::READS => Some(l.reads);
    @ledger::UNSERVED => Some(l.unserved());
    "served_ratio", "Served", Ratio,
        "The share of reads that have been served."
        => mean(l.served(), l.reads);
    "pdc", "Within δ", Ratio,
        "The p achieved: the share of served reads that were no more than δ out of date as they began. Under the paper's reading it is the share of all reads that were not served staler than that."
        => mean(t.within_delta + excused(l, setup), l.served() + excused(l, setup));
    "useful_ratio", "Served and within δ", Ratio,
        "The reads that were served within δ, as a share of all reads."
        => mean(t.within_delta, l.reads);
    "stale_ratio", "Stale", Ratio,
        "The share of served reads that were out of date at all."
        => mean(l.stale, l.served());
    "staleness_s", "Staleness", Measure::Seconds,
        "How long out of date a served read was, on average."
        => l.staleness.mean();
    "delay_s", "Delay, served only", Measure::Seconds,
        "The mean time to serve a read, among those served."
        => l.delay.mean();
    @ledger::WAIT => l.wait();
    "write_delay_s", "Update delay", Measure::Seconds,
        "The mean time that an update waits before it takes effect."
        => write_delay(t.write_delay, writes, now).filter(|_| l.counts(now));
    "hops", "Hops per read", Number,
        "Every hop of every message, without the MAC's retries, over the number of reads."
        => mean(t.hops, l.reads);
    "traffic_kbps", "Traffic, kbit/s", Number,
        "The same hops by their size."
        => mean(t.bytes * 8e-3, (now - l.measured_from).0);
    "modelled_hops", "Hops per read, modelled", Number,
        "FCPP's C₁ + C₂ for each read, from the mean timeout and path so far. The model has every node in reach and no loss."
        => t.modelled_hops(setup);
    "within_price", "Within δ in value", Ratio,
        "The share of served reads whose price was no further than δ in value from the latest."
        => mean(t.within_price, l.served());
}

pub static CHARTS: &[Chart] = &[
    Chart {
        title: "Within δ",
        metric: "pdc",
        caption: "achieved",
        against: Some((Against::Param(&params::P), "p")),
    },
    Chart {
        title: "Traffic",
        metric: "hops",
        caption: "hops per read",
        against: Some((Against::Metric("modelled_hops"), "modelled")),
    },
    Chart {
        title: "Delay",
        metric: "delay_s",
        caption: "to a read",
        against: Some((Against::Metric("write_delay_s"), "to an update")),
    },
    Chart { title: "Served", metric: "served_ratio", caption: "of reads", against: None },
];

/// In the charts' order.
pub fn sums(l: &Ledger, t: &Tally, setup: &Setup) -> Vec<Sums> {
    vec![
        Sums::Mean(t.within_delta + excused(l, setup), l.served() + excused(l, setup)),
        Sums::Mean(t.hops, l.reads),
        l.delay.into(),
        Sums::Mean(l.served(), l.reads),
    ]
}
