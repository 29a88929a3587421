//! A buffer divided into parts, each of which caches for its own audience (Social III-C and III-D).
//!
//! A node is offered whatever it receives or relays, and whatever a node it meets holds. An item
//! belongs to the first part in which it earns a place.

use super::Placement;
use super::admission::{Part, make_room};
use crate::engine::units::{Bytes, ItemId, NodeId};
use crate::labs::opportunistic::params;
use crate::labs::opportunistic::replacement::Replacement;
use crate::labs::opportunistic::setup::Setup;
use crate::labs::opportunistic::state::{Delivery, World};

pub struct Hierarchy(pub Vec<Tier>);

pub struct Tier {
    pub name: &'static str,
    /// Of the buffer.
    pub share: f64,
    pub scheme: &'static dyn Replacement,
    /// How often the audience requests each item, by node and then item. A tier without an audience
    /// takes items at random.
    pub demand: Option<Vec<Vec<f32>>>,
}

impl Tier {
    /// A tier that serves, for each node, a weighted list of nodes.
    pub fn serving(
        setup: &Setup,
        name: &'static str,
        share: f64,
        audience: impl Fn(NodeId) -> Vec<(NodeId, f64)>,
    ) -> Self {
        let nodes = || NodeId::all(setup.node_count());
        let interests: Vec<Vec<f32>> = nodes()
            .map(|node| setup.workload.interests(node, setup.settings.number(&params::ZIPF)))
            .collect();
        let demand = nodes().map(|node| {
            let (audience, mut demand) = (audience(node), vec![0.0; setup.workload.items.len()]);
            let total: f64 = audience.iter().map(|(_, weight)| weight).sum();
            for (member, weight) in audience {
                let pairs = demand.iter_mut().zip(&interests[member.index()]);
                pairs.for_each(|(sum, interest)| *sum += interest * (weight / total) as f32);
            }
            demand
        });
        Self { name, share, scheme: setup.replacement, demand: Some(demand.collect()) }
    }
}

impl Hierarchy {
    /// Offers items to a node, and what it takes to the nodes in contact with it, and so on. Each
    /// node is asked once, so that items cannot chase each other round.
    fn spread(&self, world: &mut World, node: NodeId, offers: Vec<Delivery>, arrived: bool) {
        let taken = self.consider(world, node, offers, arrived);
        self.pass_on(world, node, taken);
    }

    fn pass_on(&self, world: &mut World, node: NodeId, items: Vec<ItemId>) {
        let (mut asked, mut givers) = (vec![node], vec![(node, items)]);
        while let Some((giver, items)) = givers.pop() {
            for peer in world.peers(giver).into_iter().filter(|_| !items.is_empty()) {
                if !asked.contains(&peer) {
                    asked.push(peer);
                    let offers = offers(world, giver, peer, items.iter().copied());
                    givers.push((peer, self.consider(world, peer, offers, false)));
                }
            }
        }
    }

    /// Returns what the node took. `arrived` says whether the offers are at the node already.
    fn consider(
        &self,
        world: &mut World,
        node: NodeId,
        mut offers: Vec<Delivery>,
        arrived: bool,
    ) -> Vec<ItemId> {
        let mut taken = Vec::new();
        // Friends and interests are not known before the warm-up ends.
        if world.warming_up {
            return taken;
        }
        let spaces = self.parts(world.node(node).cache.capacity);
        for (index, (tier, space)) in self.0.iter().zip(spaces).enumerate() {
            if offers.is_empty() || space == Bytes::ZERO {
                continue;
            }
            if tier.demand.is_none() {
                // One draw for each contact, or every meeting would turn the whole part over.
                offers = vec![offers[world.coins.replacement.below(offers.len())]];
            }
            let utility = |_: &World, item: ItemId| {
                tier.demand.as_ref().map_or(0.5, |demand| demand[node.index()][item.index()].into())
            };
            for data in make_room(
                world,
                node,
                &Part { index, name: tier.name, space, scheme: tier.scheme },
                &offers,
                utility,
            ) {
                offers.retain(|offer| offer.item != data.item);
                let copy = if arrived { world.store(node, data) } else { world.place(node, data) };
                copy.part = index;
                taken.push(data.item);
            }
        }
        taken
    }
}

/// Those of `items` that the giver has and the node lacks.
fn offers(
    world: &World,
    giver: NodeId,
    node: NodeId,
    items: impl Iterator<Item = ItemId>,
) -> Vec<Delivery> {
    let lacking = items.filter(|&item| world.version_at(node, item).is_none());
    lacking
        .filter_map(|item| Some(Delivery { item, version: world.version_at(giver, item)?, giver }))
        .collect()
}

impl Placement for Hierarchy {
    fn born(&self, world: &mut World, item: ItemId) {
        self.pass_on(world, world.item(item).source, vec![item]);
    }

    fn meet(&self, world: &mut World, a: NodeId, b: NodeId) {
        for (giver, node) in [(a, b), (b, a)] {
            self.spread(
                world,
                node,
                offers(world, giver, node, world.node(giver).holdings()),
                false,
            );
        }
    }

    fn relayed(&self, world: &mut World, relay: NodeId, data: Delivery) {
        self.spread(world, relay, vec![data], true);
    }

    fn received(&self, world: &mut World, requester: NodeId, data: Delivery) {
        self.relayed(world, requester, data);
    }

    fn parts(&self, capacity: Bytes) -> Vec<Bytes> {
        // Rounding each boundary, not each part, keeps the sum within the buffer.
        let (mut share, mut start) = (0.0, Bytes::ZERO);
        let space = |tier: &Tier| {
            share += tier.share;
            let end = capacity.scaled(share).min(capacity);
            end - std::mem::replace(&mut start, end)
        };
        self.0.iter().map(space).collect()
    }

    fn part_name(&self, part: usize) -> Option<&'static str> {
        (self.0.len() > 1).then(|| self.0[part].name)
    }
}
