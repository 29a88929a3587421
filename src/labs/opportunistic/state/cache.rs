//! A node's buffer and the copies in it.

use crate::engine::units::{Bytes, ItemId, Seconds, Version};

#[derive(Clone, Default)]
pub struct Cache {
    pub capacity: Bytes,
    /// In order of arrival.
    copies: Vec<CachedCopy>,
}

#[derive(Clone, Copy)]
pub struct CachedCopy {
    pub item: ItemId,
    pub version: Version,
    pub size: Bytes,
    /// How many times over the node holds it, where each NCL has a copy of its own.
    pub count: u16,
    pub usage: Usage,
    /// Which part of a divided buffer it lies in.
    pub part: usize,
    /// The first version that it is owed, which gives away the true version when it was stored.
    pub(super) owed_from: Version,
    /// When it was stored or last refreshed.
    pub(super) renewed: Seconds,
}

impl CachedCopy {
    pub fn space(&self) -> Bytes {
        Bytes(self.size.0 * u64::from(self.count))
    }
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

impl Cache {
    pub fn new(capacity: Bytes) -> Self {
        Self { capacity, ..Self::default() }
    }

    pub fn copies(&self) -> &[CachedCopy] {
        &self.copies
    }

    pub(super) fn add(&mut self, copy: CachedCopy) {
        self.copies.push(copy);
    }

    pub(super) fn remove(&mut self, item: ItemId) -> Option<CachedCopy> {
        let at = self.copies.iter().position(|copy| copy.item == item)?;
        Some(self.copies.remove(at))
    }

    pub fn get(&self, item: ItemId) -> Option<&CachedCopy> {
        self.copies.iter().find(|copy| copy.item == item)
    }

    pub fn get_mut(&mut self, item: ItemId) -> Option<&mut CachedCopy> {
        self.copies.iter_mut().find(|copy| copy.item == item)
    }

    pub fn age(&mut self, credit: f64) {
        self.copies.iter_mut().for_each(|copy| copy.usage.aged += credit);
    }

    pub fn used(&self) -> Bytes {
        self.copies.iter().map(CachedCopy::space).sum()
    }

    pub fn free(&self) -> Bytes {
        self.capacity - self.used()
    }
}
