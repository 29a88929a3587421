//! Least recently used: the copy that has gone longest without serving a request goes first.

use crate::labs::opportunistic::interface::*;

pub struct Lru;

impl Replacement for Lru {
    fn rule(&self) -> (&'static str, &'static str) {
        ("the most recently used stay", "NCL 7.3")
    }

    fn priority(&self, candidate: &Candidate) -> f64 {
        candidate.usage.used.0
    }

    fn standing(&self, candidate: &Candidate) -> String {
        format!("last used {}", candidate.usage.used.clock())
    }
}
