//! Pulling data (NCL 5.2 and 5.3): queries out and replies back. Every placement uses these same
//! rules and the same path weights, so a difference between placements is their own.

mod prediction;
mod queries;
mod replies;

use prediction::predicted_wait;
pub use queries::redirect;

use super::Run;
use crate::engine::units::{ItemId, NodeId, RequestId};
use crate::labs::opportunistic::interface::Data;
use crate::labs::opportunistic::params;
use crate::labs::opportunistic::state::{Delivery, Routing, Wish};
use crate::labs::opportunistic::why::{self, about};

pub fn issue(run: &mut Run, id: RequestId) {
    let world = run.world.get_mut();
    let request = world.request(id);
    world.requests.open();
    let predicted = (world.setup.routing == Routing::Wait && !world.warming_up)
        .then(|| predicted_wait(world, &request));
    world.tally.requested(&request, predicted);
    world.hear(request.node, id);
    world.node_mut(request.node).waiting.push(Wish { request: id, item: request.item });
    if !replies::serve(run, request.node, id) {
        let world = run.world.get_mut();
        let (up, within) = (world.node(request.node).up, request.deadline - request.issued);
        let concerns = about(request.node, request.node).request(id, request.item);
        world.explain(concerns, || why::Pull::Issued {
            routing: queries::routing(world),
            up,
            within,
        });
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
        world.node_mut(carrier).queries.remove(id);
        world.node_mut(carrier).replies.remove(id);
    }
    open.broadcasts.iter().for_each(|&slot| world.broadcasts.end(slot, &open.heard));
    if !open.answered {
        let concerns = about(request.node, request.node).request(id, request.item);
        world.explain(concerns, || why::Pull::Missed { waited: request.deadline - request.issued });
        world.tally.missed(&request);
        if world.setup.settings.is(&params::FALLBACK, "on") {
            download(run, request.node, request.item);
        }
    }
}

/// The access-point fallback (Social V-B): the newest version, from outside the network.
fn download(run: &mut Run, node: NodeId, item: ItemId) {
    let world = run.world.get_mut();
    if world.node(node).up && world.version_at(node, item).is_none() {
        world.explain(about(node, node).item(item), || why::Pull::Downloaded);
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
        for (_, wish) in waiting.under(is_held).into_iter().rev() {
            replies::serve(run, holder, wish.request);
        }
    }
}
