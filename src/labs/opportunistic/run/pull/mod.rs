//! Pulling data (NCL 5.2 and 5.3): queries out and replies back. Every placement uses these same
//! rules and the same path weights, so a difference between placements is their own.

mod prediction;
mod queries;
mod replies;

use prediction::predicted_wait;
pub use queries::redirect;

use super::Run;
use crate::engine::event::{Cause, Kind};
use crate::engine::reason::{about, why};
use crate::engine::units::{ItemId, NodeId, RequestId};
use crate::labs::opportunistic::interface::Data;
use crate::labs::opportunistic::params;
use crate::labs::opportunistic::state::{Delivery, OwnRequest, PREDICTED_WAIT, Routing};

pub fn issue(run: &mut Run, id: RequestId) {
    let world = run.world.get_mut();
    let request = world.request(id);
    world.requests.open();
    world.record.emit(world.request_event(Kind::Requested, id));
    if world.setup.routing == Routing::Wait && !world.warming_up {
        world.note(id, PREDICTED_WAIT, predicted_wait(world, &request).0);
    }
    world.hear(request.node, id);
    world.node_mut(request.node).waiting.push(OwnRequest { request: id, item: request.item });
    if !replies::serve(run, request.node, id) {
        let world = run.world.get_mut();
        let (plan, source) = match queries::routing(world) {
            _ if !world.node(request.node).up => {
                ("it is down, so the request counts but cannot leave", "NCL 7.1.2")
            }
            Routing::Ncl => ("its query goes to every centre", "NCL 5.2"),
            Routing::Source => ("its query goes to the source", "NCL 3.1"),
            Routing::Wait => ("it waits to meet a holder", "Freshness III-B"),
        };
        let why = why!(source, "made {id}, for {item}", "{plan}, with {within} to spare",
            within = request.deadline - request.issued; item = request.item);
        world.explain(about(request.node, request.node).request(id, request.item), why);
        queries::launch(world, id);
        world.recheck(request.node);
    }
}

/// Moves whatever should cross between two nodes in contact. Doing it twice changes nothing.
pub fn exchange(run: &mut Run, a: NodeId, b: NodeId) {
    serve_each_other(run, a, b);
    offer(run, a, b);
    offer(run, b, a);
}

fn offer(run: &mut Run, from: NodeId, to: NodeId) {
    replies::forward(run, from, to);
    queries::forward(run.world.get_mut(), from, to);
    queries::broadcast(run.world.get_mut(), &*run.placement, from, to);
}

pub fn serve_each_other(run: &mut Run, a: NodeId, b: NodeId) {
    if !run.world.get_mut().setup.forwarded_only {
        serve_waiting(run, a, b);
        serve_waiting(run, b, a);
    }
}

/// A node that has just obtained an item answers the queries that were already waiting there.
pub fn obtained(run: &mut Run, node: NodeId, item: ItemId) {
    serve_waiting(run, node, node);
    queries::reconsider(run.world.get_mut(), node, item);
}

pub fn close(run: &mut Run, id: RequestId) {
    let world = run.world.get_mut();
    let request = world.request(id);
    world.node_mut(request.node).waiting.remove(id);
    let Some(open) = world.requests.close(id) else { return };
    for carrier in open.carriers.iter() {
        if let Some(query) = world.node_mut(carrier).queries.remove(id) {
            world.lose_query(carrier, query, Cause::Deadline);
        }
        if let Some(reply) = world.node_mut(carrier).replies.remove(id) {
            world.end_reply(reply, Some(Cause::Deadline));
        }
    }
    open.broadcasts.iter().for_each(|&slot| world.broadcasts.end(slot, &open.heard));
    if !open.answered {
        let concerns = about(request.node, request.node).request(id, request.item);
        let why = why!("NCL 7.1.2", "got no answer to {id}", "{item} did not arrive within {waited}",
            waited = request.deadline - request.issued; item = request.item);
        world.explain(concerns, why);
        world.record.emit(world.request_event(Kind::Missed, id));
        if world.setup.settings.is(&params::FALLBACK, "on") {
            download(run, request.node, request.item);
        }
    }
}

/// The access-point fallback (Social V-B): the newest version, from outside the network.
fn download(run: &mut Run, node: NodeId, item: ItemId) {
    let world = run.world.get_mut();
    if world.node(node).up && world.version_at(node, item).is_none() {
        let why = why!("Social V-B", "downloaded {item} from an access point", "its deadline had passed"; item);
        world.explain(about(node, node).item(item), why);
        let data =
            Delivery { item, version: world.latest[item.index()], giver: world.item(item).source };
        let (requester, data) = Data::arrived(&run.world, node, data);
        run.placement.received(requester, data);
    }
}

fn serve_waiting(run: &mut Run, holder: NodeId, requester: NodeId) {
    let world = &*run.world.get_mut();
    let (waiting, is_held) =
        (&world.node(requester).waiting, |item| world.version_at(holder, item).is_some());
    if waiting.has_any(is_held) {
        for (_, own) in waiting.under(is_held).into_iter().rev() {
            replies::serve(run, holder, own.request);
        }
    }
}
