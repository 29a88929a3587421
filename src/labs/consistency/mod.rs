//! The consistency lab: one source updates an item, caching nodes read their copies of it, and a
//! [`schemes`] keeps the two together over the multi-hop radio.
//!
//! The source is the first node, and the caching nodes follow it. The rest only relay packets.

mod levers;
mod metrics;
mod params;
mod post;
mod run;
mod schemes;
mod setup;
mod show;
#[cfg(test)]
mod tests;
mod why;
mod world;

use super::{Built, Lab, Look};
use crate::engine::mark::Mark;
use crate::engine::units::{ItemId, NodeId};
use crate::engine::views::ViewName;
use crate::network::scenes::on_air;

const SOURCE: NodeId = NodeId(0);
const ITEM: ItemId = ItemId(0);

pub static LAB: Lab = Lab {
    name: "consistency",
    label: "Consistency",
    groups: params::GROUPS,
    metrics: metrics::METRICS,
    charts: metrics::CHARTS,
    levers: levers::LEVERS,
    look: Look {
        views: &[ViewName::Network, ViewName::Time],
        headlines: ["pdc", "hops", "delay_s"],
        legend: &[
            (Mark::Square, "source"),
            (Mark::Disc, "cache"),
            (Mark::Star, "relay peer"),
            (Mark::Timer, "timer"),
            (Mark::Hatch, "old copy"),
            (Mark::Line, "link"),
            (Mark::Wave, "broadcast"),
            (Mark::Control, "acknowledgement"),
            (Mark::Query, "pull"),
            (Mark::Data, "answer"),
            (Mark::Update, "push"),
            (Mark::Invalidation, "invalidation"),
            (Mark::Burst, "bad read"),
        ],
        speed: Some(1.0),
        switch: ["Crash", "Revive"],
        drains: true,
    },
    network: |settings, file, memo| on_air(settings, file, &[], memo),
    build: |settings, interventions, network, _| {
        let mut notes = Vec::new();
        let setup = setup::Setup::new(settings, interventions, network, &mut notes)?;
        Ok(Built { model: Box::new(run::Run::new(setup)), notes })
    },
};
