//! The worked cases stand on a line, where each node hears only its neighbours. Node 1 is the
//! source, and nothing is read or updated but what a case asks for.
//!
//! ```text
//! 1 – 2 – 3 – 4
//! ```

use proptest::prelude::*;

use super::LAB;
use super::run::Run;
use super::schemes::SCHEMES;
use super::schemes::fcpp::Estimate;
use super::setup::SOURCE;
use super::state::{Kind, Message};
use crate::engine::event::{self, Event};
use crate::engine::units::{NodeId, Seconds, Version};
use crate::labs::scripted::Scripted;
use crate::labs::testing::{START, assert_scrubs, interventions, played, reading};
use crate::testing::{assert_close, seeded, vectors};

type Model = Scripted<Run>;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Operation {
    Read { start: Seconds, end: Seconds, version: Version },
    Write { start: Seconds, end: Seconds, version: Version },
}

fn operations(run: &Model) -> Vec<Operation> {
    let operation = |Event { kind, since: start, time: end, version, .. }| match kind {
        event::Kind::Served { .. } => Some(Operation::Read { start, end, version: version? }),
        event::Kind::Published => Some(Operation::Write { start, end, version: version? }),
        _ => None,
    };
    run.events().into_iter().filter_map(operation).collect()
}

/// The least δ for which a history is delta consistent: how long before a read began the earliest
/// write that it missed had ended. At 0 it is strongly consistent. It knows nothing of any scheme.
fn least_delta(history: &[Operation]) -> f64 {
    let mut least = 0.0f64;
    for read in history {
        let Operation::Read { start, end, version } = *read else { continue };
        let mut was_written = version == Version(0);
        for write in history {
            let Operation::Write { start: began, end: ended, version: written } = *write else {
                continue;
            };
            was_written |= written == version && began <= end;
            if written > version {
                least = least.max((start - ended).0);
            }
        }
        assert!(was_written, "{read:?} comes from the future");
    }
    least
}

const LINE: &str = "network=line nodes=4 caches=3 area=500m range=120m mac=ideal crashes=0 \
                    read_interval=30d interval=30d duration=2min warmup=0";
const ROUGH: &str = "network=waypoint nodes=30 area=120m range=35m speed=3 caches=12 loss=15% crashes=25% \
                     read_interval=1s interval=4s duration=2min warmup=0";

fn until(time: f64, changes: &str) -> Model {
    played(&LAB, changes, time)
}

/// A story is `TIME:w` for an update, `TIME:rN` for a read, and `TIME:-N` or `TIME:+N` for a crash
/// and its end.
fn line(changes: &str, story: &str, time: f64) -> Model {
    let verbs = [
        ("w", "publish:1"),
        ("r", "request:1:N"),
        ("-", "fail:N"),
        ("+", "revive:N"),
        ("d", "drain:N"),
    ];
    until(time, &format!("{LINE} {changes}{}", interventions(story, &verbs)))
}

fn metric(run: &Model, key: &str) -> f64 {
    reading(&LAB, run, key)
}

fn versions_read(run: &Model) -> Vec<u32> {
    let read = |operation: &Operation| match operation {
        Operation::Read { version, .. } => Some(version.0),
        Operation::Write { .. } => None,
    };
    operations(run).iter().filter_map(read).collect()
}

/// The messages of a node's own that have arrived, and those that have come for it alone.
fn messages(run: &Model, name: u16) -> String {
    let (node, mut said) = (NodeId(name - 1), Vec::new());
    for Event { kind, from, to, since, .. } in run.events() {
        if let event::Kind::Delivered(message) | event::Kind::Lost(message, _) = kind
            && !["INVALIDATION", if from == node { "" } else { "POLL" }].contains(&message.name.0)
            && (from == node || to == node && matches!(kind, event::Kind::Delivered(_)))
            && !said.contains(&(message.name.0, since))
        {
            said.push((message.name.0, since));
        }
    }
    said.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_checker_measures_a_missed_write_and_forgives_a_concurrent_one() {
    let write = Operation::Write { start: Seconds(1.0), end: Seconds(3.0), version: Version(1) };
    let read =
        |start| Operation::Read { start: Seconds(start), end: Seconds(9.0), version: Version(0) };
    assert_eq!([2.0, 7.0].map(|start| least_delta(&[write, read(start)])), [0.0, 4.0]);
}

#[test]
fn fcpps_timeout_matches_the_vectors() {
    for case in vectors("fcpp_timeout.json") {
        let number = |key: &str| case[key].as_f64().unwrap();
        let estimate = Estimate {
            delta: Seconds(number("delta")),
            p: number("p"),
            max_wait: Seconds(number("max_wait")),
            update_rate: number("update_rate"),
            nodes: number("nodes"),
            missed: number("expected_missed"),
        };
        assert_close(estimate.timeout().0, number("timeout"), 1e-9 * number("timeout"));
    }
}

#[test]
fn a_pull_costs_a_round_trip_and_a_read_that_cannot_be_served_is_counted() {
    let run = line("scheme=pull", "1:w 2:r4 10:-2 11:r4 30:-3 31:r3", 120.0);
    assert_eq!(versions_read(&run), [1]);
    assert_eq!(
        ["queries", "unserved", "hops", "pdc"].map(|key| metric(&run, key)),
        [3.0, 2.0, 2.0, 1.0]
    );
    // Three hops of 76 bytes and three of 1,100, each with 192 µs of preamble.
    assert_close(metric(&run, "delay_s"), 6.0 * 192e-6 + 3.0 * 8.0 * 1176.0 / 11e6, 1e-9);
    assert_close(metric(&run, "wait_s"), 20.0 / 3.0, 0.01);
    assert_close(metric(&run, "useful_ratio"), 1.0 / 3.0, 1e-12);
}

#[test]
fn a_ttr_serves_stale_reads_until_it_runs_out() {
    let run = line("scheme=ttr ttr=10s delta=3s", "1:r2 2:w 4:r2 9:r2 12:r2", 120.0);
    assert_eq!(versions_read(&run), [0, 0, 0, 1]);
    assert_eq!(
        ["stale_ratio", "pdc", "staleness_s"].map(|key| metric(&run, key)),
        [0.5, 0.75, 9.0 / 4.0]
    );
    assert_eq!(run.world.record.tally.plane(&run.world.setup)[10].1, 0.75);
}

#[test]
fn dynttr_grows_by_a_step_and_shrinks_by_a_factor() {
    let story = "1:r2 10:r2 20:r2 30:w 40:r2";
    let ttr = |time| line("scheme=dynttr ttr=1s", story, time).world.node(NodeId(1)).granted.0;
    assert_eq!([5.0, 15.0, 25.0, 45.0].map(ttr), [3.0, 5.0, 7.0, 3.5]);
    let read = |push| {
        versions_read(&line(&format!("scheme=dynttr ttr_push={push}"), "1:r2 2:w 3:r2", 9.0))
    };
    assert_eq!(["off", "on"].map(read), [[0, 0], [0, 1]]);
}

#[test]
fn a_node_that_misses_a_push_stays_stale() {
    let run = line("scheme=push", "1:w 2:r4 3:-4 4:w 5:+4 6:r4 7:r3", 120.0);
    assert_eq!(versions_read(&run), [1, 1, 2]);
}

#[test]
fn a_crashed_node_holds_an_update_up_for_ever_for_its_lease_or_for_d() {
    let story = "1:r4 2:-4 3:w 60:+4";
    let waited = |scheme| metric(&line(scheme, story, 120.0), "write_delay_s");
    // The invalidation is repeated every second, and the one at 60 s comes before the revival.
    assert_close(waited("scheme=push-ack"), 58.0, 0.01);
    assert_close(waited("scheme=lease"), 8.0, 0.01);
    assert_close(waited("scheme=fcpp timeout=30s"), 2.0, 1e-9);
    // FCPP pays for its promptness when the node comes back within its timeout.
    assert_eq!(
        versions_read(&line("scheme=fcpp timeout=30s", "1:r4 2:-4 3:w 9:+4 10:r4", 20.0)),
        [0, 0]
    );
}

#[test]
fn a_node_whose_link_is_cut_reads_on_and_a_lost_message_is_sent_again() {
    let run = line("scheme=push do=1s:cut:4 do=5s:revive:4", "2:w 3:r4 6:r4 7:w 8:r4", 9.0);
    assert_eq!(versions_read(&run), [0, 0, 2]);
    // The first poll is lost, and the second goes a second later.
    let run = line("scheme=pull do=1s:lose:2", "2:r2", 9.0);
    assert_eq!(messages(&run, 2), "POLL POLL OK");
    assert_close(metric(&run, "delay_s"), 1.0, 0.01);
}

#[test]
fn no_timeout_is_granted_while_an_update_waits() {
    let run = line("scheme=fcpp timeout=30s", "1:r4 2:-4 3:w 4:r2 6:r2", 20.0);
    assert_eq!(versions_read(&run), [0, 0, 1]);
}

#[test]
fn an_invalidation_that_overtakes_a_grant_voids_it() {
    let mut run = line("scheme=lease", "90:w", 1.0).run;
    run.at(NodeId(1), |scheme, node| {
        let term = Seconds(10.0);
        let grant = Message { from: SOURCE, term, ..node.message(Kind::Grant) };
        scheme.hear(node, &grant);
        assert!(node.time_left().is_some());
        scheme.hear(node, &Message { kind: Kind::Inv, ..grant });
        scheme.hear(node, &grant);
        assert_eq!(node.time_left(), None);
    });
}

#[test]
fn as_the_slides_say_an_unserved_read_is_not_a_stale_one() {
    // One read is fresh, one is stale by 7 s, and two are unserved.
    let story = "1:r2 2:w 9:r2 10:-3 11:r4 12:r4";
    let p = |switch| {
        metric(&line(&format!("scheme=ttr ttr=10s all_reads={switch}"), story, 120.0), "pdc")
    };
    assert_eq!(["off", "on"].map(p), [1.0 / 2.0, 3.0 / 4.0]);
}

#[test]
fn as_the_slides_say_a_node_pulls_when_its_ttr_expires() {
    // Node 2 is one hop away. It pulls at 1 s for a read, and then at 11, 21 and 31 s or at 35 s.
    let run =
        |switch| line(&format!("scheme=ttr ttr=10s eager_pull={switch}"), "1:r2 15:w 35:r2", 36.0);
    assert_eq!(["off", "on"].map(|it| metric(&run(it), "hops") * 2.0), [4.0, 8.0]);
    assert_eq!(versions_read(&run("on")), [0, 1]);
    assert_close(metric(&run("on"), "delay_s"), metric(&run("off"), "delay_s") / 5.0, 1e-4);
}

#[test]
fn a_tuned_dynttr_stays_between_the_longest_ttr_that_meets_p_and_half_of_it() {
    // With δ = 0 and a TTR of one update interval, a share 1 − 1/e of the reads is fresh.
    let tuned = "scheme=dynttr tuned_ttr=on delta=0 p=63.212056% interval=30d ttr_step=9d";
    let ttr = |changes, story| {
        line(&format!("{tuned} {changes}"), story, 9.0).world.node(NodeId(1)).granted.0 / 86_400.0
    };
    assert_close(ttr("", "1:w 2:r2"), 15.0, 1e-3);
    assert_close(ttr("", "2:r2"), 24.0, 1e-3);
    assert_close(ttr("ttr_step=20d", "2:r2"), 30.0, 1e-3);
    assert_eq!(ttr("ttr_push=on", "2:r2"), f64::INFINITY);
}

#[test]
fn as_the_slides_say_fcpp_invalidates_once() {
    // Node 4 is down for the first invalidation, and back for the second.
    let run =
        |switch| line(&format!("timeout=30s one_inv={switch}"), "1:r4 2:-4 3:w 3.5:+4 9:r4", 20.0);
    assert_eq!(["off", "on"].map(|it| versions_read(&run(it))), [[0, 1], [0, 0]]);
    assert_close(metric(&run("on"), "write_delay_s"), 2.0, 1e-9);
}

#[test]
fn a_flooded_pull_is_passed_on_by_every_node_but_the_source() {
    let hops =
        |switch| metric(&line(&format!("scheme=pull flood_pull={switch}"), "1:r2", 9.0), "hops");
    assert_eq!(["off", "on"].map(hops), [1.0 + 1.0, 3.0 + 1.0]);
}

#[test]
fn a_push_goes_as_far_as_its_ttl_and_a_multicast_no_further_than_the_caches() {
    let run = |changes| line(&format!("scheme=push {changes}"), "1:w 2:r3", 9.0);
    let cases = ["caches=2", "caches=2 multicast=on", "push_ttl=2", "push_ttl=1"].map(run);
    assert_eq!(cases.each_ref().map(|run| metric(run, "hops")), [4.0, 2.0, 2.0, 1.0]);
    assert_eq!(cases.each_ref().map(versions_read), [[1], [1], [1], [0]]);
}

#[test]
fn pushing_on_drift_keeps_every_read_within_delta_in_value_for_fewer_hops() {
    let run = |changes| until(120.0, &format!("{LINE} interval=1s read_interval=1s {changes}"));
    let [every, drift] = ["scheme=push", "scheme=push-drift"].map(run);
    // A walk of $0.50 steps takes 3² steps on average to get more than $1 away.
    assert_close(metric(&drift, "hops") / metric(&every, "hops"), 1.0 / 9.0, 0.06);
    assert!(metric(&drift, "within_price") > 0.98 && metric(&drift, "stale_ratio") > 0.7);
    // One missed step is beyond $0.40 and within $0.50.
    let within = |delta| {
        metric(
            &line(&format!("scheme=ttr price_delta={delta}"), "1:r2 2:w 3:r2", 9.0),
            "within_price",
        )
    };
    assert_eq!(["0.4", "0.5"].map(within), [0.5, 1.0]);
}

#[test]
fn fcpps_cost_model_takes_the_measured_path_and_timeout() {
    // h̄ = 3, ⌊l·r⌋ = 2 and w/r = 1/2, so C₁ = 2·3/3 and C₂ = 2·3·(1/2)·(2/3) for each read.
    let run = line("timeout=25d read_interval=10d interval=20d", "1:r4", 9.0);
    assert_close(metric(&run, "modelled_hops"), 2.0 + 2.0, 1e-9);
}

/// Every node is fit, until it is drained.
const RPCC: &str = "scheme=rpcc min_access=0 min_stability=0 min_energy=20%";

#[test]
fn rpcc_promotes_a_fit_node_pushes_to_it_and_has_it_answer_polls() {
    let story = "0:d3 0:d4 11:w 16:r4 17:r4 26:r4";
    let run = line(RPCC, story, 16.5);
    assert_eq!(messages(&run, 2), "APPLY APPLY_ACK UPDATE POLL_ACK_B");
    assert_eq!(
        (1..4).map(|node| run.is_relay(NodeId(node))).collect::<Vec<_>>(),
        [true, false, false]
    );
    // The read at 17 s is within TTP, unless it is strong. A weak one never polls.
    let polls = |level| {
        messages(&line(&format!("{RPCC} level={level}"), story, 18.0), 4).matches("POLL ").count()
    };
    assert_eq!(["strong", "delta", "weak"].map(polls), [2, 1, 0]);
    assert!(messages(&line(RPCC, story, 27.0), 4).ends_with("POLL POLL_ACK_A"));
}

#[test]
fn an_rpcc_relay_catches_up_after_a_crash_and_resigns_when_drained() {
    let run = line(RPCC, "0:d2 0:d3 21:-4 22:w 26:+4 27:r4 28:d4", 31.0);
    assert_eq!(messages(&run, 4), "APPLY APPLY_ACK GET_NEW SEND_NEW CANCEL");
    assert_eq!((versions_read(&run), run.is_relay(NodeId(3))), (vec![1], false));
}

#[test]
fn rpcc_mends_a_lost_cancel_at_the_next_update() {
    // Node 4 resigns at 30 s, while node 3 is down and nothing gets through.
    let run = line(RPCC, "0:d2 0:d3 28:d4 29:-3 31:+3 32:w", 36.0);
    assert!(messages(&run, 4).ends_with("CANCEL UPDATE CANCEL"), "{}", messages(&run, 4));
}

#[test]
fn an_rpcc_relay_whose_ttr_has_run_out_holds_a_poll_until_the_next_invalidation() {
    let run = line(&format!("{RPCC} ttr=1s retry=9s"), "0:d3 0:d4 17:r4", 30.0);
    assert_close(metric(&run, "delay_s"), 3.0, 0.02);
}

#[test]
fn pcc_skips_pulls_that_its_history_finds_needless_and_pushes_when_all_would_pull() {
    // Its history is 0 after one read, and 0 | 00 after three: it skips one pull, and then two.
    let run = line("scheme=pcc", "1:r2 2:r2 3:r2 4:r2 5:r2 6:r2", 9.0);
    assert_eq!(metric(&run, "hops") * 6.0, 2.0 * 3.0);
    let read = |story| versions_read(&line("scheme=pcc", story, 9.0));
    assert_eq!(read("1:r2 1:r3 1:r4 2:w 3:r2"), [0, 0, 0, 1]);
    assert_eq!(read("1:r2 2:w 3:r2"), [0, 0]);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn each_scheme_keeps_its_promise_under_loss_and_crashes(seed in 0..100_000u32) {
        for (scheme, promise) in [
            ("pull", 0.0),
            ("lease", 0.0),
            ("push-ack", 0.0),
            ("ttr ttr=3s", 3.0),
            ("fcpp timeout=2s max_wait=2s", 0.0),
            ("fcpp timeout=30d max_wait=never", 0.0),
            ("fcpp timeout=7s max_wait=2s", 5.0),
            ("fcpp p=1 delta=5s", 5.0),
        ] {
            for reading in ["equal", "paper"] {
                let run = until(120.0, &format!("{ROUGH} seed={seed} reading={reading} scheme={scheme}"));
                prop_assert!(versions_read(&run).len() > 200);
                prop_assert!(least_delta(&operations(&run)) <= promise + 1e-9, "{scheme}");
            }
        }
    }

    #[test]
    fn fcpp_spans_pull_and_push_with_ack(seed in 0..100_000u32) {
        let history = |scheme| operations(&until(120.0, &format!("{ROUGH} seed={seed} scheme={scheme}")));
        prop_assert_eq!(history("fcpp timeout=0"), history("pull"));
        prop_assert_eq!(history("fcpp timeout=30d max_wait=never"), history("push-ack"));
        // The checker can fail: a timeout beyond D + δ does serve staler reads.
        prop_assert!(least_delta(&history("fcpp timeout=60s max_wait=0")) > 5.0);
    }
}

#[test]
fn every_scheme_accounts_for_the_same_reads_and_scrubs() {
    let readings = ["reading=equal", "reading=paper flood_pull=on multicast=on"];
    for (scheme, reading) in SCHEMES.iter().flat_map(|it| readings.map(|reading| (it, reading))) {
        let changes = format!("{ROUGH} {reading} level=mixed scheme={}", scheme.0.name);
        let run = until(120.0, &changes);
        assert_eq!(metric(&run, "queries"), run.timetable.requests.len() as f64);
        assert_eq!(
            metric(&run, "queries") - metric(&run, "unserved"),
            versions_read(&run).len() as f64
        );
        assert_eq!(least_delta(&operations(&run)) > 0.0, metric(&run, "stale_ratio") > 0.0);
        assert_scrubs(until(START, &changes));
    }
}
