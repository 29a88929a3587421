//! The workload's parameters, apart from the choice of items and of their updates.

use crate::engine::names::Naming;
use crate::engine::param::{Kind, Param, SWITCH, unless};
use crate::engine::quantity::Unit::{Duration, Number, Share, Size};
use crate::engine::random::Stream;
use crate::engine::settings::Settings;
use crate::engine::units::{Bytes, Seconds};
use crate::network::source::NETWORK;

/// T_q: how long a request may wait.
pub fn patience(settings: &Settings) -> Seconds {
    settings.optional(&DEADLINE).map_or(settings.seconds(&LIFETIME) * 0.5, Seconds)
}

/// Draws sizes uniformly about the parameter's mean.
pub fn sizes(settings: &Settings, mean: &Param) -> impl Fn(&mut Stream) -> Bytes + use<> {
    let (mean, spread) = (settings.bytes(mean), settings.number(&SPREAD));
    move |stream| mean.scaled(stream.between(1.0 - spread, 1.0 + spread))
}

pub fn naming(settings: &Settings) -> Naming {
    Naming {
        phones: settings.is(&NETWORK, "town"),
        letters: settings.chose("workload", "catalogue"),
        ..Naming::default()
    }
}

pub const ANY_SHARE: Kind = Kind::typed(Share, ["0%", "100%"]);
pub const ANY_LENGTH: [&str; 2] = ["1s", "3650d"];

pub static ZIPF: Param =
    Param::new("zipf", "Zipf s", "1", Kind::slider(Number, ["0", "10"], ["0", "3", "0.05"]))
        .help("How strongly requests favour the top items. At 0 all are equal.")
        .source("NCL 7.1.2")
        .reshapes_workload();

pub static LIFETIME: Param =
    Param::new("lifetime", "Item lifetime T", "12h", Kind::typed(Duration, ANY_LENGTH))
        .help("How long an item lives, on average.")
        .source("NCL 7.1.1")
        .idle(|settings| {
            unless(
                settings.chose("workload", "items") || settings.is(&DEADLINE, "auto"),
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

pub static SPREAD: Param =
    Param::new("spread", "Spread of sizes", "50%", Kind::typed(Share, ["0%", "99%"]))
        .help("How far an item's size or a node's buffer may lie from the average.")
        .source("NCL 7.1.1")
        .reshapes_workload();

pub static GENERATION: Param = Param::new("generation", "Chance of a new item", "20%", ANY_SHARE)
    .help("The chance that a node makes an item when its turn comes.")
    .source("NCL 7.1.1")
    .idle(|settings| {
        unless(!settings.chose("workload", "feeds"), "There are always four feeds.")
            .or(unless(!settings.chose("workload", "catalogue"), "There are always six items."))
    })
    .reshapes_workload();

pub static INCIDENTAL: Param = Param::new("incidental", "Traffic in the warm-up", "off", SWITCH)
    .help("Items and requests start with the trace. Until the warm-up ends, queries go to the source.")
    .source("NCL 4.3.1").reshapes_workload();

pub static OVERLAP: Param = Param::new("overlap", "Shared interests", "70%", ANY_SHARE)
    .help("The chance that a node rates an item as its circle of friends does.")
    .source("Social III-B")
    .idle(|settings| {
        unless(settings.chose("workload", "social"), "In this workload all nodes rank items alike.")
    })
    .reshapes_workload();

pub static FALLBACK: Param = Param::new("fallback", "Access points", "off", SWITCH)
    .help("A node downloads what it did not get by its deadline. The request still counts as unanswered.")
    .source("Social V-B");
