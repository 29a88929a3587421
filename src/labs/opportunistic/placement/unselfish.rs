//! Unselfish Cache (Social V-A): a node keeps the passing items that the nodes it meets request
//! most, counting each node as often as they meet, and never its own wishes.

use super::hierarchy::{Hierarchy, PASS_BY, Tier};
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::replacement::ByUtility;

pub const SCHEME: Scheme = Scheme { build, replacement: &ByUtility, routing: Routing::Wait };

fn build(grants: &Grants) -> Box<dyn Placement> {
    let met = |node| grants.neighbours(node).to_vec();
    Hierarchy::boxed(grants, &PASS_BY, vec![Tier::serving(grants, "its cache", 1.0, met)])
}
