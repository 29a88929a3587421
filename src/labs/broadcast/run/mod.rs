//! The event loop.

mod admission;
mod reads;

use super::interface::{Client, Consistency, Grants, Replacement, Server};
use super::metrics::{self, Tally};
use super::params;
use super::schemes::{REPLACEMENT, REPLACEMENTS, SCHEME, SCHEMES};
use super::setup::{Change, SERVER, Setup};
use super::state::{ClientState, Due, World};
use super::theory::Theory;
use crate::engine::event::{Event, Kind, Purpose, Word};
use crate::engine::intervention::LinkChange;
use crate::engine::journal::{Journal, Recorder};
use crate::engine::metric::Sample;
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, RequestId, Seconds};
use crate::error::Result;
use crate::labs::scripted::Events;
use crate::labs::timetable::{Action, Request, Timetable};

#[derive(Clone)]
pub struct Run {
    pub world: World,
    theory: Option<Theory>,
    /// Each node's instances.
    consistency: Vec<Box<dyn Consistency>>,
    pub replacement: Vec<Box<dyn Replacement>>,
}

impl Run {
    fn at_server(&mut self, act: impl FnOnce(&mut dyn Consistency, &mut Server)) {
        act(self.consistency[SERVER.index()].as_mut(), &mut Server::new(&mut self.world));
    }

    /// The server hears at once what the client sends it.
    fn at_client(&mut self, id: NodeId, act: impl FnOnce(&mut dyn Consistency, &mut Client)) {
        act(self.consistency[id.index()].as_mut(), &mut Client::new(&mut self.world, id));
        while let Some(listing) = self.world.listings.pop_front() {
            self.at_server(|scheme, server| scheme.hear(server, listing));
        }
    }

    fn end_slot(&mut self) {
        let World { setup, sent, queue, .. } = &mut self.world;
        let page = setup.schedule.slots[(*sent % setup.schedule.slots.len() as u64) as usize];
        *sent += 1;
        queue.schedule(setup.slot * (*sent + 1) as f64, Due::Slot);
        let sent = self.world.event(
            Kind::Sent(reads::page(Purpose::Copy)),
            SERVER,
            page,
            self.world.latest(page),
        );
        self.world.record.emit(sent);
        for node in self.world.setup.clients() {
            if self.world.is_linked(node) {
                self.hear_page(node, page);
            }
        }
    }

    /// Whoever the change joins to the server again is told so, and tries its reads anew.
    fn change(&mut self, node: NodeId, change: impl FnOnce(&mut ClientState)) {
        let world = &mut self.world;
        let apart: Vec<_> = world.setup.clients().filter(|&node| !world.is_linked(node)).collect();
        let before = world.client(node).absence();
        change(world.client_mut(node));
        if let after = world.client(node).absence()
            && after != before
        {
            let kind = after.map_or(Kind::Up, |word| Kind::Down(Word(word)));
            world.record.emit(Event::new(world.now, kind, node));
        }
        for node in apart {
            if self.world.is_linked(node) {
                self.at_client(node, |scheme, client| scheme.reconnect(client));
                self.resume(node);
            }
        }
    }
}

impl Events for Run {
    type World = World;
    type Tally = Tally;

    const LOG_CAVEAT: Option<&str> = Some(
        "The schedule, and the schemes that know each page's chance, still go by zipf and not by the log.",
    );

    fn new(settings: &Settings, timetable: &mut Timetable) -> Result<Self> {
        let world = World::new(Setup::new(settings, timetable)?);
        let Setup { tastes, churn, .. } = &*world.setup;
        let grants = tastes.iter().map(|it| Grants { chances: it.clone(), updates: churn.clone() });
        let start = settings.chosen(&REPLACEMENT, REPLACEMENTS);
        let (replacement, nodes) = (grants.map(|it| start(settings, it)).collect(), tastes.len());
        let consistency = vec![settings.chosen(&SCHEME, SCHEMES)(settings); nodes];
        let mut run = Self { theory: Theory::of(&world.setup), world, consistency, replacement };
        run.at_server(|scheme, server| scheme.start(server, nodes - 1));
        Ok(run)
    }

    fn futile(&self, action: Action) -> Option<&'static str> {
        match action {
            Action::Drain(_) => Some("nodes have no batteries here"),
            Action::Link(change, SERVER) if change != LinkChange::Cut => {
                Some("that befalls only a client")
            }
            Action::Request(SERVER, _) => Some("the server reads nothing"),
            _ => None,
        }
    }

    fn next_time(&self) -> Seconds {
        self.world.queue.next_time()
    }

    fn step(&mut self, now: Seconds) {
        self.world.now = now;
        let Some(event) = self.world.queue.pop() else { return };
        match event {
            Due::Slot => self.end_slot(),
            Due::Timer => {
                self.at_server(|scheme, server| scheme.timer(server));
                // A client that listened in vain for its report asks for it at once.
                for node in self.world.setup.clients() {
                    if self.world.is_linked(node) && self.world.client(node).is_behind {
                        self.at_client(node, |scheme, client| scheme.reconnect(client));
                    }
                }
            }
            Due::Answer(node, id, version) => self.hear_answer(node, id, version),
            Due::Deadline(node, id) => self.world.give_up(node, id),
            Due::Change(node, change) => self.change(node, |client| match change {
                Change::Sleep(on) => client.is_asleep = on,
                Change::Hoard => client.is_hoarding = true,
                Change::Away(on) => (client.is_away, client.is_hoarding) = (on, false),
            }),
        }
    }

    fn request(&mut self, id: RequestId, request: Request) {
        self.world.now = request.time;
        self.read(id, request);
    }

    fn follow(&mut self, now: Seconds, action: Action) {
        self.world.now = now;
        match action {
            Action::Publish(page) => {
                self.world.pages[page.index()].publish(now);
                let published =
                    self.world.event(Kind::Published, SERVER, page, self.world.latest(page));
                self.world.record.emit(published);
                self.at_server(|scheme, server| scheme.update(server, page));
            }
            Action::Fail(node) | Action::Link(LinkChange::Cut, node) => {
                self.change(node, |client| client.is_cut = true)
            }
            Action::Revive(node) => self.change(node, |client| client.is_cut = false),
            Action::Link(LinkChange::Lose, node) => self.world.client_mut(node).loses = true,
            Action::Link(LinkChange::Sleep, node) => self.change(node, |it| it.is_asleep = true),
            Action::Link(LinkChange::Leave, node) => {
                let world = &mut self.world;
                world.client_mut(node).is_hoarding = world.setup.settings.is(&params::HOARD, "on");
                world
                    .queue
                    .schedule(now + world.setup.cycle(), Due::Change(node, Change::Away(true)));
            }
            Action::Link(LinkChange::Wake, node) => {
                self.change(node, |it| (it.is_asleep, it.is_away) = (false, false))
            }
            Action::Request(..) | Action::Drain(_) => {}
        }
    }

    fn world(&mut self) -> &mut World {
        &mut self.world
    }

    fn recorder(&self) -> &Recorder<Tally> {
        &self.world.record
    }

    fn journal(&mut self) -> &mut Journal {
        self.world.record.journal.get_mut()
    }

    fn sample(&self, _: Seconds) -> Vec<Sample> {
        let tally = &self.world.record.tally;
        metrics::sample(&tally.ledger, tally, self.theory)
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
