//! Queries (NCL 5.2). One copy travels to each target by compare-and-forward. A centre that lacks
//! the item broadcasts the query among the caching nodes of its NCL.

use std::mem::take;

use smallvec::SmallVec;

use super::replies;
use crate::engine::node_set::NodeSet;
use crate::engine::reason::{Topic, about, why};
use crate::engine::units::{ItemId, NodeId, RequestId};
use crate::labs::opportunistic::centres::Ncl;
use crate::labs::opportunistic::interface::Placement;
use crate::labs::opportunistic::state::{Broadcast, Message, Query, Routing, World};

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

pub fn forward(world: &mut World, from: NodeId, to: NodeId) {
    if !world.node(from).queries.has_any(|target| world.is_nearer(to, from, target)) {
        return;
    }
    let mut queries = take(&mut world.node_mut(from).queries);
    let moving = queries.take(|target| world.is_nearer(to, from, target));
    world.node_mut(from).queries = queries;
    // Copies for several centres that share a hop cross it as one multicast message.
    for copies in moving.chunk_by(|(_, a), (_, b)| a.request == b.request) {
        let Query { request, target, .. } = copies[0].1;
        let about = about(from, to).request(request, world.request(request).item);
        world.explain_hop(about, "the query", Topic::Other, target);
        transmit(world, from, to, request);
        copies.iter().for_each(|(_, query)| arrive(world, to, request, query.ncl));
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
        world.requests.carried(request, node);
    } else if let (Some(ncl), None) = (ncl, world.version_at(node, item)) {
        let why = why!("NCL 5.2", "began to broadcast {request} in its NCL", "the centre has no copy of {item}"; item);
        world.explain(about(node, node).request(request, item), why);
        world.query_arrives(request, node);
        if let Some(open) = world.requests.get_mut(request) {
            open.broadcasts
                .push(world.broadcasts.begin(node, Broadcast { request, ncl, since: world.now }));
        }
    }
}

pub fn broadcast(world: &mut World, placement: &dyn Placement, from: NodeId, to: NodeId) {
    if !world.broadcasts.has_any(from) {
        return;
    }
    let joins = (!world.setup.wide_broadcast).then(|| placement.ncls(to));
    if joins.as_ref().is_some_and(NodeSet::is_empty) {
        return;
    }
    for Broadcast { request, ncl, since } in world.broadcasts.give(from, to, joins.as_ref()) {
        let concerns = about(from, to).request(request, world.request(request).item);
        let why = why!("NCL 5.2", "told {to} of {request}", "{to} caches for the NCL of {centre}";
            to, centre = world.centres.centre(from, ncl));
        world.explain(concerns, why);
        transmit(world, from, to, request);
        replies::respond(world, to, request, since);
    }
}

/// Treats a node's queries for `item` as if they had just arrived.
pub fn reconsider(world: &mut World, node: NodeId, item: ItemId) {
    let asks = |request| world.request(request).item == item;
    let broadcasts = world.broadcasts.those(node, asks);
    let queries = world.node(node).queries.those(|query| asks(query.request));
    for Broadcast { request, since, .. } in broadcasts {
        replies::respond(world, node, request, since);
    }
    for Query { request, .. } in queries {
        if replies::respond(world, node, request, world.now) {
            world.node_mut(node).queries.remove(request);
        }
    }
}

/// After a change of centre, what a node carries may have another target, or the node itself.
pub fn redirect(world: &mut World, node: NodeId) {
    for (_, query) in world.node_mut(node).queries.take(|_| true) {
        arrive(world, node, query.request, query.ncl);
    }
}
