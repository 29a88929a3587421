//! Random Cache (NCL 7): every requester keeps what it receives, so copies lie wherever requesters
//! happen to be. With queries that wait, it is also the Freshness paper's scenario.

use std::rc::Rc;

use super::admission::admit;
use super::{Placement, Scheme};
use crate::engine::units::NodeId;
use crate::labs::opportunistic::pull::{Routing, popularity};
use crate::labs::opportunistic::replacement::Lru;
use crate::labs::opportunistic::state::{Delivery, World};

pub const SCHEME: Scheme = Scheme {
    build: |_| Rc::new(RandomCache),
    replacement: &Lru,
    routing: Routing::Source,
    uses_centres: false,
};

struct RandomCache;

impl Placement for RandomCache {
    fn received(&self, world: &mut World, requester: NodeId, data: Delivery) {
        admit(world, requester, data, |world, item| popularity(world, requester, item));
    }
}
