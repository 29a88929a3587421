//! Deterministic caching (Hamlet IV): a requester keeps every item for the same time.

use super::{Caching, DUE_FIRST, Holding, Seconds, Setup, Why};
use crate::labs::adhoc::params::FIXED_TIME;

pub struct Fixed;

impl Caching for Fixed {
    fn drop_time(&self, setup: &Setup, _: &Holding, _: u32) -> Option<(Seconds, Why)> {
        let drop_time = setup.settings.seconds(&FIXED_TIME);
        Some((drop_time, Why::Fixed { drop_time }))
    }

    fn worth(&self, holding: &Holding) -> f64 {
        holding.drop_at.0
    }

    fn eviction(&self) -> &'static str {
        DUE_FIRST
    }
}
