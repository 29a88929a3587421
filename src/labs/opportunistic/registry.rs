//! The choice of schemes, and what follows from it.

use super::interface::{Routing, needs_copies};
use super::placement::{PLACEMENTS, SHARES};
use super::refresh::REFRESHES;
use super::replacement::REPLACEMENTS;
use super::workload::params::WORKLOAD;
use crate::engine::param::{Kind, Named, Param};
use crate::engine::settings::Settings;
use crate::error::{Result, refuse};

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

pub static QUERIES: Param =
    Param::new("queries", "Queries", "auto", Kind::Choice(|| Named::choices(ROUTINGS)))
        .help("Where a request's query goes.");

static ROUTINGS: &[Named<Option<Routing>>] = &[
    Named::new("auto", "The placement's own", "As in the placement's paper.", None),
    Named::new(
        "ncl",
        "To the NCLs",
        "One copy of the query travels to each central node.",
        Some(Routing::Ncl),
    ),
    Named::new(
        "source",
        "To the source",
        "The query travels to the source, and any holder on the way answers.",
        Some(Routing::Source),
    ),
    Named::new(
        "wait",
        "Wait for a holder",
        "The requester keeps the query until it meets a holder.",
        Some(Routing::Wait),
    ),
];

pub fn routing(settings: &Settings) -> Routing {
    settings.chosen(&QUERIES, ROUTINGS).unwrap_or(settings.chosen(&PLACEMENT, PLACEMENTS).routing)
}

pub fn uses_centres(settings: &Settings) -> bool {
    let has_brokers = settings.is(&REFRESH, "pubsub") && !settings.is(&PLACEMENT, "none");
    let own = settings.chosen(&PLACEMENT, PLACEMENTS).routing;
    [own, routing(settings)].contains(&Routing::Ncl) || has_brokers
}

/// Every combination of schemes runs. This says what to expect of those that make little sense.
pub fn check(settings: &Settings, notes: &mut Vec<String>) -> Result<()> {
    let is = |name| settings.is(&PLACEMENT, name);
    if is("social") && SHARES.iter().all(|share| settings.number(share) == 0.0) {
        refuse!(
            "self_share, friends_share and strangers_share are all 0: give one of them a weight"
        );
    }
    let note = match routing(settings) {
        Routing::Ncl if !is("ncl") => Some(
            "Queries go to central nodes, but this placement pushes nothing there, so few will find their item.",
        ),
        Routing::Source if is("ncl") => {
            Some("Queries go to the source, so they find the NCLs' copies only by chance.")
        }
        Routing::Wait if is("ncl") => {
            Some("Queries wait, so only a requester that meets a holder is answered.")
        }
        Routing::Wait if is("cachedata") || is("bundlecache") => {
            Some("Queries wait, so no reply is relayed and only requesters cache.")
        }
        _ => None,
    };
    notes.extend(note.map(str::to_owned));
    let by_interest = is("social") || is("selfish") || is("unselfish");
    if by_interest && !settings.is(&WORKLOAD, "social") {
        notes.push("In this workload all nodes rank items alike, and this placement is told the ranking that others must estimate. Try workload=social.".into());
    }
    if by_interest
        && ["lru", "fifo", "gds", "random"].iter().any(|name| settings.is(&REPLACEMENT, name))
    {
        notes.push("This replacement ignores interests, so whatever a peer offers displaces what a node had chosen.".into());
    }
    Ok(())
}
