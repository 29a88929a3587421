//! Replies: whether a holder sends one (NCL 5.3), and its way back by compare-and-forward.

use std::mem::take;

use super::popularity;
use crate::engine::journal::Cargo;
use crate::engine::units::{NodeId, RequestId, Seconds};
use crate::labs::opportunistic::state::{Delivery, World};
use crate::labs::opportunistic::why::{self, about};

#[derive(Debug, Clone, Copy)]
pub struct Reply {
    pub request: RequestId,
    pub data: Delivery,
    /// When the query reached a centre or this holder, and when the reply left: the two moments
    /// that divide a delay into the three parts of NCL 5.5.
    pub reached: Seconds,
    pub sent: Seconds,
}

/// Answers a requester from a holder in contact with it, or from its own cache. Nothing has to be
/// relayed, so no coin is tossed.
pub fn serve(world: &mut World, holder: NodeId, id: RequestId) -> bool {
    let request = world.request(id);
    let Some(version) = world.version_at(holder, request.item) else { return false };
    let data = Delivery { item: request.item, version, giver: holder };
    world.touch(holder, request.item);
    if holder != request.node {
        popularity::hear(world, holder, id);
        let flight = world.flights.get(id);
        if flight.is_some_and(|it| it.decided.contains(holder) && !it.replied.contains(holder)) {
            world.tally.relented(&request);
        }
        // A reply that it still carries has been counted.
        if !world.node(holder).replies.iter().any(|reply| reply.request == id) {
            world.tally.responded(&request, true);
        }
        world.send(holder, request.node, request.item, Cargo::Reply(id));
    }
    deliver(world, Reply { request: id, data, reached: world.now, sent: world.now });
    true
}

/// Has a node that hears a query decide, once, whether to reply. Returns whether it has replied.
pub fn respond(world: &mut World, node: NodeId, id: RequestId, reached: Seconds) -> bool {
    let request = world.request(id);
    let Some(version) = world.version_at(node, request.item) else { return false };
    let Some(flight) = world.flights.get_mut(id).filter(|_| node != request.node) else {
        return true;
    };
    if !flight.decided.insert(node) {
        return flight.replied.contains(node);
    }
    let is_source = world.item(request.item).source == node;
    let rule =
        if is_source || world.warming_up { super::Response::Always } else { world.setup.response };
    let (chance, draw) = (rule.chance(world, node, &request), world.coins.response.unit());
    let left = request.deadline - world.now;
    world.explain(about(node, request.node).request(id, request.item), || why::Pull::Response {
        rule,
        left,
        chance,
        draw,
    });
    world.tally.responded(&request, draw < chance);
    if draw < chance {
        if let Some(flight) = world.flights.get_mut(id) {
            flight.replied.insert(node);
        }
        let data = Delivery { item: request.item, version, giver: node };
        carry(world, node, Reply { request: id, data, reached, sent: world.now });
        world.touch(node, request.item);
    }
    draw < chance
}

pub fn forward(world: &mut World, from: NodeId, to: NodeId) {
    let mut replies = take(&mut world.node_mut(from).replies);
    replies.retain(|&reply| {
        let Some(flight) = world.flights.get(reply.request) else { return false };
        let requester = world.request(reply.request).node;
        if to == requester && flight.answered {
            return false;
        }
        if !world.is_nearer(to, from, requester) {
            return true;
        }
        let item = reply.data.item;
        world.explain(about(from, to).request(reply.request, item), || {
            why::Hop::new(world, "the reply", from, to, requester)
        });
        world.send(from, to, item, Cargo::Reply(reply.request));
        if to == requester {
            deliver(world, reply);
        } else {
            carry(world, to, reply);
            world.placement.clone().carries(world, to, reply.request);
            if world.version_at(to, item).is_none() {
                world.placement.clone().relayed(world, to, reply.data);
            }
        }
        false
    });
    world.node_mut(from).replies = replies;
}

/// Two replies to one request that meet at a relay go on as one, the newer.
fn carry(world: &mut World, node: NodeId, reply: Reply) {
    let replies = &mut world.node_mut(node).replies;
    match replies.iter_mut().find(|carried| carried.request == reply.request) {
        Some(carried) if carried.data.version < reply.data.version => *carried = reply,
        Some(_) => {}
        None => replies.push(reply),
    }
    world.stir(node);
}

fn deliver(world: &mut World, reply: Reply) {
    let (id, request) = (reply.request, world.request(reply.request));
    if let Some(flight) = world.flights.get_mut(id) {
        flight.answered = true;
    }
    let requester = world.node_mut(request.node);
    requester.waiting.retain(|waiting| *waiting != id);
    requester.queries.retain(|query| query.request != id);
    let parts =
        [reply.reached - request.issued, reply.sent - reply.reached, world.now - reply.sent];
    world.explain(about(request.node, reply.data.giver).request(id, request.item), || {
        why::Pull::Answered { parts }
    });
    world.tally.answered(&request, world.now);
    world.digest.absorb([id.0.into(), world.now.0.to_bits(), reply.data.version.0.into()]);
    if world.version_at(request.node, request.item).is_none() {
        world.placement.clone().received(world, request.node, reply.data);
    }
}
