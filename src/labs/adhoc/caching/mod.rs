//! Caching schemes. A requester always caches what it receives; a scheme says for how long, what a
//! relay keeps, and what goes when the cache is full.

mod cachedata;
mod cachepath;
mod fixed;
mod hamlet;
mod hybridcache;

use super::setup::Setup;
use super::why::Why;
use super::world::{Holding, Interest};
use crate::engine::param::Named;
use crate::engine::units::Seconds;

pub static CACHINGS: &[Named<&dyn Caching>] = &[
    Named::new(
        "hamlet",
        "Hamlet",
        "Keeps an item the longer, the less of it seems to be cached nearby.",
        &hamlet::Hamlet,
    ),
    Named::new("fixed", "Fixed time", "Keeps every item for the same time.", &fixed::Fixed),
    Named::new(
        "cachedata",
        "CacheData (reconstructed)",
        "Relays keep popular items. Nothing goes until the cache is full.",
        &cachedata::CacheData,
    ),
    Named::new(
        "cachepath",
        "CachePath (reconstructed)",
        "Relays keep the way to a nearby requester. Nothing goes until the cache is full.",
        &cachepath::CachePath,
    ),
    Named::new(
        "hybridcache",
        "HybridCache",
        "Relays keep small items, and the way to large ones. Nothing goes until the cache is full.",
        &hybridcache::HybridCache,
    ),
];

/// What a relay knows of a chunk that it passes on. Distances are in hops.
#[derive(Debug, Clone, Copy)]
pub struct Passing {
    pub to_requester: u8,
    pub to_provider: u8,
    pub interest: Interest,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Keep {
    /// Because the item is this.
    Data(&'static str),
    /// For this long.
    Path(Seconds),
    Unpopular,
    NoShortcut,
}

pub trait Caching: Sync {
    /// Whether it needs the presence counters.
    fn listens(&self) -> bool {
        false
    }

    /// For the chunks that arrived in `step`. Without one they stay until they are pushed out.
    fn drop_time(&self, _: &Setup, _: &Holding, _step: u32) -> Option<(Seconds, Why)> {
        None
    }

    /// `None` where relays keep nothing.
    fn passing(&self, _: &Setup, _: &Passing) -> Option<Keep> {
        None
    }

    /// A full cache gives up the item that is worth least.
    fn worth(&self, holding: &Holding) -> f64 {
        holding.interest.requests.into()
    }

    /// The same, in words.
    fn eviction(&self) -> &'static str {
        "it is the item that this node has heard asked for least"
    }
}

const DUE_FIRST: &str = "it was the next to be dropped";
