//! Who may be a relay peer: a node with enough accesses, stable neighbours and energy. The slides
//! name the three, and the measures are ours.

use super::params::{MIN_ACCESS, MIN_ENERGY, MIN_STABILITY};
use crate::engine::reason::sign;
use crate::labs::consistency::interface::*;

pub const PERIOD: Seconds = Seconds(10.0);
/// How much a review's own figures weigh against those before it.
const NEWS: f64 = 0.3;

#[derive(Clone, Default)]
pub struct Merits {
    /// Reads made and polls heard since the last review.
    pub accesses: u32,
    neighbours: Vec<NodeId>,
    rate: f64,
    churn: f64,
    least: [f64; 3],
}

/// Each figure's name, its value, and the least that will do.
#[derive(Clone, Copy)]
pub struct Verdict([(&'static str, f64, f64); 3]);

impl Merits {
    pub fn new(settings: &Settings) -> Self {
        let least = [&MIN_ACCESS, &MIN_STABILITY, &MIN_ENERGY].map(|param| settings.number(param));
        Self { least, ..Self::default() }
    }

    /// A node that is down has lost all its neighbours.
    pub fn review(&mut self, node: &mut Node) -> Verdict {
        let neighbours = node.neighbours();
        let lost = self.neighbours.iter().filter(|old| !neighbours.contains(old)).count() as f64;
        let churn = if node.is_up() { lost / self.neighbours.len().max(1) as f64 } else { 1.0 };
        self.rate += NEWS * (f64::from(std::mem::take(&mut self.accesses)) / PERIOD.0 - self.rate);
        self.churn += NEWS * (churn - self.churn);
        self.neighbours = neighbours;
        self.verdict(node)
    }

    pub fn verdict(&self, node: &NodeState) -> Verdict {
        Verdict([
            ("accesses a second", self.rate, self.least[0]),
            ("stability", 1.0 - self.churn, self.least[1]),
            ("energy", node.charge, self.least[2]),
        ])
    }
}

impl Verdict {
    pub fn passes(self) -> bool {
        self.0.iter().all(|(_, figure, least)| figure >= least)
    }

    pub fn rule(self) -> String {
        let test =
            |(name, value, least)| format!("{name} {value:.2} {} {least}", sign(value, least));
        self.0.map(test).join("; ")
    }
}
