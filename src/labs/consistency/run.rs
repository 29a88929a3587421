//! The event loop, which puts each event to the scheme of the node where it happens.

use super::interface::{Node, Scheme};
use super::metrics::{self, Tally};
use super::schemes::{SCHEME, SCHEMES};
use super::setup::{SOURCE, Setup};
use super::state::{Due, World};
use crate::engine::event::Kind;
use crate::engine::intervention::LinkChange;
use crate::engine::journal::{Journal, Recorder};
use crate::engine::metric::Sample;
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, RequestId, Seconds};
use crate::error::Result;
use crate::labs::ledger::Read;
use crate::labs::scripted::Events;
use crate::labs::timetable::{Action, Request, Timetable};

/// What is left of a battery that is drained.
const DRAINED: f64 = 0.1;
/// Roughly the bytes of a node with its scheme's records.
const NODE_BYTES: usize = 400;

#[derive(Clone)]
pub struct Run {
    pub world: World,
    /// The source's, and each caching node's.
    pub schemes: Vec<Box<dyn Scheme>>,
}

impl Run {
    pub fn is_relay(&self, node: NodeId) -> bool {
        self.schemes.get(node.index()).is_some_and(|scheme| scheme.is_relay())
    }

    pub fn at(&mut self, id: NodeId, act: impl FnOnce(&mut dyn Scheme, &mut Node)) {
        act(self.schemes[id.index()].as_mut(), &mut Node::new(&mut self.world, id));
    }

    /// A read that is still waiting is put to the scheme, now and after every silence.
    fn attempt(&mut self, node: NodeId, id: RequestId, nth: u8) {
        let waiting = |it: &World| it.node(node).waiting.iter().copied().find(|read| read.id == id);
        if let Some(read) = waiting(&self.world).filter(|_| self.world.is_working(node)) {
            self.at(node, |scheme, node| scheme.read(node, read, nth));
        }
        if let Some(read) = waiting(&self.world) {
            let World { now, setup, queue, .. } = &mut self.world;
            let (again, deadline) = (*now + setup.retry, read.since + setup.deadline);
            match again < deadline {
                true => queue.schedule(again, Due::Retry(node, id, nth.saturating_add(1))),
                false => queue.schedule(deadline, Due::Deadline(node, id)),
            }
        }
    }
}

impl Events for Run {
    type World = World;
    type Tally = Tally;

    fn new(settings: &Settings, timetable: &mut Timetable) -> Result<Self> {
        let mut world = World::new(Setup::new(settings, timetable)?, timetable.seed);
        let start = settings.chosen(&SCHEME, SCHEMES);
        let nodes = NodeId::all(world.setup.caches + 1);
        let schemes = nodes.map(|id| start(settings, &mut Node::new(&mut world, id)));
        Ok(Self { schemes: schemes.collect(), world })
    }

    fn futile(&self, action: Action) -> Option<&'static str> {
        let setup = &self.world.setup;
        match action {
            Action::Drain(_) if !setup.settings.is(&SCHEME, "rpcc") => {
                Some("only RPCC looks at batteries")
            }
            Action::Link(LinkChange::Sleep | LinkChange::Leave | LinkChange::Wake, _) => {
                Some("only a cell's clients sleep or leave")
            }
            Action::Link(LinkChange::Lose, node) if node.index() > setup.caches => {
                Some("that node only passes packets on")
            }
            Action::Request(node, _) if !setup.is_cache(node) => Some("only caching nodes read"),
            _ => None,
        }
    }

    fn next_time(&self) -> Seconds {
        self.world.radio.next_time().min(self.world.queue.next_time())
    }

    fn step(&mut self, now: Seconds) {
        self.world.now = now;
        if self.world.radio.next_time() == now {
            let Some(transmission) = self.world.radio.step() else { return };
            return self.world.deliver(transmission, |world, id, message| {
                let scheme = &mut self.schemes[id.index()];
                let is_absorbed = scheme.absorbs(id, message);
                scheme.hear(&mut Node::new(world, id), message);
                is_absorbed
            });
        }
        match self.world.queue.pop() {
            Some(Due::Retry(node, id, nth)) => self.attempt(node, id, nth),
            Some(Due::Deadline(node, id)) => self.world.give_up(node, id),
            Some(Due::Timer(node)) => self.at(node, |scheme, node| scheme.timer(node)),
            Some(Due::Expiry(node)) if self.world.node(node).valid_until == now => {
                self.world.end_timer(node)
            }
            Some(Due::Rebroadcast(node, envelope)) => self.world.send(node, envelope),
            Some(Due::Expiry(_)) | None => {}
        }
    }

    fn request(&mut self, id: RequestId, request: Request) {
        self.world.now = request.time;
        self.world.record.emit(self.world.event(Kind::Requested, request.node).request(id));
        self.world.node_mut(request.node).waiting.push(Read { id, since: request.time });
        self.attempt(request.node, id, 0);
    }

    fn follow(&mut self, now: Seconds, action: Action) {
        let world = &mut self.world;
        world.now = now;
        match action {
            Action::Publish(_) => {
                world.report(Kind::Written, SOURCE);
                world.writes.push(now);
                if world.writes.len() == 1 && world.is_working(SOURCE) {
                    self.at(SOURCE, |scheme, source| scheme.write(source));
                }
            }
            Action::Fail(node) | Action::Link(LinkChange::Cut, node) if world.is_working(node) => {
                world.node_mut(node).is_cut = action != Action::Fail(node);
                world.radio.switch(node, false);
                world
                    .absence(node)
                    .into_iter()
                    .for_each(|word| world.report(Kind::Down(word), node));
                world.report_losses();
            }
            Action::Link(LinkChange::Lose, node) => world.node_mut(node).loses = true,
            Action::Revive(node) if !world.radio.is_up(node) => {
                world.report(Kind::Up, node);
                world.radio.switch(node, true);
                let had_crashed = !std::mem::take(&mut world.node_mut(node).is_cut);
                if node == SOURCE && had_crashed && !world.writes.is_empty() {
                    self.at(SOURCE, |scheme, source| scheme.write(source));
                } else if world.setup.is_cache(node) {
                    self.at(node, |scheme, node| scheme.reconnect(node));
                }
            }
            Action::Drain(node) => world.node_mut(node).charge = DRAINED,
            Action::Fail(_) | Action::Revive(_) | Action::Link(..) | Action::Request(..) => {}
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

    fn sample(&self, now: Seconds) -> Vec<Sample> {
        let World { record, writes, setup, .. } = &self.world;
        metrics::sample(&record.tally.ledger, &record.tally, writes, setup, now)
    }

    fn footprint(&self) -> usize {
        let World { radio, nodes, history, .. } = &self.world;
        radio.footprint() + NODE_BYTES * nodes.len() + 16 * history.latest().index()
    }
}
