//! What the lab shows of a moment: the stage's scene, and the inspector's words.

mod caption;
mod figures;
mod ground;
mod scene;
mod sliders;

pub use sliders::SLIDERS;

use super::run::Run;
use super::state::World;
use crate::engine::figure::Figure;
use crate::engine::names::Naming;
use crate::engine::reason::capitalised;
use crate::engine::scene::{Inspection, Row, Scene, section};
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::labs::scripted::{Moment, Show};

/// The moving nodes that cache something of an item.
fn holders(world: &World, item: ItemId) -> impl Iterator<Item = NodeId> {
    NodeId::all(world.setup.movers).filter(move |&node| world.holding(node, item).cached() > 0)
}

fn is_stale(world: &World, node: NodeId, item: ItemId) -> bool {
    let holding = world.holding(node, item);
    holding.outdated != 0 || holding.version < world.latest(item)
}

impl Show for Run {
    fn naming(&self) -> Naming {
        Naming { letters: self.world.setup.items <= Naming::FEW, ..Naming::default() }
    }

    fn scene(&self, at: &Moment) -> Scene {
        scene::scene(self, at)
    }

    fn caption(&self, at: &Moment) -> String {
        caption::caption(self, at)
    }

    fn overview(&self, at: &Moment) -> Inspection {
        let (world, item) = (&self.world, at.chosen);
        let gateway = world.setup.gateway(item);
        let stale = holders(world, item).filter(|&it| is_stale(world, it, item));
        let rows = [
            Row { node: Some(gateway), ..Row::new("Gateway", at.names.of(gateway)) },
            Row::new("Version", world.latest(item)),
            Row::new("Holders", holders(world, item).count()),
            Row::new("With an older version", stale.count()),
        ];
        let sections = vec![section(capitalised(at.names.item(item)), rows)];
        Inspection { sections, ..Inspection::default() }
    }

    fn inspect(&self, at: &Moment, node: NodeId) -> Inspection {
        let (world, setup) = (&self.world, &self.world.setup);
        let own = &world.nodes[node.index()];
        let subtitle = match self.discovery[node.index()].head() {
            _ if setup.movement.tracks[node.index()].place(at.now).is_none() => {
                "not in the scene".into()
            }
            _ if !world.radio.is_up(node) => "down".into(),
            _ if setup.is_gateway(node) => "gateway".into(),
            Some(head) if head == node => "cluster head".into(),
            _ => format!("{} of {} chunks cached", own.used, setup.capacity),
        };
        let asking = setup.all_items().filter_map(|item| {
            let pending = world.holding(node, item).pending?;
            let (got, of) = (pending.got.count_ones(), setup.chunks[item.index()]);
            let row = Row::new(at.names.item(item), format!("{got} of {of} chunks"));
            Some(Row { item: Some(item), request: Some(pending.id.request), ..row })
        });
        let mut inspection = Inspection {
            title: capitalised(at.names.of(node)),
            subtitle,
            sections: vec![
                section("Cache", setup.all_items().filter_map(|item| copy(world, node, item, at))),
                section("Asking for", asking),
            ],
            ..Inspection::default()
        };
        if !setup.is_gateway(node) {
            self.caching[node.index()].inspect(at, &mut inspection);
        }
        inspection
    }

    fn progress(&self, id: RequestId) -> &'static str {
        let mut holdings = self.world.holdings.iter();
        match self.world.open.iter().find(|(request, ..)| *request == id) {
            Some((.., true)) => "solved",
            Some((.., false)) => "asking",
            None if holdings.any(|it| it.pending.is_some_and(|it| it.id.request == id)) => "asking",
            None => "over",
        }
    }

    fn figures(&self) -> Vec<Figure> {
        figures::figures(&self.world)
    }
}

fn copy(world: &World, node: NodeId, item: ItemId, at: &Moment) -> Option<Row> {
    let holding = world.holding(node, item);
    let left = match holding.drop_at < Seconds::NEVER {
        true => format!("{} left", holding.drop_at - at.now),
        false => "no timer".into(),
    };
    let detail = format!("{} chunks of {}", holding.chunks.count_ones(), holding.version);
    let older =
        (holding.outdated != 0).then(|| format!(", {} older", holding.outdated.count_ones()));
    let row = Row::new(at.names.item(item), left).detail(detail + &older.unwrap_or_default());
    (holding.cached() > 0).then(|| Row {
        item: Some(item),
        stale: is_stale(world, node, item),
        ..row
    })
}
