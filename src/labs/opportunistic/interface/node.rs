//! What a node can do. These verbs report to the stream of events.

use std::cell::{RefCell, RefMut};
use std::ops::Deref;

use super::*;
use crate::engine::names::Name;
use crate::engine::reason::{Reason, about};
use crate::labs::opportunistic::state::{Message, Scripts, World};

/// A node that the event concerns, or one in contact with it. It is also a [`View`].
#[derive(Clone, Copy)]
pub struct Node<'a>(View<'a>);

/// An item at a node, which is all that can be stored. It reads as a [`Delivery`].
#[derive(Clone, Copy)]
pub struct Data<'a> {
    delivery: Delivery,
    at: Node<'a>,
    /// The giver's copy, if the giver has let it go.
    moved: Option<CachedCopy>,
}

impl<'a> Deref for Node<'a> {
    type Target = View<'a>;

    fn deref(&self) -> &View<'a> {
        &self.0
    }
}

impl Deref for Data<'_> {
    type Target = Delivery;

    fn deref(&self) -> &Delivery {
        &self.delivery
    }
}

impl<'a> Data<'a> {
    pub fn arrived(world: &'a RefCell<World>, at: NodeId, delivery: Delivery) -> (Node<'a>, Self) {
        let at = Node::new(world, at);
        (at, Self { delivery, at, moved: None })
    }
}

impl<'a> Node<'a> {
    pub fn new(world: &'a RefCell<World>, id: NodeId) -> Self {
        Self(View { world, id })
    }

    pub(super) fn world_mut(self) -> RefMut<'a, World> {
        self.world.borrow_mut()
    }

    /// The nodes in contact with it.
    pub fn peers(self) -> impl Iterator<Item = Self> {
        self.world().peers(self.id).into_iter().map(move |peer| Self::new(self.world, peer))
    }

    /// The item as it can hand it out.
    pub fn data(self, item: ItemId) -> Option<Data<'a>> {
        let delivery = Delivery { item, version: self.version(item)?, giver: self.id };
        Some(Data { delivery, at: self, moved: None })
    }

    /// All that it can hand out and the peer lacks.
    pub fn data_for(self, peer: Node) -> Vec<Data<'a>> {
        let world = self.world();
        let lacking = world.node(self.id).holdings().filter(|&item| peer.version(item).is_none());
        lacking.filter_map(|item| self.data(item)).collect()
    }

    /// Whether data is here already, or fits in the contact after the bytes `promised` to others.
    pub fn can_fetch(self, data: Data, promised: Bytes) -> bool {
        let (pair, message) = ([data.at.id, self.id], Message::Copy(data.version));
        data.at.id == self.id || self.world_mut().fits(pair, data.item, message, promised)
    }

    /// Whether an update fits in what is left of the contact.
    pub fn can_send(self, to: Node, item: ItemId, version: Version, payload: Payload) -> bool {
        let message = Message::Update(version, payload);
        self.world_mut().fits([self.id, to.id], item, message, Bytes::ZERO)
    }

    /// Caches an item that it lacks, has room for and can fetch. Data that lies at a peer is sent first.
    pub fn store(self, data: Data) {
        self.store_in(0, data);
    }

    /// The same, in one part of a divided buffer.
    pub fn store_in(self, part: usize, data: Data) {
        if data.at.id != self.id {
            self.world_mut().send(data.at.id, self.id, data.item, Message::Copy(data.version));
        }
        self.world_mut().store(self.id, data.delivery, part, data.moved);
    }

    /// Takes another copy of an item that it holds and has room for. The older version stands.
    pub fn store_again(self, data: Data) {
        let mut world = self.world_mut();
        world.send(data.at.id, self.id, data.item, Message::Copy(data.version));
        world.node_mut(self.id).cache.get_mut(data.item).into_iter().for_each(|it| it.count += 1);
    }

    /// Gives up one of several copies of an item.
    pub fn evict_one(self, item: ItemId) {
        let mut world = self.world_mut();
        let several = world.node_mut(self.id).cache.get_mut(item).filter(|it| it.count > 1);
        several.into_iter().for_each(|it| it.count -= 1);
        world.recheck(self.id);
    }

    /// Drops a copy. What comes back is the copy as it was.
    pub fn evict(self, item: ItemId) -> Option<CachedCopy> {
        self.world_mut().remove(self.id, item, Loss::Dropped)
    }

    /// Gives up a copy for a peer to store.
    pub fn hand_on(self, item: ItemId) -> Option<Data<'a>> {
        let data = self.data(item)?;
        Some(Data { moved: self.world_mut().remove(self.id, item, Loss::HandedOn), ..data })
    }

    /// Sends a version that it can send to a peer, which may then [`upgrade`](Self::upgrade) or relay it.
    pub fn send(self, to: Node, item: ItemId, version: Version, payload: Payload) {
        self.world_mut().send(self.id, to.id, item, Message::Update(version, payload));
    }

    /// Brings its copy, if it has one, up to a version that it has been sent.
    pub fn upgrade(self, item: ItemId, version: Version) {
        assert!(version <= self.world().latest[item.index()], "the version is not yet published");
        self.world_mut().upgrade(self.id, item, version);
    }

    /// Both nodes take the longer of their two histories of requests for the item.
    pub fn share_history(self, peer: Node, item: ItemId) {
        let (mut world, pair) = (self.world_mut(), [self.id.index(), peer.id.index()]);
        if let Ok([own, other]) = world.nodes.get_disjoint_mut(pair) {
            own.histories.share(&mut other.histories, item);
        }
    }

    /// Has [`Placement::offer`] called for its open contacts before this instant ends.
    pub fn recheck(self) {
        self.world_mut().recheck(self.id);
    }

    /// Has [`Refresh::spread`] called before this instant ends.
    pub fn announce(self, item: ItemId) {
        self.world_mut().announce(self.id, item);
    }

    /// A number below `count`, from the placements' random stream.
    pub fn pick(self, count: usize) -> usize {
        self.world_mut().coins.replacement.below(count)
    }

    /// A number in [0, 1), from the refreshing schemes' random stream.
    pub fn draw(self) -> f64 {
        self.world_mut().coins.refresh.unit()
    }

    /// A number in [0, 1), from the stream of a user's policy.
    pub fn toss(self) -> f64 {
        self.world_mut().coins.policy.unit()
    }

    /// The records of a user's policy.
    pub fn scripts(self) -> RefMut<'a, Scripts> {
        RefMut::map(self.world_mut(), |world| &mut world.scripts)
    }

    /// Reports a decision that concerns another node, or itself, before it is carried out.
    pub fn explain(self, other: NodeId, item: ItemId, why: impl Reason) {
        self.world().explain(about(self.id, other).item(item), why);
    }

    /// Explains that it sends an update to a copy that has `old`, and does so.
    pub fn refresh(self, to: Node, item: ItemId, [old, new]: [Version; 2], payload: Payload) {
        let other = to.id;
        match payload {
            Payload::Whole(_) | Payload::Deltas(_) if to.copy(item).is_none() => {
                let why = why!("Freshness III-B", "passed {new} of {item} to {other}",
                    "{other} has no copy, and keeps the update for those that depend on it"; item, other);
                self.explain(other, item, why.of(Topic::Updates));
            }
            Payload::Whole(cost) => {
                let why = why!("Freshness III-C", "refreshed {item} at {other} with a whole copy",
                    "{old} → {new} with no delta, at a cost of {cost}"; item, other);
                self.explain(other, item, why.of(Topic::Updates));
            }
            Payload::Deltas(_) => {
                let why = why!("Freshness III-A", "refreshed {item} at {other}",
                    "{old} ⊗ u({old}→{new}) = {new}, at a cost of 1"; item, other);
                self.explain(other, item, why.of(Topic::Updates));
            }
            Payload::Misfit => {
                let why = why!("Freshness Figure 9", "could not refresh {item} at {other}",
                    "its update to {new} was not made for {old}, which {other} got elsewhere"; item, other);
                self.explain(other, item, why.of(Topic::Updates));
            }
        }
        self.send(to, item, new, payload);
    }
}

impl From<Node<'_>> for Name {
    fn from(node: Node) -> Self {
        node.id.into()
    }
}
