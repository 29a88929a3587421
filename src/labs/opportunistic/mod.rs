//! The opportunistic lab: nodes meet by chance, and carry queries, data and updates between
//! meetings.
//!
//! A [`setup::Setup`] holds what is fixed before the run, and a [`state::World`] what changes.
//! [`run::Run`] feeds events to three independent schemes: a [`placement`], a [`replacement`] and a
//! [`refresh`]. Queries and replies travel by the one set of rules in [`pull`].

mod centres;
mod metrics;
pub mod params;
mod placement;
mod pull;
mod refresh;
mod replacement;
mod run;
mod setup;
mod show;
mod state;
#[cfg(test)]
mod tests;
mod why;
mod workload;

use super::{Built, Lab, Look};
use crate::network::source::Network;

pub static LAB: Lab = Lab {
    name: "opportunistic",
    label: "Opportunistic",
    groups: params::GROUPS,
    metrics: metrics::METRICS,
    charts: metrics::CHARTS,
    look: Look {
        legend: &[
            ("star", "central"),
            ("region", "its NCL"),
            ("square", "source"),
            ("disc", "holder"),
            ("ring", "relay"),
            ("arrow", "tree"),
            ("line", "contact"),
            ("hatch", "stale"),
            ("query", "query"),
            ("data", "data"),
            ("update", "update"),
        ],
        speed: None,
        switch: ["Fail", "Revive"],
        drains: true,
    },
    network: Network::load,
    build: |settings, interventions, network, memo| {
        let mut notes = Vec::new();
        let setup = setup::Setup::new(settings, interventions, network, memo, &mut notes)?;
        Ok(Built { model: Box::new(run::Run::new(setup)), notes })
    },
};
