//! Queries (NCL 5.2). One copy travels to each target by compare-and-forward. A centre that lacks
//! the item broadcasts the query among the caching nodes of its NCL.

use std::mem::take;

use smallvec::SmallVec;

use super::replies;
use crate::engine::node_set::NodeSet;
use crate::engine::units::{ItemId, NodeId, RequestId};
use crate::labs::opportunistic::centres::Ncl;
use crate::labs::opportunistic::interface::Placement;
use crate::labs::opportunistic::state::{Broadcast, Mark, Message, Query, Routing, World};
use crate::labs::opportunistic::why::{self, about};

/// Until there are centres, queries for them go to the source (NCL 4.3.1).
pub fn routing(world: &World) -> Routing {
    match world.setup.routing {
        Routing::Ncl if world.warming_up => Routing::Source,
        routing => routing,
    }
}

pub fn launch(world: &mut World, request: RequestId) {
    let node = world.request(request).node;
    let targets: SmallVec<[Option<Ncl>; 8]> = match routing(world) {
        Routing::Wait => SmallVec::new(),
        Routing::Ncl => world.centres.known_to(node).iter().copied().map(Some).collect(),
        Routing::Source => [None].into_iter().collect(),
    };
    for ncl in targets {
        arrive(world, node, request, ncl);
    }
}

#[inline(never)]
pub fn forward(world: &mut World, from: NodeId, to: NodeId) {
    let mut queries = take(&mut world.node_mut(from).queries);
    let (mut moving, leads) = (SmallVec::<[Query; 16]>::new(), world.leads.of(to, from));
    queries.retain(|query| {
        let is_open = world.requests.is_open(query.request);
        let moves =
            is_open & (leads & query.mark() != 0) && world.is_nearer(to, from, query.target);
        if moves {
            moving.push(query);
        }
        is_open & !moves
    });
    world.node_mut(from).queries = queries;
    // Copies for several centres that share a hop cross it as one multicast message.
    for copies in moving.chunk_by(|a, b| a.request == b.request) {
        let request = copies[0].request;
        world.explain(about(from, to).request(request, world.request(request).item), || {
            why::Hop::new(world, "the query", [from, to], copies[0].target)
        });
        transmit(world, from, to, request);
        copies.iter().for_each(|query| arrive(world, to, request, query.ncl));
    }
}

fn transmit(world: &mut World, from: NodeId, to: NodeId, request: RequestId) {
    world.send(from, to, world.request(request).item, Message::Query(request));
    world.hear(to, request);
    world.recheck(to);
}

/// A holder on the way replies and ends this copy of the query (the paper's footnote 5).
fn arrive(world: &mut World, node: NodeId, request: RequestId, ncl: Option<Ncl>) {
    if replies::respond(world, node, request, world.now) {
        return;
    }
    let item = world.request(request).item;
    let target = ncl.map_or_else(|| world.item(item).source, |ncl| world.centres.centre(node, ncl));
    if target != node {
        world.node_mut(node).queries.push(Query { request, ncl, target });
    } else if let (Some(ncl), None) = (ncl, world.version_at(node, item)) {
        world.explain(about(node, node).request(request, item), || why::Pull::BroadcastBegun);
        if let Some(open) = world.requests.get_mut(request) {
            open.broadcasts
                .push(world.broadcasts.begin(node, Broadcast { request, ncl, since: world.now }));
        }
    }
}

#[inline(never)]
pub fn broadcast(world: &mut World, placement: &dyn Placement, from: NodeId, to: NodeId) {
    let (ncls, is_wide) = (placement.ncls(to), world.setup.wide_broadcast);
    if ncls.is_none_or(NodeSet::is_empty) && !is_wide {
        return;
    }
    let joins = |Ncl(name)| is_wide | ncls.is_some_and(|ncls| ncls.contains(name));
    for Broadcast { request, ncl, since } in world.broadcasts.give(from, to, joins) {
        let concerns = about(from, to).request(request, world.request(request).item);
        world
            .explain(concerns, || why::Pull::Broadcast { centre: world.centres.centre(from, ncl) });
        transmit(world, from, to, request);
        replies::respond(world, to, request, since);
    }
}

/// Treats a node's queries for `item` as if they had just arrived.
pub fn reconsider(world: &mut World, node: NodeId, item: ItemId) {
    let asks = |world: &World, request| {
        world.requests.is_open(request) && world.request(request).item == item
    };
    for Broadcast { request, since, .. } in world.broadcasts.those(node, |it| asks(world, it)) {
        replies::respond(world, node, request, since);
    }
    let mut queries = take(&mut world.node_mut(node).queries);
    queries.retain(|query| {
        !(asks(world, query.request) && replies::respond(world, node, query.request, world.now))
    });
    world.node_mut(node).queries = queries;
}

/// After a change of centre, what a node carries may have another target, or the node itself.
pub fn redirect(world: &mut World, node: NodeId) {
    for query in take(&mut world.node_mut(node).queries).iter() {
        if world.requests.is_open(query.request) {
            arrive(world, node, query.request, query.ncl);
        }
    }
}
