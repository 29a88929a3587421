//! The two greedy rules that placements bring with them.

use crate::labs::opportunistic::interface::*;

/// The item requested least often goes (Social, Algorithm 1).
pub struct ByUtility;

impl Replacement for ByUtility {
    fn rule(&self) -> (&'static str, &'static str) {
        ("the most often requested stay", "Social Algorithm 1")
    }

    fn priority(&self, candidate: &Candidate) -> f64 {
        candidate.utility
    }
}

/// Large and unpopular items go first, which is the idea of CacheData's size-times-order rule.
pub struct ByDensity;

impl Replacement for ByDensity {
    fn rule(&self) -> (&'static str, &'static str) {
        ("the highest u per byte stay", "NCL 7, reconstructed")
    }

    fn priority(&self, candidate: &Candidate) -> f64 {
        candidate.utility / candidate.size.megabytes()
    }
}
