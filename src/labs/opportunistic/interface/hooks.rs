//! When a placement and a refreshing scheme are called. Each is cloned into every checkpoint.

use dyn_clone::{DynClone, clone_trait_object};

use super::*;
use crate::engine::views::Relay;

clone_trait_object!(Placement);
clone_trait_object!(Refresh);

/// A placement's entry in the registry.
pub struct Scheme {
    pub build: fn(&Grants) -> Box<dyn Placement>,
    /// What its paper pairs it with. One whose queries go to the NCLs always has centres.
    pub replacement: &'static dyn Replacement,
    pub routing: Routing,
}

pub trait Placement: DynClone {
    /// A source has a new item, or has one still when the warm-up ends.
    fn born(&mut self, _source: Node, _item: ItemId) {}

    /// A contact starts.
    fn meet(&mut self, _a: Node, _b: Node) {}

    /// Two nodes are in contact, and one of them has changed. Doing it twice must change nothing.
    fn offer(&mut self, _from: Node, _to: Node) {}

    /// A reply passes through a relay that lacks the item.
    fn relayed(&mut self, _relay: Node, _data: Data) {}

    /// A requester gets an item that it lacks.
    fn received(&mut self, _requester: Node, _data: Data) {}

    /// A copy has expired, or its node has failed.
    fn lost(&mut self, _node: NodeId, _item: ItemId) {}

    /// The item has expired everywhere.
    fn retired(&mut self, _item: ItemId) {}

    /// Whether a relay that carries a reply hears of its request.
    fn reads_replies(&self) -> bool {
        false
    }

    /// The NCLs whose broadcasts a node takes part in, each by the node that it is named after.
    fn ncls(&self, _node: NodeId) -> NodeSet {
        NodeSet::default()
    }

    /// For the picture: the NCLs that a copy serves.
    fn duties(&self, _node: NodeId, _item: ItemId) -> &[Duty] {
        &[]
    }

    /// For the picture: the name and size of each part of a buffer.
    fn parts(&self, capacity: Bytes) -> Vec<(&'static str, Bytes)> {
        vec![("its cache", capacity)]
    }

    /// The bytes of its records, for the checkpoints' budget.
    fn footprint(&self) -> usize {
        0
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Duty {
    pub ncl: Ncl,
    /// Still on its way to the centre.
    pub pushing: bool,
}

pub trait Refresh: DynClone {
    /// A source has an item's first version, or its next.
    fn published(&mut self, _source: Node, _item: ItemId, _version: Version) {}

    fn obtained(&mut self, _node: Node, _data: Delivery) {}

    fn lost(&mut self, _node: Node, _item: ItemId, _loss: Loss) {}

    /// The item has expired everywhere.
    fn retired(&mut self, _item: ItemId) {}

    /// A node has gone down, and has already lost its copies.
    fn failed(&mut self, _node: Node) {}

    /// A contact starts. It is called once in each direction.
    fn meet(&mut self, _from: Node, _to: Node) {}

    /// Two nodes are in contact, and one has news of the item. Doing it twice must change nothing.
    fn offer(&mut self, _from: Node, _to: Node, _item: ItemId) {}

    /// Follows up a [`Node::announce`] over the node's open contacts.
    fn spread(&mut self, node: Node, item: ItemId) {
        for peer in node.peers() {
            self.offer(node, peer, item);
            self.offer(peer, node, item);
        }
    }

    /// For the picture: who refreshes whom.
    fn tree(&self, _item: ItemId) -> Vec<(NodeId, NodeId)> {
        Vec::new()
    }

    /// For the picture: what is on its way down the edge to a node.
    fn branch(&self, _node: NodeId, _item: ItemId) -> Option<Branch> {
        None
    }

    /// For the picture: whether a node has given up its copy, and still passes updates on.
    fn forwards(&self, _node: NodeId, _item: ItemId) -> bool {
        false
    }

    /// For the picture: the items whose updates a node carries for others.
    fn relaying(&self, _node: View) -> Vec<ItemId> {
        Vec::new()
    }

    fn footprint(&self) -> usize {
        0
    }
}

/// What a scheme knows of one node in an item's tree.
#[derive(Default)]
pub struct Branch {
    /// The newest version that it can pass on, with or without a copy.
    pub version: Option<Version>,
    /// The left side of Freshness Eq. 7, while its parent owes it an update.
    pub chance: Option<f64>,
    pub relays: Vec<Relay>,
}
