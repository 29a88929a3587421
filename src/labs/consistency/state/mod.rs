//! What changes in a run, whatever the scheme.

mod message;
mod routing;

use std::collections::VecDeque;
use std::sync::Arc;

pub use message::{Kind, Message};
use routing::Envelope;

use super::metrics::Tally;
use super::setup::{ITEM, SOURCE, Setup};
use crate::engine::journal::{Cargo, Journal, Transfer};
use crate::engine::queue::Queue;
use crate::engine::random::Stream;
use crate::engine::reason::about;
use crate::engine::units::{NodeId, RequestId, Seconds, Version};
use crate::labs::ledger::{History, Ledger, Read};
use crate::labs::why::why;
use crate::network::radio::Radio;

/// How many lines a node's sequence diagram has.
const LINES: usize = 10;

#[derive(Debug, Clone)]
pub enum Event {
    /// A read is tried again, for the given time.
    Retry(NodeId, RequestId, u8),
    Deadline(NodeId, RequestId),
    /// A scheme's own.
    Timer(NodeId),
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

/// What a node knows of itself.
#[derive(Debug, Clone, Default)]
pub struct NodeState {
    pub version: Version,
    /// Until when the copy may be read unchecked, and for how long that was granted.
    pub valid_until: Seconds,
    pub granted: Seconds,
    /// The oldest first.
    pub waiting: Vec<Read>,
    pub charge: f64,
    /// The floods that it has lately passed on.
    floods: VecDeque<u32>,
}

#[cfg(test)]
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Operation {
    Read { start: Seconds, end: Seconds, version: Version },
    Write { start: Seconds, end: Seconds, version: Version },
}

#[derive(Clone)]
pub struct World {
    pub setup: Arc<Setup>,
    pub now: Seconds,
    pub events: Queue<Event>,
    pub radio: Radio<Envelope>,
    pub nodes: Vec<NodeState>,
    pub diagrams: Vec<VecDeque<(Seconds, Line)>>,
    /// The true versions.
    pub history: History,
    /// Each version's price, as a gain on the first.
    pub prices: Vec<f64>,
    market: Stream,
    /// When each update arrived that has yet to take effect.
    pub writes: Vec<Seconds>,
    floods: u32,
    jitter: Stream,
    pub ledger: Ledger,
    pub tally: Tally,
    #[cfg(test)]
    pub operations: Vec<Operation>,
}

impl World {
    pub fn new(setup: Setup, seed: u64) -> Self {
        let mut batteries = Stream::new(seed, "batteries");
        let node = |_| NodeState { charge: batteries.between(0.4, 1.0), ..NodeState::default() };
        Self {
            now: Seconds::ZERO,
            events: Queue::default(),
            radio: Radio::new(&setup.settings, setup.movement.clone()),
            nodes: setup.movement.tracks.iter().map(node).collect(),
            diagrams: vec![VecDeque::new(); setup.caches + 1],
            history: History::default(),
            prices: vec![0.0],
            market: Stream::new(seed, "prices"),
            writes: Vec::new(),
            floods: 0,
            jitter: Stream::new(seed, "jitter"),
            ledger: Ledger::new(setup.span.measured_from),
            tally: Tally::default(),
            setup: Arc::new(setup),
            #[cfg(test)]
            operations: Vec::new(),
        }
    }

    pub fn node(&self, node: NodeId) -> &NodeState {
        &self.nodes[node.index()]
    }

    pub fn node_mut(&mut self, node: NodeId) -> &mut NodeState {
        &mut self.nodes[node.index()]
    }

    fn log(&mut self, node: NodeId, line: Line) {
        let lines = &mut self.diagrams[node.index()];
        if lines.len() == LINES {
            lines.pop_front();
        }
        lines.push_back((self.now, line));
    }

    /// Answers a read from the node's copy, and judges it against the truth.
    pub fn answer(&mut self, node: NodeId, read: Read, journal: &mut Journal) {
        let (now, version, delta) = (self.now, self.node(node).version, self.setup.delta);
        let staleness = self.ledger.serve(read, now, version, &self.history);
        if self.ledger.counts(read.since) {
            // The versions that took effect after the read began do not count against it.
            let is_current =
                |it: &Version| self.history.staleness(*it, read.since) == Seconds::ZERO;
            let current = (version.0..).map(Version).find(is_current).unwrap_or(version);
            let error = (self.prices[current.index()] - self.prices[version.index()]).abs();
            self.tally.read(staleness, error, &self.setup);
        }
        #[cfg(test)]
        self.operations.push(Operation::Read { start: read.since, end: now, version });
        self.log(node, Line::Served(version, staleness));
        let (about, delay) = (about(node, node).request(read.id, ITEM), now - read.since);
        if staleness > Seconds::ZERO {
            journal.transfer(Transfer::new(now, [node, node], ITEM, Cargo::StaleRead));
            let why = why!(
                "Slides, PDC",
                "reads {version}, which is stale",
                "{staleness} out of date {sign} δ = {delta}",
                sign = if staleness > delta { '>' } else { '≤' }
            );
            journal.say(now, about, || why.after("Checking the copy", delay));
        } else {
            let why = why!("", "reads {version}", "it was the latest when the read began");
            journal.say(now, about, || why.after("Checking the copy", delay));
        }
    }

    pub fn give_up(&mut self, node: NodeId, id: RequestId, journal: &mut Journal) {
        let read = self.node_mut(node).waiting.extract_if(.., |read| read.id == id).next();
        let (Some(read), now) = (read, self.now) else { return };
        self.ledger.give_up(read, now);
        self.log(node, Line::Unserved);
        journal.transfer(Transfer::new(now, [node, node], ITEM, Cargo::Unserved));
        let because = if self.radio.is_up(node) { "no answer came" } else { "the node is down" };
        let why =
            why!("", "cannot serve a read", "after {wait}, {because}", wait = now - read.since);
        journal.say(now, about(node, node).request(id, ITEM), || why);
    }

    /// Every update that waits takes effect.
    pub fn commit(&mut self) {
        let end = self.now;
        for start in std::mem::take(&mut self.writes) {
            let step = self.setup.price_step * if self.market.chance(0.5) { 1.0 } else { -1.0 };
            self.prices.push(self.prices[self.history.latest().index()] + step);
            self.history.publish(end);
            if self.ledger.counts(start) {
                self.tally.write_delay.add((end - start).0);
            }
            #[cfg(test)]
            self.operations.push(Operation::Write { start, end, version: self.history.latest() });
        }
        self.node_mut(SOURCE).version = self.history.latest();
        self.log(SOURCE, Line::Committed(self.history.latest()));
    }
}
