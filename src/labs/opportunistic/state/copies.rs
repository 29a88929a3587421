//! The only ways in which a copy comes, changes and goes.

use super::{CachedCopy, Timer, Usage, World};
use crate::engine::units::{ItemId, NodeId, Version};

/// An item as it arrives at a node.
#[derive(Debug, Clone, Copy)]
pub struct Delivery {
    pub item: ItemId,
    pub version: Version,
    /// Whose copy it was made from.
    pub giver: NodeId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Loss {
    HandedOn,
    Dropped,
}

impl World {
    /// Stores a copy that the node lacks and has room for. One that has `moved` keeps its past.
    pub fn store(&mut self, node: NodeId, data: Delivery, part: usize, moved: Option<CachedCopy>) {
        let Delivery { item, version, .. } = data;
        let (now, size) = (self.now, self.item(item).size);
        debug_assert!(self.version_at(node, item).is_none(), "the node has the item");
        debug_assert!(size <= self.node(node).cache.free(), "the node has no room");
        let expiry = now + self.setup.copy_lifetime;
        if expiry < self.item(item).expiry {
            self.timers.schedule(expiry, Timer::CopyExpires(node, item));
        }
        self.digest.absorb([node.0.into(), item.0.into(), version.0.into()]);
        self.tally.copy_made(item);
        self.pending.gains.push_back((node, data));
        self.recheck(node);
        let new = (Usage::new(now), Version(self.latest[item.index()].0 + 1));
        let (usage, owed_from) = moved.map_or(new, |copy| (copy.usage, copy.owed_from));
        let copy =
            CachedCopy { item, version, size, count: 1, usage, part, owed_from, renewed: now };
        self.nodes[node.index()].cache.add(copy);
    }

    pub fn remove(&mut self, node: NodeId, item: ItemId, loss: Loss) -> Option<CachedCopy> {
        let copy = self.nodes[node.index()].cache.remove(item)?;
        self.tally.copy_gone(&self.setup, &copy, self.now);
        if loss == Loss::Dropped {
            self.listener.0.get_mut().dropped(self.now, node, item);
        }
        self.pending.losses.push_back((node, item, loss));
        self.recheck(node);
        Some(copy)
    }

    /// Notes that a copy has served a request.
    pub fn touch(&mut self, node: NodeId, item: ItemId) {
        if let Some(copy) = self.nodes[node.index()].cache.get_mut(item) {
            copy.usage = Usage { used: self.now, aged: 0.0, ..copy.usage };
        }
    }

    /// Brings a node's copy, if it has one, up to a newer version. That renews its lifetime.
    pub fn upgrade(&mut self, node: NodeId, item: ItemId, version: Version) {
        let copy = self.nodes[node.index()].cache.get_mut(item);
        if let Some(copy) = copy.filter(|copy| copy.version < version) {
            #[cfg(test)]
            assert!(self.sent.get(&(node, item)) >= Some(&version), "the version was never sent");
            self.tally.copy_refreshed(&self.setup, copy, version, self.now);
            (copy.version, copy.renewed) = (version, self.now);
            self.digest.absorb([node.0.into(), item.0.into(), version.0.into()]);
        }
    }

    /// A timer set at storing finds the copy due, renewed, or gone. Returns whether it is due.
    pub fn check_expiry(&mut self, node: NodeId, item: ItemId) -> bool {
        let Some(copy) = self.node(node).cache.get(item) else { return false };
        let expiry = copy.renewed + self.setup.copy_lifetime;
        if self.now < expiry && expiry < self.item(item).expiry {
            self.timers.schedule(expiry, Timer::CopyExpires(node, item));
        }
        expiry <= self.now
    }
}
