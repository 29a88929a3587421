//! A workload to suit a network that is too small or too short for any preset's.

use super::params::{DEADLINE, DELTA, HORIZON, INTERVAL, K, TURN, WORKLOAD};
use crate::engine::param::Param;
use crate::engine::quantity::Unit;
use crate::engine::units::Seconds;
use crate::network::source::Network;

const SMALL: usize = 16;
const SHORT: Seconds = Seconds(12.0 * 3600.0);
/// About how many requests the run should have.
const REQUESTS: f64 = 60.0;

/// The values to set, or none for a network of the usual size.
pub fn scaled(network: &Network) -> Vec<(&'static Param, String)> {
    let (nodes, length) = (network.trace.node_count(), network.trace.duration());
    if nodes >= SMALL && length >= SHORT {
        return Vec::new();
    }
    let measured = length - network.warm_up;
    let share = |share: f64| round(measured * share);
    vec![
        (&WORKLOAD, "catalogue".to_owned()),
        (&DEADLINE, share(1.0 / 3.0)),
        (&TURN, share((nodes as f64 / REQUESTS).min(1.0))),
        (&INTERVAL, share(1.0 / 4.0)),
        (&DELTA, share(1.0 / 8.0)),
        (&K, nodes.div_ceil(6).min(4).to_string()),
        (&HORIZON, "auto".to_owned()),
    ]
}

/// A length of time that reads well, and is at least a second.
fn round(time: Seconds) -> String {
    let mut units = [Seconds::DAY, Seconds::HOUR, Seconds::MINUTE].into_iter();
    let unit = units.find(|&unit| time >= unit * 2.0).unwrap_or(Seconds(1.0));
    Unit::Duration.write((time / unit).round().clamp(1.0, 3650.0) * unit.0)
}
