//! What changes in a run, whatever the scheme.

mod message;
mod routing;

use std::collections::VecDeque;
use std::sync::Arc;

pub use message::{Kind, Message};
use routing::Envelope;

use super::metrics::{PRICE_ERROR, Tally};
use super::setup::{ITEM, SOURCE, Setup};
use crate::engine::event::{self, Event, Word};
use crate::engine::journal::Recorder;
use crate::engine::queue::Queue;
use crate::engine::random::Stream;
use crate::engine::reason::{About, Reason, about, why};
use crate::engine::units::{NodeId, RequestId, Seconds, Version};
use crate::labs::ledger::{History, Read};
use crate::network::radio::Radio;

#[derive(Debug, Clone)]
pub enum Due {
    /// A read is tried again, for the given time.
    Retry(NodeId, RequestId, u8),
    Deadline(NodeId, RequestId),
    /// A scheme's own.
    Timer(NodeId),
    /// The time for which a node may trust its copy is over, unless it has been renewed.
    Expiry(NodeId),
    Rebroadcast(NodeId, Envelope),
}

/// What a node knows of itself.
#[derive(Debug, Clone, Default)]
pub struct NodeState {
    pub version: Version,
    /// Until when the copy may be read unchecked, and for how long that was granted.
    pub valid_until: Seconds,
    pub granted: Seconds,
    /// The name of that timer, while it runs.
    pub timer: Option<Word>,
    /// The oldest first.
    pub waiting: Vec<Read>,
    pub charge: f64,
    /// Its radio is off, and it works on.
    pub is_cut: bool,
    /// The next message of its own, or for it, will be lost.
    pub loses: bool,
    /// The floods that it has lately passed on.
    floods: VecDeque<u32>,
}

#[derive(Clone)]
pub struct World {
    pub setup: Arc<Setup>,
    pub now: Seconds,
    pub queue: Queue<Due>,
    pub radio: Radio<Envelope>,
    pub nodes: Vec<NodeState>,
    /// The true versions.
    pub history: History,
    /// Each version's price, as a gain on the first.
    pub prices: Vec<f64>,
    market: Stream,
    /// When each update arrived that has yet to take effect.
    pub writes: Vec<Seconds>,
    floods: u32,
    jitter: Stream,
    pub record: Recorder<Tally>,
}

impl World {
    pub fn new(setup: Setup, seed: u64) -> Self {
        let mut batteries = Stream::new(seed, "batteries");
        let node = |_| NodeState { charge: batteries.between(0.4, 1.0), ..NodeState::default() };
        Self {
            now: Seconds::ZERO,
            queue: Queue::default(),
            radio: Radio::new(&setup.settings, setup.movement.clone()),
            nodes: setup.movement.tracks.iter().map(node).collect(),
            history: History::default(),
            prices: vec![0.0],
            market: Stream::new(seed, "prices"),
            writes: Vec::new(),
            floods: 0,
            jitter: Stream::new(seed, "jitter"),
            record: Recorder::new(Tally::new(&setup)),
            setup: Arc::new(setup),
        }
    }

    pub fn node(&self, node: NodeId) -> &NodeState {
        &self.nodes[node.index()]
    }

    pub fn node_mut(&mut self, node: NodeId) -> &mut NodeState {
        &mut self.nodes[node.index()]
    }

    pub fn is_working(&self, node: NodeId) -> bool {
        self.radio.is_up(node) || self.node(node).is_cut
    }

    /// Why its radio is off, if it is.
    pub fn absence(&self, node: NodeId) -> Option<Word> {
        (!self.radio.is_up(node))
            .then(|| Word(if self.is_working(node) { "link cut" } else { "crashed" }))
    }

    /// An event at one node.
    pub fn event(&self, kind: event::Kind, node: NodeId) -> Event {
        Event::new(self.now, kind, node).copy(ITEM, self.node(node).version)
    }

    pub fn report(&mut self, kind: event::Kind, node: NodeId) {
        self.record.emit(self.event(kind, node));
    }

    pub fn explain(&self, about: About, why: impl Reason) {
        self.record.say(self.now, about, why, self);
    }

    /// Lets a node read its copy unchecked for `term` from `since`, in place of any earlier term.
    pub fn trust(&mut self, node: NodeId, timer: Word, since: Seconds, term: Seconds) {
        self.end_timer(node);
        let (until, own) = (since + term, &mut self.nodes[node.index()]);
        (own.valid_until, own.granted) = (until, term);
        if until > self.now {
            own.timer = Some(timer);
            self.record.emit(self.event(event::Kind::TimerSet(timer, term), node).since(since));
            if until <= self.setup.span.end {
                self.queue.schedule(until, Due::Expiry(node));
            }
        }
    }

    pub fn end_timer(&mut self, node: NodeId) {
        if let Some(timer) = self.node_mut(node).timer.take() {
            self.report(event::Kind::TimerEnded(timer), node);
        }
    }

    /// Answers a read from the node's copy, and judges it against the truth.
    pub fn answer(&mut self, node: NodeId, read: Read) {
        let (version, delta) = (self.node(node).version, self.setup.delta);
        let behind = self.history.staleness(version, read.since);
        let (about, delay) = (about(node, node).request(read.id, ITEM), self.now - read.since);
        if behind > Seconds::ZERO {
            let why = why!(
                "Slides, PDC",
                "reads {version}, which is stale",
                "{behind} out of date {sign} δ = {delta}",
                sign = if behind > delta { '>' } else { '≤' }
            );
            self.explain(about, why.after("Checking the copy", delay));
        } else {
            let why = why!("", "reads {version}", "it was the latest when the read began");
            self.explain(about, why.after("Checking the copy", delay));
        }
        // The versions that took effect after the read began do not count against it.
        let is_current = |it: &Version| self.history.staleness(*it, read.since) == Seconds::ZERO;
        let current = (version.0..).map(Version).find(is_current).unwrap_or(version);
        let error = (self.prices[current.index()] - self.prices[version.index()]).abs();
        let served = event::Kind::Served {
            behind,
            is_fresh: behind <= delta,
            is_hit: delay == Seconds::ZERO,
        };
        for kind in [served, event::Kind::Noted(PRICE_ERROR, error)] {
            self.record.emit(self.event(kind, node).request(read.id).since(read.since));
        }
    }

    pub fn give_up(&mut self, node: NodeId, id: RequestId) {
        let read = self.node_mut(node).waiting.extract_if(.., |read| read.id == id).next();
        let Some(Read { since, .. }) = read else { return };
        let because = if self.is_working(node) { "no answer came" } else { "the node is down" };
        let why =
            why!("", "cannot serve a read", "after {wait}, {because}", wait = self.now - since);
        self.explain(about(node, node).request(id, ITEM), why);
        self.record.emit(self.event(event::Kind::Missed, node).request(id).since(since));
    }

    /// Every update that waits takes effect.
    pub fn commit(&mut self) {
        for since in std::mem::take(&mut self.writes) {
            let step = self.setup.price_step * if self.market.chance(0.5) { 1.0 } else { -1.0 };
            self.prices.push(self.prices[self.history.latest().index()] + step);
            self.history.publish(self.now);
            self.node_mut(SOURCE).version = self.history.latest();
            self.record.emit(self.event(event::Kind::Published, SOURCE).since(since));
        }
    }
}
