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
use crate::engine::mark::Mark;
use crate::engine::views::ViewName;
use crate::network::scenes::on_air;

const GATEWAYS: [&str; 2] = ["G1", "G2"];

pub static LAB: Lab = Lab {
    name: "adhoc",
    label: "Ad hoc",
    groups: params::GROUPS,
    metrics: metrics::METRICS,
    charts: metrics::CHARTS,
    levers: show::LEVERS,
    look: Look {
        views: &[ViewName::Network, ViewName::Caches, ViewName::Time],
        headlines: ["solved_ratio", "query_kbps", "occupancy"],
        legend: &[
            (Mark::Square, "its gateway"),
            (Mark::Star, "cluster head"),
            (Mark::Disc, "holder"),
            (Mark::Timer, "drop timer"),
            (Mark::Cover, "found here"),
            (Mark::Strip, "cache"),
            (Mark::Line, "link"),
            (Mark::Wave, "query"),
            (Mark::Query, "query to one node"),
            (Mark::Control, "digest"),
            (Mark::Data, "chunks"),
            (Mark::Hatch, "old version"),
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
