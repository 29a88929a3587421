//! A client's reads: hits, polls, and waiting for a slot.

use super::Run;
use crate::engine::journal::{Cargo, Journal};
use crate::engine::reason::{Reason, about, counted};
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::broadcast::interface::{Client, Trust};
use crate::labs::broadcast::setup::SERVER;
use crate::labs::broadcast::state::{Awaiting, Event, HEADER, Waiting, World};
use crate::labs::script::Request;
use crate::labs::why::why;

impl Run {
    pub fn read(&mut self, id: RequestId, request: Request, journal: &mut Journal) {
        let (world, Request { time: now, node, item: page }) = (&mut self.world, request);
        let read = world.ledger.open(id, now);
        if world.ledger.counts(now) {
            world.tally.wanted += world.setup.sizes[page.index()].0 as f64;
        }
        let entry = world.client_mut(node).entry_mut(page);
        self.replacement[node.index()].read(page, entry.as_deref(), now);
        entry.into_iter().for_each(|entry| entry.used = now);
        world.events.schedule(now + world.setup.deadline, Event::Deadline(node, id));
        self.attempt(node, Waiting { read, page, on: Awaiting::News }, journal);
    }

    /// Serves a read from the cache, or leaves it waiting for what it needs.
    fn attempt(&mut self, node: NodeId, waiting: Waiting, journal: &mut Journal) {
        let (world, page, id) = (&mut self.world, waiting.page, waiting.read.id);
        let held = world.client(node).entry(page).copied();
        let Some(entry) = held.filter(|entry| entry.is_valid) else {
            let state = if held.is_some() { "its copy is tagged I" } else { "it has no copy" };
            let slots = world.setup.schedule.next(page, world.sent).1 as usize + 1;
            let why = why!(
                "Slides, Client caching in data broadcast",
                "waits for {page} to come round",
                "{state}, and it is {slots} away",
                slots = counted(slots, "slot", "slots")
            );
            return world.wait(node, Waiting { on: Awaiting::Slot, ..waiting }, why, journal);
        };
        let trust = match world.client(node).is_away {
            true => Trust::Because("it is away, and has nothing better"),
            false => {
                self.consistency[node.index()].trust(&Client::new(world, journal, node), &entry)
            }
        };
        match trust {
            Trust::Because(because) => {
                world.explain(
                    node,
                    waiting,
                    why!("", "trusts its copy of {page}", "{because}"),
                    journal,
                );
            }
            Trust::Within(left) => {
                let why = why!("", "trusts its copy of {page}", "its time to live has {left} left");
                world.explain(node, waiting, why, journal);
            }
            Trust::Poll => {
                let answer = world.is_linked(node).then(|| world.latest(page));
                world.show([node, SERVER], page, Cargo::Query(id), journal);
                world.send(node, HEADER, 0);
                world
                    .events
                    .schedule(world.now + world.setup.slot, Event::Answer(node, id, answer));
                let why = why!(
                    "Slides, Polling method",
                    "polls the server about {page}",
                    "its copy has no time to live left"
                );
                return world.wait(node, Waiting { on: Awaiting::Answer, ..waiting }, why, journal);
            }
            Trust::NotYet => {
                let why = why!(
                    "Slides, Pushing methods",
                    "holds a read of {page}",
                    "it has missed a report"
                );
                return world.wait(node, waiting, why, journal);
            }
        }
        world.serve(node, waiting, entry.version, true, journal);
    }

    /// Puts the reads that waited for the link or a report to the scheme again.
    pub fn resume(&mut self, node: NodeId, journal: &mut Journal) {
        let waiting = &mut self.world.client_mut(node).waiting;
        let due: Vec<_> = waiting.extract_if(.., |it| it.on == Awaiting::News).collect();
        due.into_iter().for_each(|waiting| self.attempt(node, waiting, journal));
    }

    /// A poll that had no answer waits for the link to come back.
    pub fn hear_answer(
        &mut self,
        node: NodeId,
        id: RequestId,
        answer: Option<Version>,
        journal: &mut Journal,
    ) {
        let world = &mut self.world;
        let Some(waiting @ Waiting { page, .. }) = world.take_waiting(node, id) else { return };
        let Some(version) = answer.filter(|_| world.is_linked(node)) else {
            world.client_mut(node).waiting.push(Waiting { on: Awaiting::News, ..waiting });
            return if world.is_linked(node) {
                self.resume(node, journal)
            };
        };
        let is_same = world.client(node).entry(page).is_some_and(|entry| entry.version == version);
        let value = if is_same { Bytes::ZERO } else { world.setup.sizes[page.index()] };
        world.send(SERVER, HEADER + value, 1);
        world.show([SERVER, node], page, Cargo::Reply(id), journal);
        self.renew(node, page, version, self.world.now - self.world.setup.slot);
        self.world.serve(node, waiting, version, is_same, journal);
    }

    /// Gives a cached page, if it still is one, a version that the server vouched for at `checked`.
    fn renew(&mut self, node: NodeId, page: ItemId, version: Version, checked: Seconds) {
        let world = &mut self.world;
        let ttl = self.consistency[SERVER.index()].ttl(&world.pages[page.index()], world.now);
        if let Some(entry) = world.client_mut(node).entry_mut(page) {
            entry.renew(version, checked, ttl);
        }
    }

    /// A page comes off the air, for the reads that wait for it or for the cache's own sake.
    pub fn hear_page(&mut self, node: NodeId, page: ItemId, journal: &mut Journal) {
        let (prefetches, client) = (self.world.setup.prefetches, self.world.client_mut(node));
        let is_due = |it: &Waiting| it.page == page && it.on == Awaiting::Slot;
        let (held, is_hoarding) = (client.entry(page).map(|it| it.is_valid), client.is_hoarding);
        if !(client.waiting.iter().any(is_due) || held == Some(false) || is_hoarding || prefetches)
        {
            return;
        }
        let due: Vec<_> = client.waiting.extract_if(.., |it| is_due(it)).collect();
        self.world.listen(self.world.setup.sizes[page.index()]);
        let is_new = match held {
            Some(is_valid) => !is_valid,
            None if is_hoarding || due.is_empty() => self.admit_if_better(node, page, journal),
            None => self.admit(node, page, journal),
        };
        let version = self.world.latest(page);
        self.renew(node, page, version, self.world.now);
        if is_new {
            self.at_client(node, journal, |scheme, client| scheme.store(client, page));
        }
        if is_new && due.is_empty() {
            self.world.show([SERVER, node], page, Cargo::Copy, journal);
        }
        for waiting in due {
            self.world.show([SERVER, node], page, Cargo::Reply(waiting.read.id), journal);
            self.world.serve(node, waiting, version, false, journal);
        }
    }
}

/// The steps in which no scheme has a say.
impl World {
    fn explain(&self, node: NodeId, it: Waiting, why: impl Reason, journal: &mut Journal) {
        journal.say(self.now, about(node, node).request(it.read.id, it.page), || why);
    }

    fn wait(&mut self, node: NodeId, waiting: Waiting, why: impl Reason, journal: &mut Journal) {
        self.explain(node, waiting, why, journal);
        self.client_mut(node).waiting.push(waiting);
    }

    fn take_waiting(&mut self, node: NodeId, id: RequestId) -> Option<Waiting> {
        self.client_mut(node).waiting.extract_if(.., |waiting| waiting.read.id == id).next()
    }

    pub fn give_up(&mut self, node: NodeId, id: RequestId, journal: &mut Journal) {
        let Some(waiting @ Waiting { read, page, .. }) = self.take_waiting(node, id) else {
            return;
        };
        self.ledger.give_up(read, self.now);
        self.show([node, node], page, Cargo::Unserved, journal);
        let deadline = self.setup.deadline;
        let why = why!("", "cannot serve a read of {page}", "nothing came in {deadline}");
        self.explain(node, waiting, why, journal);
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
        let (part, delay) = ("Waiting for the server", self.now - read.since);
        if staleness > Seconds::ZERO {
            self.show([node, node], page, Cargo::StaleRead, journal);
            let why = why!(
                "",
                "reads {version} of {page}, which is stale",
                "the server changed it {staleness} before"
            );
            self.explain(node, waiting, why.after(part, delay), journal);
        } else {
            let why = why!("", "reads {version} of {page}", "");
            self.explain(node, waiting, why.after(part, delay), journal);
        }
    }
}
