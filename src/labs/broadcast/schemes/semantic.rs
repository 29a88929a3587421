//! Semantic replacement (Slides, "Cache Replacement"; reconstructed): pages belong to topics in a
//! ring, and the page furthest from the topic of the client's last read goes.

use crate::labs::broadcast::interface::*;

pub const SEMANTIC: Named<StartReplacement> = Named::new(
    "semantic",
    "Semantic (reconstructed)",
    "The page furthest from the client's present topic goes.",
    |_, _| Box::new(Semantic { topic: 0 }),
);

#[derive(Clone)]
struct Semantic {
    topic: usize,
}

impl Replacement for Semantic {
    fn read(&mut self, page: ItemId, _: Option<&Entry>, _: Seconds) {
        self.topic = topic(page);
    }

    fn worth(&self, page: &Candidate) -> f64 {
        let apart = topic(page.entry.page).abs_diff(self.topic);
        -(apart.min(TOPICS - apart) as f64)
    }

    fn rule(&self, page: &Candidate) -> String {
        format!("its topic is {} from the present one", -self.worth(page))
    }

    fn motto(&self) -> &'static str {
        "the page furthest from its topic goes"
    }

    fn terms(&self, page: &Candidate) -> Vec<Term> {
        vec![("Distance", "in topics", self.worth(page).abs().to_string())]
    }
}
