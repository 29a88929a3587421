//! HybridCache (Hamlet V-C): a relay keeps a small item, and otherwise acts as CachePath does. The
//! paper sets it so that every item is small.

use super::cachepath::CachePath;
use super::{SCHEME, cachedata};
use crate::labs::adhoc::interface::*;

pub const HYBRIDCACHE: Named<Start<dyn Caching>> = Named::new(
    "hybridcache",
    "HybridCache",
    "Relays keep small items, and the way to large ones. Nothing goes until the cache is full.",
    start,
);

pub static SMALL: Param =
    Param::new("small", "Small item", "100kB", Kind::typed(Unit::Size, ["0", "1GB"]))
        .help("HybridCache's relays keep items up to this size, and the path to larger ones.")
        .source("Hamlet V-C")
        .idle(|settings| unless(settings.is(&SCHEME, "hybridcache"), "Only HybridCache uses it."));

#[derive(Clone)]
struct HybridCache {
    /// In bytes.
    small: f64,
    large: CachePath,
}

fn start(settings: &Settings) -> Result<Box<dyn Caching>> {
    Ok(Box::new(HybridCache { small: settings.number(&SMALL), large: CachePath::new(settings) }))
}

impl Caching for HybridCache {
    fn relay(&mut self, node: &mut Node, passing: &Passing) -> bool {
        match f64::from(node.bytes(passing.chunk.item)) <= self.small {
            true => cachedata::keep(node, &passing.chunk, "small"),
            false => self.large.relay(node, passing),
        }
    }

    fn path(&self, node: &mut Node, query: Query, parent: Option<NodeId>) -> Option<NodeId> {
        self.large.path(node, query, parent)
    }

    fn stored_path(&self, item: ItemId, now: Seconds) -> Option<NodeId> {
        self.large.stored_path(item, now)
    }

    fn lose_path(&mut self, item: ItemId) {
        self.large.lose_path(item);
    }
}
