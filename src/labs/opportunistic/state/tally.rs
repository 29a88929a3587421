//! The running sums behind the metrics. They alone may know the true version and the future.

use std::rc::Rc;

use super::{CachedCopy, Message, Payload, Setup, World};
use crate::engine::metric::{Sums, mean};
use crate::engine::units::{Bytes, ItemId, Seconds, Version};
use crate::labs::opportunistic::workload::{Item, Request};

#[derive(Debug, Clone)]
pub struct Tally {
    /// Nothing counts before the warm-up ends.
    from: Seconds,
    sums: Totals,
    /// Each item's cached copies.
    copies: Vec<u32>,
    /// A bit for each version that has reached a copy, and where each item's bits start.
    reached: Vec<u64>,
    first_bits: Rc<[usize]>,
}

#[derive(Debug, Clone, Default)]
pub struct Totals {
    pub requests: f64,
    pub answerable: f64,
    pub answered: f64,
    pub missed: f64,
    pub delay: f64,
    pub waited_in_vain: f64,
    pub predictions: f64,
    pub predicted_wait: f64,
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

    pub fn cost(&self) -> Sums {
        Sums::Mean(self.transfers, self.published)
    }

    pub fn overhead(&self) -> Option<f64> {
        self.cost().since(None)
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

    /// Adds the time for which a copy has had its present version.
    fn add_copy(&mut self, setup: &Setup, copy: &CachedCopy, now: Seconds) {
        let since = copy.renewed.max(setup.span.measured_from);
        let stale_from =
            setup.workload.items[copy.item.index()].versions.stale_from(copy.version, setup.delta);
        self.copy_time += (now - since).0.max(0.0);
        self.fresh_time += (now.min(stale_from) - since).0.max(0.0);
    }

    fn add_item(&mut self, setup: &Setup, item: ItemId, now: Seconds) {
        let since = setup.workload.items[item.index()].birth.max(setup.span.measured_from);
        self.item_time += (now - since).0.max(0.0);
    }
}

impl Tally {
    pub fn new(setup: &Setup) -> Self {
        let mut bits = 0;
        let first_bit = |item: &Item| {
            let next = bits + 1 + item.versions.updates().count();
            std::mem::replace(&mut bits, next)
        };
        let first_bits = setup.workload.items.iter().map(first_bit).collect();
        Self {
            reached: vec![0; bits.div_ceil(64)],
            first_bits,
            from: setup.span.measured_from,
            sums: Totals::default(),
            copies: vec![0; setup.workload.items.len()],
        }
    }

    /// The sums, if something that happened at `time` counts.
    fn at(&mut self, time: Seconds, add: impl FnOnce(&mut Totals)) {
        if time >= self.from {
            add(&mut self.sums);
        }
    }

    pub fn copies(&self, item: ItemId) -> u32 {
        self.copies[item.index()]
    }

    pub fn requested(&mut self, request: &Request, predicted_wait: Option<Seconds>) {
        self.at(request.issued, |sums| {
            sums.requests += 1.0;
            sums.predictions += f64::from(u8::from(predicted_wait.is_some()));
            sums.predicted_wait += predicted_wait.unwrap_or_default().0;
        });
    }

    pub fn responded(&mut self, request: &Request, sent: bool) {
        self.at(request.issued, |sums| {
            *(if sent { &mut sums.replies } else { &mut sums.withheld }) += 1.0
        });
    }

    /// A holder that withheld its reply has met the requester, so nothing was saved.
    pub fn relented(&mut self, request: &Request) {
        self.at(request.issued, |sums| sums.withheld -= 1.0);
    }

    pub fn answered(&mut self, request: &Request, now: Seconds) {
        self.at(request.issued, |sums| {
            sums.answered += 1.0;
            sums.delay += (now - request.issued).0;
        });
    }

    pub fn missed(&mut self, request: &Request) {
        self.at(request.issued, |sums| {
            sums.missed += 1.0;
            sums.waited_in_vain += (request.deadline - request.issued).0;
        });
    }

    pub fn sent(&mut self, now: Seconds, message: Message, size: Bytes) {
        self.at(now, |sums| sums.moved_mb += size.megabytes());
        self.at(now, |sums| match message {
            Message::Query(_) | Message::Reply(_) => {}
            Message::Copy(_) => sums.placed_mb += size.megabytes(),
            Message::Update(_, Payload::Deltas(updates) | Payload::Whole(updates)) => {
                sums.hours[now.hour_of_day()].transfers += f64::from(updates);
            }
            Message::Update(_, Payload::Misfit) => {
                sums.hours[now.hour_of_day()].transfers += 1.0;
                sums.misfits += 1.0;
            }
        });
    }

    pub fn copy_made(&mut self, item: ItemId) {
        self.copies[item.index()] += 1;
    }

    pub fn copy_gone(&mut self, setup: &Setup, copy: &CachedCopy, now: Seconds) {
        self.copies[copy.item.index()] -= 1;
        self.sums.add_copy(setup, copy, now);
    }

    pub fn copy_refreshed(&mut self, setup: &Setup, copy: &CachedCopy, new: Version, now: Seconds) {
        self.sums.add_copy(setup, copy, now);
        let versions = &setup.workload.items[copy.item.index()].versions;
        for version in (copy.version.0 + 1).max(copy.owed_from.0)..=new.0 {
            let published = versions.published(Version(version));
            let bit = self.first_bits[copy.item.index()] + version as usize;
            let is_first = self.reached[bit / 64] >> (bit % 64) & 1 == 0;
            self.reached[bit / 64] |= 1 << (bit % 64);
            self.at(published, |sums| {
                let hour = &mut sums.hours[published.hour_of_day()];
                hour.reaching += f64::from(is_first);
                hour.delivered += 1.0;
                hour.delay += (now - published).0;
            });
        }
    }

    pub fn published(&mut self, item: ItemId, now: Seconds) {
        let copies = f64::from(self.copies(item));
        self.at(now, |sums| {
            let hour = &mut sums.hours[now.hour_of_day()];
            hour.published += 1.0;
            hour.owed += copies;
        });
    }

    pub fn item_gone(&mut self, setup: &Setup, item: ItemId, now: Seconds) {
        self.sums.add_item(setup, item, now);
    }

    /// The sums with everything that is still alive counted up to `now`.
    pub fn totals(&self, world: &World, now: Seconds) -> Totals {
        let (mut totals, setup) = (self.sums.clone(), &world.setup);
        for copy in world.nodes.iter().flat_map(|node| node.cache.copies()) {
            totals.add_copy(setup, copy, now);
        }
        world.live.iter().for_each(|&item| totals.add_item(setup, item, now));
        totals.answerable =
            setup.workload.earliest_answers(&setup.trace).partition_point(|time| *time <= now)
                as f64;
        totals
    }
}
