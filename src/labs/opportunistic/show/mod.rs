//! What the lab shows of a moment: the stage's scene, and the inspector's words.

mod figures;
mod freshness;
mod inspect;
mod reach;
mod scene;
mod sliders;

pub use figures::figures;
pub use freshness::publication;
pub use inspect::inspect;
pub use scene::scene;
pub use sliders::SLIDERS;

use super::state::{CachedCopy, World};
use crate::engine::scene::Focus;
use crate::engine::units::{ItemId, Seconds};

/// Contacts for each node that an item must have lived through before its tree is worth drawing.
const CONTACTS_TO_MATURE: usize = 6;

/// The live items, most requested first.
fn ranked(world: &World) -> Vec<ItemId> {
    let mut items = world.live.clone();
    items.sort_by(|&a, &b| world.item(a).obscurity.total_cmp(&world.item(b).obscurity));
    items
}

/// The viewer's item while it lives. Otherwise the most requested one that has had time to spread,
/// or failing that the oldest. The rule ignores the schemes, so a slider does not change the item.
fn chosen(world: &World, now: Seconds, focus: &Focus) -> Option<ItemId> {
    let trace = &world.setup.trace;
    let lived = |item: ItemId| trace.started_by(now) - trace.started_by(world.item(item).birth);
    let mature = || {
        ranked(world)
            .into_iter()
            .find(|&item| lived(item) >= CONTACTS_TO_MATURE * trace.node_count())
    };
    let followed = focus.request.and_then(|id| world.setup.workload.requests.get(id.index()));
    followed
        .map(|request| request.item)
        .or(focus.item)
        .filter(|item| world.live.contains(item))
        .or_else(mature)
        .or(world.live.first().copied())
}

fn is_stale(world: &World, copy: &CachedCopy, now: Seconds) -> bool {
    world.item(copy.item).versions.stale_from(copy.version, world.setup.delta) <= now
}
