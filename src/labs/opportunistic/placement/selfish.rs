//! Selfish Cache (Social V-A): a node keeps the passing items that it requests most itself.

use super::hierarchy::{Hierarchy, PASS_BY, Tier};
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::replacement::ByUtility;

pub const SCHEME: Scheme = Scheme { build, replacement: &ByUtility, routing: Routing::Wait };

fn build(grants: &Grants) -> Box<dyn Placement> {
    Hierarchy::boxed(
        grants,
        &PASS_BY,
        vec![Tier::serving(grants, "its cache", 1.0, |node| vec![(node, 1.0)])],
    )
}
