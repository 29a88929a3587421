//! A client's reads and its cache: hits, waiting for a slot, replacement, prefetching and hoarding.

use super::SERVER;
use super::consistency::Trust;
use super::metrics::CONTROL;
use super::replacement::{Candidate, touch};
use super::setup::topic;
use super::why::Why;
use super::world::{Awaiting, Entry, Event, Waiting, World};
use crate::engine::journal::{Cargo, Journal, Transfer};
use crate::engine::reason::about;
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::script::Request;
use crate::math::order::Ordered;

/// Why a page that no read waits for is taken off the air.
#[derive(Clone, Copy)]
enum Errand {
    Prefetch,
    Hoard,
}

impl World {
    pub fn show(
        &self,
        from: NodeId,
        to: NodeId,
        item: ItemId,
        cargo: Cargo,
        journal: &mut Journal,
    ) {
        journal.transfer(Transfer::new(self.now, [from, to], item, cargo));
    }

    fn say_of(&self, node: NodeId, waiting: Waiting, why: Why, journal: &mut Journal) {
        journal.say(self.now, about(node, node).request(waiting.read.id, waiting.page), || why);
    }

    pub fn read(
        &mut self,
        id: RequestId,
        Request { node, item: page, .. }: Request,
        journal: &mut Journal,
    ) {
        let (now, read) = (self.now, self.ledger.open(id, self.now));
        if self.ledger.counts(now) {
            self.tally.wanted += self.setup.sizes[page.index()].0 as f64;
        }
        let client = self.client_mut(node);
        client.topic = topic(page);
        client.entry_mut(page).into_iter().for_each(|entry| touch(entry, now));
        self.events.schedule(now + self.setup.deadline, Event::Deadline(node, id));
        self.attempt(node, Waiting { read, page, on: Awaiting::News }, journal);
    }

    /// Serves a read from the cache, or leaves it waiting for what it needs.
    fn attempt(&mut self, node: NodeId, waiting: Waiting, journal: &mut Journal) {
        let (client, page) = (self.client(node), waiting.page);
        let entry = client.entry(page).filter(|entry| entry.is_valid);
        let trust = entry.map(|entry| match client.is_away {
            true => Trust::Because("it is away, and has nothing better"),
            false => self.setup.consistency.trust(client, entry, self.now),
        });
        let on = match (entry, trust) {
            (
                Some(&Entry { version, .. }),
                Some(trust @ (Trust::Because(_) | Trust::Within(_))),
            ) => {
                self.say_of(node, waiting, Why::Trusts(trust), journal);
                return self.serve(node, waiting, version, true, journal);
            }
            (_, Some(Trust::Poll)) => {
                let answer = self.is_linked(node).then(|| self.latest(page));
                self.uplink(page, Cargo::Query(waiting.read.id), node, journal);
                self.events.schedule(
                    self.now + self.setup.slot,
                    Event::Answer(node, waiting.read.id, answer),
                );
                Awaiting::Answer
            }
            (_, Some(_)) => Awaiting::News,
            (_, None) => Awaiting::Slot,
        };
        let (slots, is_invalid) = (
            self.setup.schedule.next(page, self.sent).1 + 1,
            self.client(node).entry(page).is_some(),
        );
        self.say_of(node, waiting, Why::Waits { on, slots, is_invalid }, journal);
        self.client_mut(node).waiting.push(Waiting { on, ..waiting });
    }

    /// Puts the reads that waited for the link or a report to the scheme again.
    pub fn resume(&mut self, node: NodeId, journal: &mut Journal) {
        let due: Vec<_> =
            self.client_mut(node).waiting.extract_if(.., |it| it.on == Awaiting::News).collect();
        due.into_iter().for_each(|waiting| self.attempt(node, waiting, journal));
    }

    fn take_waiting(&mut self, node: NodeId, id: RequestId) -> Option<Waiting> {
        self.client_mut(node).waiting.extract_if(.., |waiting| waiting.read.id == id).next()
    }

    /// A poll that had no answer waits for the link to come back.
    pub fn hear_answer(
        &mut self,
        node: NodeId,
        id: RequestId,
        answer: Option<Version>,
        journal: &mut Journal,
    ) {
        let Some(waiting @ Waiting { page, .. }) = self.take_waiting(node, id) else { return };
        let Some(version) = answer.filter(|_| self.is_linked(node)) else {
            self.client_mut(node).waiting.push(Waiting { on: Awaiting::News, ..waiting });
            return if self.is_linked(node) {
                self.resume(node, journal)
            };
        };
        let is_same = self.client(node).entry(page).is_some_and(|entry| entry.version == version);
        self.downlink(
            CONTROL + if is_same { Bytes::ZERO } else { self.setup.sizes[page.index()] },
            1,
        );
        self.show(SERVER, node, page, Cargo::Reply(id), journal);
        self.renew(node, page, version, self.now - self.setup.slot);
        self.serve(node, waiting, version, is_same, journal);
    }

    pub fn give_up(&mut self, node: NodeId, id: RequestId, journal: &mut Journal) {
        if let Some(waiting) = self.take_waiting(node, id) {
            self.ledger.give_up(waiting.read, self.now);
            self.show(node, node, waiting.page, Cargo::Unserved, journal);
            self.say_of(node, waiting, Why::Unserved { after: self.setup.deadline }, journal);
        }
    }

    fn serve(
        &mut self,
        node: NodeId,
        waiting: Waiting,
        version: Version,
        is_hit: bool,
        journal: &mut Journal,
    ) {
        let Waiting { read, page, .. } = waiting;
        let staleness = self.ledger.serve(read, self.now, version, &self.pages[page.index()]);
        if is_hit && self.ledger.counts(read.since) {
            self.tally.hit(self.setup.sizes[page.index()]);
        }
        if staleness > Seconds::ZERO {
            self.show(node, node, page, Cargo::StaleRead, journal);
        }
        self.say_of(
            node,
            waiting,
            Why::Served { version, staleness, delay: self.now - read.since },
            journal,
        );
    }

    /// Gives a cached page, if it still is one, a version that the server vouched for at `checked`.
    pub fn renew(&mut self, node: NodeId, page: ItemId, version: Version, checked: Seconds) {
        let ttl = self.setup.consistency.ttl(&self.setup, &self.pages[page.index()], self.now);
        if let Some(entry) =
            self.client_mut(node).entry_mut(page).filter(|entry| entry.version <= version)
        {
            *entry = Entry { version, is_valid: true, checked, ttl, ..*entry };
        }
    }

    /// A page comes off the air, for the reads that wait for it or for the cache's own sake.
    pub fn hear_page(&mut self, node: NodeId, page: ItemId, journal: &mut Journal) {
        let (version, client) = (self.latest(page), self.client_mut(node));
        let is_due = |it: &Waiting| it.page == page && it.on == Awaiting::Slot;
        let is_awaited = client.waiting.iter().any(is_due);
        let (held, is_packing) =
            (client.entry(page).map(|entry| entry.is_valid), client.is_packing);
        let errand = if is_packing {
            Some(Errand::Hoard)
        } else {
            self.setup.prefetches.then_some(Errand::Prefetch)
        };
        if !is_awaited && held != Some(false) && errand.is_none() {
            return;
        }
        let due: Vec<_> = self.client_mut(node).waiting.extract_if(.., |it| is_due(it)).collect();
        self.listen(self.setup.sizes[page.index()]);
        let is_new = match (held, errand.filter(|_| due.is_empty())) {
            (Some(is_valid), _) => !is_valid,
            (None, Some(errand)) => self.admit_if_better(node, page, errand, journal),
            (None, None) => self.admit(node, page, journal),
        };
        self.renew(node, page, version, self.now);
        if is_new {
            self.register(node, page, journal);
        }
        if is_new && due.is_empty() {
            self.show(SERVER, node, page, Cargo::Copy, journal);
        }
        for waiting in due {
            self.show(SERVER, node, page, Cargo::Reply(waiting.read.id), journal);
            self.serve(node, waiting, version, false, journal);
        }
    }

    fn is_full(&self, node: NodeId, page: ItemId) -> bool {
        self.used(node) + self.setup.sizes[page.index()] > self.setup.capacity
    }

    /// A page that was read always comes in, if it fits at all. A client that is packing keeps by chance.
    fn admit(&mut self, node: NodeId, page: ItemId, journal: &mut Journal) -> bool {
        if self.client(node).is_packing {
            return self.admit_if_better(node, page, Errand::Hoard, journal);
        }
        if self.setup.sizes[page.index()] > self.setup.capacity {
            return false;
        }
        while self.is_full(node, page) {
            let (setup, client, now) = (&self.setup, self.client(node), self.now);
            let candidates =
                client.cache.iter().map(|entry| Candidate { setup, node, client, entry, now });
            let worths = candidates
                .filter(|it| setup.replacement.is_eligible(it))
                .map(|it| (setup.replacement.worth(&it), it));
            let order = |a: &(f64, Candidate), b: &(f64, Candidate)| {
                a.0.total_cmp(&b.0).then(a.1.entry.used.total_cmp(&b.1.entry.used))
            };
            let Some((_, victim)) = worths.min_by(order) else { return false };
            let (rule, victim) = (
                || Why::Evicted { newcomer: page, rule: setup.replacement.rule(&victim) },
                victim.entry.page,
            );
            journal.say(now, about(node, node).item(victim), rule);
            journal.dropped(now, node, victim);
            self.client_mut(node).cache.retain(|entry| entry.page != victim);
        }
        self.store(node, page);
        true
    }

    /// Takes a page only in place of pages that are worth less: by chance when hoarding, and by chance
    /// times the wait for its next slot when prefetching.
    fn admit_if_better(
        &mut self,
        node: NodeId,
        page: ItemId,
        errand: Errand,
        journal: &mut Journal,
    ) -> bool {
        let setup = &self.setup;
        let worth = |page| match errand {
            Errand::Hoard => setup.chance(node, page),
            Errand::Prefetch => {
                setup.chance(node, page) * f64::from(setup.schedule.next(page, self.sent).1 + 1)
            }
        };
        let cached = self.client(node).cache.iter().map(|entry| (worth(entry.page), entry.page));
        let mut lesser: Vec<_> = cached.filter(|(other, _)| *other < worth(page)).collect();
        lesser.order_by(|a, b| b.0.total_cmp(&a.0));
        let (mut needed, mut victims) = (self.used(node) + setup.sizes[page.index()], Vec::new());
        while needed > setup.capacity {
            let Some(victim) = lesser.pop() else { return false };
            needed -= setup.sizes[victim.1.index()];
            victims.push(victim);
        }
        let (is_hoard, worth) = (matches!(errand, Errand::Hoard), worth(page));
        journal.say(self.now, about(node, node).item(page), || Why::Fetched {
            is_hoard,
            worth,
            victim: victims.last().copied(),
        });
        victims.iter().for_each(|victim| journal.dropped(self.now, node, victim.1));
        self.client_mut(node)
            .cache
            .retain(|entry| victims.iter().all(|victim| victim.1 != entry.page));
        self.store(node, page);
        true
    }

    fn store(&mut self, node: NodeId, page: ItemId) {
        let (now, version) = (self.now, self.latest(page));
        let entry = Entry {
            page,
            version,
            is_valid: true,
            checked: now,
            ttl: Seconds::ZERO,
            used: now,
            rate: 0.0,
            gap: None,
        };
        self.client_mut(node).cache.push(entry);
    }
}
