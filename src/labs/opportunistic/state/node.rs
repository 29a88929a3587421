//! What one node holds. Only its cache is limited: messages in transit take no buffer space.

use super::{Cache, Histories, OwnRequest, Pile, Query, Reply};
use crate::engine::units::{Bytes, ItemId};

#[derive(Clone, Default)]
pub struct NodeState {
    pub up: bool,
    /// Of a full battery.
    pub charge: f64,
    pub cache: Cache,
    /// The live items of which it is the source.
    pub originals: Vec<ItemId>,
    /// Its own open requests.
    pub waiting: Pile<OwnRequest>,
    pub queries: Pile<Query>,
    pub replies: Pile<Reply>,
    pub histories: Histories,
}

impl NodeState {
    pub fn new(capacity: Bytes) -> Self {
        Self { up: true, charge: 1.0, cache: Cache::new(capacity), ..Self::default() }
    }

    /// The items that it can hand out.
    pub fn holdings(&self) -> impl Iterator<Item = ItemId> {
        self.originals.iter().copied().chain(self.cache.copies().iter().map(|copy| copy.item))
    }

    pub fn forget(&mut self, item: ItemId) {
        self.originals.retain(|&original| original != item);
        self.histories.forget(item);
    }

    pub fn footprint(&self) -> usize {
        size_of::<Self>()
            + size_of_val(self.cache.copies())
            + self.waiting.footprint()
            + self.queries.footprint()
            + self.replies.footprint()
            + self.histories.footprint()
    }
}
