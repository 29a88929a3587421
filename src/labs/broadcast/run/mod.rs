//! The event loop.

mod admission;
mod reads;

use super::interface::{Client, Consistency, Grants, Replacement, Server};
use super::metrics;
use super::schemes::{REPLACEMENT, REPLACEMENTS, SCHEME, SCHEMES};
use super::setup::{Change, SERVER, Setup};
use super::state::{ClientState, Event, World};
use crate::engine::digest::Digest;
use crate::engine::journal::Journal;
use crate::engine::metric::{Readings, Sums};
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, RequestId, Seconds};
use crate::error::Result;
use crate::labs::script::{Cue, Request, Script};
use crate::labs::scripted::Events;

#[derive(Clone)]
pub struct Run {
    pub world: World,
    /// Each node's instances.
    consistency: Vec<Box<dyn Consistency>>,
    pub replacement: Vec<Box<dyn Replacement>>,
}

impl Run {
    fn at_server(
        &mut self,
        journal: &mut Journal,
        act: impl FnOnce(&mut dyn Consistency, &mut Server),
    ) {
        act(self.consistency[SERVER.index()].as_mut(), &mut Server::new(&mut self.world, journal));
    }

    /// The server hears at once what the client sends it.
    fn at_client(
        &mut self,
        id: NodeId,
        journal: &mut Journal,
        act: impl FnOnce(&mut dyn Consistency, &mut Client),
    ) {
        act(self.consistency[id.index()].as_mut(), &mut Client::new(&mut self.world, journal, id));
        while let Some(listing) = self.world.listings.pop_front() {
            self.at_server(journal, |scheme, server| scheme.hear(server, listing));
        }
    }

    fn end_slot(&mut self, journal: &mut Journal) {
        let World { setup, sent, events, .. } = &mut self.world;
        let page = setup.schedule.slots[(*sent % setup.schedule.slots.len() as u64) as usize];
        *sent += 1;
        events.schedule(setup.slot * (*sent + 1) as f64, Event::Slot);
        for node in setup.clients() {
            if self.world.is_linked(node) {
                self.hear_page(node, page, journal);
            }
        }
    }

    /// Whoever the change joins to the server again is told so, and tries its reads anew.
    fn change(
        &mut self,
        node: NodeId,
        journal: &mut Journal,
        change: impl FnOnce(&mut ClientState),
    ) {
        let world = &mut self.world;
        let apart: Vec<_> = world.setup.clients().filter(|&node| !world.is_linked(node)).collect();
        change(world.client_mut(node));
        for node in apart {
            if self.world.is_linked(node) {
                self.at_client(node, journal, |scheme, client| scheme.reconnect(client));
                self.resume(node, journal);
            }
        }
    }
}

impl Events for Run {
    fn new(settings: &Settings, script: &mut Script) -> Result<Self> {
        let world = World::new(Setup::new(settings, script)?);
        let Setup { tastes, churn, .. } = &*world.setup;
        let grants = tastes.iter().map(|it| Grants { chances: it.clone(), updates: churn.clone() });
        let start = settings.chosen(&REPLACEMENT, REPLACEMENTS);
        let (replacement, nodes) = (grants.map(|it| start(settings, it)).collect(), tastes.len());
        let consistency = vec![settings.chosen(&SCHEME, SCHEMES)(settings); nodes];
        let mut run = Self { world, consistency, replacement };
        run.at_server(&mut Journal::default(), |scheme, server| scheme.start(server, nodes - 1));
        Ok(run)
    }

    fn futile(&self, cue: Cue) -> Option<&'static str> {
        match cue {
            Cue::Drain(_) => Some("nodes have no batteries here"),
            Cue::Request(SERVER, _) => Some("the server reads nothing"),
            _ => None,
        }
    }

    fn next_time(&self) -> Seconds {
        self.world.events.next_time()
    }

    fn step(&mut self, now: Seconds, journal: &mut Journal) {
        self.world.now = now;
        let Some(event) = self.world.events.pop() else { return };
        match event {
            Event::Slot => self.end_slot(journal),
            Event::Timer => self.at_server(journal, |scheme, server| scheme.timer(server)),
            Event::Answer(node, id, version) => self.hear_answer(node, id, version, journal),
            Event::Deadline(node, id) => self.world.give_up(node, id, journal),
            Event::Change(node, change) => self.change(node, journal, |client| match change {
                Change::Sleep(on) => client.is_asleep = on,
                Change::Hoard => client.is_hoarding = true,
                Change::Away(on) => (client.is_away, client.is_hoarding) = (on, false),
            }),
        }
    }

    fn request(&mut self, id: RequestId, request: Request, journal: &mut Journal) {
        self.world.now = request.time;
        self.read(id, request, journal);
    }

    fn follow(&mut self, now: Seconds, cue: Cue, journal: &mut Journal) {
        self.world.now = now;
        match cue {
            Cue::Publish(page) => {
                self.world.pages[page.index()].publish(now);
                self.at_server(journal, |scheme, server| scheme.update(server, page));
            }
            Cue::Fail(node) => self.change(node, journal, |client| client.is_cut = true),
            Cue::Revive(node) => self.change(node, journal, |client| client.is_cut = false),
            Cue::Request(..) | Cue::Drain(_) => {}
        }
    }

    fn measure(&self, _: Seconds) -> Readings {
        metrics::read(&self.world.ledger, &self.world.tally)
    }

    fn sums(&self, _: Seconds) -> Vec<Sums> {
        metrics::sums(&self.world.ledger, &self.world.tally)
    }

    fn digest(&self) -> Digest {
        let (mut digest, tally) = (self.world.ledger.digest, &self.world.tally);
        digest.absorb([tally.messages, tally.energy].map(f64::to_bits));
        digest
    }

    fn footprint(&self) -> usize {
        let World { clients, pages, setup, .. } = &self.world;
        // A replacement rule may keep a number for each page.
        let client = |it: &ClientState| {
            size_of_val(&*it.cache) + size_of_val(&*it.waiting) + 16 * pages.len()
        };
        let versions: usize = pages.iter().map(|page| page.latest().index()).sum();
        clients.iter().map(client).sum::<usize>() + 8 * versions + 32 * setup.changes.len()
    }
}
