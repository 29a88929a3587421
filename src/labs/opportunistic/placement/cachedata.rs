//! CacheData (Yin and Cao), reconstructed from NCL 3.1 and 7. A node keeps data that passes through
//! it while it has free space, and after that if the queries it has seen make the item popular enough.

use super::admission::admit;
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::replacement::ByDensity;

pub const SCHEME: Scheme = Scheme {
    build: |grants| Box::new(CacheData(grants.replacement)),
    replacement: &ByDensity,
    routing: Routing::Source,
};

#[derive(Clone)]
struct CacheData(&'static dyn Replacement);

impl Placement for CacheData {
    fn relayed(&mut self, relay: Node, data: Data) {
        admit(relay, data, self.0, |item| relay.popularity(item));
    }

    fn received(&mut self, requester: Node, data: Data) {
        self.relayed(requester, data);
    }
}
