//! The account of requests that the labs share. A request is entered as it is made, so one that is
//! never served stays in every share.

use crate::engine::event::{Event, Kind};
use crate::engine::metric::{Average, Sample, ratio};
use crate::engine::units::{RequestId, Seconds, Version};

pub const READS: &str = "Reads made after the warm-up.";
pub const UNSERVED: &str = "Reads that got no answer by their deadline, or are still waiting.";
pub const WAIT: &str =
    "The mean time over all reads, where an unserved one costs its whole deadline.";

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
    pub requests: f64,
    pub delay: Average,
    pub staleness: Average,
    /// Of those served: the ones that were out of date at all, and the ones that were fresh enough.
    pub stale: f64,
    pub fresh: f64,
    /// The time that the missed ones had waited.
    wasted: Average,
}

impl Ledger {
    /// Takes an event of the measured time.
    pub fn count(&mut self, event: &Event) {
        let waited = (event.time - event.since).0;
        match event.kind {
            Kind::Requested => self.requests += 1.0,
            Kind::Served { behind, is_fresh, .. } => {
                self.delay.add(waited);
                self.staleness.add(behind.0);
                self.stale += f64::from(behind > Seconds::ZERO);
                self.fresh += f64::from(is_fresh);
            }
            Kind::Missed => self.wasted.add(waited),
            _ => {}
        }
    }

    pub fn served(&self) -> f64 {
        self.delay.count
    }

    pub fn ended(&self) -> f64 {
        self.delay.count + self.wasted.count
    }

    /// With those that are still waiting.
    pub fn unserved(&self) -> f64 {
        self.requests - self.served()
    }

    pub fn wait(&self) -> Sample {
        ratio(self.delay.sum + self.wasted.sum, self.ended())
    }
}
