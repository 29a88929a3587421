//! Active refreshing (Freshness VII): every update spreads to the whole network by epidemic routing.
//! No one knows which versions the caches hold, so updates travel unmerged and each is paid for.

use std::collections::BTreeMap;

use super::Refresh;
use crate::engine::journal::Cargo;
use crate::engine::units::{ItemId, NodeId, Version};
use crate::labs::opportunistic::setup::Setup;
use crate::labs::opportunistic::state::{Delivery, World};
use crate::labs::opportunistic::why::{self, about};

pub fn build(_: &Setup) -> Box<dyn Refresh> {
    Box::new(Active::default())
}

/// For each item that has updates, the version up to which each node carries them all.
#[derive(Clone, Default)]
struct Active(BTreeMap<ItemId, Vec<Version>>);

fn infect(world: &mut World, carried: &mut [Version], from: NodeId, to: NodeId, item: ItemId) {
    let (new, old) = (carried[from.index()], carried[to.index()]);
    if old < new {
        world.explain(about(from, to).item(item), || why::Update::Flooded { old, new });
        world.send_update(from, to, (item, new), Cargo::Update, new.0 - old.0);
        carried[to.index()] = new;
        world.upgrade(to, item, new);
        world.announce(to, item);
    }
}

impl Refresh for Active {
    fn published(&mut self, world: &mut World, item: ItemId) {
        let (source, version) = (world.item(item).source, world.latest[item.index()]);
        if version > Version(0) {
            self.0.entry(item).or_insert_with(|| vec![Version(0); world.nodes.len()])
                [source.index()] = version;
            world.announce(source, item);
        }
    }

    fn obtained(&mut self, world: &mut World, node: NodeId, data: Delivery) {
        if let Some(carried) = self.0.get(&data.item) {
            world.upgrade(node, data.item, carried[node.index()]);
        }
    }

    fn retired(&mut self, item: ItemId) {
        self.0.remove(&item);
    }

    fn failed(&mut self, world: &mut World, node: NodeId) {
        for (_, carried) in self.0.iter_mut().filter(|(item, _)| world.item(**item).source != node)
        {
            carried[node.index()] = Version(0);
        }
    }

    fn meet(&mut self, world: &mut World, from: NodeId, to: NodeId) {
        self.0.iter_mut().for_each(|(&item, carried)| infect(world, carried, from, to, item));
    }

    fn offer(&mut self, world: &mut World, from: NodeId, to: NodeId, item: ItemId) {
        if let Some(carried) = self.0.get_mut(&item) {
            infect(world, carried, from, to, item);
        }
    }

    fn relaying(&self, world: &World, node: NodeId) -> Vec<ItemId> {
        let current = self
            .0
            .iter()
            .filter(|(item, carried)| carried[node.index()] == world.latest[item.index()]);
        current
            .map(|(item, _)| *item)
            .filter(|&item| world.version_at(node, item).is_none())
            .collect()
    }

    fn footprint(&self) -> usize {
        self.0.values().map(|carried| size_of_val(carried.as_slice())).sum()
    }
}
