//! Least recently used (Slides, "Cache Replacement"). It takes no account of what a miss costs.

use super::{Candidate, Replacement};

pub struct Lru;

impl Replacement for Lru {
    fn worth(&self, page: &Candidate) -> f64 {
        page.entry.used.0
    }

    fn rule(&self, page: &Candidate) -> String {
        format!("last used {} ago", page.now - page.entry.used)
    }
}
