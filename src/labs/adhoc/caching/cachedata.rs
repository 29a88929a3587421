//! CacheData (Slides, "Cache placement"; reconstructed): a relay keeps a passing item that is
//! popular. If all requests came by one neighbour, that neighbour is the better place for it.

use super::{Caching, Keep, Passing, Setup};

pub struct CacheData;

impl Caching for CacheData {
    fn passing(&self, _: &Setup, passing: &Passing) -> Option<Keep> {
        Some(if passing.interest.is_spread { Keep::Data("popular") } else { Keep::Unpopular })
    }
}
