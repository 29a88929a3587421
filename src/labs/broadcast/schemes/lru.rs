//! Least recently used (Slides, "Cache Replacement"). It takes no account of what a miss costs.

use crate::labs::broadcast::interface::*;

pub const LRU: Named<StartReplacement> =
    Named::new("lru", "LRU", "The page that was used longest ago goes.", |_, _| Box::new(Lru));

#[derive(Clone)]
struct Lru;

impl Replacement for Lru {
    fn worth(&self, page: &Candidate) -> f64 {
        page.entry.used.0
    }

    fn rule(&self, page: &Candidate) -> String {
        format!("last used {} ago", page.now - page.entry.used)
    }

    fn motto(&self) -> &'static str {
        "the longest unused page goes"
    }

    fn terms(&self, page: &Candidate) -> Vec<Term> {
        vec![(
            "Time",
            "since its last use",
            page.if_cached((page.now - page.entry.used).to_string()),
        )]
    }
}
