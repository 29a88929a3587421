//! Passive refreshing (Freshness VII): a holder that meets an older copy sends the whole item.

use super::Refresh;
use crate::engine::journal::Cargo;
use crate::engine::units::{ItemId, NodeId};
use crate::labs::opportunistic::setup::Setup;
use crate::labs::opportunistic::state::{Delivery, World};
use crate::labs::opportunistic::why::{self, about};

pub fn build(_: &Setup) -> Box<dyn Refresh> {
    Box::new(Passive)
}

#[derive(Clone)]
struct Passive;

impl Refresh for Passive {
    fn published(&mut self, world: &mut World, item: ItemId) {
        world.announce(world.item(item).source, item);
    }

    fn obtained(&mut self, world: &mut World, node: NodeId, data: Delivery) {
        world.announce(node, data.item);
    }

    fn meet(&mut self, world: &mut World, from: NodeId, to: NodeId) {
        for index in 0..world.node(to).cache.copies.len() {
            self.offer(world, from, to, world.node(to).cache.copies[index].item);
        }
    }

    fn offer(&mut self, world: &mut World, from: NodeId, to: NodeId, item: ItemId) {
        if let (Some(new), Some(old)) = (world.version_at(from, item), world.version_at(to, item))
            && old < new
        {
            world.explain(about(from, to).item(item), || why::Update::Whole { old, new });
            world.send_update(from, to, (item, new), Cargo::Copy, new.0 - old.0);
            world.upgrade(to, item, new);
            world.announce(to, item);
        }
    }
}
