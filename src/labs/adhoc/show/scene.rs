//! The scene on the stage.

use std::collections::BTreeMap;

use super::{holders, is_stale};
use crate::engine::scene::{Cell, ItemMark, NodeMark, Role, Scene};
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::engine::views::{Coverage, Ground, ViewData};
use crate::labs::adhoc::params;
use crate::labs::adhoc::run::Run;
use crate::labs::adhoc::state::World;
use crate::labs::scripted::Moment;
use crate::math::geometry::Point;
use crate::math::zipf::zipf;
use crate::network::scenes::RANGE;

/// The most squares of the map along the scene's longer side.
const SQUARES: f64 = 125.0;

pub fn scene(run: &Run, &Moment { now, chosen, .. }: &Moment) -> Scene {
    let (world, setup) = (&run.world, &run.world.setup);
    let range = setup.settings.number(&RANGE);
    let demands = zipf(setup.items, setup.settings.number(&params::ZIPF));
    let item_mark = |(item, demand)| {
        ItemMark::fixed(item, holders(world, item).count(), setup.gateway(item), Bytes(1), demand)
    };
    let coverage = coverage(world, chosen, now, range);
    Scene {
        nodes: NodeId::all(world.nodes.len())
            .map(|node| node_mark(run, node, chosen, now))
            .collect(),
        contacts: world.radio.links(now),
        items: setup.all_items().zip(demands).map(item_mark).collect(),
        view: ViewData::Network(Ground { range, coverage, ..Ground::default() }),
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

/// Figure 5: the share of the item's chunks that a query from each square would find in one hop.
fn coverage(world: &World, item: ItemId, now: Seconds, range: f64) -> Coverage {
    let (setup, size) = (&world.setup, world.setup.movement.scenery.size);
    let side = (range / 5.0).max(size.x.max(size.y) / SQUARES);
    let middle =
        |column: i32, row: i32| Point::new(f64::from(column) + 0.5, f64::from(row) + 0.5) * side;
    let mut found = BTreeMap::<(i32, i32), u64>::new();
    for node in
        holders(world, item).chain([setup.gateway(item)]).filter(|&node| world.radio.is_up(node))
    {
        let Some(place) = setup.movement.tracks[node.index()].place(now) else { continue };
        let near =
            |at: f64| ((at - range) / side).floor() as i32..=((at + range) / side).floor() as i32;
        for (column, row) in
            near(place.x).flat_map(|column| near(place.y).map(move |row| (column, row)))
        {
            if (middle(column, row) - place).length() <= range.max(0.71 * side) {
                *found.entry((column, row)).or_default() |= world.holding(node, item).chunks;
            }
        }
    }
    let square = |((column, row), chunks): ((i32, i32), u64)| {
        (middle(column, row), chunks.count_ones() as f32 / setup.chunks as f32)
    };
    Coverage { side, squares: found.into_iter().map(square).collect() }
}
