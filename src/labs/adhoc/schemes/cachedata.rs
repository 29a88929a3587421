//! CacheData (Slides, "Cache placement"; reconstructed): a relay keeps a passing item that is
//! popular. If all requests came by one neighbour, that neighbour is the better place for it.

use crate::labs::adhoc::interface::*;

pub const CACHEDATA: Named<Start<dyn Caching>> = Named::new(
    "cachedata",
    "CacheData (reconstructed)",
    "Relays keep popular items. Nothing goes until the cache is full.",
    |_| Ok(Box::new(CacheData)),
);

pub const SLIDES: &str = "Slides, Cache placement";

#[derive(Clone)]
struct CacheData;

impl Caching for CacheData {
    fn relay(&mut self, node: &mut Node, Passing { chunk, .. }: &Passing) -> bool {
        let item = chunk.item;
        if node.interest(item).is_spread {
            return keep(node, chunk, "popular");
        }
        let why = why!(
            SLIDES,
            "relays {item}, and keeps nothing",
            "every request for it came by one neighbour"; item
        );
        node.explain_chunk(chunk, why.of(Topic::Copies));
        false
    }
}

pub fn keep(node: &mut Node, chunk: &Chunk, quality: &'static str) -> bool {
    let (item, requests) = (chunk.item, node.interest(chunk.item).requests);
    let why = why!(
        SLIDES,
        "relays {item}, and keeps it",
        "the item is {quality}; requests heard: {requests}"; item
    );
    node.explain_chunk(chunk, why.of(Topic::Copies));
    true
}
