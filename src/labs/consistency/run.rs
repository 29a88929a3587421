//! The event loop, which puts each event to the scheme of the node where it happens.

use super::interface::{Node, Scheme};
use super::metrics;
use super::schemes::{SCHEME, SCHEMES};
use super::setup::{SOURCE, Setup};
use super::state::{Event, World};
use crate::engine::digest::Digest;
use crate::engine::journal::Journal;
use crate::engine::metric::{Readings, Sums};
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, RequestId, Seconds};
use crate::error::Result;
use crate::labs::script::{Cue, Request, Script};
use crate::labs::scripted::Events;

/// What is left of a battery that is drained.
const DRAINED: f64 = 0.1;
/// Roughly the bytes of a node with its diagram and its scheme's records.
const NODE_BYTES: usize = 720;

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

    pub fn at(
        &mut self,
        id: NodeId,
        journal: &mut Journal,
        act: impl FnOnce(&mut dyn Scheme, &mut Node),
    ) {
        act(self.schemes[id.index()].as_mut(), &mut Node::new(&mut self.world, journal, id));
    }

    /// A read that is still waiting is put to the scheme, now and after every silence.
    fn attempt(&mut self, node: NodeId, id: RequestId, nth: u8, journal: &mut Journal) {
        let waiting = |it: &World| it.node(node).waiting.iter().copied().find(|read| read.id == id);
        if let Some(read) = waiting(&self.world).filter(|_| self.world.radio.is_up(node)) {
            self.at(node, journal, |scheme, node| scheme.read(node, read, nth));
        }
        if let Some(read) = waiting(&self.world) {
            let World { now, setup, events, .. } = &mut self.world;
            let (again, deadline) = (*now + setup.retry, read.since + setup.deadline);
            match again < deadline {
                true => events.schedule(again, Event::Retry(node, id, nth.saturating_add(1))),
                false => events.schedule(deadline, Event::Deadline(node, id)),
            }
        }
    }
}

impl Events for Run {
    fn new(settings: &Settings, script: &mut Script) -> Result<Self> {
        let mut world = World::new(Setup::new(settings, script)?, script.seed);
        let (start, journal) = (settings.chosen(&SCHEME, SCHEMES), &mut Journal::default());
        let nodes = NodeId::all(world.setup.caches + 1);
        let schemes = nodes.map(|id| start(settings, &mut Node::new(&mut world, journal, id)));
        Ok(Self { schemes: schemes.collect(), world })
    }

    fn futile(&self, cue: Cue) -> Option<&'static str> {
        let setup = &self.world.setup;
        match cue {
            Cue::Drain(_) if !setup.settings.is(&SCHEME, "rpcc") => {
                Some("only RPCC looks at batteries")
            }
            Cue::Request(node, _) if !setup.is_cache(node) => Some("only caching nodes read"),
            _ => None,
        }
    }

    fn next_time(&self) -> Seconds {
        self.world.radio.next_time().min(self.world.events.next_time())
    }

    fn step(&mut self, now: Seconds, journal: &mut Journal) {
        self.world.now = now;
        if self.world.radio.next_time() == now {
            let Some(airing) = self.world.radio.step() else { return };
            return self.world.deliver(airing, journal, |world, journal, id, message| {
                let scheme = &mut self.schemes[id.index()];
                let is_absorbed = scheme.absorbs(id, message);
                scheme.hear(&mut Node::new(world, journal, id), message);
                is_absorbed
            });
        }
        match self.world.events.pop() {
            Some(Event::Retry(node, id, nth)) => self.attempt(node, id, nth, journal),
            Some(Event::Deadline(node, id)) => self.world.give_up(node, id, journal),
            Some(Event::Timer(node)) => self.at(node, journal, |scheme, node| scheme.timer(node)),
            Some(Event::Rebroadcast(node, envelope)) => self.world.send(node, envelope),
            None => {}
        }
    }

    fn request(&mut self, id: RequestId, request: Request, journal: &mut Journal) {
        self.world.now = request.time;
        let read = self.world.ledger.open(id, request.time);
        self.world.node_mut(request.node).waiting.push(read);
        self.attempt(request.node, id, 0, journal);
    }

    fn follow(&mut self, now: Seconds, cue: Cue, journal: &mut Journal) {
        let world = &mut self.world;
        world.now = now;
        match cue {
            Cue::Publish(_) => {
                world.writes.push(now);
                if world.writes.len() == 1 && world.radio.is_up(SOURCE) {
                    self.at(SOURCE, journal, |scheme, source| scheme.write(source));
                }
            }
            Cue::Fail(node) => world.radio.switch(node, false),
            Cue::Revive(node) if !world.radio.is_up(node) => {
                world.radio.switch(node, true);
                if node == SOURCE && !world.writes.is_empty() {
                    self.at(SOURCE, journal, |scheme, source| scheme.write(source));
                } else if world.setup.is_cache(node) {
                    self.at(node, journal, |scheme, node| scheme.reconnect(node));
                }
            }
            Cue::Drain(node) => world.node_mut(node).charge = DRAINED,
            Cue::Revive(_) | Cue::Request(..) => {}
        }
    }

    fn measure(&self, now: Seconds) -> Readings {
        let World { ledger, tally, writes, setup, .. } = &self.world;
        metrics::read(ledger, tally, writes, setup, now)
    }

    fn sums(&self, _: Seconds) -> Vec<Sums> {
        metrics::sums(&self.world.ledger, &self.world.tally, &self.world.setup)
    }

    fn digest(&self) -> Digest {
        let mut digest = self.world.ledger.digest;
        digest.absorb([self.world.tally.hops.to_bits(), self.world.history.latest().0.into()]);
        digest
    }

    fn footprint(&self) -> usize {
        let World { radio, nodes, history, .. } = &self.world;
        radio.footprint() + NODE_BYTES * nodes.len() + 16 * history.latest().index()
    }
}
