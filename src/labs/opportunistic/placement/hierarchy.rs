//! A buffer divided into parts, each of which caches for its own audience (Social III-C and III-D).
//!
//! A node is offered whatever it receives or relays, and whatever a node it meets holds. An item
//! belongs to the first part in which it earns a place.

use super::admission::Part;
use crate::labs::opportunistic::interface::*;

#[derive(Clone)]
pub struct Hierarchy(pub Vec<Tier>);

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
    /// Offers items to the nodes in contact, what they take to theirs, and so on. Each node is
    /// asked once, so that items cannot chase each other round.
    fn pass_on(&self, node: Node, items: Vec<ItemId>) {
        if items.is_empty() {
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
            let Tier { rule, ref demand, .. } = self.0[index];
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
        for (giver, node) in [(a, b), (b, a)] {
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
        self.0.iter().map(part).collect()
    }
}
