//! Discovery schemes: how far a query goes, and which way. Each builds on mitigated flooding.

mod digests;
mod eureka;
mod flooding;
mod ring;

pub use digests::{Cluster, beacon};
pub use eureka::Density;

use super::setup::Setup;
use super::world::{Query, World};
use crate::engine::param::Named;
use crate::engine::units::{NodeId, Seconds};

pub static DISCOVERIES: &[Named<&dyn Discovery>] = &[
    Named::new(
        "flooding",
        "Mitigated flooding",
        "Every node forwards a query, unless it overhears the answer while it waits.",
        &flooding::Flooding,
    ),
    Named::new(
        "eureka",
        "Eureka (reconstructed)",
        "Only nodes that have heard more of the item than the sender forward a query.",
        &eureka::Eureka,
    ),
    Named::new(
        "ring",
        "Expanding ring (reconstructed)",
        "A node asks one hop away, then two, then four, up to the TTL.",
        &ring::Ring,
    ),
    Named::new(
        "digests",
        "Cluster-head digests (reconstructed)",
        "Cluster heads, the stars, know what their members cache and send queries straight there.",
        &digests::Digests,
    ),
];

/// Where a node sends a query.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Route {
    Flood,
    /// Floods, or does not, with this estimate of the item's density.
    Denser {
        own: f32,
    },
    Stop {
        own: f32,
    },
    Path(NodeId),
    Head(NodeId),
    Member(NodeId),
}

pub trait Discovery: Sync {
    /// Whether it needs the presence counters.
    fn listens(&self) -> bool {
        false
    }

    fn start(&self, _: &mut World) {}

    /// The TTL of a request's query, counted from 0, and the wait before the next.
    fn reach(&self, setup: &Setup, _attempt: u16) -> (u8, Seconds) {
        (setup.ttl, setup.retry)
    }

    /// `parent` is whom the query came from. The requester has none.
    fn route(&self, _: &World, _node: NodeId, _parent: Option<NodeId>, _: &Query) -> Route {
        Route::Flood
    }
}
