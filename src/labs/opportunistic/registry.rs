//! The choice of schemes, and what follows from it.

use super::interface::{Routing, needs_copies};
use super::placement::{PLACEMENTS, SHARES};
use super::policy::{Hook, Policy};
use super::refresh::REFRESHES;
use super::replacement::REPLACEMENTS;
use super::workload::WORKLOAD;
use crate::engine::param::{Kind, NO_TEXT, Named, Param, Value, unless};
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

pub static POLICY: Param =
    Param::new("policy", "Policy", NO_TEXT, Kind::Text(|text| Policy::compile(text).map(drop)))
        .help("A scheme of your own, written in Rhai. Setting it chooses script for each part that it has a function for.")
        .idle(|settings| {
            let is_used = SCRIPTED.iter().any(|(key, _)| settings.chose(key, SCRIPT));
            unless(is_used || settings.is(&POLICY, NO_TEXT), "No scheme is set to script.")
        });

/// The choice that leaves a part to the policy, and the function that each such part calls.
const SCRIPT: &str = "script";
pub const SCRIPTED: [(&str, Hook); 3] =
    [("placement", Hook::Worth), ("refresh", Hook::PassUpdate), ("selection", Hook::Star)];

/// The choices that a new policy brings. A part that it no longer has goes back to the preset's.
pub fn adoption(settings: &Settings, preset: &Settings) -> Result<Vec<(&'static str, Value)>> {
    let policy = settings.script(&POLICY).map(Policy::compile).transpose()?;
    let choice = |(key, hook)| match policy.as_ref().is_some_and(|policy| policy.has(hook)) {
        true => Some((key, Value::Word(SCRIPT))),
        false => settings.chose(key, SCRIPT).then(|| (key, preset.by_key(key))),
    };
    Ok(SCRIPTED.into_iter().filter_map(choice).collect())
}

/// The policy to run, if any part is left to one. An example stands in for a function that it lacks.
pub fn policy(settings: &Settings, notes: &mut Vec<String>) -> Result<Option<Policy>> {
    let used = Vec::from_iter(SCRIPTED.iter().filter(|(key, _)| settings.chose(key, SCRIPT)));
    if used.is_empty() {
        return Ok(None);
    }
    let mut text = settings.script(&POLICY).unwrap_or_default().to_owned();
    let own = settings.script(&POLICY).map(Policy::compile).transpose()?;
    for (key, hook) in used.iter().filter(|it| own.as_ref().is_none_or(|own| !own.has(it.1))) {
        let example = hook.example();
        notes.push(format!("{key}=script has no function of yours, so it runs this: {example}"));
        text = format!("{text}\n{example}");
    }
    let is_whole = |own: &Policy| used.iter().all(|it| own.has(it.1));
    let policy = own.filter(is_whole).map_or_else(|| Policy::compile(&text), Ok)?;
    notes.extend(policy.notes.iter().cloned());
    Ok(Some(policy))
}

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
    settings.chosen(&QUERIES, ROUTINGS).unwrap_or(own_routing(settings))
}

/// A policy that both keeps copies and picks stars sends its queries to those stars.
fn own_routing(settings: &Settings) -> Routing {
    match settings.is(&PLACEMENT, SCRIPT) && settings.chose("selection", SCRIPT) {
        true => Routing::Ncl,
        false => settings.chosen(&PLACEMENT, PLACEMENTS).routing,
    }
}

pub fn uses_centres(settings: &Settings) -> bool {
    let has_brokers = settings.is(&REFRESH, "pubsub") && !settings.is(&PLACEMENT, "none");
    [own_routing(settings), routing(settings)].contains(&Routing::Ncl) || has_brokers
}

/// Every combination of schemes runs. This says what to expect of those that make little sense.
pub fn check(settings: &Settings, is_drawn: bool, notes: &mut Vec<String>) -> Result<()> {
    let is = |name| settings.is(&PLACEMENT, name);
    if is("social") && SHARES.iter().all(|share| settings.number(share) == 0.0) {
        refuse!(
            "self_share, friends_share and strangers_share are all 0: give one of them a weight"
        );
    }
    let note = match routing(settings) {
        Routing::Ncl if !is("ncl") && !is(SCRIPT) => Some(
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
    // A sketch has no other workload to try.
    if by_interest && !is_drawn && !settings.is(&WORKLOAD, "social") {
        notes.push("In this workload all nodes rank items alike, and this placement is told the ranking that others must estimate. Try workload=social.".into());
    }
    if by_interest
        && ["lru", "fifo", "gds", "random"].iter().any(|name| settings.is(&REPLACEMENT, name))
    {
        notes.push("This replacement ignores interests, so whatever a peer offers displaces what a node had chosen.".into());
    }
    Ok(())
}
