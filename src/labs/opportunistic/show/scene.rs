//! The scene on the stage.

use super::{chosen, is_stale, ranked};
use crate::engine::journal::Cargo;
use crate::engine::scene::{Cell, ContactMark, Focus, ItemMark, NodeMark, Region, Role, Scene};
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::labs::opportunistic::run::Run;
use crate::labs::opportunistic::state::{Copy, World};

pub fn scene(run: &Run, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
    let (world, chosen) = (&run.world, chosen(&run.world, now, focus));
    let all = NodeId::all(world.nodes.len());
    let prevailing = world.centres.prevailing();
    let regions: Vec<Region> = prevailing
        .iter()
        .map(|&(ncl, centre)| {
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
    let mut nodes: Vec<NodeMark> = all
        .map(|node| NodeMark {
            dissenting: world.centres.dissents(node, &prevailing),
            ..node_mark(run, node, chosen, now)
        })
        .collect();
    regions.iter().for_each(|region| nodes[region.centre.index()].central = true);
    let contacts = world.setup.trace.open_during(now - trail, now);
    let contacts = contacts.filter(|contact| contact.nodes.iter().all(|&node| world.node(node).up));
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
    let starts = part_starts(world, id);
    NodeMark {
        role,
        failed: !node.up,
        battery: (node.charge < 1.0).then_some(node.charge as f32),
        dividers: starts[1..].to_vec(),
        capacity: node.cache.capacity,
        cells: cells(world, id, starts, now),
        carrying: replies.map(|reply| (reply.data.item, Cargo::Reply(reply.request))).collect(),
        ..NodeMark::default()
    }
}

/// Where each part of a node's buffer starts.
fn part_starts(world: &World, node: NodeId) -> Vec<Bytes> {
    let parts = world.placement.parts(world.node(node).cache.capacity);
    (0..parts.len()).map(|part| parts[..part].iter().copied().sum()).collect()
}

fn cells(world: &World, node: NodeId, mut ends: Vec<Bytes>, now: Seconds) -> Vec<Cell> {
    let cell = |copy: &Copy| {
        let offset = ends[copy.part];
        ends[copy.part] += copy.size;
        Cell { item: copy.item, offset, size: copy.size, stale: is_stale(world, copy, now) }
    };
    world.node(node).cache.copies.iter().map(cell).collect()
}
