//! The scene on the stage.

use super::{chosen, is_stale, ranked};
use crate::engine::journal::Cargo;
use crate::engine::scene::{Cell, ContactMark, Focus, ItemMark, NodeMark, Region, Role, Scene};
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::labs::opportunistic::run::Run;
use crate::labs::opportunistic::state::World;

pub fn scene(run: &Run, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
    let (world, chosen) = (&run.world, chosen(&run.world, now, focus));
    let all = NodeId::all(world.nodes.len());
    let regions: Vec<Region> = (world.centres.prevailing().into_iter())
        .map(|(ncl, centre)| {
            let caches = |node| {
                world
                    .node(node)
                    .cache
                    .copies
                    .iter()
                    .any(|copy| copy.duty(ncl).is_some_and(|duty| !duty.pushing))
            };
            Region {
                centre,
                members: all.clone().filter(|&node| node == centre || caches(node)).collect(),
            }
        })
        .collect();
    let mut nodes: Vec<NodeMark> = all.map(|node| node_mark(run, node, chosen, now)).collect();
    regions.iter().for_each(|region| nodes[region.centre.index()].central = true);
    let contacts = world.setup.trace.open_during(now - trail, now);
    let item_mark =
        |id| ItemMark { id, colour: world.item(id).colour, copies: world.tally.copies(id) };
    Scene {
        time: now,
        trail,
        nodes,
        contacts: contacts
            .map(|c| ContactMark { nodes: c.nodes, start: c.start, end: c.end.min(now) })
            .collect(),
        regions,
        items: ranked(world).into_iter().map(item_mark).collect(),
        chosen,
        tree: chosen.map_or_else(Vec::new, |item| run.refresh.tree(world, item)),
        selected: focus.node.filter(|node| node.index() < world.nodes.len()),
        ..Scene::default()
    }
}

fn node_mark(run: &Run, id: NodeId, chosen: Option<ItemId>, now: Seconds) -> NodeMark {
    let (world, node) = (&run.world, run.world.node(id));
    let relaying = run.refresh.relaying(world, id);
    let role = match chosen {
        Some(item) if world.item(item).source == id => Role::Source,
        Some(item) if node.cache.get(item).is_some() => Role::Holder,
        Some(item) if relaying.contains(&item) => Role::Relay,
        _ => Role::Bystander,
    };
    let replies = node.replies.iter().filter(|reply| world.flights.is_open(reply.request));
    NodeMark {
        role,
        capacity: node.cache.capacity,
        cells: cells(world, id, now),
        carrying: replies.map(|reply| (reply.data.item, Cargo::Reply(reply.request))).collect(),
        ..NodeMark::default()
    }
}

fn cells(world: &World, node: NodeId, now: Seconds) -> Vec<Cell> {
    let mut end = Bytes::ZERO;
    let copies = world.node(node).cache.copies.iter();
    copies
        .map(|copy| {
            end += copy.size;
            Cell {
                item: copy.item,
                offset: end - copy.size,
                size: copy.size,
                stale: is_stale(world, copy, now),
            }
        })
        .collect()
}
