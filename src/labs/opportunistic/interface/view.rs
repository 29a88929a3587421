//! What a node knows.

use std::cell::{Ref, RefCell};

use super::{Bytes, CachedCopy, ItemId, Ncl, Ncls, NodeId, Seconds, Stream, Version};
use crate::labs::opportunistic::state::World;
use crate::labs::opportunistic::workload::Item;
use crate::math::hybrid::Hybrid;
use crate::network::links::Meetings;

/// It cannot be made from an id or kept past the event, so a scheme sees only nodes that are there.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(super) world: &'a RefCell<World>,
    pub(super) id: NodeId,
}

impl<'a> View<'a> {
    pub(super) fn world(self) -> Ref<'a, World> {
        self.world.borrow()
    }

    fn item(self, item: ItemId) -> Ref<'a, Item> {
        debug_assert!(self.world().item(item).birth <= self.now(), "the item is not yet born");
        Ref::map(self.world(), |world| world.item(item))
    }

    pub fn id(self) -> NodeId {
        self.id
    }

    pub fn now(self) -> Seconds {
        self.world().now
    }

    pub fn warming_up(self) -> bool {
        self.world().warming_up
    }

    pub fn network_size(self) -> usize {
        self.world().nodes.len()
    }

    pub fn capacity(self) -> Bytes {
        self.world().node(self.id).cache.capacity
    }

    pub fn free(self) -> Bytes {
        self.world().node(self.id).cache.free()
    }

    /// In order of arrival. Collect them before evicting any, or the next is skipped.
    pub fn copies(self) -> impl Iterator<Item = CachedCopy> {
        (0..).map_while(move |at| self.world().node(self.id).cache.copies().get(at).copied())
    }

    pub fn copy(self, item: ItemId) -> Option<CachedCopy> {
        self.world().node(self.id).cache.get(item).copied()
    }

    /// The version that it can hand out, as the item's source or from its cache.
    pub fn version(self, item: ItemId) -> Option<Version> {
        self.world().version_at(self.id, item)
    }

    pub fn size(self, item: ItemId) -> Bytes {
        self.item(item).size
    }

    pub fn source(self, item: ItemId) -> NodeId {
        self.item(item).source
    }

    /// When the item ends, which NCL 5.4.1 has it carry.
    pub fn expiry(self, item: ItemId) -> Seconds {
        self.item(item).expiry
    }

    /// A number in [0, 1) that is its own for this item, and the same whenever it is asked.
    pub fn luck(self, item: ItemId) -> f64 {
        Stream::keyed(self.world().setup.seed, "luck", &[self.id.0.into(), item.0.into()]).unit()
    }

    /// What a version carries: when it was published, and an estimate of F_u from those before it.
    pub fn stamp(self, item: ItemId, version: Version) -> (Seconds, Hybrid) {
        assert!(version <= self.world().latest[item.index()], "the version is not yet published");
        let versions = &self.item(item).versions;
        (versions.published(version), versions.estimate(version))
    }

    /// The chance of another request for the item, from those that it has heard (NCL 5.4.1).
    pub fn popularity(self, item: ItemId) -> f64 {
        self.world().popularity(self.id, item)
    }

    pub fn requests_heard(self, item: ItemId) -> u32 {
        self.world().node(self.id).histories.count(item)
    }

    /// How often it has met a node, and when last.
    pub fn meetings(self, other: NodeId) -> Meetings {
        self.world().meetings(self.id, other)
    }

    /// The NCLs that it knows of, the best first.
    pub fn ncls(self) -> Ncls {
        self.world().centres.known_to(self.id).into()
    }

    /// Whom it takes to be an NCL's centre.
    pub fn centre(self, ncl: Ncl) -> NodeId {
        self.world().centres.centre(self.id, ncl)
    }
}
