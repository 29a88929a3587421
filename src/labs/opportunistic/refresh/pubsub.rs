//! Publish/subscribe, reconstructed from Freshness VII. The source sends each update to the brokers,
//! which are the K central nodes, and a broker refreshes its subscribers when it meets them.
//!
//! A holder subscribes to the broker that gave it the copy, or else to the first that it meets. The
//! source is a broker too, and brokers that meet bring each other up to date.

use std::collections::BTreeMap;

use super::deltas::Deltas;
use super::{Branch, Refresh};
use crate::engine::journal::Cargo;
use crate::engine::units::{ItemId, NodeId, Version};
use crate::labs::opportunistic::setup::Setup;
use crate::labs::opportunistic::state::{Delivery, Loss, World};
use crate::labs::opportunistic::why::{self, about};

pub fn build(_: &Setup) -> Box<dyn Refresh> {
    Box::new(PubSub::default())
}

#[derive(Clone, Default)]
struct PubSub(BTreeMap<ItemId, Topic>);

#[derive(Clone, Default)]
struct Topic {
    brokers: BTreeMap<NodeId, Deltas>,
    /// Each subscriber's broker.
    subscriptions: BTreeMap<NodeId, NodeId>,
    /// The newest update under way, by its carrier and the broker that it is bound for.
    couriers: BTreeMap<(NodeId, NodeId), Version>,
}

impl Topic {
    fn offer(&mut self, world: &mut World, from: NodeId, to: NodeId, item: ItemId) {
        self.forward(world, from, to, item);
        let Some(&deltas) = self.brokers.get(&from) else { return };
        let old = match (self.brokers.get(&to).copied(), world.version_at(to, item)) {
            (Some(broker), copy) => copy.map_or(broker.version, |copy| copy.min(broker.version)),
            (None, Some(copy)) if self.subscribe(world, to, from, item) == from => copy,
            _ => return,
        };
        if old < deltas.version {
            let (cargo, updates) = deltas.cheapest(old);
            world.explain(about(from, to).item(item), || {
                why::Update::sent(cargo, old, deltas.version)
            });
            world.send_update(from, to, (item, deltas.version), cargo, updates);
            self.receive(world, to, item, deltas.version);
        }
    }

    /// Compare-and-forward. Updates for several brokers that share a hop cross it as one.
    fn forward(&mut self, world: &mut World, from: NodeId, to: NodeId, item: ItemId) {
        let carried = self.couriers.range((from, NodeId(0))..=(from, NodeId(u16::MAX)));
        let onward = carried.filter(|((_, broker), _)| world.is_nearer(to, from, *broker));
        let onward: Vec<(NodeId, Version)> =
            onward.map(|((_, broker), version)| (*broker, *version)).collect();
        let mut sent = false;
        for (broker, version) in onward {
            self.couriers.remove(&(from, broker));
            if to == broker && self.brokers.get(&to).is_some_and(|deltas| deltas.version >= version)
            {
                continue;
            }
            if !std::mem::replace(&mut sent, true) {
                world.explain(about(from, to).item(item), || {
                    why::Hop::new(world, "an update", from, to, broker)
                });
                world.send_update(from, to, (item, version), Cargo::Update, 1);
                world.announce(to, item);
            }
            if to == broker {
                self.receive(world, to, item, version);
            } else {
                let newest = self.couriers.entry((to, broker)).or_insert(version);
                *newest = version.max(*newest);
            }
        }
    }

    fn receive(&mut self, world: &mut World, node: NodeId, item: ItemId, version: Version) {
        if let Some(deltas) = self.brokers.get_mut(&node).filter(|deltas| deltas.version < version)
        {
            deltas.advance(version);
        }
        world.upgrade(node, item, version);
        world.announce(node, item);
    }

    /// The node's broker, which becomes `broker` if it had none.
    fn subscribe(&mut self, world: &World, node: NodeId, broker: NodeId, item: ItemId) -> NodeId {
        *self.subscriptions.entry(node).or_insert_with(|| {
            world.explain(about(node, broker).item(item), || why::Tree::Subscribed);
            broker
        })
    }
}

impl Refresh for PubSub {
    fn published(&mut self, world: &mut World, item: ItemId) {
        let (source, version) = (world.item(item).source, world.latest[item.index()]);
        let topic = self.0.entry(item).or_default();
        topic.brokers.insert(source, Deltas::of_source(version));
        let centres =
            world.centres.known_to(source).iter().map(|&ncl| world.centres.centre(source, ncl));
        for broker in centres.filter(|broker| *broker != source) {
            topic.brokers.entry(broker).or_insert(Deltas::at(Version(0)));
            topic.subscriptions.remove(&broker);
            topic.couriers.extend((version > Version(0)).then_some(((source, broker), version)));
        }
        world.announce(source, item);
    }

    fn obtained(
        &mut self,
        world: &mut World,
        node: NodeId,
        Delivery { item, version, giver }: Delivery,
    ) {
        let Some(topic) = self.0.get_mut(&item) else { return };
        match topic.brokers.get(&node) {
            Some(deltas) if deltas.can_patch(version) => world.upgrade(node, item, deltas.version),
            Some(_) => topic.receive(world, node, item, version),
            None if topic.brokers.contains_key(&giver) => {
                topic.subscribe(world, node, giver, item);
            }
            None => {}
        }
        world.announce(node, item);
    }

    fn lost(&mut self, _: &mut World, node: NodeId, item: ItemId, _: Loss) {
        if let Some(topic) = self.0.get_mut(&item) {
            topic.subscriptions.remove(&node);
        }
    }

    fn retired(&mut self, item: ItemId) {
        self.0.remove(&item);
    }

    fn failed(&mut self, world: &mut World, node: NodeId) {
        for (_, topic) in self.0.iter_mut().filter(|(item, _)| world.item(**item).source != node) {
            topic.brokers.entry(node).and_modify(|deltas| *deltas = Deltas::at(Version(0)));
            topic.subscriptions.retain(|_, broker| *broker != node);
            topic.couriers.retain(|(carrier, _), _| *carrier != node);
        }
    }

    fn meet(&mut self, world: &mut World, from: NodeId, to: NodeId) {
        self.0.iter_mut().for_each(|(&item, topic)| topic.offer(world, from, to, item));
    }

    fn offer(&mut self, world: &mut World, from: NodeId, to: NodeId, item: ItemId) {
        if let Some(topic) = self.0.get_mut(&item) {
            topic.offer(world, from, to, item);
        }
    }

    fn tree(&self, world: &World, item: ItemId) -> Vec<(NodeId, NodeId)> {
        let (Some(topic), source) = (self.0.get(&item), world.item(item).source) else {
            return Vec::new();
        };
        let brokers = topic
            .brokers
            .keys()
            .filter(|broker| **broker != source)
            .map(|broker| (source, *broker));
        brokers.chain(topic.subscriptions.iter().map(|(node, broker)| (*broker, *node))).collect()
    }

    fn branch(&self, _: &World, node: NodeId, item: ItemId) -> Option<Branch> {
        let version = Some(self.0.get(&item)?.brokers.get(&node)?.version);
        Some(Branch { version, ..Branch::default() })
    }

    fn relaying(&self, _: &World, node: NodeId) -> Vec<ItemId> {
        let carries = |topic: &Topic| topic.couriers.keys().any(|(carrier, _)| *carrier == node);
        self.0.iter().filter(|(_, topic)| carries(topic)).map(|(item, _)| *item).collect()
    }

    fn footprint(&self) -> usize {
        self.0
            .values()
            .map(|topic| {
                64 * topic.brokers.len() + 16 * (topic.subscriptions.len() + topic.couriers.len())
            })
            .sum()
    }
}
