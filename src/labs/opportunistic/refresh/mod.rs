//! Refreshing: how new versions reach the copies. A scheme is one file and one line of
//! [`REFRESHES`].

mod active;
mod dat;
mod deltas;
mod none;
mod passive;
mod pubsub;

use super::setup::Setup;
use super::state::{Delivery, Loss, World};
use crate::engine::param::Named;
use crate::engine::units::{ItemId, NodeId, Version};
use crate::engine::views::Relay;

type Build = fn(&Setup) -> Box<dyn Refresh>;

pub static REFRESHES: &[Named<Build>] = &[
    Named::new(
        "dat",
        "Data access tree",
        "Each holder refreshes the nodes that it gave copies to, through relays if need be.",
        dat::build,
    ),
    Named::new("none", "None", "A copy keeps the version that it came with.", none::build),
    Named::new(
        "passive",
        "Passive",
        "A holder that meets an older copy sends the whole item.",
        passive::build,
    ),
    Named::new("active", "Active", "Every update floods the whole network.", active::build),
    Named::new(
        "pubsub",
        "Publish/subscribe (reconstructed)",
        "The source updates K brokers, and each broker its subscribers.",
        pubsub::build,
    ),
];

/// What a scheme knows of one node in an item's tree.
#[derive(Default)]
pub struct Branch {
    /// The newest version that it can pass on, with or without a copy.
    pub version: Option<Version>,
    /// The left side of Freshness Eq. 7, while its parent owes it an update.
    pub chance: Option<f64>,
    pub relays: Vec<Relay>,
}

pub trait Refresh: Duplicate {
    /// A source has an item's first version, or its next.
    fn published(&mut self, _world: &mut World, _item: ItemId) {}

    fn obtained(&mut self, _world: &mut World, _node: NodeId, _data: Delivery) {}

    fn lost(&mut self, _world: &mut World, _node: NodeId, _item: ItemId, _loss: Loss) {}

    /// The item has expired everywhere.
    fn retired(&mut self, _item: ItemId) {}

    /// A node has gone down, and has already lost its copies.
    fn failed(&mut self, _world: &mut World, _node: NodeId) {}

    /// A contact starts. It is called once in each direction.
    fn meet(&mut self, _world: &mut World, _from: NodeId, _to: NodeId) {}

    /// Two nodes are in contact, and one has news of the item. Doing it twice must change nothing.
    fn offer(&mut self, _world: &mut World, _from: NodeId, _to: NodeId, _item: ItemId) {}

    /// Follows up a [`World::announce`] over the node's open contacts.
    fn spread(&mut self, world: &mut World, node: NodeId, item: ItemId) {
        for peer in world.peers(node) {
            self.offer(world, node, peer, item);
            self.offer(world, peer, node, item);
        }
    }

    /// For the picture: who refreshes whom.
    fn tree(&self, _world: &World, _item: ItemId) -> Vec<(NodeId, NodeId)> {
        Vec::new()
    }

    /// For the picture: what is on its way down the edge to a node.
    fn branch(&self, _world: &World, _node: NodeId, _item: ItemId) -> Option<Branch> {
        None
    }

    /// For the picture: whether a node has given up its copy, and still passes updates on.
    fn forwards(&self, _node: NodeId, _item: ItemId) -> bool {
        false
    }

    /// For the picture: the items whose updates a node carries for others.
    fn relaying(&self, _world: &World, _node: NodeId) -> Vec<ItemId> {
        Vec::new()
    }

    fn footprint(&self) -> usize {
        0
    }
}

/// Cloning behind a `Box<dyn Refresh>`.
pub trait Duplicate {
    fn duplicate(&self) -> Box<dyn Refresh>;
}

impl<R: Refresh + Clone + 'static> Duplicate for R {
    fn duplicate(&self) -> Box<dyn Refresh> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Refresh> {
    fn clone(&self) -> Self {
        self.as_ref().duplicate()
    }
}
