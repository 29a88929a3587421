//! No Cache (NCL 7): nothing is kept, so every query must reach the item's source.

use std::rc::Rc;

use super::{Placement, Scheme};
use crate::labs::opportunistic::pull::Routing;
use crate::labs::opportunistic::replacement::Utility;

pub const SCHEME: Scheme = Scheme {
    build: |_| Rc::new(NoCache),
    replacement: &Utility,
    routing: Routing::Source,
    uses_centres: false,
};

struct NoCache;

impl Placement for NoCache {}
