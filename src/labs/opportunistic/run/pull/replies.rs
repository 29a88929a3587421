//! Replies: whether a holder sends one (NCL 5.3), and its way back by compare-and-forward.

use std::mem::take;

use crate::engine::event::{Cause, Event, Kind};
use crate::engine::reason::{Topic, about, compared, why};
use crate::engine::units::{Bytes, NodeId, RequestId, Seconds, Version};
use crate::labs::opportunistic::interface::Data;
use crate::labs::opportunistic::run::Run;
use crate::labs::opportunistic::state::{
    Delivery, Message, REPLIES, Reply, Response, WITHHELD, World,
};

/// Answers a requester from a holder in contact with it, or from its own cache. Nothing has to be
/// relayed, so no coin is tossed.
pub fn serve(run: &mut Run, holder: NodeId, id: RequestId) -> bool {
    let world = run.world.get_mut();
    let request = world.request(id);
    let Some(version) = world.version_at(holder, request.item) else { return false };
    let pair = [holder, request.node];
    if holder != request.node
        && !world.fits(pair, request.item, Message::Reply(id, version), Bytes::ZERO)
    {
        return false;
    }
    let data = Delivery { item: request.item, version, giver: holder };
    world.touch(holder, request.item);
    if holder != request.node {
        world.hear(holder, id);
        // A query that was bound for this holder arrives with the request itself, at no cost.
        if world.node_mut(request.node).queries.find(holder, id).is_some() {
            let pair = [request.node, holder];
            world.record.emit(world.message_event(
                pair,
                request.item,
                Message::Query(id),
                Kind::Sent,
            ));
        }
        let open = world.requests.get(id);
        // A holder that withheld its reply has met the requester, so nothing was saved.
        if open.is_some_and(|it| it.decided.contains(holder) && !it.replied.contains(holder)) {
            world.note(id, WITHHELD, -1.0);
        }
        // A reply that it still carries has been counted.
        if world.node_mut(holder).replies.find(request.node, id).is_none() {
            world.note(id, REPLIES, 1.0);
        }
        world.send(holder, request.node, request.item, Message::Reply(id, version));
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
    let did = if draw < chance { "replied to" } else { "sent no reply to" };
    if let Some((symbol, source)) = rule.formula() {
        let why = why!(source, "{did} {id} of {asker}", "{symbol}({left} left) = {chance:.2}; drew {toss}",
            toss = compared(draw, chance); asker = request.node);
        world.explain(concerns, why);
    } else {
        let why = why!("NCL 5.2", "{did} {id} of {asker}", "it has {item}, and always replies";
            asker = request.node, item = request.item);
        world.explain(concerns, why);
    }
    world.query_arrives(id, node);
    world.note(id, if draw < chance { REPLIES } else { WITHHELD }, 1.0);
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
            world.end_reply(reply, Some(Cause::Needless));
            continue;
        }
        let (item, message) = (reply.data.item, Message::Reply(reply.request, reply.data.version));
        if !world.fits([from, to], item, message, Bytes::ZERO) {
            world.node_mut(from).replies.put_back((arrival, reply));
            continue;
        }
        let about = about(from, to).request(reply.request, item);
        world.explain_hop(about, "the reply", Topic::Other, requester);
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
    let Delivery { item, version, giver } = reply.data;
    let (out, within, back) =
        (reply.reached - request.issued, reply.sent - reply.reached, world.now - reply.sent);
    let (about, is_hit) = (about(request.node, giver).request(id, item), giver == request.node);
    if is_hit {
        let why = why!("NCL 5.5", "got {item} from its own cache", "it waited {waited}", waited = out + within + back; item);
        world.explain(
            about,
            why.after("query", out).after("broadcast", within).after("reply", back),
        );
    } else {
        let why = why!("NCL 5.5", "got {item} from {giver}",
            "{out} for the query + {within} of broadcast + {back} for the reply = {sum}", sum = out + within + back; item, giver);
        world.explain(
            about,
            why.after("query", out).after("broadcast", within).after("reply", back),
        );
        world.end_reply(reply, None);
    }
    let versions = &world.item(item).versions;
    let behind = (world.now - versions.published(Version(version.0 + 1))).max(Seconds::ZERO);
    let is_fresh = world.now < versions.stale_from(version, world.setup.delta);
    let served = world.request_event(Kind::Served { behind, is_fresh, is_hit }, id);
    world.record.emit(Event { from: giver, ..served.copy(item, version) });
    if world.version_at(request.node, request.item).is_none() {
        let (requester, data) = Data::arrived(&run.world, request.node, reply.data);
        run.placement.received(requester, data);
    }
}
