//! The consistency lab: one source updates an item, caching nodes read their copies of it, and a
//! scheme keeps the two together over the multi-hop radio.
//!
//! The source is the first node, and the caching nodes follow it. The rest only relay packets.

mod interface;
mod metrics;
mod params;
mod run;
mod schemes;
mod setup;
mod show;
mod sliders;
mod state;
#[cfg(test)]
mod tests;

use params::*;
use schemes::dynttr::{TTR_FACTOR, TTR_PUSH, TTR_STEP};
use schemes::rpcc::params::*;
use schemes::ttr::{EAGER_PULL, TTR, TUNED_TTR};
use schemes::{SCHEME, fcpp, lease, pcc, pull, push_data};

use super::scripted::Scripted;
use super::timetable::WARMUP;
use super::{Lab, Look, Switch};
use crate::engine::assumption::READING;
use crate::engine::mark::Mark;
use crate::engine::param::Group;
use crate::engine::views::ViewName;
use crate::network::radio::{LOSS, MAC};
use crate::network::read::options::MOVEMENT_OPTIONS;
use crate::network::scenes::{AREA, DURATION, NODES, RANGE, SCENE, SPEED, on_air};
use crate::network::source::SEED;

pub static LAB: Lab = Lab {
    name: "consistency",
    label: "Consistency",
    groups: GROUPS,
    metrics: metrics::METRICS,
    charts: metrics::CHARTS,
    theories: &[("hops", "modelled_hops")],
    main_sliders: sliders::SLIDERS,
    task: &["delta", "interval", "read_interval", "loss", "crashes"],
    log_replaces: |key, _, gives, replays| {
        super::logged::replaces(&["read_interval"], key, gives, replays)
    },
    look: Look {
        topic: "Push, pull and leases",
        views: &[ViewName::Protocol, ViewName::Network, ViewName::Time],
        headlines: |_, _| ["useful_ratio", "hops", "wait_s"],
        legend: &[
            (Mark::Square, "source"),
            (Mark::Disc, "cache"),
            (Mark::Star, "relay peer"),
            (Mark::Timer, "timer"),
            (Mark::Hatch, "old copy"),
            (Mark::Line, "link"),
            (Mark::Wave, "broadcast"),
            (Mark::Control, "other message"),
            (Mark::Query, "pull"),
            (Mark::Data, "answer"),
            (Mark::Update, "push"),
            (Mark::Invalidation, "invalidation"),
            (Mark::Burst, "bad read"),
        ],
        schemes: &[Switch {
            param: &SCHEME,
            views: &[],
            short: &[("pull", "Pull"), ("ttr", "TTR"), ("push", "Push"), ("push-ack", "Push+ACK")],
        }],
        omits: |settings, metric| metric == "within_price" && !is_priced(settings),
        speed: Some(1.0),
        switch: ["Crash", "Revive"],
        drains: true,
    },
    network: |settings, file, memo| on_air(settings, file, &[], memo),
    build: Scripted::<run::Run>::build,
};

static GROUPS: &[Group] = &[
    Group { title: "Main", params: &[&DELTA, &P, &INTERVAL, &CACHES, &LOSS] },
    Group { title: "Scheme", params: &[&SCHEME, &fcpp::TIMEOUT, &fcpp::MAX_WAIT, &LEVEL] },
    Group { title: "Network", params: &[&SCENE, &RANGE, &CRASHES, &SEED] },
    Group {
        title: "Reading of the paper",
        params: &[&READING, &ALL_READS, &EAGER_PULL, &TUNED_TTR, &fcpp::ONE_INV, &pull::FLOOD_PULL],
    },
    Group { title: "Push", params: &[&push_data::MULTICAST, &push_data::PUSH_TTL] },
    Group { title: "The item as a price", params: &[&PRICE_DELTA, &PRICE_STEP] },
    Group {
        title: "Pull and lease",
        params: &[&TTR, &TTR_STEP, &TTR_FACTOR, &TTR_PUSH, &lease::TERM],
    },
    Group {
        title: "RPCC",
        params: &[&TTN, &TTP, &POLL_HOPS, &MIN_ACCESS, &MIN_STABILITY, &MIN_ENERGY],
    },
    Group { title: "PCC", params: &[&pcc::PUSH_SHARE, &pcc::CONFIDENCE] },
    Group { title: "Items and requests", params: &[&READ_INTERVAL, &DEADLINE] },
    Group { title: "Radio", params: &[&MAC, &RETRY] },
    Group { title: "Size and movement", params: &[&NODES, &DURATION, &WARMUP, &AREA, &SPEED] },
    Group { title: "Reading a trace", params: MOVEMENT_OPTIONS },
];
