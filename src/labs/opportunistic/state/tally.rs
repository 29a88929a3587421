//! The running sums behind the metrics. They alone may know the true version and the future.

use std::rc::Rc;

use super::{CachedCopy, Setup, World};
use crate::engine::event::{Cause, Event, Kind, Purpose, Word};
use crate::engine::journal::Count;
use crate::engine::metric::{Average, Sample, mean, ratio};
use crate::engine::units::{ItemId, Seconds, Version};
use crate::labs::ledger::Ledger;
use crate::labs::opportunistic::workload::Item;

/// The Social paper's, for each request.
pub const PREDICTED_WAIT: Word = Word("predicted_wait_s");
/// 1 for each reply that a holder sends, or withholds.
pub const REPLIES: Word = Word("replies");
pub const WITHHELD: Word = Word("withheld");

#[derive(Clone)]
pub struct Tally {
    setup: Rc<Setup>,
    sums: Totals,
    /// Each item's cached copies.
    copies: Vec<u32>,
    /// A bit for each version that has reached a copy, and where each item's bits start.
    reached: Vec<u64>,
    first_bits: Rc<[usize]>,
}

#[derive(Debug, Clone, Default)]
pub struct Totals {
    pub ledger: Ledger,
    pub answerable: f64,
    pub predicted_wait: Average,
    pub replies: f64,
    pub withheld: f64,
    pub placed_mb: f64,
    pub moved_mb: f64,
    pub item_time: f64,
    pub copy_time: f64,
    pub fresh_time: f64,
    pub misfits: f64,
    /// By the hour of day at which an update was published, or a transfer made.
    pub hours: [Refreshing; 24],
}

/// The sums behind the three metrics of Freshness VII.
#[derive(Debug, Clone, Copy, Default)]
pub struct Refreshing {
    published: f64,
    owed: f64,
    delivered: f64,
    reaching: f64,
    delay: f64,
    transfers: f64,
}

impl Refreshing {
    pub fn ratio(&self, per_update: bool) -> Option<f64> {
        if per_update {
            mean(self.reaching, self.published)
        } else {
            mean(self.delivered, self.owed)
        }
    }

    pub fn delay(&self) -> Option<f64> {
        mean(self.delay, self.delivered)
    }

    pub fn overhead(&self) -> Sample {
        ratio(self.transfers, self.published)
    }
}

impl Totals {
    pub fn refreshing(&self) -> Refreshing {
        let sum = |part: fn(&Refreshing) -> f64| self.hours.iter().map(part).sum();
        Refreshing {
            published: sum(|hour| hour.published),
            owed: sum(|hour| hour.owed),
            delivered: sum(|hour| hour.delivered),
            reaching: sum(|hour| hour.reaching),
            delay: sum(|hour| hour.delay),
            transfers: sum(|hour| hour.transfers),
        }
    }

    /// Adds the time for which a copy has had a version.
    fn add_copy(
        &mut self,
        setup: &Setup,
        item: ItemId,
        version: Version,
        [since, now]: [Seconds; 2],
    ) {
        let since = since.max(setup.span.measured_from);
        let stale_from =
            setup.workload.items[item.index()].versions.stale_from(version, setup.delta);
        self.copy_time += (now - since).0.max(0.0);
        self.fresh_time += (now.min(stale_from) - since).0.max(0.0);
    }

    fn add_item(&mut self, setup: &Setup, item: ItemId, now: Seconds) {
        let since = setup.workload.items[item.index()].birth.max(setup.span.measured_from);
        self.item_time += (now - since).0.max(0.0);
    }
}

impl Count for Tally {
    fn count(&mut self, event: &Event) {
        let (&Event { time: now, since, item: Some(item), .. }, sums) = (event, &mut self.sums)
        else {
            return;
        };
        let version = event.version.unwrap_or_default();
        match event.kind {
            Kind::Stored => self.copies[item.index()] += 1,
            Kind::Evicted { .. } => {
                self.copies[item.index()] -= 1;
                sums.add_copy(&self.setup, item, version, [since, now]);
            }
            Kind::Refreshed { old, owed } => {
                sums.add_copy(&self.setup, item, old, [since, now]);
                ((old.0 + 1).max(owed.0)..=version.0)
                    .for_each(|it| self.reach(item, Version(it), now));
            }
            Kind::Retired => sums.add_item(&self.setup, item, now),
            _ if since < self.setup.span.measured_from => {}
            Kind::Sent(message) => {
                sums.moved_mb += event.bytes.megabytes();
                if message.updates > 0 {
                    sums.hours[now.hour_of_day()].transfers += f64::from(message.updates);
                } else if message.purpose == Purpose::Copy {
                    sums.placed_mb += event.bytes.megabytes();
                }
            }
            Kind::Lost(_, Cause::Misfit) => sums.misfits += 1.0,
            Kind::Published if version > Version(0) => {
                let hour = &mut sums.hours[now.hour_of_day()];
                hour.published += 1.0;
                hour.owed += f64::from(self.copies[item.index()]);
            }
            Kind::Noted(PREDICTED_WAIT, wait) => sums.predicted_wait.add(wait),
            Kind::Noted(REPLIES, count) => sums.replies += count,
            Kind::Noted(WITHHELD, count) => sums.withheld += count,
            _ => sums.ledger.count(event),
        }
    }
}

impl Tally {
    pub fn new(setup: Rc<Setup>) -> Self {
        let mut bits = 0;
        let first_bit = |item: &Item| {
            let next = bits + 1 + item.versions.updates().count();
            std::mem::replace(&mut bits, next)
        };
        let first_bits = setup.workload.items.iter().map(first_bit).collect();
        Self {
            reached: vec![0; bits.div_ceil(64)],
            first_bits,
            sums: Totals::default(),
            copies: vec![0; setup.workload.items.len()],
            setup,
        }
    }

    pub fn copies(&self, item: ItemId) -> u32 {
        self.copies[item.index()]
    }

    /// A copy has got an update that it was owed.
    fn reach(&mut self, item: ItemId, version: Version, now: Seconds) {
        let published = self.setup.workload.items[item.index()].versions.published(version);
        let bit = self.first_bits[item.index()] + version.index();
        let is_first = self.reached[bit / 64] >> (bit % 64) & 1 == 0;
        self.reached[bit / 64] |= 1 << (bit % 64);
        if published >= self.setup.span.measured_from {
            let hour = &mut self.sums.hours[published.hour_of_day()];
            hour.reaching += f64::from(is_first);
            hour.delivered += 1.0;
            hour.delay += (now - published).0;
        }
    }

    /// The sums with everything that is still alive counted up to `now`.
    pub fn totals(&self, world: &World, now: Seconds) -> Totals {
        let (mut totals, setup) = (self.sums.clone(), &world.setup);
        for &CachedCopy { item, version, renewed, .. } in
            world.nodes.iter().flat_map(|node| node.cache.copies())
        {
            totals.add_copy(setup, item, version, [renewed, now]);
        }
        world.live.iter().for_each(|&item| totals.add_item(setup, item, now));
        totals.answerable =
            setup.workload.earliest_answers(&setup.trace).partition_point(|time| *time <= now)
                as f64;
        totals
    }
}
