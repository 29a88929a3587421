//! What one node holds. Only its cache is limited: messages in transit take no buffer space.

use super::{Broadcasts, Cache, Histories, Query, Reply};
use crate::engine::units::{Bytes, ItemId, RequestId};

#[derive(Clone, Default)]
pub struct NodeState {
    pub up: bool,
    /// Of a full battery.
    pub charge: f64,
    pub cache: Cache,
    /// The live items of which it is the source.
    pub originals: Vec<ItemId>,
    /// Its own open requests.
    pub waiting: Vec<RequestId>,
    pub queries: Vec<Query>,
    pub broadcasts: Broadcasts,
    pub replies: Vec<Reply>,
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
        self.originals.retain(|original| *original != item);
        self.histories.forget(item);
    }

    pub fn footprint(&self) -> usize {
        size_of::<Self>()
            + size_of_val(self.cache.copies())
            + size_of_val(self.queries.as_slice())
            + self.broadcasts.footprint()
            + size_of_val(self.replies.as_slice())
            + self.histories.footprint()
    }
}
