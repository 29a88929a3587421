//! Letting offered items into a cache, or into one part of it, under a replacement scheme.

use crate::engine::units::{Bytes, ItemId, NodeId};
use crate::labs::opportunistic::replacement::{Candidate, Replacement, Shelf};
use crate::labs::opportunistic::state::{Delivery, Usage, World};
use crate::labs::opportunistic::why::{self, about};

pub struct Part {
    pub index: usize,
    /// As an explanation names it.
    pub name: &'static str,
    pub space: Bytes,
    pub scheme: &'static dyn Replacement,
}

/// Evicts what loses its place, and returns the offers that won one, for the caller to store.
pub fn make_room(
    world: &mut World,
    node: NodeId,
    part: &Part,
    offers: &[Delivery],
    utility: impl Fn(&World, ItemId) -> f64,
) -> Vec<Delivery> {
    let candidate = |item, usage, is_new| Candidate {
        item,
        size: world.item(item).size,
        utility: utility(world, item),
        usage,
        is_new,
    };
    let held = world.node(node).cache.copies.iter().filter(|copy| copy.part == part.index);
    let offered = offers.iter().map(|offer| candidate(offer.item, Usage::new(world.now), true));
    let pool = held.map(|copy| candidate(copy.item, copy.usage, false)).chain(offered).collect();
    let shelf = Shelf::select(part.scheme, pool, part.space, &mut world.coins.replacement);

    let verdict = |candidate, kept| why::Caching::Admission {
        scheme: part.scheme,
        candidate,
        kept,
        part: part.name,
    };
    // The weakest go first, as they would if evicted one at a time.
    for &loser in shelf.left.iter().rev() {
        // A crowd of offers turned down at every contact would bury the decisions that matter.
        if !loser.is_new || offers.len() == 1 {
            world.explain(about(node, node).item(loser.item), || verdict(loser, false));
        }
        world.evict(node, loser.item);
    }
    let winners = shelf.kept.iter().filter(|candidate| candidate.is_new);
    let announce = |&winner: &Candidate| {
        world.explain(about(node, node).item(winner.item), || verdict(winner, true));
        offers.iter().copied().find(|offer| offer.item == winner.item)
    };
    winners.filter_map(announce).collect()
}

/// Caches an item that has already reached the node, if it earns a place in the whole buffer.
pub fn admit(
    world: &mut World,
    node: NodeId,
    data: Delivery,
    utility: impl Fn(&World, ItemId) -> f64,
) {
    let whole = Part {
        index: 0,
        name: "its cache",
        space: world.node(node).cache.capacity,
        scheme: world.setup.replacement,
    };
    for data in make_room(world, node, &whole, &[data], utility) {
        world.store(node, data);
    }
}
