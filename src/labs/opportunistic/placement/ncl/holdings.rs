//! What one node holds for the NCLs.

use smallvec::SmallVec;

use crate::labs::opportunistic::interface::*;

/// What a copy is for.
#[derive(Clone)]
pub struct Held {
    pub item: ItemId,
    pub size: Bytes,
    /// The NCLs that it serves. Each has a copy of its own, or one copy serves them all.
    pub duties: SmallVec<[Duty; 2]>,
    /// Whether the node requested it, and so keeps it with or without a duty.
    pub wanted: bool,
}

impl Held {
    pub fn serves(&self, ncl: Ncl) -> bool {
        self.duties.iter().any(|duty| duty.ncl == ncl)
    }
}

#[derive(Clone, Default)]
pub struct Holdings {
    /// In order of arrival.
    pub held: Vec<Held>,
    /// A source's originals that have yet to leave for an NCL.
    pub unsent: Vec<(ItemId, Ncl)>,
}

impl Holdings {
    /// The NCLs that its copies serve. One may come several times.
    pub fn served(&self) -> impl Iterator<Item = Ncl> {
        self.held.iter().flat_map(|held| &held.duties).map(|duty| duty.ncl)
    }

    /// Those, and the NCLs towards which it has an original to push.
    pub fn ncls(&self) -> impl Iterator<Item = Ncl> {
        self.served().chain(self.unsent.iter().map(|(_, ncl)| *ncl))
    }

    pub fn retire(&mut self, item: ItemId) {
        self.held.retain(|held| held.item != item);
        self.unsent.retain(|(unsent, _)| *unsent != item);
    }
}
