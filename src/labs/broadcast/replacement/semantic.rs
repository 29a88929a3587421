//! Semantic replacement (Slides, "Cache Replacement"; reconstructed): pages belong to topics in a
//! ring, and the page furthest from the topic of the client's last read goes.

use super::{Candidate, Replacement};
use crate::labs::broadcast::setup::{TOPICS, topic};

pub struct Semantic;

fn distance(page: &Candidate) -> usize {
    let apart = topic(page.entry.page).abs_diff(page.client.topic);
    apart.min(TOPICS - apart)
}

impl Replacement for Semantic {
    fn worth(&self, page: &Candidate) -> f64 {
        -(distance(page) as f64)
    }

    fn rule(&self, page: &Candidate) -> String {
        format!("its topic is {} from the present one", distance(page))
    }
}
