//! No Cache (NCL 7): nothing is kept, so every query must reach the item's source.

use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::replacement::Utility;

pub const SCHEME: Scheme =
    Scheme { build: |_| Box::new(NoCache), replacement: &Utility, routing: Routing::Source };

#[derive(Clone)]
struct NoCache;

impl Placement for NoCache {}
