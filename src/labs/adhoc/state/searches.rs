//! Each item's latest request, kept for the stage alone. No scheme can read it.

use super::{Chunk, Query};
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};
use crate::engine::views::{Round, Search};

/// By item. It is empty in a scene of too many nodes for a search to be drawn.
#[derive(Debug, Clone)]
pub struct Searches(Vec<Search>);

impl Searches {
    pub const MOST_NODES: usize = 48;

    pub fn new(nodes: usize, items: usize) -> Self {
        Self(vec![Search::default(); if nodes <= Self::MOST_NODES { items } else { 0 }])
    }

    pub fn latest(&self, item: ItemId) -> Option<&Search> {
        self.0.get(item.index()).filter(|it| !it.rounds.is_empty())
    }

    fn of(&mut self, item: ItemId, request: RequestId) -> Option<&mut Search> {
        self.0.get_mut(item.index()).filter(|it| it.request == request)
    }

    pub fn ask(&mut self, requester: NodeId, Query { id, item, ttl, .. }: Query, now: Seconds) {
        if let Some(search) = self.0.get_mut(item.index()).filter(|_| id.attempt == 0) {
            *search = Search { request: id.request, requester, ..Search::default() };
        }
        if let Some(search) = self.of(item, id.request) {
            search.rounds.retain(|round| round.ttl != ttl);
            search.rounds.push(Round { ttl, ..Round::default() });
            (search.asked, search.reply, search.provider) = (now, Vec::new(), None);
        }
    }

    pub fn hear(&mut self, hop: [NodeId; 2], Query { id, item, hops, ttl, .. }: Query) {
        let rounds = self.of(item, id.request).into_iter().flat_map(|it| &mut it.rounds);
        for round in rounds.filter(|round| round.ttl == ttl) {
            round.hops.push(hop);
            round.is_spent |= hops == ttl;
        }
    }

    pub fn reply(&mut self, hop: [NodeId; 2], chunk: &Chunk) {
        let Some(search) = self.of(chunk.item, chunk.query.request) else { return };
        if !search.reply.contains(&hop) {
            search.reply.push(hop);
        }
        search.provider =
            search.provider.or((hop[1] == search.requester).then_some(chunk.provider));
    }
}
