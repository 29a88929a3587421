//! A buffer divided into parts, each of which caches for its own audience (Social III-C and III-D).
//!
//! A node is offered whatever it receives or relays, and perhaps whatever a node it meets holds.
//! An item belongs to the first part in which it earns a place.

use super::admission::Part;
use crate::labs::opportunistic::interface::*;

pub static PASS_BY: Param = Param::stated(
    "pass_by",
    "The selfish and unselfish caches keep only pass-by data",
    "In the selfish cache, nodes “cache the pass-by data items”.",
)
.help("Otherwise they take anything that a node which they meet holds, as the paper's own scheme does.")
.source("Social V-A")
.idle(|settings| {
    let is_used = ["selfish", "unselfish"].iter().any(|name| settings.chose("placement", name));
    unless(is_used, "Only the selfish and unselfish caches use it.")
});

pub static PASS_BY_ALL: Param = Param::open(
    "pass_by_all",
    "The cache in three parts keeps only pass-by data",
    "The paper does not say that its own scheme sees more items than its baselines do.",
)
.help("Otherwise it takes anything that a node which it meets holds.")
.source("Social III-D")
.idle(|settings| {
    unless(settings.chose("placement", "social"), "Only the social placement uses it.")
});

#[derive(Clone)]
pub struct Hierarchy {
    tiers: Vec<Tier>,
    takes_from_peers: bool,
}

#[derive(Clone)]
pub struct Tier {
    pub name: &'static str,
    /// Of the buffer.
    pub share: f64,
    pub rule: &'static dyn Replacement,
    /// A tier without an audience takes items at random.
    pub demand: Option<Demand>,
}

impl Tier {
    /// A tier that serves, for each node, a weighted list of nodes.
    pub fn serving(
        grants: &Grants,
        name: &'static str,
        share: f64,
        audience: impl Fn(NodeId) -> Vec<(NodeId, f64)>,
    ) -> Self {
        Self { name, share, rule: grants.replacement, demand: Some(grants.demand(audience)) }
    }
}

impl Hierarchy {
    /// `pass_by` is the assumption that keeps it from taking what a peer holds.
    pub fn boxed(grants: &Grants, pass_by: &Param, tiers: Vec<Tier>) -> Box<dyn Placement> {
        Box::new(Self { tiers, takes_from_peers: !grants.settings.assumes(pass_by) })
    }

    /// Offers items to the nodes in contact, what they take to theirs, and so on. Each node is
    /// asked once, so that items cannot chase each other round.
    fn pass_on(&self, node: Node, items: Vec<ItemId>) {
        if items.is_empty() || !self.takes_from_peers {
            return;
        }
        let (mut asked, mut givers) = (vec![node.id()], vec![(node, items)]);
        while let Some((giver, items)) = givers.pop() {
            for peer in giver.peers() {
                if !items.is_empty() && !asked.contains(&peer.id()) {
                    asked.push(peer.id());
                    let lacking = items.iter().filter(|&&item| peer.version(item).is_none());
                    let offers = lacking.filter_map(|&item| giver.data(item)).collect();
                    givers.push((peer, self.consider(peer, offers)));
                }
            }
        }
    }

    /// Returns what the node took.
    fn consider(&self, node: Node, mut offers: Vec<Data>) -> Vec<ItemId> {
        let mut taken = Vec::new();
        // Friends and interests are not known before the warm-up ends.
        if node.warming_up() {
            return taken;
        }
        for (index, (name, space)) in self.parts(node.capacity()).into_iter().enumerate() {
            let Tier { rule, ref demand, .. } = self.tiers[index];
            offers.retain(|data| !taken.contains(&data.item));
            if offers.is_empty() || space == Bytes::ZERO {
                continue;
            }
            if demand.is_none() {
                // One draw for each contact, or every meeting would turn the whole part over.
                offers = vec![offers[node.pick(offers.len())]];
            }
            let utility = |item| demand.as_ref().map_or(0.5, |demand| demand.at(node, item));
            taken.extend(Part { index, name, space, rule }.admit(node, &offers, utility));
        }
        taken
    }
}

impl Placement for Hierarchy {
    fn born(&mut self, source: Node, item: ItemId) {
        self.pass_on(source, vec![item]);
    }

    fn meet(&mut self, a: Node, b: Node) {
        for (giver, node) in [(a, b), (b, a)].into_iter().filter(|_| self.takes_from_peers) {
            self.pass_on(node, self.consider(node, giver.data_for(node)));
        }
    }

    fn relayed(&mut self, relay: Node, data: Data) {
        self.pass_on(relay, self.consider(relay, vec![data]));
    }

    fn received(&mut self, requester: Node, data: Data) {
        self.relayed(requester, data);
    }

    fn parts(&self, capacity: Bytes) -> Vec<(&'static str, Bytes)> {
        // Rounding each boundary, not each part, keeps the sum within the buffer.
        let (mut share, mut start) = (0.0, Bytes::ZERO);
        let part = |tier: &Tier| {
            share += tier.share;
            let end = capacity.scaled(share).min(capacity);
            (tier.name, end - std::mem::replace(&mut start, end))
        };
        self.tiers.iter().map(part).collect()
    }
}
