//! What changes in a run whatever the scheme, and the means by which a scheme acts on it.

use std::collections::VecDeque;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::metrics::Tally;
use super::post::{Envelope, Kind};
use super::setup::Setup;
use super::why::Why;
use super::{ITEM, SOURCE};
use crate::engine::journal::{Cargo, Journal, Transfer};
use crate::engine::queue::Queue;
use crate::engine::random::Stream;
use crate::engine::reason::about;
use crate::engine::units::{NodeId, RequestId, Seconds, Version};
use crate::labs::ledger::{History, Ledger, Read};
use crate::network::radio::Radio;

/// How many lines a node's sequence diagram has.
const DIARY: usize = 10;

#[derive(Debug, Clone)]
pub enum Event {
    /// A read is tried again, for the given time.
    Retry(NodeId, RequestId, u8),
    Deadline(NodeId, RequestId),
    /// A scheme's own, with a number of its choice.
    Timer(NodeId, u32),
    Rebroadcast(NodeId, Envelope),
}

/// A line of a node's sequence diagram.
#[derive(Debug, Clone, Copy)]
pub enum Line {
    /// To nobody in particular, if it is broadcast.
    Sent(Kind, Version, Option<NodeId>),
    Received(Kind, Version, NodeId),
    Served(Version, Seconds),
    Unserved,
    Committed(Version),
}

#[derive(Debug, Clone)]
pub struct Node {
    pub version: Version,
    /// Until when the copy may be read unchecked, and for how long that was granted.
    pub valid_until: Seconds,
    pub granted: Seconds,
    /// The oldest first.
    pub waiting: Vec<Read>,
    pub charge: f64,
    /// The floods that it has lately passed on.
    pub floods: VecDeque<u32>,
    pub diary: VecDeque<(Seconds, Line)>,
}

#[derive(Clone)]
pub struct World {
    pub setup: Arc<Setup>,
    pub now: Seconds,
    pub events: Queue<Event>,
    pub radio: Radio<Envelope>,
    pub nodes: Vec<Node>,
    /// The source's versions. A scheme may read it at the source alone.
    pub history: History,
    /// When each update arrived that has yet to take effect.
    pub writes: Vec<Seconds>,
    pub floods: u32,
    pub jitter: Stream,
    pub ledger: Ledger,
    pub tally: Tally,
    #[cfg(test)]
    pub operations: Vec<super::tests::Operation>,
}

impl World {
    pub fn new(setup: Setup) -> Self {
        let mut batteries = Stream::new(setup.seed, "batteries");
        let node = |_| Node {
            version: Version(0),
            valid_until: Seconds::ZERO,
            granted: Seconds::ZERO,
            waiting: Vec::new(),
            charge: batteries.between(0.4, 1.0),
            floods: VecDeque::new(),
            diary: VecDeque::new(),
        };
        Self {
            now: Seconds::ZERO,
            events: Queue::default(),
            radio: Radio::new(&setup.settings, setup.movement.clone()),
            nodes: setup.movement.tracks.iter().map(node).collect(),
            history: History::default(),
            writes: Vec::new(),
            floods: 0,
            jitter: Stream::new(setup.seed, "jitter"),
            ledger: Ledger::new(setup.span.measured_from),
            tally: Tally::default(),
            setup: Arc::new(setup),
            #[cfg(test)]
            operations: Vec::new(),
        }
    }

    pub fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }

    pub fn node_mut(&mut self, node: NodeId) -> &mut Node {
        &mut self.nodes[node.index()]
    }

    /// How much longer a node's copy may be read unchecked, if at all.
    pub fn time_left(&self, node: NodeId) -> Option<Seconds> {
        Some(self.node(node).valid_until - self.now).filter(|&left| left > Seconds::ZERO)
    }

    /// A term runs from when its node asked, so it ends no later than the giver believes.
    pub fn trust(&mut self, node: NodeId, from: Seconds, term: Seconds) {
        let node = self.node_mut(node);
        (node.valid_until, node.granted) = (from + term, term);
    }

    /// Takes a version, unless a newer one has overtaken it. Returns whether the copy changed.
    pub fn accept(&mut self, node: NodeId, version: Version) -> bool {
        let held = &mut self.node_mut(node).version;
        std::mem::replace(held, version.max(*held)) < version
    }

    pub fn after(&mut self, delay: Seconds, node: NodeId, timer: u32) {
        self.events.schedule(self.now + delay, Event::Timer(node, timer));
    }

    pub fn note(&mut self, node: NodeId, line: Line) {
        let (now, diary) = (self.now, &mut self.node_mut(node).diary);
        if diary.len() == DIARY {
            diary.pop_front();
        }
        diary.push_back((now, line));
    }
}

/// The world during one event, with whoever is listening.
pub struct Turn<'a> {
    pub world: &'a mut World,
    pub journal: &'a mut Journal,
}

impl Deref for Turn<'_> {
    type Target = World;
    fn deref(&self) -> &World {
        self.world
    }
}

impl DerefMut for Turn<'_> {
    fn deref_mut(&mut self) -> &mut World {
        self.world
    }
}

impl Turn<'_> {
    pub fn say(&mut self, node: NodeId, why: Why) {
        self.journal.say(self.world.now, about(node, node).item(ITEM), || why);
    }

    pub fn say_of(&mut self, node: NodeId, read: Read, why: Why) {
        self.journal.say(self.world.now, about(node, node).request(read.id, ITEM), || why);
    }

    /// Serves a node's reads that began by `checked`, the last moment at which its copy is vouched for.
    pub fn serve(&mut self, node: NodeId, checked: Seconds) {
        let due = self.node(node).waiting.partition_point(|read| read.since <= checked);
        let reads: Vec<Read> = self.node_mut(node).waiting.drain(..due).collect();
        reads.into_iter().for_each(|read| self.answer(node, read));
    }

    /// Serves one read from the copy as it is.
    pub fn serve_now(&mut self, node: NodeId, read: Read, why: Why) {
        self.say_of(node, read, why);
        self.node_mut(node).waiting.retain(|waiting| waiting.id != read.id);
        self.answer(node, read);
    }

    fn answer(&mut self, node: NodeId, read: Read) {
        let (delta, world) = (self.setup.delta, &mut *self.world);
        let (now, version) = (world.now, world.node(node).version);
        let staleness = world.ledger.serve(read, now, version, &world.history);
        if world.ledger.counts(read.since) {
            world.tally.read(staleness, delta);
        }
        #[cfg(test)]
        world.operations.push(super::tests::Operation::Read {
            start: read.since,
            end: now,
            version,
        });
        world.note(node, Line::Served(version, staleness));
        if staleness > Seconds::ZERO {
            self.alarm(node, Cargo::StaleRead);
        }
        self.say_of(node, read, Why::Served { version, staleness, delta, delay: now - read.since });
    }

    pub fn give_up(&mut self, node: NodeId, id: RequestId) {
        let Some(read) = self.node_mut(node).waiting.extract_if(.., |read| read.id == id).next()
        else {
            return;
        };
        let now = self.now;
        self.ledger.give_up(read, now);
        self.note(node, Line::Unserved);
        self.alarm(node, Cargo::Unserved);
        self.say_of(
            node,
            read,
            Why::Unserved { after: now - read.since, is_down: !self.radio.is_up(node) },
        );
    }

    fn alarm(&mut self, node: NodeId, cargo: Cargo) {
        self.journal.transfer(Transfer::new(self.world.now, [node, node], ITEM, cargo));
    }

    /// Every update that waits takes effect.
    pub fn commit(&mut self) {
        let now = self.now;
        for arrived in std::mem::take(&mut self.writes) {
            self.history.publish(now);
            if self.ledger.counts(arrived) {
                self.tally.write_delay.add((now - arrived).0);
            }
            #[cfg(test)]
            {
                let version = self.history.latest();
                self.operations.push(super::tests::Operation::Write {
                    start: arrived,
                    end: now,
                    version,
                });
            }
        }
        let version = self.history.latest();
        self.accept(SOURCE, version);
        self.note(SOURCE, Line::Committed(version));
    }
}
