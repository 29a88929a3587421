//! The account of reads that the consistency and broadcast labs share. A read is entered as it is
//! made, so one that is never served stays in every share.

use crate::engine::digest::Digest;
use crate::engine::metric::{Average, Measure, Metric, mean};
use crate::engine::units::{RequestId, Seconds, Version};

pub const READS: Metric = Metric {
    key: "queries",
    label: "Reads",
    unit: Measure::Count,
    help: "Reads made after the warm-up.",
};
pub const UNSERVED: Metric = Metric {
    key: "unserved",
    label: "Unserved",
    unit: Measure::Count,
    help: "Reads that got no answer by their deadline, or are still waiting.",
};
pub const WAIT: Metric = Metric {
    key: "wait_s",
    label: "Wait, misses included",
    unit: Measure::Seconds,
    help: "The mean time over all reads, where an unserved one costs its whole deadline.",
};

/// When each of an item's versions took effect, after the first.
#[derive(Debug, Clone, Default)]
pub struct History(Vec<Seconds>);

impl History {
    pub fn latest(&self) -> Version {
        Version(self.0.len() as u32)
    }

    pub fn publish(&mut self, now: Seconds) {
        self.0.push(now);
    }

    /// How long `version` had been out of date at `time`.
    pub fn staleness(&self, version: Version, time: Seconds) -> Seconds {
        self.0
            .get(version.index())
            .map_or(Seconds::ZERO, |&ended| (time - ended).max(Seconds::ZERO))
    }

    /// The mean time between versions, as of the last.
    pub fn interval(&self) -> Option<Seconds> {
        self.0.last().map(|&last| last * (1.0 / self.0.len() as f64))
    }
}

/// A read that waits for its answer.
#[derive(Debug, Clone, Copy)]
pub struct Read {
    pub id: RequestId,
    pub since: Seconds,
}

#[derive(Debug, Clone, Default)]
pub struct Ledger {
    pub measured_from: Seconds,
    pub reads: f64,
    pub delay: Average,
    pub staleness: Average,
    pub stale: f64,
    /// The time that the reads which were given up had waited.
    wasted: Average,
    pub digest: Digest,
}

impl Ledger {
    pub fn new(measured_from: Seconds) -> Self {
        Self { measured_from, ..Self::default() }
    }

    pub fn counts(&self, time: Seconds) -> bool {
        time >= self.measured_from
    }

    pub fn open(&mut self, id: RequestId, now: Seconds) -> Read {
        self.reads += f64::from(self.counts(now));
        Read { id, since: now }
    }

    /// Returns how stale the version was when the read began.
    pub fn serve(
        &mut self,
        read: Read,
        now: Seconds,
        version: Version,
        history: &History,
    ) -> Seconds {
        let staleness = history.staleness(version, read.since);
        self.digest.absorb([read.id.0.into(), now.0.to_bits(), version.0.into()]);
        if self.counts(read.since) {
            self.delay.add((now - read.since).0);
            self.staleness.add(staleness.0);
            self.stale += f64::from(staleness > Seconds::ZERO);
        }
        staleness
    }

    pub fn give_up(&mut self, read: Read, now: Seconds) {
        self.digest.absorb([read.id.0.into()]);
        if self.counts(read.since) {
            self.wasted.add((now - read.since).0);
        }
    }

    pub fn served(&self) -> f64 {
        self.delay.count
    }

    /// With those that are still waiting.
    pub fn unserved(&self) -> f64 {
        self.reads - self.served()
    }

    pub fn wait(&self) -> Option<f64> {
        mean(self.delay.sum + self.wasted.sum, self.delay.count + self.wasted.count)
    }
}
