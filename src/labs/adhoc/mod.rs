//! The ad hoc lab: nodes move in a plane, and fetch items from each other and from two gateways,
//! hop by hop over the radio.
//!
//! [`retrieval`] is the protocol of Hamlet II. It consults two independent schemes: a [`discovery`],
//! which steers queries, and a [`caching`], which decides what is kept and for how long.

mod caching;
mod discovery;
mod metrics;
mod params;
mod presence;
mod retrieval;
mod run;
mod setup;
mod show;
mod store;
#[cfg(test)]
mod tests;
mod trails;
mod why;
mod world;

use super::{Built, Lab, Look};
use crate::network::scenes::on_air;

const GATEWAYS: [&str; 2] = ["G1", "G2"];

pub static LAB: Lab = Lab {
    name: "adhoc",
    label: "Ad hoc",
    groups: params::GROUPS,
    metrics: metrics::METRICS,
    charts: metrics::CHARTS,
    look: Look {
        legend: &[
            ("square", "its gateway"),
            ("disc", "holder"),
            ("timer", "drop timer"),
            ("cover", "found here"),
            ("line", "link"),
            ("wave", "query"),
            ("data", "chunks"),
            ("hatch", "old version"),
        ],
        speed: Some(3.0),
        switch: ["Fail", "Revive"],
        drains: false,
    },
    network: |settings, file, memo| on_air(settings, file, &GATEWAYS, memo),
    build: |settings, interventions, network, _| {
        let mut notes = Vec::new();
        let setup = setup::Setup::new(settings, interventions, network, &mut notes)?;
        Ok(Built { model: Box::new(world::World::new(setup)), notes })
    },
};
