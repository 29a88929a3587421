//! CacheData (Yin and Cao), reconstructed from NCL 3.1 and 7. A node keeps data that passes through
//! it while it has free space, and after that if the queries it has seen make the item popular enough.

use super::admission::admit;
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::replacement::ByDensity;

pub const SCHEME: Scheme = Scheme { build, replacement: &ByDensity, routing: Routing::Source };

pub static RELAYS_ONLY: Param = Param::stated(
    "relays_only",
    "Only relays cache, in CacheData and BundleCache",
    "CacheData “lets each relay in DTNs cache the pass-by data”, and Bundle Cache too decides on pass-by data.",
)
.help("Otherwise their requesters cache as well.")
.source("NCL 7")
.idle(|settings| {
    let is_used = ["cachedata", "bundlecache"].iter().any(|name| settings.chose("placement", name));
    unless(is_used, "Only CacheData and BundleCache use it.")
});

pub static NEEDS_QUERIES: Param = Param::open(
    "needs_queries",
    "A CacheData relay must have seen two queries",
    "A relay does not cache an item “because it did not record query q₂”. Popularity takes two queries to estimate.",
)
.help("Otherwise it caches anything while it has room.")
.source("NCL 3.1")
.idle(|settings| unless(settings.chose("placement", "cachedata"), "Only CacheData uses it."));

fn build(grants: &Grants) -> Box<dyn Placement> {
    let [relays_only, needs_queries] =
        [&RELAYS_ONLY, &NEEDS_QUERIES].map(|it| grants.settings.assumes(it));
    Box::new(CacheData { rule: grants.replacement, relays_only, needs_queries })
}

#[derive(Clone)]
struct CacheData {
    rule: &'static dyn Replacement,
    relays_only: bool,
    needs_queries: bool,
}

impl Placement for CacheData {
    fn relayed(&mut self, relay: Node, data: Data) {
        let heard = relay.requests_heard(data.item);
        if self.needs_queries && heard < 2 {
            let why = why!("NCL 3.1", "did not cache {item}, which passed through it",
                "queries for it that it has seen: {heard} < 2"; item = data.item);
            return relay.explain(relay.id(), data.item, why.of(Topic::Copies));
        }
        admit(relay, data, self.rule, |item| relay.popularity(item));
    }

    fn received(&mut self, requester: Node, data: Data) {
        if !self.relays_only {
            admit(requester, data, self.rule, |item| requester.popularity(item));
        }
    }
}
