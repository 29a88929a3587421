//! PIX (Slides, "Cost-based Page Replacement" and "Cache Replacement"): the page with the lowest
//! chance of access P over frequency X goes. One slide's X is of broadcasts, and another's of updates.

use super::{Candidate, Replacement};

pub enum Pix {
    Broadcasts,
    Updates,
}

impl Pix {
    fn frequency(&self, page: &Candidate) -> f64 {
        match self {
            Self::Broadcasts => page.frequency(),
            Self::Updates => page.setup.churn[page.entry.page.index()],
        }
    }
}

impl Replacement for Pix {
    fn worth(&self, page: &Candidate) -> f64 {
        page.chance() / self.frequency(page)
    }

    fn rule(&self, page: &Candidate) -> String {
        format!(
            "P / X = {:.3} / {:.3} = {:.4}",
            page.chance(),
            self.frequency(page),
            self.worth(page)
        )
    }
}
