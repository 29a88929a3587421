//! What one node holds. Only its cache is limited: messages in transit take no buffer space.

use super::Cache;
use crate::engine::units::{Bytes, ItemId, RequestId};
use crate::labs::opportunistic::centres::Ncl;
use crate::labs::opportunistic::pull::{Broadcast, Histories, Query, Reply};

#[derive(Debug, Clone)]
pub struct Node {
    pub up: bool,
    /// Of a full battery.
    pub charge: f64,
    pub cache: Cache,
    /// The live items of which it is the source.
    pub originals: Vec<ItemId>,
    /// Originals that have yet to leave for an NCL.
    pub pushes: Vec<(ItemId, Ncl)>,
    /// Its own open requests.
    pub waiting: Vec<RequestId>,
    pub queries: Vec<Query>,
    /// Sorted by request and NCL.
    pub broadcasts: Vec<Broadcast>,
    pub replies: Vec<Reply>,
    pub histories: Histories,
}

impl Node {
    pub fn new(capacity: Bytes) -> Self {
        Self {
            up: true,
            charge: 1.0,
            cache: Cache { capacity, copies: Vec::new() },
            originals: Vec::new(),
            pushes: Vec::new(),
            waiting: Vec::new(),
            queries: Vec::new(),
            broadcasts: Vec::new(),
            replies: Vec::new(),
            histories: Histories::default(),
        }
    }

    /// The NCLs for which it holds something, with repeats.
    pub fn ncls(&self) -> impl Iterator<Item = Ncl> {
        let duties = self.cache.copies.iter().flat_map(|copy| &copy.duties).map(|duty| duty.ncl);
        duties.chain(self.pushes.iter().map(|(_, ncl)| *ncl))
    }

    /// The items that it can hand out.
    pub fn holdings(&self) -> impl Iterator<Item = ItemId> {
        self.originals.iter().copied().chain(self.cache.copies.iter().map(|copy| copy.item))
    }

    pub fn forget(&mut self, item: ItemId) {
        self.originals.retain(|original| *original != item);
        self.pushes.retain(|(pushed, _)| *pushed != item);
        self.histories.forget(item);
    }

    pub fn footprint(&self) -> usize {
        size_of::<Self>()
            + size_of_val(self.cache.copies.as_slice())
            + size_of_val(self.queries.as_slice())
            + size_of_val(self.broadcasts.as_slice())
            + size_of_val(self.replies.as_slice())
            + self.histories.footprint()
    }
}
