//! The event loop.

use super::setup::Spell;
use super::world::{Client, Event, World};
use super::{metrics, show};
use crate::engine::digest::Digest;
use crate::engine::figure::Figure;
use crate::engine::journal::{Journal, Subject};
use crate::engine::metric::Readings;
use crate::engine::model::{Model, Span};
use crate::engine::scene::{Focus, Inspection, Scene};
use crate::engine::units::{NodeId, Seconds};
use crate::labs::script::{Cue, Due};

impl World {
    fn handle(&mut self, event: Event, journal: &mut Journal) {
        match event {
            Event::Slot => self.end_slot(journal),
            Event::Report => {
                self.events.schedule(self.now + self.setup.period, Event::Report);
                let pages = std::mem::take(&mut self.unreported);
                self.report(&pages, journal);
            }
            Event::Answer(node, id, version) => self.hear_answer(node, id, version, journal),
            Event::Deadline(node, id) => self.give_up(node, id, journal),
            Event::Spell(node, spell) => self.change(node, journal, |client| match spell {
                Spell::Sleep(on) => client.is_asleep = on,
                Spell::Packing => client.is_packing = true,
                Spell::Away(on) => (client.is_away, client.is_packing) = (on, false),
            }),
        }
    }

    fn end_slot(&mut self, journal: &mut Journal) {
        let slots = &self.setup.schedule.slots;
        let page = slots[(self.sent % slots.len() as u64) as usize];
        self.sent += 1;
        self.events.schedule(self.setup.slot * (self.sent + 1) as f64, Event::Slot);
        for node in self.setup.clients() {
            if self.is_linked(node) {
                self.hear_page(node, page, journal);
            }
        }
    }

    /// Whoever the change joins to the server again catches up, and tries its reads anew.
    fn change(&mut self, node: NodeId, journal: &mut Journal, change: impl FnOnce(&mut Client)) {
        let apart: Vec<NodeId> =
            self.setup.clients().filter(|&node| !self.is_linked(node)).collect();
        change(self.client_mut(node));
        for node in apart {
            if self.is_linked(node) {
                self.catch_up(node, journal);
                self.resume(node, journal);
            }
        }
    }
}

impl Model for World {
    fn span(&self) -> Span {
        self.setup.span
    }

    fn next_time(&self) -> Seconds {
        self.events.next_time().min(self.setup.script.next_time(self.bookmark))
    }

    fn step(&mut self, journal: &mut Journal) {
        self.now = self.next_time();
        if self.events.next_time() == self.now {
            return self.events.pop().into_iter().for_each(|event| self.handle(event, journal));
        }
        match self.setup.script.take(&mut self.bookmark) {
            Due::Request(id, request) => self.read(id, request, journal),
            Due::Cue(Cue::Publish(page)) => self.publish(page, journal),
            Due::Cue(Cue::Fail(node)) => self.change(node, journal, |client| client.is_cut = true),
            Due::Cue(Cue::Revive(node)) => {
                self.change(node, journal, |client| client.is_cut = false)
            }
            Due::Cue(Cue::Request(..) | Cue::Drain(_)) => {}
        }
    }

    fn measure(&self, _: Seconds) -> Readings {
        metrics::read(&self.ledger, &self.tally)
    }

    fn digest(&self) -> Digest {
        let mut digest = self.ledger.digest;
        digest.absorb([self.tally.messages, self.tally.energy].map(f64::to_bits));
        digest
    }

    fn scene(&self, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
        show::scene(self, now, trail, focus)
    }

    fn inspect(&self, now: Seconds, focus: &Focus) -> Inspection {
        show::inspect(self, now, focus)
    }

    fn figures(&self, _: Seconds) -> Vec<Figure> {
        show::figures(&self.setup)
    }

    fn begins(&self, subject: &Subject) -> Seconds {
        self.setup.script.begins(subject)
    }

    fn ends(&self, subject: &Subject) -> Seconds {
        self.setup.script.ends(subject, self.setup.deadline)
    }

    fn footprint(&self) -> usize {
        let client = |client: &Client| {
            size_of_val(client.cache.as_slice()) + size_of_val(client.waiting.as_slice())
        };
        let versions: usize = self.pages.iter().map(|page| page.latest().index()).sum();
        self.clients.iter().map(client).sum::<usize>() + 8 * versions + 32 * self.setup.spells.len()
    }
}
