//! Push of invalidations with ACK (Slides, SC-PS-SF): a copy is good until it is invalidated, and an
//! update waits for every acknowledgement. One node out of reach holds up all updates.

use super::timeouts::{Term, Timeouts};
use super::{Scheme, Seconds, World};

pub fn start(world: &mut World) -> Box<dyn Scheme> {
    Box::new(Timeouts::new(world, "permission", Term::Fixed(Seconds::NEVER), Seconds::NEVER))
}
