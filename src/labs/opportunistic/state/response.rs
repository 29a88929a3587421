//! Probabilistic response (NCL 5.3). Several NCLs may hold the item and only the first reply is of
//! use, so each holder replies with a chance that falls as the deadline nears.

use super::World;
use crate::engine::units::{NodeId, Seconds};
use crate::labs::opportunistic::workload::Request;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Response {
    Always,
    Sigmoid,
    Path,
}

impl Response {
    /// The paper's name for the chance, and where it is defined.
    pub fn formula(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Always => None,
            Self::Sigmoid => Some(("p_R", "NCL Eq. 10")),
            Self::Path => Some(("p_CR", "NCL 5.3, Eq. 2")),
        }
    }

    pub fn chance(self, world: &World, holder: NodeId, request: &Request) -> f64 {
        let (left, [least, greatest]) = (request.deadline - world.now, world.setup.sigmoid);
        match self {
            Self::Always => 1.0,
            Self::Sigmoid => sigmoid(least, greatest, left / request.patience.max(Seconds(1e-3))),
            Self::Path => world.setup.paths.weight_within(holder, request.node, left),
        }
    }
}

/// p_R of Eq. 10, with the time left as a share of T_q. k₁ is twice `least`, and k₂·T_q is `steepness`.
fn sigmoid(least: f64, greatest: f64, left: f64) -> f64 {
    let steepness = libm::log(greatest / (2.0 * least - greatest));
    2.0 * least / (1.0 + libm::exp(-steepness * left))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn the_sigmoid_of_figure_9_runs_from_its_least_to_its_greatest() {
        // k₂·T_q is ln 8, so halfway the denominator is 1 + 1/√8.
        for (left, chance) in [(0.0, 0.45), (0.5, 0.9 / (1.0 + 0.125f64.sqrt())), (1.0, 0.8)] {
            assert_close(sigmoid(0.45, 0.8, left), chance, 1e-12);
        }
    }
}
