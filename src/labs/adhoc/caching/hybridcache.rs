//! HybridCache (Hamlet V-C): a relay keeps a small item, and otherwise acts as CachePath does. The
//! paper sets it so that every item is small.

use super::cachepath::CachePath;
use super::{Caching, Keep, Passing, Setup};
use crate::labs::adhoc::params::SMALL;
use crate::labs::adhoc::retrieval::CHUNK_BYTES;

pub struct HybridCache;

impl Caching for HybridCache {
    fn passing(&self, setup: &Setup, passing: &Passing) -> Option<Keep> {
        let is_small = f64::from(setup.chunks * CHUNK_BYTES) <= setup.settings.number(&SMALL);
        if is_small { Some(Keep::Data("small")) } else { CachePath.passing(setup, passing) }
    }
}
