//! Pulling data (NCL 5.2 and 5.3): queries out and replies back. Every placement uses these same
//! rules and the same path weights, so a difference between placements is their own.

mod popularity;
mod queries;
mod replies;
mod response;

pub use popularity::{Histories, hear, popularity};
pub use queries::{Broadcast, Query, ROUTINGS, Routing, redirect};
pub use replies::Reply;
pub use response::{RESPONSES, Response};

use super::metrics::predicted_wait;
use super::params;
use super::state::{Delivery, World};
use super::why::{self, about};
use crate::engine::units::{ItemId, NodeId, RequestId};

pub fn issue(world: &mut World, id: RequestId) {
    let request = world.request(id);
    world.flights.open();
    let predicted = (world.setup.routing == Routing::Wait && !world.warming_up)
        .then(|| predicted_wait(world, &request));
    world.tally.requested(&request, predicted);
    popularity::hear(world, request.node, id);
    world.node_mut(request.node).waiting.push(id);
    if !replies::serve(world, request.node, id) {
        world.explain(about(request.node, request.node).request(id, request.item), || {
            why::Pull::Issued {
                routing: queries::routing(world),
                up: world.node(request.node).up,
                within: request.deadline - request.issued,
            }
        });
        queries::launch(world, id);
        world.stir(request.node);
    }
}

/// Moves whatever should cross between two nodes in contact. Doing it twice changes nothing.
pub fn exchange(world: &mut World, a: NodeId, b: NodeId) {
    serve_each_other(world, a, b);
    for (from, to) in [(a, b), (b, a)] {
        replies::forward(world, from, to);
        queries::forward(world, from, to);
        queries::broadcast(world, from, to);
    }
}

pub fn serve_each_other(world: &mut World, a: NodeId, b: NodeId) {
    serve_waiting(world, a, b);
    serve_waiting(world, b, a);
}

/// A node that has just obtained an item answers the queries that were already waiting there.
pub fn obtained(world: &mut World, node: NodeId, item: ItemId) {
    serve_waiting(world, node, node);
    queries::reconsider(world, node, item);
}

pub fn close(world: &mut World, id: RequestId) {
    let request = world.request(id);
    world.node_mut(request.node).waiting.retain(|waiting| *waiting != id);
    if world.flights.close(id).is_some_and(|flight| !flight.answered) {
        let waited = request.deadline - request.issued;
        world.explain(about(request.node, request.node).request(id, request.item), || {
            why::Pull::Missed { waited }
        });
        world.tally.missed(&request);
        if world.setup.settings.is(&params::FALLBACK, "on") {
            download(world, request.node, request.item);
        }
    }
}

/// The access-point fallback (Social V-B): the newest version, from outside the network.
fn download(world: &mut World, node: NodeId, item: ItemId) {
    if world.node(node).up && world.version_at(node, item).is_none() {
        world.explain(about(node, node).item(item), || why::Pull::Downloaded);
        let data =
            Delivery { item, version: world.latest[item.index()], giver: world.item(item).source };
        world.placement.clone().received(world, node, data);
    }
}

fn serve_waiting(world: &mut World, holder: NodeId, requester: NodeId) {
    for index in (0..world.node(requester).waiting.len()).rev() {
        replies::serve(world, holder, world.node(requester).waiting[index]);
    }
}
