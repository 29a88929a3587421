//! Publish/subscribe, reconstructed from Freshness VII. The source sends each update to the brokers,
//! which are the K central nodes, and a broker refreshes its subscribers when it meets them.
//!
//! A holder subscribes to the broker that gave it the copy, or else to the first that it meets. The
//! source is a broker too, and brokers that meet bring each other up to date.

use std::collections::BTreeMap;

use super::deltas::Deltas;
use crate::labs::opportunistic::interface::*;

pub fn build(grants: &Grants) -> Box<dyn Refresh> {
    Box::new(PubSub { paths: grants.path_weights, topics: BTreeMap::new() })
}

#[derive(Clone)]
struct PubSub {
    paths: PathWeights,
    topics: BTreeMap<ItemId, Channel>,
}

#[derive(Clone, Default)]
struct Channel {
    source: Option<NodeId>,
    brokers: BTreeMap<NodeId, Deltas>,
    /// Each subscriber's broker.
    subscriptions: BTreeMap<NodeId, NodeId>,
    /// The newest update under way, by its carrier and the broker that it is bound for.
    in_transit: BTreeMap<(NodeId, NodeId), Version>,
}

impl Channel {
    fn offer(&mut self, paths: PathWeights, from: Node, to: Node, item: ItemId) {
        self.forward(paths, from, to, item);
        let Some(&deltas) = self.brokers.get(&from.id()) else { return };
        let old = match (self.brokers.get(&to.id()).copied(), to.version(item)) {
            (Some(broker), copy) => copy.map_or(broker.version, |copy| copy.min(broker.version)),
            (None, Some(copy)) if self.subscribe(to, from.id(), item) == from.id() => copy,
            _ => return,
        };
        if old < deltas.version
            && let payload = deltas.cheapest(old)
            && from.can_send(to, item, deltas.version, payload)
        {
            from.refresh(to, item, [old, deltas.version], payload);
            self.receive(to, item, deltas.version);
        }
    }

    /// Compare-and-forward. Updates for several brokers that share a hop cross it as one.
    fn forward(&mut self, paths: PathWeights, from: Node, to: Node, item: ItemId) {
        let carried = self.in_transit.range((from.id(), NodeId(0))..=(from.id(), NodeId(u16::MAX)));
        let onward = carried.filter(|((_, broker), _)| paths.is_nearer(to, from, *broker));
        let onward: Vec<_> = onward.map(|(&(_, broker), &version)| (broker, version)).collect();
        let mut newest = onward.iter().map(|(_, version)| *version).max();
        if newest.is_some_and(|newest| !from.can_send(to, item, newest, Payload::Deltas(1))) {
            return;
        }
        for (broker, version) in onward {
            self.in_transit.remove(&(from.id(), broker));
            let arrives = to.id() == broker;
            if arrives && self.brokers.get(&broker).is_some_and(|has| has.version >= version) {
                continue;
            }
            if let Some(newest) = newest.take() {
                paths.explain("an update", Topic::Updates, [from, to], item, broker);
                from.send(to, item, newest, Payload::Deltas(1));
                to.announce(item);
            }
            if arrives {
                self.receive(to, item, version);
            } else {
                let carried = self.in_transit.entry((to.id(), broker)).or_insert(version);
                *carried = version.max(*carried);
            }
        }
    }

    fn receive(&mut self, node: Node, item: ItemId, version: Version) {
        if let Some(deltas) = self.brokers.get_mut(&node.id()).filter(|has| has.version < version) {
            deltas.advance(version);
        }
        node.upgrade(item, version);
        node.announce(item);
    }

    /// The node's broker, which becomes `broker` if it had none.
    fn subscribe(&mut self, node: Node, broker: NodeId, item: ItemId) -> NodeId {
        *self.subscriptions.entry(node.id()).or_insert_with(|| {
            let why = why!("Freshness VII", "subscribed to {item} at {broker}", "the first broker that it met as a holder"; item, broker);
            node.explain(broker, item, why.of(Topic::Updates));
            broker
        })
    }
}

impl Refresh for PubSub {
    fn published(&mut self, source: Node, item: ItemId, version: Version) {
        let (topic, id) = (self.topics.entry(item).or_default(), source.id());
        topic.source = Some(id);
        topic.brokers.insert(id, Deltas::of_source(version));
        let centres = source.ncls().into_iter().map(|ncl| source.centre(ncl));
        for broker in centres.filter(|broker| *broker != id) {
            topic.brokers.entry(broker).or_insert(Deltas::at(Version(0)));
            topic.subscriptions.remove(&broker);
            topic.in_transit.extend((version > Version(0)).then_some(((id, broker), version)));
        }
        source.announce(item);
    }

    fn obtained(&mut self, node: Node, Delivery { item, version, giver }: Delivery) {
        let Some(topic) = self.topics.get_mut(&item) else { return };
        match topic.brokers.get(&node.id()) {
            Some(deltas) if deltas.can_patch(version) => node.upgrade(item, deltas.version),
            Some(_) => topic.receive(node, item, version),
            None if topic.brokers.contains_key(&giver) => _ = topic.subscribe(node, giver, item),
            None => {}
        }
        node.announce(item);
    }

    fn lost(&mut self, node: Node, item: ItemId, _: Loss) {
        if let Some(topic) = self.topics.get_mut(&item) {
            topic.subscriptions.remove(&node.id());
        }
    }

    fn retired(&mut self, item: ItemId) {
        self.topics.remove(&item);
    }

    fn failed(&mut self, node: Node) {
        for topic in self.topics.values_mut().filter(|topic| topic.source != Some(node.id())) {
            topic.brokers.entry(node.id()).and_modify(|deltas| *deltas = Deltas::at(Version(0)));
            topic.subscriptions.retain(|_, broker| *broker != node.id());
            topic.in_transit.retain(|(carrier, _), _| *carrier != node.id());
        }
    }

    fn meet(&mut self, from: Node, to: Node) {
        self.topics.iter_mut().for_each(|(&item, topic)| topic.offer(self.paths, from, to, item));
    }

    fn offer(&mut self, from: Node, to: Node, item: ItemId) {
        if let Some(topic) = self.topics.get_mut(&item) {
            topic.offer(self.paths, from, to, item);
        }
    }

    fn tree(&self, item: ItemId) -> Vec<(NodeId, NodeId)> {
        let Some(topic) = self.topics.get(&item) else { return Vec::new() };
        let edges = topic.brokers.keys().filter_map(|&broker| Some((topic.source?, broker)));
        let brokers = edges.filter(|(source, broker)| source != broker);
        brokers.chain(topic.subscriptions.iter().map(|(node, broker)| (*broker, *node))).collect()
    }

    fn branch(&self, node: NodeId, item: ItemId) -> Option<Branch> {
        let version = Some(self.topics.get(&item)?.brokers.get(&node)?.version);
        Some(Branch { version, ..Branch::default() })
    }

    fn relaying(&self, node: View) -> Vec<ItemId> {
        let carries = |topic: &Channel| topic.in_transit.keys().any(|(at, _)| *at == node.id());
        self.topics.iter().filter(|(_, topic)| carries(topic)).map(|(item, _)| *item).collect()
    }

    fn footprint(&self) -> usize {
        let small = |topic: &Channel| topic.subscriptions.len() + topic.in_transit.len();
        self.topics.values().map(|topic| 64 * topic.brokers.len() + 16 * small(topic)).sum()
    }
}
