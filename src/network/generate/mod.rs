//! Generated networks. All are synthetic, and say so.

mod society;

use society::Society;

use super::trace::Trace;
use crate::engine::param::Named;
use crate::engine::units::Seconds;

pub struct Generator {
    pub generate: fn(seed: u64) -> Trace,
    /// A warm-up other than the usual first half.
    pub warm_up: Option<Seconds>,
}

pub static NETWORKS: &[Named<Generator>] = &[Named::new(
    "campus",
    "Campus (synthetic)",
    "60 people in five departments, for five days and nights.",
    Generator { generate: |seed| CAMPUS.generate(seed), warm_up: Some(Seconds::DAY) },
)];

const CAMPUS: Society = Society {
    nodes: 60,
    communities: 5,
    length: Seconds(5.0 * 86_400.0),
    contacts: 9_000,
    popularity_spread: 0.6,
    tie_spread: 0.9,
    community_pull: 14.0,
    rhythm: [
        0.2, 0.12, 0.08, 0.08, 0.08, 0.1, 0.2, 0.4, 0.8, 1.0, 1.0, 1.0, 1.2, 1.2, 1.0, 1.0, 1.0,
        0.9, 0.7, 0.6, 0.55, 0.5, 0.4, 0.3,
    ],
    median_contact: Seconds(150.0),
    contact_spread: 1.0,
};
