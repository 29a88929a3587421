//! A client's reads: hits, polls, and waiting for a slot.

use super::Run;
use crate::engine::event::{Drawn, Event, Kind, Message, Purpose};
use crate::engine::reason::why;
use crate::engine::reason::{Reason, about, counted};
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::broadcast::interface::{Client, Trust};
use crate::labs::broadcast::metrics::PAGE;
use crate::labs::broadcast::setup::SERVER;
use crate::labs::broadcast::state::{Awaiting, Due, HEADER, Waiting, World};
use crate::labs::ledger::Read;
use crate::labs::timetable::Request;

const POLL: Message = Message::new("POLL", Purpose::Query);

pub const fn page(purpose: Purpose) -> Message {
    Message::new(PAGE.0, purpose).drawn(Drawn::WhenDelivered)
}

impl Run {
    pub fn read(&mut self, id: RequestId, request: Request) {
        let (world, Request { time: now, node, item: page }) = (&mut self.world, request);
        let (read, size) = (Read { id, since: now }, world.setup.sizes[page.index()]);
        world
            .record
            .emit(Event::new(now, Kind::Requested, node).item(page).request(id).bytes(size));
        let entry = world.client_mut(node).entry_mut(page);
        self.replacement[node.index()].read(page, entry.as_deref(), now);
        entry.into_iter().for_each(|entry| entry.used = now);
        world.queue.schedule(now + world.setup.deadline, Due::Deadline(node, id));
        self.attempt(node, Waiting { read, page, on: Awaiting::News });
    }

    /// Serves a read from the cache, or leaves it waiting for what it needs.
    fn attempt(&mut self, node: NodeId, waiting: Waiting) {
        let (world, page, id) = (&mut self.world, waiting.page, waiting.read.id);
        let held = world.client(node).entry(page).copied();
        let Some(entry) = held.filter(|entry| entry.is_valid) else {
            let state = if held.is_some() { "its copy is tagged I" } else { "it has no copy" };
            let slots = world.setup.schedule.next(page, world.sent).1 as usize + 1;
            let why = why!(
                "Slides, Client caching in data broadcast",
                "waits for {page} to come round",
                "{state}, and it is {slots} away",
                slots = counted(slots, "slot", "slots"); page
            );
            return world.wait(node, Waiting { on: Awaiting::Slot, ..waiting }, why);
        };
        let trust = match world.client(node).is_away {
            true => Trust::Because("it is away, and has nothing better"),
            false => self.consistency[node.index()].trust(&Client::new(world, node), &entry),
        };
        match trust {
            Trust::Because(because) => {
                world.explain_read(
                    node,
                    waiting,
                    why!("", "trusts its copy of {page}", "{because}"; page),
                );
            }
            Trust::Within(left) => {
                let why =
                    why!("", "trusts its copy of {page}", "its time to live has {left} left"; page);
                world.explain_read(node, waiting, why);
            }
            Trust::Poll => {
                let why = why!(
                    "Slides, Polling method",
                    "polls the server about {page}",
                    "its copy has no time to live left"; page
                );
                world.wait(node, Waiting { on: Awaiting::Answer, ..waiting }, why);
                let poll = world.event(Kind::Sent(POLL), node, page, entry.version);
                let arrives = world.send(POLL, poll.to(SERVER).request(id).bytes(HEADER), true);
                let answer = arrives.then(|| world.latest(page));
                let due = world.now + world.setup.slot;
                return world.queue.schedule(due, Due::Answer(node, id, answer));
            }
            Trust::NotYet => {
                let why = why!(
                    "Slides, Pushing methods",
                    "holds a read of {page}",
                    "it has missed a report"; page
                );
                return world.wait(node, waiting, why);
            }
        }
        world.serve(node, waiting, entry.version, true);
    }

    /// Puts the reads that waited for the link or a report to the scheme again.
    pub fn resume(&mut self, node: NodeId) {
        let waiting = &mut self.world.client_mut(node).waiting;
        let due: Vec<_> = waiting.extract_if(.., |it| it.on == Awaiting::News).collect();
        due.into_iter().for_each(|waiting| self.attempt(node, waiting));
    }

    /// A poll that had no answer waits for the link to come back.
    pub fn hear_answer(&mut self, node: NodeId, id: RequestId, answer: Option<Version>) {
        let world = &mut self.world;
        let Some(waiting @ Waiting { page, .. }) = world.take_waiting(node, id) else { return };
        let Some(version) = answer.filter(|_| world.is_linked(node)) else {
            world.client_mut(node).waiting.push(Waiting { on: Awaiting::News, ..waiting });
            return if world.is_linked(node) {
                self.resume(node)
            };
        };
        let is_same = world.client(node).entry(page).is_some_and(|entry| entry.version == version);
        let value = if is_same { Bytes::ZERO } else { world.setup.sizes[page.index()] };
        let message = Message::new(if is_same { "OK" } else { "DATA" }, Purpose::Reply);
        let answer = world.event(Kind::Sent(message), SERVER, page, version);
        world.send(message, answer.to(node).request(id).bytes(HEADER + value), false);
        self.renew(node, page, version, self.world.now - self.world.setup.slot);
        self.world.serve(node, waiting, version, is_same);
    }

    /// Gives a cached page, if it still is one, a version that the server vouched for at `checked`.
    fn renew(&mut self, node: NodeId, page: ItemId, version: Version, checked: Seconds) {
        let world = &mut self.world;
        let ttl = self.consistency[SERVER.index()].ttl(&world.pages[page.index()], world.now);
        world.renew(node, page, version, checked, ttl);
    }

    /// A page comes off the air, for the reads that wait for it or for the cache's own sake.
    pub fn hear_page(&mut self, node: NodeId, page: ItemId) {
        let (prefetches, client) = (self.world.setup.prefetches, self.world.client_mut(node));
        let is_due = |it: &Waiting| it.page == page && it.on == Awaiting::Slot;
        let (held, is_hoarding) = (client.entry(page).map(|it| it.is_valid), client.is_hoarding);
        if !(client.waiting.iter().any(is_due) || held == Some(false) || is_hoarding || prefetches)
        {
            return;
        }
        let due: Vec<_> = client.waiting.extract_if(.., |it| is_due(it)).collect();
        let version = self.world.latest(page);
        self.world.take_in(node, page, &due);
        let is_new = match held {
            Some(is_valid) => !is_valid,
            None if is_hoarding || due.is_empty() => self.admit_if_better(node, page),
            None => self.admit(node, page),
        };
        self.renew(node, page, version, self.world.now);
        if is_new {
            self.at_client(node, |scheme, client| scheme.store(client, page));
        }
        due.into_iter().for_each(|waiting| self.world.serve(node, waiting, version, false));
    }
}

/// The steps in which no scheme has a say.
impl World {
    fn explain_read(&self, node: NodeId, it: Waiting, why: impl Reason) {
        self.explain(about(node, node).request(it.read.id, it.page), why);
    }

    /// A client listens to a slot once, however many reads wait for it.
    fn take_in(&mut self, node: NodeId, item: ItemId, due: &[Waiting]) {
        let purpose = if due.is_empty() { Purpose::Copy } else { Purpose::Reply };
        let event = self.event(Kind::Delivered(page(purpose)), SERVER, item, self.latest(item));
        let (event, mut reads) = (event.to(node), due.iter().map(|waiting| waiting.read.id));
        self.record.emit(Event { request: reads.next(), ..event });
        reads.for_each(|id| self.record.emit(event.request(id).bytes(Bytes::ZERO)));
    }

    fn wait(&mut self, node: NodeId, waiting: Waiting, why: impl Reason) {
        self.explain_read(node, waiting, why);
        self.client_mut(node).waiting.push(waiting);
    }

    fn take_waiting(&mut self, node: NodeId, id: RequestId) -> Option<Waiting> {
        self.client_mut(node).waiting.extract_if(.., |waiting| waiting.read.id == id).next()
    }

    pub(super) fn give_up(&mut self, node: NodeId, id: RequestId) {
        let Some(waiting @ Waiting { read, page, .. }) = self.take_waiting(node, id) else {
            return;
        };
        let deadline = self.setup.deadline;
        let why = why!("", "cannot serve a read of {page}", "nothing came in {deadline}"; page);
        self.explain_read(node, waiting, why);
        let missed = Event::new(self.now, Kind::Missed, node).item(page);
        self.record.emit(missed.request(id).since(read.since));
    }

    fn serve(&mut self, node: NodeId, waiting: Waiting, version: Version, is_hit: bool) {
        let Waiting { read, page, .. } = waiting;
        let behind = self.pages[page.index()].staleness(version, read.since);
        let (part, delay) = ("Waiting for the server", self.now - read.since);
        if behind > Seconds::ZERO {
            let why = why!("", "reads {version} of {page}, which is stale", "the server changed it {behind} before"; page);
            self.explain_read(node, waiting, why.after(part, delay));
        } else {
            let why = why!("", "reads {version} of {page}", ""; page);
            self.explain_read(node, waiting, why.after(part, delay));
        }
        let served = Kind::Served { behind, is_fresh: behind == Seconds::ZERO, is_hit };
        self.record
            .emit(self.event(served, node, page, version).request(read.id).since(read.since));
    }
}
