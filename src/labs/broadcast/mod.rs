//! The broadcast lab: in one cell a server sends its pages round and round, and clients cache them,
//! sleep and lose their link. A replacement rule decides what a client keeps, and a consistency
//! scheme how it learns of updates.
//!
//! The server is the first node.

mod interface;
mod metrics;
mod params;
mod protocol;
mod ranking;
mod run;
mod schedule;
mod schemes;
mod setup;
mod show;
mod sliders;
mod state;
#[cfg(test)]
mod tests;
mod theory;

use params::*;
use schemes::reports::{PERIOD, REPORTS};
use schemes::{REPLACEMENT, SCHEME, lix, ttl};

use super::scripted::Scripted;
use super::timetable::WARMUP;
use super::{Lab, Look, Switch};
use crate::engine::intervention::Action;
use crate::engine::mark::Mark;
use crate::engine::param::Group;
use crate::engine::views::ViewName;
use crate::network::scenes::DURATION;
use crate::network::source::SEED;

pub static LAB: Lab = Lab {
    name: "broadcast",
    label: "Broadcast",
    groups: GROUPS,
    metrics: metrics::METRICS,
    charts: metrics::CHARTS,
    theories: &[("hit_ratio", "hit_theory"), ("wait_s", "wait_theory")],
    main_sliders: sliders::SLIDERS,
    task: &["zipf", "interval", "sleep"],
    log_replaces: |key, _, gives, replays| {
        super::logged::replaces(&["read_interval", "locality"], key, gives, replays)
    },
    look: Look {
        topic: "Broadcast disks and invalidation reports",
        views: &[ViewName::Network, ViewName::Protocol, ViewName::Caches, ViewName::Time],
        headlines: |settings, deeds| {
            let publishes = deeds.iter().any(|it| matches!(it.action, Action::Publish(_)));
            match publishes || settings.rate(&INTERVAL) > 0.0 {
                true => ["fresh_answers", "energy", "wait_s"],
                // Nothing can be stale.
                false => ["wait_s", "energy", "hit_ratio"],
            }
        },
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
        schemes: &[
            Switch { param: &REPLACEMENT, views: &[], short: &[] },
            Switch {
                param: &SCHEME,
                views: &["protocol", "time"],
                short: &[
                    ("stateless-async", "Stateless async"),
                    ("stateless-sync", "Stateless sync"),
                    ("stateful-async", "Stateful async"),
                    ("stateful-sync", "Stateful sync"),
                ],
            },
        ],
        omits: |_, _| false,
        speed: Some(0.3),
        switch: ["Cut its link", "Restore its link"],
        drains: false,
    },
    network: setup::cell,
    build: Scripted::<run::Run>::build,
};

static GROUPS: &[Group] = &[
    Group { title: "Main", params: &[&CACHE, &SKEW, &ZIPF, &INTERVAL, &SLEEP] },
    Group { title: "Scheme", params: &[&REPLACEMENT, &SCHEME, &REPORTS, &PREFETCH] },
    Group { title: "Cell", params: &[&CLIENTS, &AWAY, &HOARD, &SEED] },
    Group { title: "Timing", params: &[&PERIOD, &ttl::TTL, &SLOT, &lix::FORMULAS] },
    Group {
        title: "Items and requests",
        params: &[
            &ITEMS,
            &SPREAD,
            &READ_INTERVAL,
            &NOISE,
            &LOCALITY,
            &DEADLINE,
            &DURATION,
            &WARMUP,
        ],
    },
];
