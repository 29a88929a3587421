//! Placement: which nodes keep copies. A scheme is one file and one line of [`PLACEMENTS`].

mod admission;
mod bundlecache;
mod cachedata;
mod drift;
mod hierarchy;
mod ncl;
mod none;
mod random;
mod script;
mod selfish;
mod social;
mod unselfish;

pub use cachedata::{NEEDS_QUERIES, RELAYS_ONLY};
pub use hierarchy::{PASS_BY, PASS_BY_ALL};
pub use ncl::{EVICT_FOR_PUSH, OWN_COPIES, SPARES};
pub use script::scripted;
pub use social::{FRIENDS_SHARE, SELF_SHARE, SHARES, STRANGERS_SHARE};

use super::interface::{Named, Scheme};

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
    Named::new(
        "drift",
        "Drift (ours)",
        "Nodes copy from each other the items that are clearly worth the transfer. It is in no paper.",
        drift::SCHEME,
    ),
    Named::new(
        "script",
        "Your policy",
        "A node keeps the items of the highest worth(me, item).",
        script::SCHEME,
    ),
];
