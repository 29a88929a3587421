//! The lab's parameters.

use super::centres::SELECTIONS;
use super::placement::{self, PLACEMENTS};
use super::pull::{RESPONSES, ROUTINGS, Routing};
use super::refresh::REFRESHES;
use super::replacement::REPLACEMENTS;
use super::workload::{WORKLOADS, feeds};
use crate::engine::names::Naming;
use crate::engine::param::{Group, Kind, Named, Param, SWITCH, unless};
use crate::engine::quantity::Unit::{Duration, Number, Share, Size, Whole};
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, Seconds};
use crate::network::read::options::READING;
use crate::network::scenes::{AREA, DURATION, NODES, RANGE, SPEED};
use crate::network::source::{NETWORK, SEED};

pub static GROUPS: &[Group] = &[
    Group { title: "Main", params: &[&DELTA, &P, &K, &BUFFER, &ZIPF] },
    Group { title: "Scheme", params: &[&PLACEMENT, &REPLACEMENT, &REFRESH, &QUERIES, &RESPONSE] },
    Group { title: "Network", params: &[&NETWORK, &SEED] },
    Group {
        title: "Social",
        params: &[&SELF_SHARE, &FRIENDS_SHARE, &STRANGERS_SHARE, &FRIENDS, &OVERLAP, &FALLBACK],
    },
    Group {
        title: "Central nodes",
        params: &[&SELECTION, &BROADCAST, &CORRECTION, &BATTERY, &MIGRATION, &SPARES],
    },
    Group {
        title: "Items and requests",
        params: &[&WORKLOAD, &LIFETIME, &DEADLINE, &TURN, &SIZE, &SPREAD, &GENERATION, &INCIDENTAL],
    },
    Group { title: "Updates", params: &[&FEED, &INTERVAL, &RHYTHM, &COPY_LIFETIME, &FORMULAS] },
    Group { title: "Paths and responses", params: &[&WARMUP, &HORIZON, &P_MIN, &P_MAX] },
    Group { title: "Size and movement", params: &[&NODES, &RANGE, &DURATION, &AREA, &SPEED] },
    Group { title: "Reading a trace", params: READING },
];

/// T_q: how long a request may wait.
pub fn patience(settings: &Settings) -> Seconds {
    settings.optional(&DEADLINE).map_or(settings.seconds(&LIFETIME) * 0.5, Seconds)
}

/// A size drawn uniformly about the parameter's mean.
pub fn vary(settings: &Settings, mean: &Param, stream: &mut Stream) -> Bytes {
    let spread = settings.number(&SPREAD);
    settings.bytes(mean).scaled(stream.between(1.0 - spread, 1.0 + spread))
}

const WEIGHT: Kind = Kind::slider(Number, ["0", "1000"], ["0", "3", "0.1"]);
const ANY_SHARE: Kind = Kind::typed(Share, ["0%", "100%"]);
const ANY_LENGTH: [&str; 2] = ["1s", "3650d"];

fn needs_copies(settings: &Settings) -> Option<&'static str> {
    unless(!settings.is(&PLACEMENT, "none"), "Nothing is cached under this placement.")
}

fn needs_tree(settings: &Settings) -> Option<&'static str> {
    needs_copies(settings)
        .or(unless(settings.is(&REFRESH, "dat"), "Only the tree's refreshing uses it."))
}

fn needs_multicast(settings: &Settings) -> Option<&'static str> {
    let multicast = placement::routing(settings) == Routing::Ncl;
    unless(multicast, "Only queries sent to the NCLs can draw surplus replies.")
}

fn needs_sigmoid(settings: &Settings) -> Option<&'static str> {
    needs_multicast(settings)
        .or(unless(settings.is(&RESPONSE, "sigmoid"), "Only the sigmoid response uses it."))
}

fn needs_centres(settings: &Settings) -> Option<&'static str> {
    unless(placement::uses_centres(settings), "These schemes have no central nodes.")
}

fn needs_distributed(settings: &Settings) -> Option<&'static str> {
    needs_centres(settings)
        .or(unless(settings.is(&SELECTION, "distributed"), "Only distributed selection uses it."))
}

fn needs_social(settings: &Settings) -> Option<&'static str> {
    unless(settings.is(&PLACEMENT, "social"), "Only the social placement divides its buffer.")
}

fn needs_updates(settings: &Settings) -> Option<&'static str> {
    unless(!feeds::chosen(settings).is_empty(), "Items are never updated.")
}

pub static DELTA: Param = Param::new(
    "delta",
    "Δ",
    "1.5h",
    Kind::slider(Duration, ["0", "3650d"], ["0h", "12h", "15min"]),
)
.help("How far behind its source a copy may be and still count as fresh.")
.source("Freshness Eq. 1")
.idle(needs_copies);

pub static P: Param =
    Param::new("p", "p", "60%", Kind::slider(Share, ["0%", "100%"], ["0%", "100%", "1%"]))
        .help("The required chance that a copy is fresh. Raising it recruits more relays.")
        .source("Freshness Eqs. 1 and 7")
        .idle(needs_tree);

pub static K: Param =
    Param::new("k", "K", "4", Kind::slider(Whole, ["1", "2000"], ["1", "12", "1"]))
        .help("How many central nodes (stars) hold a copy of each item.")
        .source("NCL 4.3")
        .idle(needs_centres);

pub static BUFFER: Param = Param::new(
    "buffer",
    "Buffer",
    "400MB",
    Kind::slider(Size, ["0", "1000GB"], ["50MB", "1000MB", "10MB"]),
)
.help("A node's cache space, on average.")
.source("NCL 7.1.1")
.idle(needs_copies);

pub static ZIPF: Param =
    Param::new("zipf", "Zipf s", "1", Kind::slider(Number, ["0", "10"], ["0", "3", "0.05"]))
        .help("How strongly requests favour the top items. At 0 all are equal.")
        .source("NCL 7.1.2")
        .reshapes_workload();

pub static PLACEMENT: Param =
    Param::new("placement", "Placement", "ncl", Kind::Choice(|| Named::choices(PLACEMENTS)))
        .help("Which nodes keep copies.");

pub static REPLACEMENT: Param =
    Param::new("replacement", "Replacement", "auto", Kind::Choice(|| Named::choices(REPLACEMENTS)))
        .help("Which copies stay when space runs out.")
        .idle(needs_copies);

pub static REFRESH: Param =
    Param::new("refresh", "Refreshing", "dat", Kind::Choice(|| Named::choices(REFRESHES)))
        .help("How new versions reach the copies.")
        .idle(needs_copies);

pub static RESPONSE: Param =
    Param::new("response", "Response", "sigmoid", Kind::Choice(|| Named::choices(RESPONSES)))
        .help("How a caching node decides whether to send a reply.")
        .source("NCL 5.3")
        .idle(needs_multicast);

pub static P_MIN: Param = Param::new("p_min", "Least response", "45%", ANY_SHARE)
    .help("The sigmoid's chance of a reply when no time is left.")
    .source("NCL Eq. 10")
    .idle(needs_sigmoid);

pub static P_MAX: Param = Param::new("p_max", "Greatest response", "80%", ANY_SHARE)
    .help("The sigmoid's chance of a reply when all the time is left.")
    .source("NCL Eq. 10")
    .idle(needs_sigmoid);

pub static LIFETIME: Param =
    Param::new("lifetime", "Item lifetime T", "12h", Kind::typed(Duration, ANY_LENGTH))
        .help("How long an item lives, on average.")
        .source("NCL 7.1.1")
        .idle(|settings| {
            unless(
                settings.is(&WORKLOAD, "items") || settings.is(&DEADLINE, "auto"),
                "This workload's items never expire.",
            )
        })
        .reshapes_workload();

pub static DEADLINE: Param = Param::new(
    "deadline",
    "Request deadline",
    "auto",
    Kind::typed_or("auto", Duration, ANY_LENGTH),
)
.help("How long a request waits. Auto is half of T.")
.source("NCL 7.1.2")
.reshapes_workload();

pub static TURN: Param = Param::new(
    "turn",
    "Time between requests",
    "auto",
    Kind::typed_or("auto", Duration, ANY_LENGTH),
)
.help("How often a node has a turn to make requests. Auto is the deadline, as in the papers.")
.source("NCL 7.1.2")
.reshapes_workload();

pub static SIZE: Param =
    Param::new("size", "Item size", "100MB", Kind::typed(Size, ["1kB", "1000GB"]))
        .help("An item's size, on average.")
        .source("NCL 7.1.1")
        .reshapes_workload();

pub static GENERATION: Param = Param::new("generation", "Chance of a new item", "20%", ANY_SHARE)
    .help("The chance that a node makes an item when its turn comes.")
    .source("NCL 7.1.1")
    .idle(|settings| {
        unless(!settings.is(&WORKLOAD, "feeds"), "There are always four feeds.")
            .or(unless(!settings.is(&WORKLOAD, "catalogue"), "There are always six items."))
    })
    .reshapes_workload();

pub static INTERVAL: Param =
    Param::new("interval", "Update interval", "3h", Kind::typed_or("never", Duration, ANY_LENGTH))
        .help("The mean time between an item's versions. The updates are synthetic.")
        .source("Freshness IV-B")
        .idle(|settings| {
            unless(
                feeds::follows_interval(settings),
                "A feed from the paper's tables has its own interval.",
            )
        })
        .reshapes_workload();

pub static COPY_LIFETIME: Param = Param::new(
    "copy_lifetime",
    "Copy lifetime L",
    "unlimited",
    Kind::typed_or("unlimited", Duration, ANY_LENGTH),
)
.help("How long a copy lasts after it was stored or last refreshed.")
.source("Freshness III-B")
.idle(needs_copies);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Formulas {
    Corrected,
    Printed,
}

pub static FORMULA_SETS: &[Named<Formulas>] = &[
    Named::new(
        "corrected",
        "Corrected",
        "Eq. 3 integrated piecewise, and p_T·(1 − p_s).",
        Formulas::Corrected,
    ),
    Named::new(
        "printed",
        "As printed",
        "Eq. 4 even before t_0 + Δ, and p_T·p_s.",
        Formulas::Printed,
    ),
];

pub static FORMULAS: Param =
    Param::new("formulas", "Formulas", "corrected", Kind::Choice(|| Named::choices(FORMULA_SETS)))
        .help("Whether two slips in the Freshness paper's formulas are mended.")
        .source("Freshness Eqs. 4 and 11")
        .idle(needs_tree);

pub static WARMUP: Param =
    Param::new("warmup", "Warm-up", "auto", Kind::typed_or("auto", Duration, ANY_LENGTH))
        .help(
            "How long nodes learn contact rates first. Auto is half the trace, or a day on campus and in town.",
        )
        .source("NCL 7.1").reshapes_workload();

pub static HORIZON: Param =
    Param::new("horizon", "Path horizon", "auto", Kind::typed_or("auto", Duration, ANY_LENGTH))
        .help("The time allowed in a path's weight. Auto follows how often nodes meet.")
        .source("NCL Eq. 2");

pub static QUERIES: Param =
    Param::new("queries", "Queries", "auto", Kind::Choice(|| Named::choices(ROUTINGS)))
        .help("Where a request's query goes.");

pub static WORKLOAD: Param =
    Param::new("workload", "Workload", "items", Kind::Choice(|| Named::choices(WORKLOADS)))
        .help("Which items and interests are drawn.")
        .reshapes_workload();

pub static SPREAD: Param =
    Param::new("spread", "Spread of sizes", "50%", Kind::typed(Share, ["0%", "99%"]))
        .help("How far an item's size or a node's buffer may lie from the average.")
        .source("NCL 7.1.1")
        .reshapes_workload();

pub static INCIDENTAL: Param = Param::new("incidental", "Traffic in the warm-up", "off", SWITCH)
    .help("Items and requests start with the trace. Until the warm-up ends, queries go to the source.")
    .source("NCL 4.3.1").reshapes_workload();

pub static FEED: Param =
    Param::new("feed", "Feed", "auto", Kind::Choice(|| Named::choices(feeds::FEEDS)))
        .help("Whose pattern of updates the items follow. All are synthetic.")
        .source("Freshness Tables I and II")
        .reshapes_workload();

pub static RHYTHM: Param = Param::new("rhythm", "Daily rhythm", "off", SWITCH)
    .help("Updates come more often in the afternoon and evening than by night.")
    .source("Freshness IV-C")
    .idle(needs_updates)
    .reshapes_workload();

pub static SELECTION: Param =
    Param::new("selection", "Selection", "global", Kind::Choice(|| Named::choices(SELECTIONS)))
        .help("Who chooses the central nodes.")
        .source("NCL 4.3")
        .idle(needs_centres);

pub static BROADCAST: Param = Param::new(
    "broadcast",
    "Broadcast period",
    "auto",
    Kind::typed_or("auto", Duration, ANY_LENGTH),
)
.help("The last part of the warm-up, in which nodes spread their metrics. Auto is a quarter.")
.source("NCL 4.3.2")
.idle(needs_distributed);

pub static CORRECTION: Param = Param::new("correction", "Correction", "on", SWITCH)
    .help("Nodes that meet keep the best K of their two choices.")
    .source("NCL 4.3.2")
    .idle(needs_distributed);

pub static BATTERY: Param = Param::new(
    "battery",
    "Battery",
    "unlimited",
    Kind::typed_or("unlimited", Whole, ["1", "1000000000"]),
)
.help("How many messages a node can send. A centre hands over at 20%, and any node fails at 0.")
.source("NCL 6.1");

pub static MIGRATION: Param = Param::new("migration", "Chance of migration", "0%", ANY_SHARE)
    .help("The chance that a centre hands over, in each tenth of the trace.")
    .source("NCL 7.5")
    .idle(needs_centres);

pub static SHARES: [&Param; 3] = [&SELF_SHARE, &FRIENDS_SHARE, &STRANGERS_SHARE];

pub static SELF_SHARE: Param = Param::new("self_share", "Self part", "1", WEIGHT)
    .help("The weight of the buffer's part for a node's own favourites.")
    .source("Social III-C")
    .idle(needs_social);

pub static FRIENDS_SHARE: Param = Param::new("friends_share", "Friends part", "1", WEIGHT)
    .help("The weight of the part for its friends' favourites.")
    .source("Social III-C")
    .idle(needs_social);

pub static STRANGERS_SHARE: Param = Param::new("strangers_share", "Strangers part", "1", WEIGHT)
    .help("The weight of the part for items taken at random.")
    .source("Social III-C")
    .idle(needs_social);

pub static FRIENDS: Param =
    Param::new("friends", "Friends", "5", Kind::typed(Whole, ["1", "2000"]))
        .help("How many of the nodes met most in the warm-up count as friends.")
        .source("Social III-B")
        .idle(|settings| {
            let used = settings.is(&PLACEMENT, "social") || settings.is(&WORKLOAD, "social");
            unless(
                used || placement::routing(settings) == Routing::Wait,
                "Only the Social paper's models have friends.",
            )
        });

pub static OVERLAP: Param = Param::new("overlap", "Shared interests", "70%", ANY_SHARE)
    .help("The chance that a node rates an item as its circle of friends does.")
    .source("Social III-B")
    .idle(|settings| {
        unless(settings.is(&WORKLOAD, "social"), "In this workload all nodes rank items alike.")
    })
    .reshapes_workload();

pub static FALLBACK: Param = Param::new("fallback", "Access points", "off", SWITCH)
    .help("A node downloads what it did not get by its deadline. The request still counts as unanswered.")
    .source("Social V-B");

pub static SPARES: Param = Param::new("spares", "Requesters keep copies", "on", SWITCH)
    .help("A requester keeps what it receives, in free space. The NCL paper's requesters do not.")
    .source("Freshness III-B")
    .idle(|settings| {
        unless(settings.is(&PLACEMENT, "ncl"), "Only the NCL placement leaves this open.")
    });

pub fn naming(settings: &Settings) -> Naming {
    Naming { phones: settings.is(&NETWORK, "town"), letters: settings.is(&WORKLOAD, "catalogue") }
}
