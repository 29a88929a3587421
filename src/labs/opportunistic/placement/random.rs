//! Random Cache (NCL 7): every requester keeps what it receives, so copies lie wherever requesters
//! happen to be. With queries that wait, it is also the Freshness paper's scenario.

use super::admission::admit;
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::replacement::Lru;

pub const SCHEME: Scheme = Scheme {
    build: |grants| Box::new(RandomCache(grants.replacement)),
    replacement: &Lru,
    routing: Routing::Source,
};

#[derive(Clone)]
struct RandomCache(&'static dyn Replacement);

impl Placement for RandomCache {
    fn received(&mut self, requester: Node, data: Data) {
        admit(requester, data, self.0, |item| requester.popularity(item));
    }
}
