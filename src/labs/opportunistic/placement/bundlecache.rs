//! Bundle Cache, reconstructed from NCL 7. A node keeps the passing data that would save the most
//! delay: popular items, whose source is hard to reach for the nodes that can reach this one.

use std::rc::Rc;

use super::admission::admit;
use super::{Placement, Scheme};
use crate::engine::units::{NodeId, RequestId};
use crate::labs::opportunistic::pull::{self, Routing, popularity};
use crate::labs::opportunistic::replacement::ByDensity;
use crate::labs::opportunistic::state::{Delivery, World};

pub const SCHEME: Scheme = Scheme {
    build: |_| Rc::new(BundleCache),
    replacement: &ByDensity,
    routing: Routing::Source,
    uses_centres: false,
};

struct BundleCache;

impl Placement for BundleCache {
    fn relayed(&self, world: &mut World, relay: NodeId, data: Delivery) {
        admit(world, relay, data, |world, item| {
            popularity(world, relay, item) * gain(world, relay, world.item(item).source)
        });
    }

    fn received(&self, world: &mut World, requester: NodeId, data: Delivery) {
        self.relayed(world, requester, data);
    }

    /// A bundle names the request that it answers, so carrying one is hearing of that request.
    fn carries(&self, world: &mut World, relay: NodeId, request: RequestId) {
        pull::hear(world, relay, request);
    }
}

/// The chance that a random requester reaches `node` in time, and not the source.
fn gain(world: &World, node: NodeId, source: NodeId) -> f64 {
    let only_here =
        |requester| world.nearness(requester, node) * (1.0 - world.nearness(requester, source));
    NodeId::all(world.nodes.len()).map(only_here).sum::<f64>() / world.nodes.len() as f64
}
