//! Replacement: which copies stay when space runs out. A placement says when the question arises
//! and what each copy is worth; a replacement scheme answers it.

mod fifo;
mod gds;
mod knapsack;
mod lru;
mod random;
mod ranked;
mod utility;

pub use lru::Lru;
pub use random::Random;
pub use ranked::{ByDensity, ByUtility};
pub use utility::Utility;

use super::state::{Copy, Usage};
use crate::engine::param::Named;
use crate::engine::random::Stream;
use crate::engine::units::{Bytes, ItemId};
use crate::math::order::Ordered;

pub static REPLACEMENTS: &[Named<Option<&dyn Replacement>>] = &[
    Named::new("auto", "The placement's own", "The rule that the placement's paper uses.", None),
    Named::new(
        "utility",
        "Probabilistic utility",
        "NCL Algorithm 1: the knapsack's choice, each kept by chance.",
        Some(&Utility),
    ),
    Named::new(
        "knapsack",
        "Knapsack",
        "NCL Eq. 12: the set of greatest total utility.",
        Some(&knapsack::Knapsack),
    ),
    Named::new("lru", "LRU", "The least recently used copy goes.", Some(&Lru)),
    Named::new("fifo", "FIFO", "The oldest copy goes.", Some(&fifo::Fifo)),
    Named::new(
        "gds",
        "Greedy-Dual-Size",
        "Large copies go sooner, and each eviction ages the rest.",
        Some(&gds::GreedyDualSize),
    ),
    Named::new("random", "Random", "A copy drawn by lot goes.", Some(&Random)),
];

#[derive(Debug, Clone, Copy)]
pub struct Candidate {
    pub item: ItemId,
    pub size: Bytes,
    /// What the placement thinks it worth here, from 0 to 1.
    pub utility: f64,
    pub usage: Usage,
    /// Offered, and not yet cached here.
    pub is_new: bool,
}

pub trait Replacement: Sync {
    /// The rule in a few words, and where it comes from.
    fn rule(&self) -> (&'static str, &'static str);

    /// The higher a candidate's priority, the sooner it gets the space that is left.
    fn priority(&self, candidate: &Candidate) -> f64;

    /// The numbers behind a candidate's fate.
    fn standing(&self, candidate: &Candidate) -> String {
        format!("u = {:.2} for {}", candidate.utility, candidate.size)
    }

    /// Takes a first pick, before the space left is filled by priority.
    fn pick(&self, _shelf: &mut Shelf, _coins: &mut Stream) {}

    fn evicted(&self, _victim: &Copy, _others: &mut [Copy]) {}
}

/// A selection in progress.
pub struct Shelf {
    pub space: Bytes,
    pub kept: Vec<Candidate>,
    /// By falling priority.
    pub left: Vec<Candidate>,
}

impl Shelf {
    /// Chooses from `pool` what `space` will hold. Nothing is left out that would still fit.
    pub fn select(
        scheme: &dyn Replacement,
        mut pool: Vec<Candidate>,
        space: Bytes,
        coins: &mut Stream,
    ) -> Self {
        let wanted: Bytes = pool.iter().map(|candidate| candidate.size).sum();
        if wanted <= space {
            return Self { space: space - wanted, kept: pool, left: Vec::new() };
        }
        // The sort is stable, so ties favour what is already there.
        pool.order_by(|a, b| scheme.priority(b).total_cmp(&scheme.priority(a)));
        let mut shelf = Self { space, kept: Vec::new(), left: pool };
        scheme.pick(&mut shelf, coins);
        shelf.keep(|_| true);
        shelf
    }

    /// Visits the candidates left in order, and keeps each that fits and is `wanted`.
    pub fn keep(&mut self, mut wanted: impl FnMut(&Candidate) -> bool) {
        self.left.retain(|candidate| {
            let taken = candidate.size <= self.space && wanted(candidate);
            if taken {
                self.space -= candidate.size;
                self.kept.push(*candidate);
            }
            !taken
        });
    }
}
