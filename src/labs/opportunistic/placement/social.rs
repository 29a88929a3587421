//! Hierarchical cooperative caching (Social III). A node's buffer has three parts: for the items that
//! it requests most, for those that its friends request most, and for a random few of the rest.

use std::rc::Rc;

use super::hierarchy::{Hierarchy, Tier};
use super::{Placement, Scheme};
use crate::labs::opportunistic::params;
use crate::labs::opportunistic::pull::Routing;
use crate::labs::opportunistic::replacement::{ByUtility, Random};
use crate::labs::opportunistic::setup::Setup;

pub const SCHEME: Scheme =
    Scheme { build, replacement: &ByUtility, routing: Routing::Wait, uses_centres: false };

fn build(setup: &Setup) -> Rc<dyn Placement> {
    let weights = params::SHARES.map(|share| setup.settings.number(share));
    let [own, friends, strangers] = weights.map(|weight| weight / weights.iter().sum::<f64>());
    let by_lot =
        if setup.settings.is(&params::REPLACEMENT, "auto") { &Random } else { setup.replacement };
    Rc::new(Hierarchy(vec![
        Tier::serving(setup, "its self part", own, |node| vec![(node, 1.0)]),
        Tier::serving(setup, "its friends part", friends, |node| {
            setup.friends(node).iter().map(|(friend, _)| (*friend, 1.0)).collect()
        }),
        Tier { name: "its strangers part", share: strangers, scheme: by_lot, demand: None },
    ]))
}
