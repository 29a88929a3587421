//! The opportunistic lab: nodes meet by chance, and carry queries, data and updates between
//! meetings.
//!
//! [`run::Run`] feeds events to three independent schemes: a [`placement`], a [`replacement`] and a
//! [`refresh`]. They see the [`state`] only through the [`interface`].

mod centres;
mod fit;
mod interface;
mod metrics;
mod model;
pub mod params;
mod placement;
pub mod policy;
mod refresh;
mod registry;
mod replacement;
mod run;
mod show;
mod state;
#[cfg(test)]
mod tests;
mod theory;
mod workload;

pub use fit::{Fit, Fitted};
pub use registry::{SCRIPTED, adoption};

use super::{Built, Lab, Look, Switch};
use crate::engine::mark::Mark;
use crate::engine::views::ViewName;
use crate::network::source::Network;

pub static LAB: Lab = Lab {
    name: "opportunistic",
    label: "Opportunistic",
    groups: params::GROUPS,
    metrics: metrics::METRICS,
    charts: metrics::CHARTS,
    theories: &[("fresh_ratio", "fresh_theory"), ("wait_s", "model_wait_s")],
    main_sliders: show::SLIDERS,
    task: &["delta", "zipf"],
    log_replaces: workload::log_replaces,
    look: Look {
        topic: "Caching and freshness among phones that meet",
        views: &[
            ViewName::Network,
            ViewName::Tree,
            ViewName::Stars,
            ViewName::Caches,
            ViewName::Time,
        ],
        headlines: |_, _| ["fresh_answers", "moved_mb", "wait_s"],
        legend: &[
            (Mark::Star, "star"),
            (Mark::Square, "source"),
            (Mark::Disc, "copy"),
            (Mark::Hatch, "stale"),
            (Mark::Ring, "relay"),
            (Mark::Forwarder, "forwarder"),
            (Mark::Arrow, "tree"),
            (Mark::Strip, "cache"),
            (Mark::Line, "meeting"),
            (Mark::Ended, "parted"),
            (Mark::Query, "query"),
            (Mark::Data, "data"),
            (Mark::Update, "update"),
            (Mark::Misfit, "misfit"),
        ],
        schemes: &[
            Switch { param: &params::PLACEMENT, views: &[], short: &[("drift", "Drift (ours)")] },
            Switch {
                param: &params::REFRESH,
                views: &["tree"],
                short: &[("adaptive", "Adaptive (ours)")],
            },
        ],
        omits: |_, _| false,
        speed: None,
        switch: ["Fail", "Revive"],
        drains: true,
    },
    network: Network::load,
    build: |settings, interventions, network, memo| {
        let mut notes = Vec::new();
        let setup = run::setup(settings, interventions, network, memo, &mut notes)?;
        let run = run::Run::new(setup, &mut notes)?;
        Ok(Built { model: Box::new(run), notes })
    },
};
