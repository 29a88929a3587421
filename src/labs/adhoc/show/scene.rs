//! The scene on the stage.

use super::ground::ground;
use super::{holders, is_stale};
use crate::engine::scene::{Cell, ItemMark, NodeMark, Role, Scene};
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::engine::views::ViewData;
use crate::labs::adhoc::params;
use crate::labs::adhoc::run::Run;
use crate::labs::scripted::Moment;
use crate::math::zipf::zipf;

pub fn scene(run: &Run, at @ &Moment { now, chosen, .. }: &Moment) -> Scene {
    let (world, setup) = (&run.world, &run.world.setup);
    let demands = zipf(setup.items, setup.settings.number(&params::ZIPF));
    let item_mark = |(item, demand)| {
        ItemMark::fixed(item, holders(world, item).count(), setup.gateway(item), Bytes(1), demand)
    };
    Scene {
        nodes: NodeId::all(world.nodes.len())
            .map(|node| node_mark(run, node, chosen, now))
            .collect(),
        contacts: world.radio.links(now),
        items: setup.all_items().zip(demands).map(item_mark).collect(),
        view: ViewData::Network(ground(run, at)),
        ..Scene::default()
    }
}

fn node_mark(run: &Run, node: NodeId, chosen: ItemId, now: Seconds) -> NodeMark {
    let world = &run.world;
    let (setup, holding, mut filled) = (&world.setup, world.holding(node, chosen), Bytes::ZERO);
    let cell = |item| {
        let size = Bytes(world.holding(node, item).cached().into());
        filled += size;
        let stale = is_stale(world, node, item);
        (size > Bytes::ZERO).then_some(Cell { item, offset: filled - size, size, stale })
    };
    let cells = setup.all_items().filter_map(cell).collect();
    let is_timed =
        holding.cached() > 0 && now < holding.drop_at && holding.drop_at < Seconds::NEVER;
    NodeMark {
        central: run.discovery[node.index()].head() == Some(node),
        gateway: setup.is_gateway(node),
        failed: !world.radio.is_up(node),
        timer: is_timed.then(|| ((holding.drop_at - now) / holding.drop_time) as f32),
        role: match holding.cached() {
            _ if node == setup.gateway(chosen) => Role::Source,
            0 => Role::Bystander,
            _ => Role::Holder,
        },
        capacity: if setup.is_gateway(node) { filled } else { Bytes(setup.capacity.into()) },
        cells,
        ..NodeMark::default()
    }
}
