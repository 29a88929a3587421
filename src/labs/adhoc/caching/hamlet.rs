//! Hamlet (Hamlet III-B): a requester keeps an item for longer where it has witnessed less of it, so
//! that neighbours come to cache different items. The estimate itself is in `presence.rs`.

use super::{Caching, DUE_FIRST, Holding, Seconds, Setup, Why};

pub struct Hamlet;

impl Caching for Hamlet {
    fn listens(&self) -> bool {
        true
    }

    fn drop_time(&self, setup: &Setup, holding: &Holding, step: u32) -> Option<(Seconds, Why)> {
        let filter = &setup.filter;
        let presence = filter.presence(&holding.sightings, step);
        let drop_time = filter.drop_time(presence);
        Some((
            drop_time,
            Why::Hamlet { presence, limits: [filter.shortest, filter.longest], drop_time },
        ))
    }

    fn worth(&self, holding: &Holding) -> f64 {
        holding.drop_at.0
    }

    fn eviction(&self) -> &'static str {
        DUE_FIRST
    }
}
