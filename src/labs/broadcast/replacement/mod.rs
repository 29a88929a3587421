//! Replacement rules. A full cache gives up the page that its rule finds worth least, and of equals
//! the least recently used.

mod benefit;
mod lix;
mod lru;
mod pix;
mod semantic;

pub use lix::touch;

use super::setup::Setup;
use super::world::{Client, Entry};
use crate::engine::param::Named;
use crate::engine::units::{NodeId, Seconds};

pub static REPLACEMENTS: &[Named<&dyn Replacement>] = &[
    Named::new("lru", "LRU", "The page that was used longest ago goes.", &lru::Lru),
    Named::new(
        "pix",
        "PIX",
        "The lowest chance of access over broadcast frequency goes. It is given the true chances.",
        &pix::Pix::Broadcasts,
    ),
    Named::new(
        "pix-updates",
        "PIX by updates",
        "The lowest chance of access over update frequency goes.",
        &pix::Pix::Updates,
    ),
    Named::new(
        "lix",
        "LIX",
        "PIX with the chances estimated, among each disk's least recently used page.",
        &lix::Lix,
    ),
    Named::new(
        "benefit",
        "Benefit (reconstructed)",
        "The page that saves the least waiting for its size goes.",
        &benefit::Benefit,
    ),
    Named::new(
        "semantic",
        "Semantic (reconstructed)",
        "The page furthest from the client's present topic goes.",
        &semantic::Semantic,
    ),
];

pub struct Candidate<'a> {
    pub setup: &'a Setup,
    pub node: NodeId,
    pub client: &'a Client,
    pub entry: &'a Entry,
    pub now: Seconds,
}

impl Candidate<'_> {
    /// P.
    fn chance(&self) -> f64 {
        self.setup.chance(self.node, self.entry.page)
    }

    /// X.
    fn frequency(&self) -> f64 {
        self.setup.schedule.frequency(self.entry.page)
    }
}

pub trait Replacement: Sync {
    fn is_eligible(&self, _: &Candidate) -> bool {
        true
    }

    fn worth(&self, page: &Candidate) -> f64;

    /// Its worth with that moment's numbers.
    fn rule(&self, page: &Candidate) -> String;
}
