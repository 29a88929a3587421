//! Placement: which nodes keep copies. A scheme is one file and one line of [`PLACEMENTS`].

mod admission;
mod bundlecache;
mod cachedata;
mod hierarchy;
mod ncl;
mod none;
mod random;
mod selfish;
mod social;
mod unselfish;

use std::rc::Rc;

use super::params;
use super::pull::{ROUTINGS, Routing};
use super::replacement::Replacement;
use super::setup::Setup;
use super::state::{Delivery, World};
use crate::engine::param::Named;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId};
use crate::error::{Result, refuse};

pub static PLACEMENTS: &[Named<Scheme>] = &[
    Named::new(
        "ncl",
        "NCL",
        "Sources push each item to K central nodes, and queries go there.",
        ncl::SCHEME,
    ),
    Named::new("none", "No cache", "Only an item's source answers.", none::SCHEME),
    Named::new("random", "Random cache", "Every requester keeps what it receives.", random::SCHEME),
    Named::new(
        "cachedata",
        "CacheData (reconstructed)",
        "Relays keep the passing items that they have seen requested most.",
        cachedata::SCHEME,
    ),
    Named::new(
        "bundlecache",
        "BundleCache (reconstructed)",
        "Relays keep passing items that are popular and hard to get from their source.",
        bundlecache::SCHEME,
    ),
    Named::new(
        "social",
        "Self, friends, strangers",
        "Each buffer has a part for the node, one for its friends and one for anyone.",
        social::SCHEME,
    ),
    Named::new(
        "selfish",
        "Selfish (reconstructed)",
        "A node keeps the items that it requests most.",
        selfish::SCHEME,
    ),
    Named::new(
        "unselfish",
        "Unselfish (reconstructed)",
        "A node keeps the items that the nodes it meets request most.",
        unselfish::SCHEME,
    ),
];

pub struct Scheme {
    pub build: fn(&Setup) -> Rc<dyn Placement>,
    /// What its paper pairs it with.
    pub replacement: &'static dyn Replacement,
    pub routing: Routing,
    pub uses_centres: bool,
}

/// A placement keeps its state in the nodes, and acts on them through the [`World`].
pub trait Placement {
    /// A source has a new item, or has one still when the warm-up ends.
    fn born(&self, _world: &mut World, _item: ItemId) {}

    /// A contact starts.
    fn meet(&self, _world: &mut World, _a: NodeId, _b: NodeId) {}

    /// Two nodes are in contact, and one of them has changed. Doing it twice must change nothing.
    fn offer(&self, _world: &mut World, _from: NodeId, _to: NodeId) {}

    /// A relay takes on a reply.
    fn carries(&self, _world: &mut World, _relay: NodeId, _request: RequestId) {}

    /// A reply passes through a relay that lacks the item.
    fn relayed(&self, _world: &mut World, _relay: NodeId, _data: Delivery) {}

    /// A requester gets an item that it lacks.
    fn received(&self, _world: &mut World, _requester: NodeId, _data: Delivery) {}

    /// The sizes of the parts into which it divides a buffer.
    fn parts(&self, capacity: Bytes) -> Vec<Bytes> {
        vec![capacity]
    }

    /// What to call one of several parts.
    fn part_name(&self, _part: usize) -> Option<&'static str> {
        None
    }
}

pub fn routing(settings: &Settings) -> Routing {
    settings
        .chosen(&params::QUERIES, ROUTINGS)
        .unwrap_or(settings.chosen(&params::PLACEMENT, PLACEMENTS).routing)
}

pub fn uses_centres(settings: &Settings) -> bool {
    let has_brokers =
        settings.is(&params::REFRESH, "pubsub") && !settings.is(&params::PLACEMENT, "none");
    settings.chosen(&params::PLACEMENT, PLACEMENTS).uses_centres
        || routing(settings) == Routing::Ncl
        || has_brokers
}

/// Every combination of schemes runs. This says what to expect of those that make little sense.
pub fn check(settings: &Settings, notes: &mut Vec<String>) -> Result<()> {
    let is = |name| settings.is(&params::PLACEMENT, name);
    if is("social") && params::SHARES.iter().all(|share| settings.number(share) == 0.0) {
        refuse!(
            "self_share, friends_share and strangers_share are all 0: give one of them a weight"
        );
    }
    let note = match routing(settings) {
        Routing::Ncl if !is("ncl") => Some(
            "Queries go to central nodes, but this placement pushes nothing there, so few will find their item.",
        ),
        Routing::Source if is("ncl") => {
            Some("Queries go to the source, so they find the NCLs' copies only by chance.")
        }
        Routing::Wait if is("ncl") => {
            Some("Queries wait, so only a requester that meets a holder is answered.")
        }
        Routing::Wait if is("cachedata") || is("bundlecache") => {
            Some("Queries wait, so no reply is relayed and only requesters cache.")
        }
        _ => None,
    };
    notes.extend(note.map(str::to_owned));
    let by_interest = is("social") || is("selfish") || is("unselfish");
    if by_interest && !settings.is(&params::WORKLOAD, "social") {
        notes.push("In this workload all nodes rank items alike, and this placement is told the ranking that others must estimate. Try workload=social.".into());
    }
    if by_interest
        && ["lru", "fifo", "gds", "random"]
            .iter()
            .any(|name| settings.is(&params::REPLACEMENT, name))
    {
        notes.push("This replacement ignores interests, so whatever a peer offers displaces what a node had chosen.".into());
    }
    Ok(())
}
