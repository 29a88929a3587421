//! The broadcast lab: in one cell a server sends its pages round and round, and clients cache them,
//! sleep and lose their link. A [`replacement`] rule decides what a client keeps, and a
//! [`consistency`] scheme how it learns of updates.
//!
//! The server is the first node.

mod client;
mod consistency;
mod metrics;
mod params;
mod replacement;
mod run;
mod schedule;
mod setup;
mod show;
#[cfg(test)]
mod tests;
mod why;
mod world;

use super::{Built, Lab, Look};
use crate::engine::units::NodeId;

const SERVER: NodeId = NodeId(0);

pub static LAB: Lab = Lab {
    name: "broadcast",
    label: "Broadcast",
    groups: params::GROUPS,
    metrics: metrics::METRICS,
    charts: metrics::CHARTS,
    look: Look {
        legend: &[
            ("square", "server"),
            ("disc", "has the page"),
            ("wait", "waits for a slot"),
            ("hatch", "old copy"),
            ("data", "page"),
            ("query", "poll"),
            ("invalidation", "report"),
            ("update", "new value"),
            ("burst", "bad read"),
        ],
        speed: Some(0.3),
        switch: ["Cut its link", "Restore its link"],
        drains: false,
    },
    network: setup::cell,
    build: |settings, interventions, network, _| {
        let mut notes = Vec::new();
        let setup = setup::Setup::new(settings, interventions, network, &mut notes)?;
        Ok(Built { model: Box::new(world::World::new(setup)), notes })
    },
};
