//! First in, first out: the copy that was cached first goes first.

use crate::labs::opportunistic::interface::*;

pub struct Fifo;

impl Replacement for Fifo {
    fn rule(&self) -> (&'static str, &'static str) {
        ("the most recently cached stay", "NCL 7.3")
    }

    fn priority(&self, candidate: &Candidate) -> f64 {
        candidate.usage.stored.0
    }

    fn standing(&self, candidate: &Candidate) -> String {
        format!("cached {}", candidate.usage.stored.clock())
    }
}
