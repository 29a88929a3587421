//! The consistency schemes, and the replacement rules. Any of the one goes with any of the other.

mod benefit;
pub mod lix;
mod lru;
mod pix;
mod polling;
pub mod reports;
mod semantic;
pub mod ttl;

use super::interface::*;

pub static SCHEMES: &[Named<StartConsistency>] = &[
    polling::POLLING,
    ttl::ADAPTIVE_TTL,
    reports::STATELESS_ASYNC,
    reports::STATELESS_SYNC,
    reports::STATEFUL_ASYNC,
    reports::STATEFUL_SYNC,
];

pub static REPLACEMENTS: &[Named<StartReplacement>] =
    &[lru::LRU, pix::PIX, pix::PIX_BY_UPDATES, lix::LIX, benefit::BENEFIT, semantic::SEMANTIC];

pub static SCHEME: Param =
    Param::new("scheme", "Consistency", "stateless-sync", Kind::Choice(|| Named::choices(SCHEMES)))
        .help("How a client learns that its copy is out of date.");

pub static REPLACEMENT: Param =
    Param::new("replacement", "Replacement", "lix", Kind::Choice(|| Named::choices(REPLACEMENTS)))
        .help("Which page a full cache gives up.")
        .idle(needs_cache);
