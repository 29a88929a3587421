//! Bundle Cache, reconstructed from NCL 7. A node keeps the passing data that would save the most
//! delay: popular items, whose source is hard to reach for the nodes that can reach this one.

use super::admission::admit;
use super::cachedata::RELAYS_ONLY;
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::replacement::ByDensity;

pub const SCHEME: Scheme = Scheme { build, replacement: &ByDensity, routing: Routing::Source };

fn build(grants: &Grants) -> Box<dyn Placement> {
    let relays_only = grants.settings.assumes(&RELAYS_ONLY);
    Box::new(BundleCache { rule: grants.replacement, paths: grants.path_weights, relays_only })
}

#[derive(Clone)]
struct BundleCache {
    rule: &'static dyn Replacement,
    paths: PathWeights,
    relays_only: bool,
}

impl Placement for BundleCache {
    fn relayed(&mut self, relay: Node, data: Data) {
        let gain = |item| self.gain(relay, relay.source(item));
        admit(relay, data, self.rule, |item| relay.popularity(item) * gain(item));
    }

    fn received(&mut self, requester: Node, data: Data) {
        if !self.relays_only {
            self.relayed(requester, data);
        }
    }

    /// A bundle names the request that it answers.
    fn reads_replies(&self) -> bool {
        true
    }
}

impl BundleCache {
    /// The chance that a random requester reaches `node` in time, and not the source.
    fn gain(&self, node: Node, source: NodeId) -> f64 {
        let weight = |from, to| self.paths.between(node, from, to);
        let only_here = |from| weight(from, node.id()) * (1.0 - weight(from, source));
        NodeId::all(node.network_size()).map(only_here).sum::<f64>() / node.network_size() as f64
    }
}
