//! Selfish Cache (Social V-A): a node keeps the passing items that it requests most itself.

use std::rc::Rc;

use super::hierarchy::{Hierarchy, Tier};
use super::{Placement, Scheme};
use crate::labs::opportunistic::pull::Routing;
use crate::labs::opportunistic::replacement::ByUtility;
use crate::labs::opportunistic::setup::Setup;

pub const SCHEME: Scheme =
    Scheme { build, replacement: &ByUtility, routing: Routing::Wait, uses_centres: false };

fn build(setup: &Setup) -> Rc<dyn Placement> {
    Rc::new(Hierarchy(vec![Tier::serving(setup, "its cache", 1.0, |node| vec![(node, 1.0)])]))
}
