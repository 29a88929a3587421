//! The lab's parameters.

use super::placement::{self, PLACEMENTS};
use super::pull::{RESPONSES, Routing};
use super::refresh::REFRESHES;
use super::replacement::REPLACEMENTS;
use crate::engine::param::{Group, Kind, Named, Param};
use crate::engine::quantity::Unit::{Duration, Number, Share, Size, Whole};
use crate::engine::settings::Settings;
use crate::network::source::{FORMAT, IDS, NETWORK, SEED, STEP};

pub static GROUPS: &[Group] = &[
    Group { title: "Main", params: &[&DELTA, &P, &K, &BUFFER, &ZIPF] },
    Group { title: "Scheme", params: &[&PLACEMENT, &REPLACEMENT, &REFRESH, &RESPONSE] },
    Group { title: "Network", params: &[&NETWORK, &SEED, &IDS, &FORMAT, &STEP] },
    Group { title: "Items and requests", params: &[&LIFETIME, &DEADLINE, &SIZE, &GENERATION] },
    Group { title: "Updates", params: &[&INTERVAL, &COPY_LIFETIME, &FORMULAS] },
    Group { title: "Paths and responses", params: &[&WARMUP, &HORIZON, &P_MIN, &P_MAX] },
];

const ANY_SHARE: Kind = Kind::typed(Share, ["0%", "100%"]);
const ANY_LENGTH: [&str; 2] = ["1s", "3650d"];

/// `reason`, unless the parameter is `used`.
fn unless(used: bool, reason: &'static str) -> Option<&'static str> {
    (!used).then_some(reason)
}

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
        .idle(|settings| {
            unless(placement::uses_centres(settings), "These schemes have no central nodes.")
        });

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
        .source("NCL 7.1.2");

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
        .source("NCL 7.1.1");

pub static DEADLINE: Param = Param::new(
    "deadline",
    "Request deadline",
    "auto",
    Kind::typed_or("auto", Duration, ANY_LENGTH),
)
.help("How long a request waits, and how often a node makes one. Auto is half of T.")
.source("NCL 7.1.2");

pub static SIZE: Param =
    Param::new("size", "Item size", "100MB", Kind::typed(Size, ["1kB", "1000GB"]))
        .help("An item's size, on average.")
        .source("NCL 7.1.1");

pub static GENERATION: Param = Param::new("generation", "Chance of a new item", "20%", ANY_SHARE)
    .help("The chance that a node makes an item when its turn comes.")
    .source("NCL 7.1.1");

pub static INTERVAL: Param =
    Param::new("interval", "Update interval", "3h", Kind::typed_or("never", Duration, ANY_LENGTH))
        .help("The mean time between an item's versions. The updates are synthetic.")
        .source("Freshness IV-B");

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
            "How long nodes learn contact rates first. Auto is half the trace, or a day on campus.",
        )
        .source("NCL 7.1");

pub static HORIZON: Param =
    Param::new("horizon", "Path horizon", "auto", Kind::typed_or("auto", Duration, ANY_LENGTH))
        .help("The time allowed in a path's weight. Auto follows how often nodes meet.")
        .source("NCL Eq. 2");
