//! The only ways in which a copy comes, changes and goes.

use super::{Copy, Timer, Usage, World};
use crate::engine::journal::{Cargo, Transfer};
use crate::engine::units::{ItemId, NodeId, Seconds, Version};
use crate::labs::opportunistic::why::{self, about};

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
    /// Stores a copy that the node lacks and has room for.
    pub fn store(&mut self, node: NodeId, delivery: Delivery) -> &mut Copy {
        let Delivery { item, version, .. } = delivery;
        let (now, size) = (self.now, self.item(item).size);
        debug_assert!(
            self.version_at(node, item).is_none() && size <= self.node(node).cache.free()
        );
        let expiry = now + self.setup.copy_lifetime;
        if expiry < self.item(item).expiry {
            self.timers.schedule(expiry, Timer::CopyExpires(node, item));
        }
        self.digest.absorb([node.0.into(), item.0.into(), version.0.into()]);
        self.tally.copy_made(item);
        self.pending.gains.push_back((node, delivery));
        self.stir(node);
        let owed_from = Version(self.latest[item.index()].0 + 1);
        let copies = &mut self.nodes[node.index()].cache.copies;
        copies.push_mut(Copy {
            item,
            version,
            size,
            expiry,
            usage: Usage::new(now),
            duties: Default::default(),
            wanted: false,
            part: 0,
            owed_from,
            unchanged_since: now,
        })
    }

    /// Sends a copy across a contact for no other reason than to cache it, and stores it.
    pub fn place(&mut self, node: NodeId, delivery: Delivery) -> &mut Copy {
        let copy = Transfer::new(self.now, [delivery.giver, node], delivery.item, Cargo::Copy);
        self.cross(Transfer { version: Some(delivery.version), ..copy });
        self.tally.placed(self.now, self.item(delivery.item).size);
        self.store(node, delivery)
    }

    pub fn remove(&mut self, node: NodeId, item: ItemId, loss: Loss) -> Option<Copy> {
        let copies = &mut self.nodes[node.index()].cache.copies;
        let copy = copies.remove(copies.iter().position(|copy| copy.item == item)?);
        self.tally.copy_gone(&self.setup, &copy, self.now);
        if loss == Loss::Dropped {
            self.ear.0.get_mut().dropped(self.now, node, item);
        }
        self.pending.losses.push_back((node, item, loss));
        self.stir(node);
        Some(copy)
    }

    /// Drops a copy that lost out in replacement.
    pub fn evict(&mut self, node: NodeId, item: ItemId) {
        if let Some(victim) = self.remove(node, item, Loss::Dropped) {
            self.setup.replacement.evicted(&victim, &mut self.nodes[node.index()].cache.copies);
        }
    }

    /// Notes that a copy has served a request.
    pub fn touch(&mut self, node: NodeId, item: ItemId) {
        if let Some(copy) = self.nodes[node.index()].cache.get_mut(item) {
            copy.usage = Usage { used: self.now, aged: 0.0, ..copy.usage };
        }
    }

    /// Brings a node's copy, if it has one, up to a newer version. That renews its lifetime.
    pub fn upgrade(&mut self, node: NodeId, item: ItemId, version: Version) {
        if let Some(copy) =
            self.nodes[node.index()].cache.get_mut(item).filter(|copy| copy.version < version)
        {
            self.tally.copy_refreshed(&self.setup, copy, version, self.now);
            (copy.version, copy.unchanged_since) = (version, self.now);
            copy.expiry = self.now + self.setup.copy_lifetime;
            self.digest.absorb([node.0.into(), item.0.into(), version.0.into()]);
        }
    }

    /// Sends something for the sake of freshness, which counts as `updates` forwarded.
    pub fn send_update(
        &mut self,
        from: NodeId,
        to: NodeId,
        (item, version): (ItemId, Version),
        cargo: Cargo,
        updates: u32,
    ) {
        let update = Transfer::new(self.now, [from, to], item, cargo);
        self.cross(Transfer { version: Some(version), ..update });
        self.tally.update_sent(self.now, updates, cargo == Cargo::Misfit);
    }

    /// A timer set at storing finds the copy due, renewed, or gone.
    pub fn check_expiry(&mut self, node: NodeId, item: ItemId) {
        let expiry = self.node(node).cache.get(item).map_or(Seconds::NEVER, |copy| copy.expiry);
        if expiry <= self.now {
            self.explain(about(node, node).item(item), || why::Caching::Expired {
                lifetime: self.setup.copy_lifetime,
            });
            self.remove(node, item, Loss::Dropped);
        } else if expiry < self.item(item).expiry {
            self.timers.schedule(expiry, Timer::CopyExpires(node, item));
        }
    }
}
