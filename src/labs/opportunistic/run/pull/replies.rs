//! Replies: whether a holder sends one (NCL 5.3), and its way back by compare-and-forward.

use std::mem::take;

use crate::engine::units::{Bytes, NodeId, RequestId, Seconds, Version};
use crate::labs::opportunistic::interface::Data;
use crate::labs::opportunistic::run::Run;
use crate::labs::opportunistic::state::{Delivery, Message, Reply, Response, World};
use crate::labs::opportunistic::why::{self, about};

/// Answers a requester from a holder in contact with it, or from its own cache. Nothing has to be
/// relayed, so no coin is tossed.
pub fn serve(run: &mut Run, holder: NodeId, id: RequestId) -> bool {
    let world = run.world.get_mut();
    let request = world.request(id);
    let Some(version) = world.version_at(holder, request.item) else { return false };
    let pair = [holder, request.node];
    if holder != request.node && !world.fits(pair, request.item, Message::Reply(id), Bytes::ZERO) {
        return false;
    }
    let data = Delivery { item: request.item, version, giver: holder };
    world.touch(holder, request.item);
    if holder != request.node {
        world.hear(holder, id);
        let open = world.requests.get(id);
        if open.is_some_and(|it| it.decided.contains(holder) && !it.replied.contains(holder)) {
            world.tally.relented(&request);
        }
        // A reply that it still carries has been counted.
        if world.node_mut(holder).replies.find(request.node, id).is_none() {
            world.tally.responded(&request, true);
        }
        world.send(holder, request.node, request.item, Message::Reply(id));
    }
    let now = world.now;
    deliver(run, Reply { request: id, requester: request.node, data, reached: now, sent: now });
    true
}

/// Has a node that hears a query decide, once, whether to reply. Returns whether it has replied.
pub fn respond(world: &mut World, node: NodeId, id: RequestId, reached: Seconds) -> bool {
    let version = world.version_at(node, world.request(id).item);
    version.is_some_and(|version| decide(world, node, id, version, reached))
}

fn decide(
    world: &mut World,
    node: NodeId,
    id: RequestId,
    version: Version,
    reached: Seconds,
) -> bool {
    let request = world.request(id);
    let Some(open) = world.requests.get_mut(id).filter(|_| node != request.node) else {
        return true;
    };
    if !open.decided.insert(node) {
        return open.replied.contains(node);
    }
    let is_source = world.item(request.item).source == node;
    let is_centre = |&ncl| world.centres.centre(node, ncl) == node;
    let is_sure = world.setup.centres_reply && world.centres.known_to(node).iter().any(is_centre);
    let rule = if is_source || is_sure || world.warming_up {
        Response::Always
    } else {
        world.setup.response
    };
    let (chance, draw) = (rule.chance(world, node, &request), world.coins.response.unit());
    let left = request.deadline - world.now;
    let concerns = about(node, request.node).request(id, request.item);
    world.explain(concerns, || why::Pull::Response { rule, left, chance, draw });
    world.tally.responded(&request, draw < chance);
    if draw < chance {
        if let Some(open) = world.requests.get_mut(id) {
            open.replied.insert(node);
        }
        let data = Delivery { item: request.item, version, giver: node };
        carry(
            world,
            node,
            Reply { request: id, requester: request.node, data, reached, sent: world.now },
        );
        world.touch(node, request.item);
    }
    draw < chance
}

pub fn forward(run: &mut Run, from: NodeId, to: NodeId) {
    let world = run.world.get_mut();
    if !world.node(from).replies.has_any(|requester| world.is_nearer(to, from, requester)) {
        return;
    }
    let mut replies = take(&mut world.node_mut(from).replies);
    let moving = replies.take(|requester| world.is_nearer(to, from, requester));
    world.node_mut(from).replies = replies;
    for (arrival, reply) in moving {
        let (world, requester) = (run.world.get_mut(), reply.requester);
        if to == requester && world.requests.get(reply.request).is_some_and(|it| it.answered) {
            continue;
        }
        let (item, message) = (reply.data.item, Message::Reply(reply.request));
        if !world.fits([from, to], item, message, Bytes::ZERO) {
            world.node_mut(from).replies.put_back((arrival, reply));
            continue;
        }
        world.explain(about(from, to).request(reply.request, item), || {
            why::Hop::new(world, "the reply", [from, to], requester)
        });
        world.send(from, to, item, message);
        if to == requester {
            deliver(run, reply);
        } else {
            carry(world, to, reply);
            if run.placement.reads_replies() {
                world.hear(to, reply.request);
            }
            if world.version_at(to, item).is_none() {
                let (relay, data) = Data::arrived(&run.world, to, reply.data);
                run.placement.relayed(relay, data);
            }
        }
    }
}

/// Two replies to one request that meet at a relay go on as one, the newer.
fn carry(world: &mut World, node: NodeId, reply: Reply) {
    let replies = &mut world.node_mut(node).replies;
    match replies.find(reply.requester, reply.request) {
        Some(carried) if carried.data.version < reply.data.version => *carried = reply,
        Some(_) => {}
        None => replies.push(reply),
    }
    world.requests.carried(reply.request, node);
    world.recheck(node);
}

fn deliver(run: &mut Run, reply: Reply) {
    let world = run.world.get_mut();
    let (id, request) = (reply.request, world.request(reply.request));
    if let Some(open) = world.requests.get_mut(id) {
        open.answered = true;
    }
    let requester = world.node_mut(request.node);
    requester.waiting.remove(id);
    requester.queries.remove(id);
    let parts =
        [reply.reached - request.issued, reply.sent - reply.reached, world.now - reply.sent];
    let concerns = about(request.node, reply.data.giver).request(id, request.item);
    world.explain(concerns, || why::Pull::Answered { parts });
    world.tally.answered(&request, world.now);
    world.digest.absorb([id.0.into(), world.now.0.to_bits(), reply.data.version.0.into()]);
    if world.version_at(request.node, request.item).is_none() {
        let (requester, data) = Data::arrived(&run.world, request.node, reply.data);
        run.placement.received(requester, data);
    }
}
