//! The Social paper's delay model (IV-B), derived from its prose. It assumes that a request waits
//! until it meets a holder, and that meetings are exponential.

use crate::engine::units::{NodeId, Seconds};
use crate::labs::opportunistic::state::World;
use crate::labs::opportunistic::workload::Request;

/// The wait by the four cases: none if the node holds the item; 1/(rλ) if r friends do; 1/(rλ′) if
/// only r strangers do; and the deadline T if no one can answer sooner.
pub fn predicted_wait(world: &World, request: &Request) -> Seconds {
    let (holds, deadline) =
        (|node| world.version_at(node, request.item).is_some(), request.deadline - request.issued);
    if holds(request.node) {
        return Seconds::ZERO;
    }
    let (friends, met) =
        (world.setup.friends(request.node), world.setup.paths.graph.neighbours(request.node));
    let total = |nodes: &[(NodeId, f64)]| nodes.iter().map(|(_, rate)| rate).sum::<f64>();
    let rate = match friends.iter().filter(|(friend, _)| holds(*friend)).count() {
        0 => {
            let holders = f64::from(world.record.tally.copies(request.item) + 1);
            holders * total(&met[friends.len()..]) / (world.nodes.len() - 1 - friends.len()) as f64
        }
        holders => holders as f64 * total(friends) / friends.len() as f64,
    };
    if rate > 0.0 { Seconds(1.0 / rate).min(deadline) } else { deadline }
}
