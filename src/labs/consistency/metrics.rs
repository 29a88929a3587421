//! What the lab measures and charts.

use super::params;
use super::world::World;
use crate::engine::metric::Measure::{self, Count, Number, Ratio};
use crate::engine::metric::{Against, Average, Chart, mean, metrics};
use crate::engine::units::Seconds;

const BINS: usize = 40;

#[derive(Debug, Clone, Default)]
pub struct Tally {
    pub hops: f64,
    pub write_delay: Average,
    bytes: f64,
    within_delta: f64,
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

    pub fn read(&mut self, staleness: Seconds, delta: Seconds) {
        self.within_delta += f64::from(staleness <= delta);
        self.by_staleness.resize(BINS + 2, 0.0);
        self.by_staleness[((staleness / bin_width(delta)).ceil() as usize).min(BINS + 1)] += 1.0;
    }

    /// For each δ, the p that was achieved.
    pub fn plane(&self, delta: Seconds) -> Vec<(f64, f64)> {
        let (total, mut within) = (self.by_staleness.iter().sum::<f64>(), 0.0);
        let point = |(bin, count): (usize, &f64)| {
            within += count;
            (bin as f64 * bin_width(delta).0, within / total)
        };
        self.by_staleness.iter().take(BINS + 1).enumerate().map(point).collect()
    }
}

fn per_second(amount: f64, world: &World, now: Seconds) -> Option<f64> {
    mean(amount, (now - world.setup.span.measured_from).0)
}

/// An update that still waits counts with the time that it has waited.
fn write_delay(world: &World, now: Seconds) -> Option<f64> {
    let mut delay = world.tally.write_delay;
    world.writes.iter().for_each(|&arrived| delay.add((now - arrived).0));
    delay.mean().filter(|_| world.ledger.counts(now))
}

metrics! { |w: &World, now: Seconds|
    "queries", "Reads", Count,
        "Reads made after the warm-up."
        => Some(w.ledger.reads);
    "unserved", "Unserved", Count,
        "Reads that got no answer by their deadline, or are still waiting."
        => Some(w.ledger.unserved());
    "served_ratio", "Served", Ratio,
        "The share of reads that have been served."
        => mean(w.ledger.served(), w.ledger.reads);
    "pdc", "Within δ", Ratio,
        "The p achieved: the share of served reads that were no more than δ out of date as they began."
        => mean(w.tally.within_delta, w.ledger.served());
    "useful_ratio", "Served and within δ", Ratio,
        "The same as a share of all reads, served or not."
        => mean(w.tally.within_delta, w.ledger.reads);
    "stale_ratio", "Stale", Ratio,
        "The share of served reads that were out of date at all."
        => mean(w.ledger.stale, w.ledger.served());
    "staleness_s", "Staleness", Measure::Seconds,
        "How long out of date a served read was, on average."
        => w.ledger.staleness.mean();
    "delay_s", "Delay, served only", Measure::Seconds,
        "The mean time to serve a read, among those served."
        => w.ledger.delay.mean();
    "wait_s", "Wait, misses included", Measure::Seconds,
        "The mean time over all reads, where an unserved one costs its whole deadline."
        => w.ledger.wait();
    "write_delay_s", "Update delay", Measure::Seconds,
        "The mean time that an update waits before it takes effect."
        => write_delay(w, now);
    "hops", "Hops per read", Number,
        "Every hop of every message, without the MAC's retries, over the number of reads."
        => mean(w.tally.hops, w.ledger.reads);
    "traffic_kbps", "Traffic, kbit/s", Number,
        "The same hops by their size."
        => per_second(w.tally.bytes * 8e-3, w, now);
}

pub static CHARTS: &[Chart] = &[
    Chart {
        title: "Within δ",
        metric: "pdc",
        caption: "of served reads",
        against: Some((Against::Param(&params::P), "p")),
    },
    Chart { title: "Traffic", metric: "hops", caption: "hops per read", against: None },
    Chart {
        title: "Delay",
        metric: "delay_s",
        caption: "to a read",
        against: Some((Against::Metric("write_delay_s"), "to an update")),
    },
    Chart { title: "Served", metric: "served_ratio", caption: "of reads", against: None },
];
