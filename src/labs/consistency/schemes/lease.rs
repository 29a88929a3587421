//! Lease (Slides, SC-HY-SF): a copy is good for a term, and an update waits until each lease has been
//! given up or has run out. A node out of reach holds an update up for one term at most.

use super::timeouts::{Term, Timeouts};
use super::{Scheme, Seconds, World, params};

pub fn start(world: &mut World) -> Box<dyn Scheme> {
    let term = Term::Fixed(world.setup.settings.seconds(&params::LEASE));
    Box::new(Timeouts::new(world, "lease", term, Seconds::NEVER))
}
