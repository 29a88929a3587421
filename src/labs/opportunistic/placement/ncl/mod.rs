//! Intentional caching at network central locations (NCL 5). A source pushes one copy towards each
//! centre, and the caching nodes of an NCL trade copies so that the popular ones lie nearest to it.
//!
//! Requesters may also keep what they receive, in free space. Such a spare copy yields to an NCL's.

mod exchange;
mod push;

use std::rc::Rc;

use super::{Placement, Scheme};
use crate::engine::units::{Bytes, ItemId, NodeId};
use crate::labs::opportunistic::centres::Ncl;
use crate::labs::opportunistic::params;
use crate::labs::opportunistic::pull::Routing;
use crate::labs::opportunistic::replacement::Utility;
use crate::labs::opportunistic::state::{Copy, Delivery, Duty, Loss, World};
use crate::labs::opportunistic::why::{self, about};

pub const SCHEME: Scheme = Scheme {
    build: |_| Rc::new(Intentional),
    replacement: &Utility,
    routing: Routing::Ncl,
    uses_centres: true,
};

struct Intentional;

impl Placement for Intentional {
    fn born(&self, world: &mut World, item: ItemId) {
        push::begin(world, item);
    }

    fn meet(&self, world: &mut World, a: NodeId, b: NodeId) {
        exchange::meet(world, a, b);
    }

    fn offer(&self, world: &mut World, from: NodeId, to: NodeId) {
        push::offer(world, from, to);
    }

    fn received(&self, world: &mut World, requester: NodeId, data: Delivery) {
        if !world.warming_up && world.setup.settings.is(&params::SPARES, "off") {
            return;
        }
        let (size, free) = (world.item(data.item).size, world.node(requester).cache.free());
        world.explain(about(requester, requester).item(data.item), || why::Caching::Spare {
            size,
            free,
        });
        if size <= free {
            world.store(requester, data).wanted = true;
        }
    }
}

/// The space that a node can give to one more NCL copy.
fn room(world: &World, node: NodeId) -> Bytes {
    let cache = &world.node(node).cache;
    cache.capacity - cache.bytes(|copy| !copy.duties.is_empty())
}

/// A duty on its way between two nodes, with the copy that it came from.
struct Errand {
    duty: Duty,
    data: Delivery,
    /// The giver's copy, if the giver has let it go.
    moved: Option<Copy>,
}

/// Relieves a node of a duty. The copy goes too, unless the node has another use for it.
fn relieve(world: &mut World, node: NodeId, item: ItemId, ncl: Ncl) -> Option<Errand> {
    let copy = world.node_mut(node).cache.get_mut(item)?;
    let (duty, data) = (copy.duty(ncl)?, Delivery { item, version: copy.version, giver: node });
    copy.duties.retain(|duty| duty.ncl != ncl);
    let unused = copy.duties.is_empty() && !copy.wanted;
    let moved = if unused { world.remove(node, item, Loss::HandedOn) } else { None };
    Some(Errand { duty, data, moved })
}

/// Gives a duty to a node that holds the item or has [`room`] for it.
fn entrust(world: &mut World, node: NodeId, Errand { mut duty, data, moved }: Errand) {
    // A push ends at its centre. After a handover the copy moves by exchange alone (6.2).
    duty.pushing &= node != world.centres.centre(node, duty.ncl);
    if world.node(node).cache.get(data.item).is_none() {
        clear_spares(world, node, data.item);
        let copy = world.place(node, data);
        if let Some(moved) = moved {
            (copy.usage, copy.owed_from) = (moved.usage, moved.owed_from);
        }
    } else {
        let centre = world.centres.centre(node, duty.ncl);
        world
            .explain(about(node, data.giver).item(data.item), || why::Caching::TookOver { centre });
    }
    if let Some(copy) =
        world.node_mut(node).cache.get_mut(data.item).filter(|copy| copy.duty(duty.ncl).is_none())
    {
        copy.duties.push(duty);
    }
    if let Ok([giver, taker]) = world.nodes.get_disjoint_mut([data.giver.index(), node.index()]) {
        giver.histories.share(&mut taker.histories, data.item);
    }
    world.stir(node);
}

/// Drops spare copies, the least recently used first, until `item` fits.
fn clear_spares(world: &mut World, node: NodeId, item: ItemId) {
    while world.node(node).cache.free() < world.item(item).size {
        let spares = world.node(node).cache.copies.iter().filter(|copy| copy.duties.is_empty());
        let spare = spares.min_by(|a, b| a.usage.used.total_cmp(&b.usage.used));
        let spare = spare.expect("the room was counted from the spare copies").item;
        world.explain(about(node, node).item(spare), || why::Caching::Yielded { to: item });
        world.remove(node, spare, Loss::Dropped);
    }
}
