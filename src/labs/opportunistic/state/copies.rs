//! The only ways in which a copy comes, changes and goes.

use super::{CachedCopy, Timer, Usage, World};
use crate::engine::event::{Event, Kind, Word};
use crate::engine::units::{ItemId, NodeId, Version};

/// Freshness III-B's L, which every refresh starts anew.
const LIFETIME: Word = Word("lifetime");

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
            let timer = Kind::TimerSet(LIFETIME, self.setup.copy_lifetime);
            self.record.emit(Event::new(now, timer, node).copy(item, version));
        }
        self.pending.gains.push_back((node, data));
        self.recheck(node);
        let new = (Usage::new(now), Version(self.latest[item.index()].0 + 1));
        let (usage, owed_from) = moved.map_or(new, |copy| (copy.usage, copy.owed_from));
        let copy =
            CachedCopy { item, version, size, count: 1, usage, part, owed_from, renewed: now };
        self.nodes[node.index()].cache.add(copy);
        self.report_copy(Kind::Stored, node, copy);
    }

    fn report_copy(&mut self, kind: Kind, node: NodeId, copy: CachedCopy) {
        let event = Event::new(self.now, kind, node).copy(copy.item, copy.version);
        self.record.emit(event.bytes(copy.size).since(copy.renewed));
    }

    pub fn remove(&mut self, node: NodeId, item: ItemId, loss: Loss) -> Option<CachedCopy> {
        let copy = self.nodes[node.index()].cache.remove(item)?;
        self.report_copy(Kind::Evicted { is_dropped: loss == Loss::Dropped }, node, copy);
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
            let (kind, new) = (
                Kind::Refreshed { old: copy.version, owed: copy.owed_from },
                CachedCopy { version, ..*copy },
            );
            *copy = CachedCopy { renewed: self.now, ..new };
            self.report_copy(kind, node, new);
        }
    }

    /// A timer set at storing finds the copy due, renewed, or gone. Returns whether it is due.
    pub fn check_expiry(&mut self, node: NodeId, item: ItemId) -> bool {
        let Some(copy) = self.node(node).cache.get(item) else { return false };
        let expiry = copy.renewed + self.setup.copy_lifetime;
        if self.now < expiry && expiry < self.item(item).expiry {
            self.timers.schedule(expiry, Timer::CopyExpires(node, item));
        }
        if expiry <= self.now {
            self.record.emit(Event::new(self.now, Kind::TimerEnded(LIFETIME), node).item(item));
        }
        expiry <= self.now
    }
}
