//! What the lab shows of a moment: the stage's scene, and the inspector's words.

mod figures;
mod inspect;
mod levers;
mod scene;

pub use figures::figures;
pub use inspect::inspect;
pub use levers::LEVERS;
pub use scene::scene;

use super::world::World;
use crate::engine::units::{ItemId, NodeId};

/// The moving nodes that cache something of an item.
fn holders(world: &World, item: ItemId) -> impl Iterator<Item = NodeId> {
    NodeId::all(world.setup.movers).filter(move |&node| world.holding(node, item).cached() > 0)
}

fn is_stale(world: &World, node: NodeId, item: ItemId) -> bool {
    let holding = world.holding(node, item);
    holding.outdated != 0 || holding.version < world.latest(item)
}
