//! CachePath (Slides, "Cache placement"; reconstructed): a relay notes the way to the requester,
//! who will now have a copy, if that is nearer than the provider. Later queries are sent that way.

use super::SCHEME;
use super::cachedata::SLIDES;
use crate::engine::reason::{counted, sign};
use crate::labs::adhoc::interface::*;

pub const CACHEPATH: Named<Start<dyn Caching>> = Named::new(
    "cachepath",
    "CachePath (reconstructed)",
    "Relays keep the way to a nearby requester. Nothing goes until the cache is full.",
    |settings| Ok(Box::new(CachePath::new(settings))),
);

pub static PATH_TIME: Param = Param::new("path_time", "Path lifetime", "20s", ANY_TIME)
    .help("How long a cached path is trusted.")
    .idle(|settings| {
        let is_used = settings.is(&SCHEME, "hybridcache") || settings.is(&SCHEME, "cachepath");
        unless(is_used, "Only CachePath and HybridCache use it.")
    });

#[derive(Clone)]
pub struct CachePath {
    lifetime: Seconds,
    /// By item: the next hop towards a copy, and until when it is trusted.
    pub paths: Vec<Option<(NodeId, Seconds)>>,
}

impl CachePath {
    pub fn new(settings: &Settings) -> Self {
        Self { lifetime: settings.seconds(&PATH_TIME), paths: vec![None; settings.count(&ITEMS)] }
    }
}

impl Caching for CachePath {
    fn relay(&mut self, node: &mut Node, &Passing { chunk, next, to_requester }: &Passing) -> bool {
        let (item, to_provider) = (chunk.item, chunk.hops);
        if to_requester < to_provider {
            self.paths[item.index()] = Some((next, node.now() + self.lifetime));
        }
        let why = why!(
            SLIDES,
            "relays {item}, and keeps {what}",
            "{hops} to the requester {sign} {to_provider} to the provider",
            what = if to_requester < to_provider { "the way to the requester" } else { "nothing" },
            hops = counted(to_requester.into(), "hop", "hops"),
            sign = sign(to_requester, to_provider); item
        );
        node.explain_chunk(&chunk, why.of(Topic::Copies));
        false
    }

    /// A request that has to be repeated may have been misled by a path, so it follows none.
    fn path(&self, node: &mut Node, query: Query, parent: Option<NodeId>) -> Option<NodeId> {
        let next = self.stored_path(query.item, node.now())?;
        (query.id.attempt == 0 && Some(next) != parent).then(|| {
            let why = why!("Slides, CachePath", "{deed} {item}", "its cached path leads through {next}",
                deed = query.deed(); next, item = query.item);
            node.explain_query(query, why);
            next
        })
    }

    fn stored_path(&self, item: ItemId, now: Seconds) -> Option<NodeId> {
        self.paths[item.index()].filter(|&(_, until)| now < until).map(|(next, _)| next)
    }

    fn lose_path(&mut self, item: ItemId) {
        self.paths[item.index()] = None;
    }
}
