//! Benefit-based replacement (Slides, "Cache Replacement"; reconstructed): a page is worth the wait
//! that it is expected to save a read, for each kilobyte that it takes.

use crate::labs::broadcast::interface::*;

pub const BENEFIT: Named<StartReplacement> = Named::new(
    "benefit",
    "Benefit (reconstructed)",
    "The page that saves the least waiting for its size goes.",
    |_, grants| Box::new(Benefit { chances: grants.chances }),
);

#[derive(Clone)]
struct Benefit {
    chances: Arc<[f64]>,
}

impl Replacement for Benefit {
    fn worth(&self, page: &Candidate) -> f64 {
        let (wait, size) = page.costs();
        self.chances[page.index()] * wait / size
    }

    fn rule(&self, page: &Candidate) -> String {
        let (p, (wait, size)) = (self.chances[page.index()], page.costs());
        format!("P × wait / size = {p:.3} × {wait:.1} s / {size:.1} kB = {:.4}", self.worth(page))
    }

    fn motto(&self) -> &'static str {
        "the lowest cached P × wait / size goes"
    }

    fn terms(&self, page: &Candidate) -> Vec<Term> {
        let (wait, size) = page.costs();
        vec![
            ("P", "of a read", format!("{:.3}", self.chances[page.index()])),
            ("Wait", "on a miss", format!("{wait:.1} s")),
            ("Size", "", format!("{size:.1} kB")),
            ("Worth", "", format!("{:.3}", self.worth(page))),
        ]
    }
}
