//! Benefit-based replacement (Slides, "Cache Replacement"; reconstructed): a page is worth the wait
//! that it is expected to save a read, for each kilobyte that it takes.

use super::{Candidate, Replacement};

pub struct Benefit;

/// The mean wait for its slot in seconds, and its kilobytes.
fn costs(page: &Candidate) -> (f64, f64) {
    (
        page.setup.cycle().0 / (2.0 * page.frequency()),
        page.setup.sizes[page.entry.page.index()].0 as f64 / 1e3,
    )
}

impl Replacement for Benefit {
    fn worth(&self, page: &Candidate) -> f64 {
        let (wait, size) = costs(page);
        page.chance() * wait / size
    }

    fn rule(&self, page: &Candidate) -> String {
        let (wait, size) = costs(page);
        format!(
            "P × wait / size = {:.3} × {wait:.1} s / {size:.1} kB = {:.4}",
            page.chance(),
            self.worth(page)
        )
    }
}
