//! Who may be a relay peer: a node with enough accesses, stable neighbours and energy. The slides
//! name the three, and the measures are ours.

use crate::engine::journal::Explanation;
use crate::engine::units::{NodeId, Seconds};
use crate::labs::consistency::params;
use crate::labs::consistency::why::merits;
use crate::labs::consistency::world::World;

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
}

/// The access rate, the stability and the energy, each with the least that will do.
pub struct Verdict(pub [(f64, f64); 3]);

impl Merits {
    /// A node that is down has lost all its neighbours.
    pub fn review(&mut self, world: &mut World, node: NodeId) -> Verdict {
        world.radio.topology.seek(world.now);
        let neighbours = world.radio.topology.neighbours(node).to_vec();
        let lost = self.neighbours.iter().filter(|old| !neighbours.contains(old)).count() as f64;
        let churn =
            if world.radio.is_up(node) { lost / self.neighbours.len().max(1) as f64 } else { 1.0 };
        self.rate += NEWS * (f64::from(std::mem::take(&mut self.accesses)) / PERIOD.0 - self.rate);
        self.churn += NEWS * (churn - self.churn);
        self.neighbours = neighbours;
        self.verdict(world, node)
    }

    pub fn verdict(&self, world: &World, node: NodeId) -> Verdict {
        let least = |param| world.setup.settings.number(param);
        Verdict([
            (self.rate, least(&params::MIN_ACCESS)),
            (1.0 - self.churn, least(&params::MIN_STABILITY)),
            (world.node(node).charge, least(&params::MIN_ENERGY)),
        ])
    }
}

impl Verdict {
    pub fn passes(&self) -> bool {
        self.0.iter().all(|(figure, least)| figure >= least)
    }

    pub fn explain(&self) -> Explanation {
        let headline = if self.passes() {
            "It is fit to be a relay peer"
        } else {
            "It is not fit to be a relay peer"
        };
        Explanation {
            headline: headline.into(),
            equation: merits(self.0),
            source: "Slides, RPCC",
            parts: Vec::new(),
        }
    }
}
