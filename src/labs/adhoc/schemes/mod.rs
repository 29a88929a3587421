//! The caching schemes, and the discovery schemes. Any of the one goes with any of the other.

mod cachedata;
pub mod cachepath;
mod digests;
mod eureka;
pub mod fixed;
mod flooding;
pub mod hamlet;
pub mod hybridcache;
mod ring;

use super::interface::*;
use crate::engine::param::SWITCH;

pub static CACHINGS: &[Named<Start<dyn Caching>>] = &[
    hamlet::HAMLET,
    fixed::FIXED,
    cachedata::CACHEDATA,
    cachepath::CACHEPATH,
    hybridcache::HYBRIDCACHE,
];

pub static DISCOVERIES: &[Named<Start<dyn Discovery>>] =
    &[flooding::FLOODING, eureka::EUREKA, ring::RING, digests::DIGESTS];

pub static SCHEME: Param =
    Param::new("scheme", "Caching", "hamlet", Kind::Choice(|| Named::choices(CACHINGS)))
        .help("Who keeps what, and for how long.");

pub static DISCOVERY: Param =
    Param::new("discovery", "Discovery", "flooding", Kind::Choice(|| Named::choices(DISCOVERIES)))
        .help("How a query finds a copy.");

pub static OWN_REPLIES: Param = Param::new("own_replies", "Count own replies", "off", SWITCH)
    .help("Whether a requester counts the provider that answers it towards the item's presence.")
    .idle(|settings| {
        needs_presence(settings)
            .or(unless(!settings.assumes(&OTHERS_ONLY), "Only others' transits count."))
    });

pub static OTHERS_ONLY: Param = Param::open(
    "others_only",
    "Only other nodes' transits count",
    "The transit counter is for chunks “transferred between two nodes” within a node's reach.",
)
.help("Otherwise a requester counts the duplicates among its own replies towards presence.")
.source("Hamlet III-A")
.idle(needs_presence);

fn needs_presence(settings: &Settings) -> Option<&'static str> {
    let listens = settings.is(&SCHEME, "hamlet") || settings.is(&DISCOVERY, "eureka");
    unless(listens, "Only Hamlet and Eureka use it.")
}
