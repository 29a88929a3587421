//! CachePath (Slides, "Cache placement"; reconstructed): a relay notes the way to the requester,
//! who will now have a copy, if that is nearer than the provider. Later queries are sent that way.

use super::{Caching, Keep, Passing, Setup};
use crate::labs::adhoc::params::PATH_TIME;

pub struct CachePath;

impl Caching for CachePath {
    fn passing(&self, setup: &Setup, passing: &Passing) -> Option<Keep> {
        Some(match passing.to_requester < passing.to_provider {
            true => Keep::Path(setup.settings.seconds(&PATH_TIME)),
            false => Keep::NoShortcut,
        })
    }
}
