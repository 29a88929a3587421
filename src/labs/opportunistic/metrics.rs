//! What the lab measures and charts.

use super::centres::distributed::inconsistency;
use super::params;
use super::state::{Totals, World};
use crate::engine::metric::Measure::{self, Count, Megabytes, Number, Ratio};
use crate::engine::metric::{Against, Chart, Readings, Sums, mean, metrics};
use crate::engine::units::Seconds;

metrics! { |t: &Totals, world: &World|
    "queries", "Requests", Count,
        "Requests made after the warm-up."
        => Some(t.requests);
    "answered_ratio", "Answered", Ratio,
        "The share of requests answered by their deadline."
        => mean(t.answered, t.requests);
    "answered_bound", "Best possible", Ratio,
        "The share that flooding each item from its birth would answer."
        => mean(t.answerable, t.requests);
    "delay_s", "Delay, answered only", Measure::Seconds,
        "The mean time from a request to its answer, among those answered."
        => mean(t.delay, t.answered);
    "wait_s", "Wait, misses included", Measure::Seconds,
        "The mean delay over all requests, where an unanswered one costs its whole deadline."
        => mean(t.delay + t.waited_in_vain, t.answered + t.missed);
    "model_wait_s", "Wait, as modelled", Measure::Seconds,
        "The Social paper's prediction of that wait, where queries wait for a holder."
        => mean(t.predicted_wait, t.predictions);
    "copies", "Copies per item", Number,
        "Cached copies of a live item, averaged over items and time."
        => mean(t.copy_time, t.item_time);
    "replies", "Replies sent", Count,
        "Replies that holders sent."
        => Some(t.replies);
    "replies_withheld", "Replies withheld", Count,
        "Replies that the response rule saved."
        => Some(t.withheld);
    "placed_mb", "Data moved to caches", Megabytes,
        "Data sent only to place or replace copies."
        => Some(t.placed_mb);
    "fresh_ratio", "Fresh", Ratio,
        "The share of copies at most Δ behind their source, averaged over time (Freshness Eq. 1)."
        => mean(t.fresh_time, t.copy_time);
    "refresh_ratio", "Updates delivered", Ratio,
        "Of the pairs of an update and a copy that existed at the time, those where the copy got it. With per_update=on, it is the share of updates that reached any copy."
        => t.refreshing().ratio(world.setup.per_update);
    "refresh_delay_s", "Update delay", Measure::Seconds,
        "The mean time from an update to its arrival at such a copy."
        => t.refreshing().delay();
    "refresh_overhead", "Transfers per update", Number,
        "Update transfers for each update published. A whole copy counts once for each version it spans."
        => t.refreshing().overhead();
    "misfits", "Updates that did not fit", Count,
        "Deltas that found another version than they were made for (Freshness Figure 9)."
        => Some(t.misfits);
    "inconsistency", "Nodes that disagree", Ratio,
        "Under distributed selection, the chance that two nodes have chosen different centres."
        => world.setup.election.survey.as_ref().and_then(|_| inconsistency(&world.centres));
    "suboptimality", "Suboptimality", Number,
        "Under distributed selection, how many places a chosen centre is from the best (NCL 4.3.2)."
        => world.setup.election.survey.as_ref().and_then(|survey| survey.suboptimality(&world.centres, world.setup.election.k));
    "handovers", "Changes of centre", Count,
        "How often a central node was replaced."
        => Some(world.centres.successions.len() as f64);
    "updates_reaching", "Updates that reached a copy", Ratio,
        "The share of updates that reached at least one copy which existed at the time."
        => t.refreshing().ratio(true);
    "moved_mb", "Data moved in all", Megabytes,
        "All the data that crossed a contact: every hop of every reply, copy and update."
        => Some(t.moved_mb);
}

pub static CHARTS: &[Chart] = &[
    Chart {
        title: "Answered",
        metric: "answered_ratio",
        caption: "of requests",
        against: Some((Against::Metric("answered_bound"), "best possible")),
    },
    Chart { title: "Delay", metric: "delay_s", caption: "to an answer", against: None },
    Chart {
        title: "Fresh",
        metric: "fresh_ratio",
        caption: "of copies",
        against: Some((Against::Param(&params::P), "p")),
    },
    Chart {
        title: "Cost",
        metric: "refresh_overhead",
        caption: "transfers per update",
        against: Some((Against::Metric("copies"), "copies per item")),
    },
];

/// The readings, and the sums in the charts' order. In those a request counts once it has ended, so
/// that a stretch's share is at most 1.
pub fn sample(world: &World, now: Seconds) -> (Readings, Vec<Sums>) {
    let t = world.tally.totals(world, now);
    let sums = vec![
        Sums::Mean(t.answered, t.answered + t.missed),
        Sums::Mean(t.delay, t.answered),
        Sums::Mean(t.fresh_time, t.copy_time),
        t.refreshing().cost(),
    ];
    (read(&t, world), sums)
}

/// How far below p the share of fresh copies may end, for `refresh=adaptive` to have kept its word.
const TOLERANCE: f64 = 0.02;
/// Above p that is no harm, so only a clear excess is worth a word.
const EXCESS: f64 = 0.05;

pub fn broken_promise(world: &World, now: Seconds) -> Option<String> {
    let settings = Some(&world.setup.settings).filter(|it| it.is(&params::REFRESH, "adaptive"))?;
    let (totals, p) = (world.tally.totals(world, now), settings.number(&params::P));
    let fresh = mean(totals.fresh_time, totals.copy_time)?;
    let (asked, reached) = (settings.text(&params::P), Ratio.show(Some(fresh)));
    let result = format!("over the whole run, copies were fresh {reached} of the time");
    match fresh {
        _ if fresh < p - TOLERANCE => {
            Some(format!("p = {asked} cannot be met here: {result}. Lower p, or raise Δ."))
        }
        _ if fresh > p + EXCESS => Some(format!(
            "p = {asked} is exceeded here: {result}. A new copy is often fresh with no refreshing, so a lower p does little."
        )),
        _ => None,
    }
}
