//! Refreshing: how new versions reach the copies. A scheme is one file and one line of
//! [`REFRESHES`].

mod active;
mod adaptive;
mod dat;
mod deltas;
mod logs;
mod none;
mod passive;
mod pubsub;
mod script;

pub use dat::{FORMULAS, P};
pub use script::scripted;

use super::interface::{Grants, Named, Refresh};

type Build = fn(&Grants) -> Box<dyn Refresh>;

pub static REFRESHES: &[Named<Build>] = &[
    Named::new(
        "dat",
        "Data access tree",
        "Each holder refreshes the nodes that it gave copies to, through relays if need be.",
        dat::build,
    ),
    Named::new("none", "None", "A copy keeps the version that it came with.", none::build),
    Named::new(
        "passive",
        "Passive",
        "A holder that meets an older copy sends the whole item.",
        passive::build,
    ),
    Named::new("active", "Active", "Every update floods the whole network.", active::build),
    Named::new(
        "pubsub",
        "Publish/subscribe (reconstructed)",
        "The source updates K brokers, and each broker its subscribers.",
        pubsub::build,
    ),
    Named::new(
        "adaptive",
        "Adaptive (ours)",
        "As many nodes carry updates as it takes to keep a share p of the copies fresh. It is in no paper.",
        adaptive::build,
    ),
    // The run builds it with `scripted`, once it has the policy.
    Named::new(
        "script",
        "Your policy",
        "A node hands updates on whenever pass_update(me, peer, item) says so.",
        none::build,
    ),
];
