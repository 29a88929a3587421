//! The scene on the stage.

use super::freshness::freshness;
use super::reach::reach;
use super::{chosen, is_stale, ranked};
use crate::engine::scene::{Cell, ContactMark, Focus, ItemMark, NodeMark, Role, Scene};
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::engine::views::{Ground, Region, ViewData, ViewName};
use crate::labs::opportunistic::params;
use crate::labs::opportunistic::run::Run;
use crate::labs::opportunistic::state::{CachedCopy, World};
use crate::labs::opportunistic::workload::Item;
use crate::math::zipf::zipf;

pub fn scene(run: &Run, now: Seconds, trail: Seconds, focus: &Focus) -> Scene {
    let (world, chosen) = (&*run.world(), chosen(&run.world(), now, focus));
    let all = NodeId::all(world.nodes.len());
    let prevailing = world.centres.prevailing();
    let regions: Vec<Region> = prevailing
        .iter()
        .map(|&(ncl, centre)| {
            let caches = |node| {
                let copies = world.node(node).cache.copies().iter();
                let mut duties = copies.flat_map(|copy| run.placement.duties(node, copy.item));
                duties.any(|duty| duty.ncl == ncl && !duty.pushing)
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
    // Until there are stars, no one is near one or left out.
    let reach = || (!regions.is_empty()).then(|| reach(world));
    let view = match focus.view {
        ViewName::Network => {
            let parts = run.placement.parts(Bytes::ZERO).into_iter().map(|it| it.0.into());
            ViewData::Network(Ground { regions, parts: parts.collect(), ..Ground::default() })
        }
        ViewName::Tree => ViewData::Tree(chosen.map(|item| freshness(run, item, now))),
        ViewName::Stars => ViewData::Stars(reach()),
        ViewName::Caches => ViewData::Caches(reach()),
        other => other.blank(),
    };
    let contacts = world.setup.trace.open_during(now - trail, now);
    let contacts = contacts.filter(|contact| contact.nodes.iter().all(|&node| world.node(node).up));
    Scene {
        time: now,
        trail,
        nodes,
        contacts: contacts
            .map(|c| ContactMark { nodes: c.nodes, start: c.start, end: c.end.min(now) })
            .collect(),
        view,
        items: item_marks(world),
        chosen,
        tree: chosen.map_or_else(Vec::new, |item| run.refresh.tree(item)),
        selected: focus.node.filter(|node| node.index() < world.nodes.len()),
        ..Scene::default()
    }
}

/// Where requests follow no common Zipf law, an item's demand is its share of the requests.
fn item_marks(world: &World) -> Vec<ItemMark> {
    let (workload, items) = (&world.setup.workload, ranked(world));
    let mut demands = zipf(items.len(), world.setup.settings.number(&params::ZIPF));
    if workload.tastes.are_personal() || workload.is_placed {
        let mut asked = vec![0.0; workload.items.len()];
        workload.requests[..world.requests.issued()]
            .iter()
            .for_each(|it| asked[it.item.index()] += 1.0);
        let all = (world.requests.issued() as f64).max(1.0);
        demands = items.iter().map(|item| asked[item.index()] / all).collect();
    }
    let mark = |(id, demand)| {
        let Item { colour, source, size, .. } = *world.item(id);
        ItemMark { id, colour, copies: world.record.tally.copies(id), source, size, demand }
    };
    items.into_iter().zip(demands).map(mark).collect()
}

fn node_mark(run: &Run, id: NodeId, chosen: Option<ItemId>, now: Seconds) -> NodeMark {
    let world = &*run.world();
    let node = world.node(id);
    let relaying = run.refresh.relaying(run.view(id));
    let role = match chosen {
        Some(item) if world.item(item).source == id => Role::Source,
        Some(item) if node.cache.get(item).is_some() => Role::Holder,
        Some(item) if run.refresh.forwards(id, item) => Role::Forwarder,
        Some(item) if relaying.contains(&item) => Role::Relay,
        _ => Role::Bystander,
    };
    let replies = node.replies.those(|_| true).into_iter();
    let starts = part_starts(run, id);
    NodeMark {
        role,
        failed: !node.up,
        battery: (node.charge < 1.0).then_some(node.charge as f32),
        dividers: starts[1..].to_vec(),
        capacity: node.cache.capacity,
        cells: cells(world, id, starts, now),
        carrying: replies.map(|reply| reply.data.item).collect(),
        ..NodeMark::default()
    }
}

/// Where each part of a node's buffer starts.
fn part_starts(run: &Run, node: NodeId) -> Vec<Bytes> {
    let parts = run.placement.parts(run.view(node).capacity());
    (0..parts.len()).map(|part| parts[..part].iter().map(|(_, size)| *size).sum()).collect()
}

fn cells(world: &World, node: NodeId, mut ends: Vec<Bytes>, now: Seconds) -> Vec<Cell> {
    let cell = |copy: &CachedCopy| {
        let offset = ends[copy.part];
        ends[copy.part] += copy.space();
        Cell { item: copy.item, offset, size: copy.space(), stale: is_stale(world, copy, now) }
    };
    world.node(node).cache.copies().iter().map(cell).collect()
}
