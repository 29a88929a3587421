//! The basic strategy (NCL 5.4.2): keep the set of greatest total utility that fits.

use crate::labs::opportunistic::interface::*;
use crate::math::knapsack::knapsack;

pub struct Knapsack;

impl Replacement for Knapsack {
    fn rule(&self) -> (&'static str, &'static str) {
        ("max Σ u that fits", "NCL Eq. 12")
    }

    fn priority(&self, candidate: &Candidate) -> f64 {
        candidate.utility
    }

    fn pick(&self, selection: &mut Selection, _: &mut Stream) {
        let best = best_packing(selection, &[]);
        selection.keep(|candidate| best.contains(&candidate.item));
    }
}

/// Solves Eq. 12 for the space that is left, and the candidates left that are not `barred`.
pub fn best_packing(selection: &Selection, barred: &[ItemId]) -> Vec<ItemId> {
    let open: Vec<&Candidate> = selection
        .left
        .iter()
        .filter(|c| c.size <= selection.space && !barred.contains(&c.item))
        .collect();
    let items: Vec<(u64, f64)> =
        open.iter().map(|candidate| (candidate.size.0, candidate.utility)).collect();
    knapsack(&items, selection.space.0).into_iter().map(|index| open[index].item).collect()
}
