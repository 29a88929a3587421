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

use super::interface::{Named, Replacement};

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
