//! What the lab measures and charts.

use super::centres::distributed::inconsistency;
use super::params;
use super::state::{Totals, World};
use super::theory::flooding_freshness;
use crate::engine::metric::Measure::{self, Count, Megabytes, Number, Ratio};
use crate::engine::metric::{Against, BEST_POSSIBLE, mean, metrics, ratio, share};
use crate::engine::units::Seconds;

metrics! { |t: &Totals, world: &World|
    "queries", "Requests", Count,
        "Requests made after the warm-up."
        => Some(t.ledger.requests);
    "answered_ratio", "Answered", Ratio,
        "The share of requests answered by their deadline."
        => share(t.ledger.served(), t.ledger.requests).in_stretches(t.ledger.served(), t.ledger.ended()),
        chart(4, "Answered", "of requests", Against::Metric("answered_bound") => BEST_POSSIBLE);
    "answered_bound", "Best possible", Ratio,
        "The share that flooding each item from its birth would answer."
        => mean(t.answerable, t.ledger.requests);
    "delay_s", "Delay, answered only", Measure::Seconds,
        "The mean time from a request to its answer, among those answered."
        => t.ledger.delay, chart(5, "Delay", "to an answer");
    "wait_s", "Wait, misses included", Measure::Seconds,
        "The mean delay over all requests, where an unanswered one costs its whole deadline."
        => t.ledger.wait(), chart(3, "Wait", "a request, misses included");
    "model_wait_s", "Wait, as modelled", Measure::Seconds,
        "The Social paper's prediction of the wait, if pairs meet at random at their warm-up rates, and a query waits for a holder."
        => t.predicted_wait;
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
    "fresh_ratio", "Fresh copies", Ratio,
        "The share of copies at most Δ behind their source, averaged over time (Freshness Eq. 1)."
        => ratio(t.fresh_time, t.copy_time),
        chart(6, "Fresh copies", "of copies (Eq. 1)", Against::Param(&params::P) => "p");
    "refresh_ratio", "Updates delivered", Ratio,
        "Of the pairs of an update and a copy that existed at the time, those where the copy got it. With per_update=on, it is the share of updates that reached any copy."
        => t.refreshing().ratio(world.setup.per_update);
    "refresh_delay_s", "Update delay", Measure::Seconds,
        "The mean time from an update to its arrival at such a copy."
        => t.refreshing().delay();
    "refresh_overhead", "Transfers per update", Number,
        "Update transfers for each update published. A whole copy counts once for each version it spans."
        => t.refreshing().overhead(),
        chart(7, "Update cost", "transfers per update", Against::Metric("copies") => "copies per item");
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
        => Some(t.moved_mb), chart(2, "Data moved", "over every hop", Against::Metric("placed_mb") => "to caches");
    "fresh_answers", "Fresh answers", Ratio,
        "The share of all requests that were answered by their deadline, with a version at most Δ behind its source."
        => share(t.ledger.fresh, t.ledger.requests).in_stretches(t.ledger.fresh, t.ledger.ended()),
        chart(1, "Fresh answers", "of requests", Against::Metric("answered_bound") => BEST_POSSIBLE);
    "fresh_theory", "Fresh copies, in theory", Ratio,
        "What flooding gives if every pair meets at random at this network's mean rate, contacts take no time and carry anything, and copies are old."
        => *world.setup.fresh_theory.get_or_init(|| flooding_freshness(&world.setup));
}

/// How far below p the share of fresh copies may end, for `refresh=adaptive` to have kept its word.
const TOLERANCE: f64 = 0.02;
/// Above p that is no harm, so only a clear excess is worth a word.
const EXCESS: f64 = 0.05;

pub fn broken_promise(world: &World, now: Seconds) -> Option<String> {
    let settings = Some(&world.setup.settings).filter(|it| it.is(&params::REFRESH, "adaptive"))?;
    let (totals, p) = (world.record.tally.totals(world, now), settings.number(&params::P));
    let fresh = mean(totals.fresh_time, totals.copy_time)?;
    let (asked, reached) = (settings.text(&params::P), Ratio.show(Some(fresh)));
    let result = format!("over the whole run, copies were fresh {reached} of the time");
    match fresh {
        _ if fresh < p - TOLERANCE => {
            Some(format!("p = {asked} cannot be met here: {result}. Lower p, or raise Δ."))
        }
        _ if fresh > p + EXCESS => Some(format!(
            "p = {asked} is exceeded here: {result}. A new copy is often fresh with no refreshing, and the scheme keeps a reserve above p."
        )),
        _ => None,
    }
}
