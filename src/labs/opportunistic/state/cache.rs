//! A node's buffer and the copies in it.

use smallvec::SmallVec;

use crate::engine::units::{Bytes, ItemId, Seconds, Version};
use crate::labs::opportunistic::centres::Ncl;

#[derive(Debug, Clone)]
pub struct Cache {
    pub capacity: Bytes,
    /// In order of arrival.
    pub copies: Vec<Copy>,
}

#[derive(Debug, Clone)]
pub struct Copy {
    pub item: ItemId,
    pub version: Version,
    pub size: Bytes,
    pub expiry: Seconds,
    pub usage: Usage,
    /// The NCLs that this copy serves. One copy can serve several.
    pub duties: SmallVec<[Duty; 2]>,
    /// Whether the node wants it for its own sake, with or without a duty.
    pub wanted: bool,
    /// Which part of a divided buffer it lies in.
    pub part: usize,
    /// For the metrics: the first version that it is owed, and since when it has had its present one.
    pub owed_from: Version,
    pub unchanged_since: Seconds,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Duty {
    pub ncl: Ncl,
    /// Still on its way to the centre.
    pub pushing: bool,
}

/// What replacement schemes go by.
#[derive(Debug, Clone, Copy)]
pub struct Usage {
    pub stored: Seconds,
    pub used: Seconds,
    /// The credit that evictions have taken from it since it was last used.
    pub aged: f64,
}

impl Usage {
    pub fn new(now: Seconds) -> Self {
        Self { stored: now, used: now, aged: 0.0 }
    }
}

impl Copy {
    pub fn duty(&self, ncl: Ncl) -> Option<Duty> {
        self.duties.iter().copied().find(|duty| duty.ncl == ncl)
    }
}

impl Cache {
    pub fn get(&self, item: ItemId) -> Option<&Copy> {
        self.copies.iter().find(|copy| copy.item == item)
    }

    pub fn get_mut(&mut self, item: ItemId) -> Option<&mut Copy> {
        self.copies.iter_mut().find(|copy| copy.item == item)
    }

    pub fn used(&self) -> Bytes {
        self.bytes(|_| true)
    }

    pub fn free(&self) -> Bytes {
        self.capacity - self.used()
    }

    pub fn bytes(&self, counts: impl Fn(&Copy) -> bool) -> Bytes {
        self.copies.iter().filter(|copy| counts(copy)).map(|copy| copy.size).sum()
    }
}
