//! The event loop.

use super::schemes::{SCHEMES, Scheme};
use super::setup::Setup;
use super::world::{Event, Node, Turn, World};
use super::{SOURCE, metrics, params, show};
use crate::engine::digest::Digest;
use crate::engine::figure::Figure;
use crate::engine::journal::{Journal, Subject};
use crate::engine::metric::Readings;
use crate::engine::model::{Model, Span};
use crate::engine::scene::{Focus, Inspection, Scene};
use crate::engine::units::{NodeId, RequestId, Seconds};
use crate::labs::script::{Bookmark, Cue, Due};

/// What is left of a battery that is drained.
const DRAINED: f64 = 0.1;

pub struct Run {
    pub world: World,
    pub scheme: Box<dyn Scheme>,
    bookmark: Bookmark,
}

impl Clone for Run {
    fn clone(&self) -> Self {
        Self { world: self.world.clone(), scheme: self.scheme.duplicate(), bookmark: self.bookmark }
    }
}

impl Run {
    pub fn new(setup: Setup) -> Self {
        let mut world = World::new(setup);
        let start = *world.setup.settings.chosen(&params::SCHEME, SCHEMES);
        Self { scheme: start(&mut world), world, bookmark: Bookmark::default() }
    }
}

/// A read that is still waiting is put to the scheme, now and after every silence.
fn attempt(turn: &mut Turn, scheme: &mut dyn Scheme, node: NodeId, id: RequestId, nth: u8) {
    let waiting = |turn: &Turn| turn.node(node).waiting.iter().copied().find(|read| read.id == id);
    if let Some(read) = waiting(turn).filter(|_| turn.radio.is_up(node)) {
        scheme.read(turn, node, read, nth);
    }
    if let Some(read) = waiting(turn) {
        let (again, deadline) = (turn.now + turn.setup.retry, read.since + turn.setup.deadline);
        match again < deadline {
            true => turn.events.schedule(again, Event::Retry(node, id, nth.saturating_add(1))),
            false => turn.events.schedule(deadline, Event::Deadline(node, id)),
        }
    }
}

fn follow(turn: &mut Turn, scheme: &mut dyn Scheme, due: Due) {
    let now = turn.now;
    match due {
        Due::Request(id, request) => {
            let read = turn.ledger.open(id, now);
            turn.node_mut(request.node).waiting.push(read);
            attempt(turn, scheme, request.node, id, 0);
        }
        Due::Cue(Cue::Publish(_)) => {
            turn.writes.push(now);
            if turn.writes.len() == 1 && turn.radio.is_up(SOURCE) {
                scheme.write(turn);
            }
        }
        Due::Cue(Cue::Fail(node)) => turn.radio.switch(node, false),
        Due::Cue(Cue::Revive(node)) if !turn.radio.is_up(node) => {
            turn.radio.switch(node, true);
            if node == SOURCE && !turn.writes.is_empty() {
                scheme.write(turn);
            } else if turn.setup.is_cache(node) {
                scheme.reconnect(turn, node);
            }
        }
        Due::Cue(Cue::Drain(node)) => turn.node_mut(node).charge = DRAINED,
        Due::Cue(Cue::Revive(_) | Cue::Request(..)) => {}
    }
}

impl Model for Run {
    fn span(&self) -> Span {
        self.world.setup.span
    }

    fn next_time(&self) -> Seconds {
        let World { radio, events, setup, .. } = &self.world;
        radio.next_time().min(events.next_time()).min(setup.script.next_time(self.bookmark))
    }

    fn step(&mut self, journal: &mut Journal) {
        let now = self.next_time();
        self.world.now = now;
        let (turn, scheme) = (&mut Turn { world: &mut self.world, journal }, self.scheme.as_mut());
        if turn.radio.next_time() == now {
            if let Some(airing) = turn.radio.step() {
                turn.deliver(airing, |turn, node, message| {
                    let is_absorbed = scheme.absorbs(node, message);
                    scheme.hear(turn, node, message);
                    is_absorbed
                });
            }
        } else if turn.events.next_time() == now {
            match turn.events.pop() {
                Some(Event::Retry(node, id, nth)) => attempt(turn, scheme, node, id, nth),
                Some(Event::Deadline(node, id)) => turn.give_up(node, id),
                Some(Event::Timer(node, timer)) => scheme.timer(turn, node, timer),
                Some(Event::Rebroadcast(node, envelope)) => turn.broadcast(node, envelope),
                None => {}
            }
        } else {
            let due = turn.setup.script.take(&mut self.bookmark);
            follow(turn, scheme, due);
        }
    }

    fn measure(&self, now: Seconds) -> Readings {
        metrics::read(&self.world, now)
    }

    fn digest(&self) -> Digest {
        let mut digest = self.world.ledger.digest;
        digest.absorb([self.world.tally.hops.to_bits(), self.world.history.latest().0.into()]);
        digest
    }

    fn scene(&self, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
        show::scene(self, now, trail, focus)
    }

    fn inspect(&self, now: Seconds, focus: &Focus) -> Inspection {
        show::inspect(self, now, focus)
    }

    fn figures(&self, _: Seconds) -> Vec<Figure> {
        show::figures(&self.world)
    }

    fn begins(&self, subject: &Subject) -> Seconds {
        self.world.setup.script.begins(subject)
    }

    fn ends(&self, subject: &Subject) -> Seconds {
        self.world.setup.script.ends(subject, self.world.setup.deadline)
    }

    fn footprint(&self) -> usize {
        // A node's diary and its scheme's state take a few times what the node does.
        let (world, versions) = (&self.world, self.world.history.latest().index());
        world.radio.footprint() + 6 * size_of::<Node>() * world.nodes.len() + 8 * versions
    }
}
