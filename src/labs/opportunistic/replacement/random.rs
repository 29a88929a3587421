//! Random replacement (Social, Algorithm 1): a newcomer displaces a copy drawn by lot.

use super::{Candidate, Replacement, Shelf};
use crate::engine::random::Stream;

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

    fn pick(&self, shelf: &mut Shelf, coins: &mut Stream) {
        for last in (1..shelf.left.len()).rev() {
            shelf.left.swap(last, coins.below(last + 1));
        }
        shelf.keep(|candidate| candidate.is_new);
    }
}
