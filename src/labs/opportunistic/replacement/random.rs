//! Random replacement (Social, Algorithm 1): a newcomer displaces a copy drawn by lot.

use crate::labs::opportunistic::interface::*;

pub struct Random;

impl Replacement for Random {
    fn rule(&self) -> (&'static str, &'static str) {
        ("a newcomer stays, and the rest draw lots", "Social Algorithm 1")
    }

    fn priority(&self, candidate: &Candidate) -> f64 {
        f64::from(u8::from(candidate.is_new))
    }

    fn standing(&self, candidate: &Candidate) -> String {
        candidate.size.to_string()
    }

    fn pick(&self, selection: &mut Selection, coins: &mut Stream) {
        for last in (1..selection.left.len()).rev() {
            selection.left.swap(last, coins.below(last + 1));
        }
        selection.keep(|candidate| candidate.is_new);
    }
}
