//! The broadcast lab: in one cell a server sends its pages round and round, and clients cache them,
//! sleep and lose their link. A [`replacement`] rule decides what a client keeps, and a
//! [`consistency`] scheme how it learns of updates.
//!
//! The server is the first node.

mod client;
mod consistency;
mod levers;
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
use crate::engine::mark::Mark;
use crate::engine::units::NodeId;
use crate::engine::views::ViewName;

const SERVER: NodeId = NodeId(0);

pub static LAB: Lab = Lab {
    name: "broadcast",
    label: "Broadcast",
    groups: params::GROUPS,
    metrics: metrics::METRICS,
    charts: metrics::CHARTS,
    levers: levers::LEVERS,
    look: Look {
        views: &[ViewName::Network, ViewName::Caches, ViewName::Time],
        headlines: ["delay_s", "hit_ratio", "stale_ratio"],
        legend: &[
            (Mark::Square, "server"),
            (Mark::Disc, "has the page"),
            (Mark::Strip, "cache"),
            (Mark::Modified, "modified"),
            (Mark::Shared, "shared"),
            (Mark::Exclusive, "only at the server"),
            (Mark::Invalid, "invalid"),
            (Mark::Wait, "waits for a slot"),
            (Mark::Hatch, "old copy"),
            (Mark::Data, "page"),
            (Mark::Query, "poll"),
            (Mark::Invalidation, "report"),
            (Mark::Update, "new value"),
            (Mark::Control, "catching up"),
            (Mark::Burst, "bad read"),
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
