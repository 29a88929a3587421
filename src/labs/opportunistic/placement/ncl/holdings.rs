//! What one node holds for the NCLs. Every meeting asks which NCLs those are, and few change the
//! answer, so it is kept until the next change.

use std::cell::OnceCell;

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
    held: Vec<Held>,
    /// A source's originals that have yet to leave for an NCL.
    unsent: Vec<(ItemId, Ncl)>,
    involvement: OnceCell<Involvement>,
}

/// NCLs, each by the node that it is named after.
#[derive(Clone, Default)]
pub struct Involvement {
    /// Those that its copies serve.
    pub served: NodeSet,
    /// Those towards which it has a copy or an original to push.
    pub pushed: NodeSet,
    pub either: NodeSet,
}

impl Holdings {
    pub fn held(&self) -> &[Held] {
        &self.held
    }

    pub fn held_mut(&mut self) -> &mut Vec<Held> {
        self.involvement.take();
        &mut self.held
    }

    pub fn unsent_mut(&mut self) -> &mut Vec<(ItemId, Ncl)> {
        self.involvement.take();
        &mut self.unsent
    }

    pub fn unsent(&self) -> &[(ItemId, Ncl)] {
        &self.unsent
    }

    pub fn retire(&mut self, item: ItemId) {
        if self.held.iter().any(|held| held.item == item) {
            self.held_mut().retain(|held| held.item != item);
        }
        if self.unsent.iter().any(|(unsent, _)| *unsent == item) {
            self.unsent_mut().retain(|(unsent, _)| *unsent != item);
        }
    }

    #[inline]
    pub fn involvement(&self) -> &Involvement {
        self.involvement.get_or_init(|| {
            let mut all = Involvement::default();
            for duty in self.held.iter().flat_map(|held| &held.duties) {
                all.served.insert(duty.ncl.0);
                all.either.insert(duty.ncl.0);
                if duty.pushing {
                    all.pushed.insert(duty.ncl.0);
                }
            }
            for &(_, Ncl(name)) in &self.unsent {
                all.pushed.insert(name);
                all.either.insert(name);
            }
            all
        })
    }
}
