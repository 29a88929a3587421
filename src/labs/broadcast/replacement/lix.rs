//! LIX (Slides, "The LIX method"): each disk's pages form an LRU list, and of the lists' last pages
//! the one with the lowest L / X goes. L must be a running average of the access rate: with the
//! slides' time between accesses, the hottest page would go.

use super::{Candidate, Entry, Replacement, Seconds};
use crate::labs::broadcast::params::FORMULAS;

/// The weight of the latest access in the running averages.
const NEWS: f64 = 0.25;
/// Keeps the rate of two accesses in one instant finite.
const INSTANT: Seconds = Seconds(1e-3);

pub struct Lix;

/// Enters an access.
pub fn touch(entry: &mut Entry, now: Seconds) {
    let gap = (now - entry.used).max(INSTANT);
    entry.rate += NEWS * (1.0 / gap.0 - entry.rate);
    entry.gap = Some(entry.gap.map_or(gap, |mean| mean + (gap - mean) * NEWS));
    entry.used = now;
}

/// L as it would be after an access at this moment, so that a page's long silence counts against it.
fn estimate(page: &Candidate) -> f64 {
    let mut entry = *page.entry;
    touch(&mut entry, page.now);
    if page.setup.settings.is(&FORMULAS, "printed") {
        entry.gap.unwrap_or_default().0
    } else {
        entry.rate
    }
}

impl Replacement for Lix {
    fn is_eligible(&self, page: &Candidate) -> bool {
        let disk = |entry: &Entry| page.setup.schedule.disk(entry.page);
        !page
            .client
            .cache
            .iter()
            .any(|other| other.used < page.entry.used && disk(other) == disk(page.entry))
    }

    fn worth(&self, page: &Candidate) -> f64 {
        estimate(page) / page.frequency()
    }

    fn rule(&self, page: &Candidate) -> String {
        format!("L / X = {:.3} / {} = {:.4}", estimate(page), page.frequency(), self.worth(page))
    }
}
