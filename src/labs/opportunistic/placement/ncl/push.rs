//! Pushing (NCL 5.1): a copy moves to each relay with a better path to the centre, and stays where
//! it is once the next relay is full.

use std::mem::take;

use smallvec::SmallVec;

use super::{Errand, entrust, relieve, room};
use crate::engine::units::{ItemId, NodeId};
use crate::labs::opportunistic::centres::Ncl;
use crate::labs::opportunistic::state::{Delivery, Duty, World};
use crate::labs::opportunistic::why::{self, about};

pub fn begin(world: &mut World, item: ItemId) {
    let source = world.item(item).source;
    let pushes: Vec<_> = world.centres.known_to(source).iter().map(|&ncl| (item, ncl)).collect();
    world.node_mut(source).pushes.extend(pushes);
}

pub fn offer(world: &mut World, from: NodeId, to: NodeId) {
    // A source's original takes no buffer space, so it can wait for a relay that has room.
    let mut pushes = take(&mut world.node_mut(from).pushes);
    pushes.retain(|&(item, ncl)| {
        let goes = leads_on(world, from, to, item, ncl) && accepts(world, from, to, item, ncl);
        if goes {
            let data = Delivery { item, version: world.latest[item.index()], giver: from };
            entrust(world, to, Errand { duty: Duty { ncl, pushing: true }, data, moved: None });
        }
        !goes
    });
    world.node_mut(from).pushes = pushes;

    let mut moving: SmallVec<[(ItemId, Ncl); 4]> = SmallVec::new();
    for copy in &world.node(from).cache.copies {
        let onward = copy
            .duties
            .iter()
            .filter(|duty| duty.pushing && leads_on(world, from, to, copy.item, duty.ncl));
        moving.extend(onward.map(|duty| (copy.item, duty.ncl)));
    }
    for (item, ncl) in moving {
        if !accepts(world, from, to, item, ncl) {
            settle(world, from, to, item, ncl);
        } else if let Some(errand) = relieve(world, from, item, ncl) {
            entrust(world, to, errand);
        }
    }
}

fn leads_on(world: &World, from: NodeId, to: NodeId, item: ItemId, ncl: Ncl) -> bool {
    world.is_nearer(to, from, world.centres.centre(from, ncl)) && world.item(item).source != to
}

/// Whether the next relay can take the copy.
fn accepts(world: &World, from: NodeId, to: NodeId, item: ItemId, ncl: Ncl) -> bool {
    if world.node(to).cache.get(item).is_some() {
        return true;
    }
    let fits = world.item(item).size <= room(world, to);
    if fits {
        let centre = world.centres.centre(from, ncl);
        world.explain(about(from, to).item(item), || {
            why::Hop::new(world, "a copy", from, to, centre)
        });
    }
    fits
}

fn settle(world: &mut World, node: NodeId, full: NodeId, item: ItemId, ncl: Ncl) {
    world.explain(about(node, full).item(item), || why::Caching::PushStopped {
        centre: world.centres.centre(node, ncl),
        size: world.item(item).size,
        room: room(world, full),
    });
    let duties =
        world.node_mut(node).cache.get_mut(item).into_iter().flat_map(|copy| &mut copy.duties);
    duties.filter(|duty| duty.ncl == ncl).for_each(|duty| duty.pushing = false);
}
