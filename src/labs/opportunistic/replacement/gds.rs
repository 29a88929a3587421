//! Greedy-Dual-Size (Cao and Irani), with a cost of 1, which aims at the hit ratio. A copy's credit H
//! is set to 1/size whenever it is used; the poorest copy goes, and all others pay its credit.

use crate::labs::opportunistic::interface::*;

pub struct GreedyDualSize;

fn credit(size: Bytes, usage: Usage) -> f64 {
    (1.0 / size.megabytes() - usage.aged).max(0.0)
}

impl Replacement for GreedyDualSize {
    fn rule(&self) -> (&'static str, &'static str) {
        ("a newcomer and the highest H stay", "NCL 7.3")
    }

    fn priority(&self, candidate: &Candidate) -> f64 {
        if candidate.is_new { f64::INFINITY } else { credit(candidate.size, candidate.usage) }
    }

    fn standing(&self, &Candidate { size, usage, .. }: &Candidate) -> String {
        format!("H = 1/{:.0} − {:.4} = {:.4}", size.megabytes(), usage.aged, credit(size, usage))
    }

    fn ageing(&self, victim: &CachedCopy) -> f64 {
        credit(victim.size, victim.usage)
    }
}
