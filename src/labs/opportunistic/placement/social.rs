//! Hierarchical cooperative caching (Social III). A node's buffer has three parts: for the items that
//! it requests most, for those that its friends request most, and for a random few of the rest.

use super::hierarchy::{Hierarchy, PASS_BY_ALL, Tier};
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::replacement::{ByUtility, Random};

pub const SCHEME: Scheme = Scheme { build, replacement: &ByUtility, routing: Routing::Wait };

fn build(grants: &Grants) -> Box<dyn Placement> {
    let weights = SHARES.map(|share| grants.settings.number(share));
    let [own, friends, strangers] = weights.map(|weight| weight / weights.iter().sum::<f64>());
    let rule =
        if grants.settings.chose("replacement", "auto") { &Random } else { grants.replacement };
    Hierarchy::boxed(
        grants,
        &PASS_BY_ALL,
        vec![
            Tier::serving(grants, "its self part", own, |node| vec![(node, 1.0)]),
            Tier::serving(grants, "its friends part", friends, |node| {
                grants.friends(node).iter().map(|(friend, _)| (*friend, 1.0)).collect()
            }),
            Tier { name: "its strangers part", share: strangers, rule, demand: None },
        ],
    )
}

const WEIGHT: Kind = Kind::slider(Unit::Number, ["0", "1000"], ["0", "3", "0.1"]);

fn needs_social(settings: &Settings) -> Option<&'static str> {
    unless(settings.chose("placement", "social"), "Only the social placement divides its buffer.")
}

pub static SHARES: [&Param; 3] = [&SELF_SHARE, &FRIENDS_SHARE, &STRANGERS_SHARE];

pub static SELF_SHARE: Param = Param::new("self_share", "Self part", "1", WEIGHT)
    .help("The weight of the buffer's part for a node's own favourites.")
    .source("Social III-C")
    .idle(needs_social);

pub static FRIENDS_SHARE: Param = Param::new("friends_share", "Friends part", "1", WEIGHT)
    .help("The weight of the part for its friends' favourites.")
    .source("Social III-C")
    .idle(needs_social);

pub static STRANGERS_SHARE: Param = Param::new("strangers_share", "Strangers part", "1", WEIGHT)
    .help("The weight of the part for items taken at random.")
    .source("Social III-C")
    .idle(needs_social);
