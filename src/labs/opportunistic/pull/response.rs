//! Probabilistic response (NCL 5.3). Several NCLs may hold the item and only the first reply is of
//! use, so each holder replies with a chance that falls as the deadline nears.

use super::Routing;
use crate::engine::param::Named;
use crate::engine::settings::Settings;
use crate::engine::units::NodeId;
use crate::error::{Result, refuse};
use crate::labs::opportunistic::state::World;
use crate::labs::opportunistic::workload::Request;
use crate::labs::opportunistic::{params, placement};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Response {
    Always,
    Sigmoid { least: f64, greatest: f64 },
    Path,
}

type Build = fn(&Settings) -> Result<Response>;

pub static RESPONSES: &[Named<Build>] = &[
    Named::new(
        "sigmoid",
        "Sigmoid",
        "Replies with a chance that depends on the time left.",
        Response::sigmoid,
    ),
    Named::new("always", "Always", "Every holder that hears the query replies.", |_| {
        Ok(Response::Always)
    }),
    Named::new(
        "path",
        "Path weight",
        "Replies with the chance that the reply arrives in time.",
        |_| Ok(Response::Path),
    ),
];

impl Response {
    pub fn new(settings: &Settings) -> Result<Self> {
        match placement::routing(settings) {
            Routing::Ncl => settings.chosen(&params::RESPONSE, RESPONSES)(settings),
            _ => Ok(Self::Always),
        }
    }

    fn sigmoid(settings: &Settings) -> Result<Self> {
        let (least, greatest) = (settings.number(&params::P_MIN), settings.number(&params::P_MAX));
        if least <= greatest / 2.0 || least > greatest {
            let [least, greatest] =
                [&params::P_MIN, &params::P_MAX].map(|param| settings.text(param));
            refuse!(
                "p_min: the sigmoid needs more than half of p_max and at most p_max, and {least} of {greatest} is not"
            );
        }
        Ok(Self::Sigmoid { least, greatest })
    }

    pub fn chance(self, world: &World, holder: NodeId, request: &Request) -> f64 {
        let left = request.deadline - world.now;
        match self {
            Self::Always => 1.0,
            Self::Sigmoid { least, greatest } => {
                sigmoid(least, greatest, left / world.setup.workload.patience)
            }
            Self::Path => world.setup.paths.weight_within(holder, request.node, left),
        }
    }
}

/// p_R of Eq. 10, with the time left as a share of T_q.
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
