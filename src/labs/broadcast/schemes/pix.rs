//! PIX (Slides, "Cost-based Page Replacement" and "Cache Replacement"): the page with the lowest
//! chance of access P over frequency X goes. One slide's X is of broadcasts, and another's of updates.

use crate::labs::broadcast::interface::*;

pub const PIX: Named<StartReplacement> = Named::new(
    "pix",
    "PIX",
    "The lowest chance of access over broadcast frequency goes. It is given the true chances.",
    |_, grants| Box::new(Pix { chances: grants.chances, updates: None }),
);
pub const PIX_BY_UPDATES: Named<StartReplacement> = Named::new(
    "pix-updates",
    "PIX by updates",
    "The lowest chance of access over update frequency goes.",
    |_, grants| Box::new(Pix { chances: grants.chances, updates: Some(grants.updates) }),
);

#[derive(Clone)]
struct Pix {
    chances: Arc<[f64]>,
    updates: Option<Arc<[f64]>>,
}

impl Pix {
    fn frequency(&self, page: &Candidate) -> f64 {
        self.updates.as_ref().map_or_else(|| page.frequency(), |updates| updates[page.index()])
    }
}

impl Replacement for Pix {
    fn worth(&self, page: &Candidate) -> f64 {
        self.chances[page.index()] / self.frequency(page)
    }

    fn rule(&self, page: &Candidate) -> String {
        let (p, x) = (self.chances[page.index()], self.frequency(page));
        let decimals = if self.updates.is_some() { 3 } else { 0 };
        format!("P / X = {p:.3} / {x:.decimals$} = {:.3}", self.worth(page))
    }

    fn motto(&self) -> &'static str {
        "the lowest cached P / X goes"
    }

    fn terms(&self, page: &Candidate) -> Vec<Term> {
        let x = match self.updates {
            Some(_) => ("X", "share of updates", format!("{:.2}", self.frequency(page))),
            None => page.frequency_term(),
        };
        let p = ("P", "chance of a read", format!("{:.3}", self.chances[page.index()]));
        vec![p, x, ("P / X", "worth", format!("{:.3}", self.worth(page)))]
    }
}
