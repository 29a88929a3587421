//! CacheData (Yin and Cao), reconstructed from NCL 3.1 and 7. A node keeps data that passes through
//! it while it has free space, and after that if the queries it has seen make the item popular enough.

use std::rc::Rc;

use super::admission::admit;
use super::{Placement, Scheme};
use crate::engine::units::NodeId;
use crate::labs::opportunistic::pull::{Routing, popularity};
use crate::labs::opportunistic::replacement::ByDensity;
use crate::labs::opportunistic::state::{Delivery, World};

pub const SCHEME: Scheme = Scheme {
    build: |_| Rc::new(CacheData),
    replacement: &ByDensity,
    routing: Routing::Source,
    uses_centres: false,
};

struct CacheData;

impl Placement for CacheData {
    fn relayed(&self, world: &mut World, relay: NodeId, data: Delivery) {
        admit(world, relay, data, |world, item| popularity(world, relay, item));
    }

    fn received(&self, world: &mut World, requester: NodeId, data: Delivery) {
        self.relayed(world, requester, data);
    }
}
