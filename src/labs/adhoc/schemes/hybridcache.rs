//! HybridCache (Hamlet V-C): a relay keeps a small item, and otherwise acts as CachePath does. The
//! paper sets it so that every item is small.

use super::{SCHEME, cachedata, cachepath};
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

/// Items are all of one size, so the choice is made once.
fn start(settings: &Settings) -> Result<Box<dyn Caching>> {
    let is_small = settings.number(&CHUNKS) * f64::from(CHUNK_BYTES) <= settings.number(&SMALL);
    if is_small { Ok(Box::new(KeepSmall)) } else { cachepath::start(settings) }
}

#[derive(Clone)]
struct KeepSmall;

impl Caching for KeepSmall {
    fn relay(&mut self, node: &mut Node, passing: &Passing) -> bool {
        cachedata::keep(node, &passing.chunk, "small")
    }
}
