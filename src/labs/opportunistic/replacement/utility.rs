//! Probabilistic data selection (NCL 5.4.3, Algorithm 1). Each item of the knapsack's choice is kept
//! only with chance u, which leaves less popular items a chance of staying cached somewhere.

use super::knapsack::best_packing;
use crate::labs::opportunistic::interface::*;

/// As printed the loop need not end, since utilities can be near zero.
const ROUNDS: usize = 3;

pub struct Utility;

impl Replacement for Utility {
    fn rule(&self) -> (&'static str, &'static str) {
        ("max Σ u that fits, each kept with chance u", "NCL Algorithm 1")
    }

    fn priority(&self, candidate: &Candidate) -> f64 {
        candidate.utility
    }

    fn pick(&self, selection: &mut Selection, coins: &mut Stream) {
        // `best_packing` is the listing's GetMax, and the coin its SelectData. As in the prose, only
        // the knapsack's choice is tried, and each item once: or every round would choose the same.
        let mut tried = Vec::new();
        for _ in 0..ROUNDS {
            let best = best_packing(selection, &tried);
            if best.is_empty() {
                break;
            }
            selection.keep(|candidate| {
                best.contains(&candidate.item) && coins.chance(candidate.utility)
            });
            tried.extend(best);
        }
    }
}
