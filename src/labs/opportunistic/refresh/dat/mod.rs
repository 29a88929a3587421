//! Refreshing along the data access tree (Freshness III to VI). Each node refreshes the nodes that
//! it gave copies to, recruits relays where it is unlikely to meet them in time, and now and then
//! refreshes a stranger's copy too.

mod intentional;
mod opportunistic;
mod tree;
mod utility;

use intentional::Parcel;
use smallvec::SmallVec;
use tree::Forest;

use super::deltas::Deltas;
use super::{Branch, Refresh};
use crate::engine::units::{ItemId, NodeId, Version};
use crate::labs::opportunistic::setup::Setup;
use crate::labs::opportunistic::state::{Delivery, Loss, World};
use crate::labs::opportunistic::why::{self, about};

pub fn build(setup: &Setup) -> Box<dyn Refresh> {
    Box::new(Dat {
        forest: Forest::new(setup.node_count()),
        parcels: vec![Vec::new(); setup.node_count()],
    })
}

#[derive(Clone)]
struct Dat {
    forest: Forest,
    /// The updates that each node carries as a relay.
    parcels: Vec<Vec<Parcel>>,
}

/// Why two nodes in contact are looking at an item.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Occasion {
    Meeting,
    /// The giver has just got a new version.
    NewVersion,
    Other,
}

impl Dat {
    fn visit(
        &mut self,
        world: &mut World,
        from: NodeId,
        to: NodeId,
        item: ItemId,
        occasion: Occasion,
    ) {
        if self.forest.get(from, item).is_none() {
            return;
        }
        match self.forest.get(to, item).map(|member| member.parent) {
            None => self.recruit(world, from, to, item),
            Some(parent) if parent == Some(from) => {
                self.refresh_child(world, from, to, item, occasion == Occasion::Meeting)
            }
            Some(parent) => {
                let may_move = parent.is_none() || occasion == Occasion::Meeting;
                if may_move && self.forest.consider_parent(world, to, from, item) {
                    self.refresh_whole(world, from, to, item);
                } else if occasion != Occasion::Other {
                    self.refresh_stranger(world, from, to, item);
                }
            }
        }
    }

    /// A member reaches a newer version, and now owes it to its children.
    fn advance(&mut self, world: &mut World, node: NodeId, item: ItemId, version: Version) {
        let member = self.forest.member(node, item);
        member.deltas.advance(version);
        member.has_news = true;
        world.upgrade(node, item, version);
        world.announce(node, item);
        self.plan(world, node, item);
    }
}

impl Refresh for Dat {
    fn published(&mut self, world: &mut World, item: ItemId) {
        let (source, version) = (world.item(item).source, world.latest[item.index()]);
        if version == Version(0) {
            self.forest.enrol(source, item, Deltas::of_source(version));
        } else {
            self.advance(world, source, item, version);
        }
    }

    fn obtained(
        &mut self,
        world: &mut World,
        node: NodeId,
        Delivery { item, version, giver }: Delivery,
    ) {
        let member = self.forest.enrol(node, item, Deltas::at(version));
        (member.holds, member.has_news) = (true, true);
        // A forwarder that gets a copy again may have deltas for it, or may have to start afresh.
        if member.deltas.can_patch(version) {
            world.upgrade(node, item, member.deltas.version);
        } else if member.deltas.version < version {
            self.advance(world, node, item, version);
        } else {
            member.deltas = Deltas::at(version);
        }
        if self.forest.member(node, item).parent.is_none()
            && self.forest.can_adopt(giver, node, item)
        {
            world.explain(about(node, giver).item(item), || why::Tree::Joined);
            self.forest.attach(node, giver, item);
            self.plan(world, giver, item);
            world.announce(giver, item);
        }
        world.announce(node, item);
    }

    fn lost(&mut self, world: &mut World, node: NodeId, item: ItemId, loss: Loss) {
        self.forest.give_up(world, node, item, loss);
    }

    fn retired(&mut self, item: ItemId) {
        self.forest.fell(item);
        self.parcels.iter_mut().for_each(|parcels| parcels.retain(|parcel| parcel.item != item));
    }

    fn failed(&mut self, world: &mut World, node: NodeId) {
        self.parcels[node.index()].clear();
        let forwarded = self.forest.memberships(node).iter().filter(|member| !member.holds);
        for item in forwarded.map(|member| member.item).collect::<Vec<_>>() {
            self.forest.give_up(world, node, item, Loss::Dropped);
        }
    }

    fn meet(&mut self, world: &mut World, from: NodeId, to: NodeId) {
        self.deliver_parcels(world, from, to);
        let items: SmallVec<[ItemId; 16]> =
            self.forest.memberships(from).iter().map(|member| member.item).collect();
        for item in items {
            self.visit(world, from, to, item, Occasion::Meeting);
        }
    }

    fn spread(&mut self, world: &mut World, node: NodeId, item: ItemId) {
        let has_news = self
            .forest
            .get_mut(node, item)
            .is_some_and(|member| std::mem::take(&mut member.has_news));
        for peer in world.peers(node) {
            self.deliver_parcels(world, node, peer);
            self.visit(
                world,
                node,
                peer,
                item,
                if has_news { Occasion::NewVersion } else { Occasion::Other },
            );
            self.visit(world, peer, node, item, Occasion::Other);
        }
    }

    fn tree(&self, world: &World, item: ItemId) -> Vec<(NodeId, NodeId)> {
        let parent = |node| Some((self.forest.get(node, item)?.parent?, node));
        NodeId::all(world.nodes.len()).filter_map(parent).collect()
    }

    fn branch(&self, _: &World, node: NodeId, item: ItemId) -> Option<Branch> {
        self.branch_to(node, item)
    }

    fn forwards(&self, node: NodeId, item: ItemId) -> bool {
        self.forest.get(node, item).is_some_and(|member| !member.holds)
    }

    fn relaying(&self, _: &World, node: NodeId) -> Vec<ItemId> {
        let parcels = self.parcels[node.index()].iter();
        parcels.filter(|parcel| self.is_awaited(parcel)).map(|parcel| parcel.item).collect()
    }

    fn footprint(&self) -> usize {
        self.forest.footprint()
            + self.parcels.iter().map(|parcels| size_of_val(parcels.as_slice())).sum::<usize>()
    }
}
