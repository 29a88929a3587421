//! Cache replacement between two caching nodes of one NCL (NCL 5.4.2). They pool their copies; the
//! node nearer the centre chooses first, the other chooses from the rest, and what is left is lost.

use super::{Errand, entrust, relieve};
use crate::engine::units::{ItemId, NodeId};
use crate::labs::opportunistic::centres::{Ncl, Ncls};
use crate::labs::opportunistic::pull::popularity;
use crate::labs::opportunistic::replacement::{Candidate, Shelf};
use crate::labs::opportunistic::state::{Copy, World};
use crate::labs::opportunistic::why::{self, about};
use crate::math::order::Ordered;

pub fn meet(world: &mut World, a: NodeId, b: NodeId) {
    for (near, far) in [(a, b), (b, a)] {
        let duties = world.node(far).cache.copies.iter().flat_map(|copy| &copy.duties);
        let mut ncls: Ncls = duties.map(|duty| duty.ncl).collect();
        ncls.order();
        ncls.dedup();
        for ncl in ncls {
            let centre = world.centres.centre(far, ncl);
            if world.is_nearer(near, far, centre)
                && (near == centre || world.node(near).ncls().any(|own| own == ncl))
            {
                exchange(world, [near, far], ncl);
            }
        }
    }
}

fn exchange(world: &mut World, pair @ [near, far]: [NodeId; 2], ncl: Ncl) {
    merge_twins(world, near, far, ncl);
    // A copy stays put if it also serves another NCL, or if the other node has that item already.
    let movable = |world: &World, copy: &Copy, other: NodeId| {
        copy.duties.len() == 1
            && copy.duties[0].ncl == ncl
            && world.version_at(other, copy.item).is_none()
    };
    let mut pool = Vec::new();
    let spaces = [(near, far), (far, near)].map(|(node, other)| {
        let cache = &world.node(node).cache;
        let offered = cache.copies.iter().filter(|copy| movable(world, copy, other));
        pool.extend(offered.map(|copy| Candidate {
            item: copy.item,
            size: copy.size,
            utility: 0.0,
            usage: copy.usage,
            is_new: false,
        }));
        cache.capacity - cache.bytes(|copy| !copy.duties.is_empty() && !movable(world, copy, other))
    });
    let holder =
        |world: &World, item| if world.node(near).cache.get(item).is_some() { near } else { far };
    if pool.iter().all(|candidate| holder(world, candidate.item) == near) {
        return;
    }
    if let Ok([one, other]) = world.nodes.get_disjoint_mut([near.index(), far.index()]) {
        pool.iter().for_each(|candidate| one.histories.share(&mut other.histories, candidate.item));
    }

    let (scheme, centre) = (world.setup.replacement, world.centres.centre(far, ncl));
    let mut fates: Vec<(Candidate, Option<NodeId>)> = Vec::new();
    for (node, space) in pair.into_iter().zip(spaces) {
        for candidate in &mut pool {
            candidate.utility =
                popularity(world, node, candidate.item) * world.nearness(node, centre);
        }
        let shelf = Shelf::select(scheme, pool, space, &mut world.coins.replacement);
        fates.extend(shelf.kept.into_iter().map(|candidate| (candidate, Some(node))));
        pool = shelf.left;
    }
    fates.extend(pool.into_iter().map(|candidate| (candidate, None)));

    // Everything leaves before anything arrives, so that no buffer overflows in between.
    let mut errands: Vec<(NodeId, Errand)> = Vec::new();
    for (candidate, keeper) in fates {
        let (item, from) = (candidate.item, holder(world, candidate.item));
        if keeper == Some(from) {
            continue;
        }
        let judge = keeper.unwrap_or(far);
        world.explain(about(from, if from == near { far } else { near }).item(item), || {
            why::Caching::Exchanged {
                scheme,
                candidate,
                kept: keeper.is_some(),
                popularity: popularity(world, judge, item),
                nearness: world.nearness(judge, centre),
                centre,
            }
        });
        match keeper {
            Some(to) => errands.extend(relieve(world, from, item, ncl).map(|errand| (to, errand))),
            None => world.evict(from, item),
        }
    }
    errands.into_iter().for_each(|(to, errand)| entrust(world, to, errand));
}

/// Where both hold an item, the nearer copy takes over the duty, which needs no space.
fn merge_twins(world: &mut World, near: NodeId, far: NodeId, ncl: Ncl) {
    let is_twin =
        |copy: &&Copy| copy.duty(ncl).is_some() && world.node(near).cache.get(copy.item).is_some();
    let twins: Vec<ItemId> =
        world.node(far).cache.copies.iter().filter(is_twin).map(|copy| copy.item).collect();
    for item in twins {
        if let Some(errand) = relieve(world, far, item, ncl) {
            entrust(world, near, errand);
        }
    }
}
