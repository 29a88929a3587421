//! All that a scheme may touch. The source and each caching node run their own instance of it, which
//! knows and does only what its [`Node`] offers.

pub use super::params::{DELTA, INTERVAL, P, PRICE_DELTA, RETRY};
use super::setup::ITEM;
pub use super::setup::SOURCE;
use super::state::{Due, World};
pub use super::state::{Kind, Message, NodeState};
use crate::engine::event;
pub use crate::engine::event::Word;
pub use crate::engine::param::{self, ANY_SHARE, ANY_TIME, Named, Param, unless};
pub use crate::engine::protocol::{Length, Panel, Protocol};
pub use crate::engine::quantity::Unit;
pub(super) use crate::engine::reason::why;
use crate::engine::reason::{Reason, about};
pub use crate::engine::scene::Inspection;
pub use crate::engine::settings::Settings;
pub use crate::engine::units::{NodeId, Seconds, Version};
pub use crate::labs::ledger::Read;
pub use crate::labs::scripted::Moment;

/// The hops of a flood that has no limit.
pub const EVERYWHERE: u8 = u8::MAX;

/// Makes a node's instance of a scheme.
pub type Start = fn(&Settings, &mut Node) -> Box<dyn Scheme>;

pub trait Scheme: dyn_clone::DynClone {
    /// A read has been made, or is still waiting after `attempt` silences.
    fn read(&mut self, node: &mut Node, read: Read, attempt: u8);

    /// An update has arrived at the source. Any that follow before it takes effect join it.
    fn write(&mut self, source: &mut Node) {
        source.commit();
    }

    fn hear(&mut self, node: &mut Node, message: &Message);

    /// Whether a flooded message stops at this node.
    fn absorbs(&self, _: NodeId, _: &Message) -> bool {
        false
    }

    fn timer(&mut self, _: &mut Node) {}

    fn reconnect(&mut self, _: &mut Node) {}

    fn is_relay(&self) -> bool {
        false
    }

    /// Adds its rules to the Protocol view. It is asked of the source, and then of one cache.
    fn show(&self, _: NodeId, _: &NodeState, _now: Seconds, _: &mut Protocol) {}

    /// Adds its records to the inspector.
    fn inspect(&self, _: NodeId, _: &NodeState, _: &Moment, _: &mut Inspection) {}
}
dyn_clone::clone_trait_object!(Scheme);

/// One node during one event. It dereferences to its own [`NodeState`].
pub struct Node<'a> {
    id: NodeId,
    world: &'a mut World,
}

impl std::ops::Deref for Node<'_> {
    type Target = NodeState;

    fn deref(&self) -> &NodeState {
        self.world.node(self.id)
    }
}

impl<'a> Node<'a> {
    pub fn new(world: &'a mut World, id: NodeId) -> Self {
        Self { id, world }
    }

    pub fn id(&self) -> NodeId {
        self.id
    }

    pub fn now(&self) -> Seconds {
        self.world.now
    }

    pub fn is_up(&self) -> bool {
        self.world.is_working(self.id)
    }

    /// How many caching nodes there are.
    pub fn caches(&self) -> usize {
        self.world.setup.caches
    }

    /// Granted without beacons.
    pub fn neighbours(&mut self) -> Vec<NodeId> {
        self.world.radio.topology.seek(self.world.now);
        self.world.radio.topology.neighbours(self.id).to_vec()
    }

    /// How much longer the copy may be read unchecked, if at all.
    pub fn time_left(&self) -> Option<Seconds> {
        Some(self.valid_until - self.now()).filter(|&left| left > Seconds::ZERO)
    }

    /// With the node's own version.
    pub fn message(&self, kind: Kind) -> Message {
        let (from, version, stamp) = (self.id, self.version, self.now());
        Message { kind, from, version, stamp, term: Seconds::ZERO, read: None }
    }

    /// By a shortest path, which is granted. Returns whether there is one.
    pub fn send(&mut self, to: NodeId, message: Message) -> bool {
        self.world.unicast(self.id, to, message)
    }

    pub fn flood(&mut self, message: Message, hops: u8) {
        self.world.flood(self.id, message, hops, None);
    }

    /// A flood that only the nodes on shortest paths to the caching nodes pass on.
    pub fn multicast(&mut self, message: Message, hops: u8) {
        let tree = self.world.multicast_tree(self.id);
        self.world.flood(self.id, message, hops, Some(tree));
    }

    /// What its copy says, as a gain on the first price.
    pub fn price(&self) -> f64 {
        self.world.prices[self.version.index()]
    }

    /// Takes a message's version, unless a newer one has overtaken it.
    pub fn store(&mut self, message: &Message) {
        if let old = self.version
            && old < message.version
        {
            self.world.node_mut(self.id).version = message.version;
            self.world.report(event::Kind::Refreshed { old, owed: Version(0) }, self.id);
        }
    }

    /// A term runs from when its node asked, so it ends no later than the giver believes.
    pub fn trust(&mut self, timer: &'static str, from: Seconds, term: Seconds) {
        self.world.trust(self.id, Word(timer), from, term);
    }

    pub fn distrust(&mut self) {
        self.trust("", Seconds::ZERO, Seconds::ZERO);
    }

    pub fn note(&mut self, read: Read, word: Word) {
        self.world
            .record
            .emit(self.world.event(event::Kind::Noted(word, 1.0), self.id).request(read.id));
    }

    /// Reports that it has become a relay peer, or is one no longer.
    pub fn set_relay(&mut self, is_relay: bool) {
        let kind = if is_relay { event::Kind::Promoted } else { event::Kind::Demoted };
        self.world.report(kind, self.id);
    }

    /// Serves one read from the copy as it is.
    pub fn serve(&mut self, read: Read, because: impl std::fmt::Display + 'static) {
        self.explain_read(read, why!("", "trusts its copy", "{because}"));
        self.world.node_mut(self.id).waiting.retain(|waiting| waiting.id != read.id);
        self.world.answer(self.id, read);
    }

    /// Serves the reads that began by `checked`, the last moment at which the copy is vouched for.
    pub fn serve_until(&mut self, checked: Seconds) {
        let due = self.waiting.partition_point(|read| read.since <= checked);
        let reads: Vec<Read> = self.world.node_mut(self.id).waiting.drain(..due).collect();
        reads.into_iter().for_each(|read| self.world.answer(self.id, read));
    }

    /// At the source, every update that waits takes effect.
    pub fn commit(&mut self) {
        assert_eq!(self.id, SOURCE, "only the source has updates");
        self.world.commit();
    }

    pub fn set_timer(&mut self, time: Seconds) {
        self.world.queue.schedule(time, Due::Timer(self.id));
    }

    pub fn explain(&self, why: impl Reason) {
        self.world.explain(about(self.id, self.id).item(ITEM), why);
    }

    pub fn explain_read(&self, read: Read, why: impl Reason) {
        self.world.explain(about(self.id, self.id).request(read.id, ITEM), why);
    }
}
