//! The ad hoc lab: nodes move in a plane, and fetch items from each other and from two gateways,
//! hop by hop over the radio.
//!
//! The protocol is that of Hamlet II. It consults two independent schemes: one for discovery, which
//! steers queries, and one for caching, which decides what is kept and for how long.

mod interface;
mod metrics;
mod params;
mod run;
mod schemes;
mod setup;
mod show;
mod state;
#[cfg(test)]
mod tests;

use params::*;
use schemes::hamlet::{ALPHA, MAX_TIME, MIN_TIME, TAU, W};
use schemes::{DISCOVERY, OTHERS_ONLY, OWN_REPLIES, SCHEME, cachepath, fixed, hybridcache};
use setup::GATEWAYS;

use super::scripted::Scripted;
use super::timetable::WARMUP;
use super::{Lab, Look, Switch};
use crate::engine::assumption::READING;
use crate::engine::mark::Mark;
use crate::engine::param::Group;
use crate::engine::views::ViewName;
use crate::network::radio::{FAR_SENSE, LOSS, MAC};
use crate::network::read::options::MOVEMENT_OPTIONS;
use crate::network::scenes::{AREA, DURATION, NODES, RANGE, SCENE, SPEED, on_air};
use crate::network::source::SEED;

pub static LAB: Lab = Lab {
    name: "adhoc",
    label: "Ad hoc",
    groups: GROUPS,
    metrics: metrics::METRICS,
    charts: metrics::CHARTS,
    theories: &[],
    main_sliders: show::SLIDERS,
    task: &["lambda", "range"],
    log_replaces: |key, _, gives, replays| {
        super::logged::replaces(&["lambda", "zipf"], key, gives, replays)
    },
    look: Look {
        topic: "Caching and searching, hop by hop",
        views: &[ViewName::Network, ViewName::Caches, ViewName::Time],
        headlines: |_, _| ["fresh_answers", "traffic_kbps", "occupancy"],
        legend: &[
            (Mark::Square, "its gateway"),
            (Mark::Star, "cluster head"),
            (Mark::Disc, "holder"),
            (Mark::Timer, "drop timer"),
            (Mark::Cover, "one hop from a copy"),
            (Mark::Strip, "cache"),
            (Mark::Line, "link"),
            (Mark::Wave, "query to all"),
            (Mark::Query, "query"),
            (Mark::Ttl, "reach of a TTL"),
            (Mark::Way, "stored path"),
            (Mark::Astray, "stale path"),
            (Mark::Control, "digest"),
            (Mark::Data, "chunks"),
            (Mark::Hatch, "old version"),
        ],
        schemes: &[
            Switch { param: &SCHEME, views: &[], short: &[] },
            Switch {
                param: &DISCOVERY,
                views: &[],
                short: &[("flooding", "Flooding"), ("ring", "Ring"), ("digests", "Digests")],
            },
        ],
        omits: |_, _| false,
        speed: Some(3.0),
        switch: ["Fail", "Revive"],
        drains: false,
    },
    network: |settings, file, memo| on_air(settings, file, &GATEWAYS, memo),
    build: Scripted::<run::Run>::build,
};

static GROUPS: &[Group] = &[
    Group { title: "Main", params: &[&LAMBDA, &MAX_TIME, &TTL, &RANGE, &CACHE] },
    Group { title: "Scheme", params: &[&SCHEME, &DISCOVERY, &MAC] },
    Group { title: "Network", params: &[&SCENE, &SEED] },
    Group {
        title: "Reading of the paper",
        params: &[&READING, &PERSISTENT, &FAR_SENSE, &OTHERS_ONLY],
    },
    Group { title: "Hamlet", params: &[&MIN_TIME, &ALPHA, &W, &TAU, &ESTIMATE, &OWN_REPLIES] },
    Group {
        title: "Other schemes",
        params: &[&fixed::FIXED_TIME, &hybridcache::SMALL, &cachepath::PATH_TIME],
    },
    Group {
        title: "Items and requests",
        params: &[&ITEMS, &CHUNKS, &SHORT_ITEMS, &ZIPF, &INTERVAL, &DEADLINE],
    },
    Group { title: "Queries", params: &[&LAG, &RETRY, &LOSS] },
    Group { title: "Size and movement", params: &[&NODES, &DURATION, &WARMUP, &AREA, &SPEED] },
    Group { title: "Reading a trace", params: MOVEMENT_OPTIONS },
];
