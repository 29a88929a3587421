use super::outcome::Judgement;
use super::verdict::Verdict::{self, Differs, Direction, Holds, Inconclusive};
use super::*;
use crate::math::stats::Interval;
use crate::network::source::TraceFile;
use crate::scenario::Scenario;
use crate::testing::assert_close;

/// From 100 in each of three seeds.
fn verdict(expect: Expect, ends: [f64; 3]) -> Verdict {
    let [from, to, difference] = [[100.0; 3], ends, ends.map(|end| end - 100.0)]
        .map(|values| Interval::of(&values).unwrap());
    expect.judge(from, to, difference)
}

#[test]
fn a_verdict_needs_a_significant_direction_and_then_a_size_within_a_third() {
    // These ends have a standard error of 0.58, so an interval of ±2.5.
    let about = |mean: f64| [mean - 1.0, mean, mean + 1.0];
    let by_30 =
        [121.0, 139.0, 119.0, 141.0, 102.0, 70.0].map(|mean| verdict(Expect::By(0.3), about(mean)));
    assert_eq!(by_30, [Holds, Holds, Direction, Direction, Differs, Differs]);
    assert_eq!(
        verdict(Expect::By(0.3), [90.0, 130.0, 170.0]),
        Inconclusive,
        "the right mean, by luck"
    );
    assert_eq!(
        [500.0, 200.0].map(|mean| verdict(Expect::RisesOver(3.0), about(mean))),
        [Holds, Direction]
    );
    assert_eq!(
        [105.0, 120.0].map(|mean| verdict(Expect::RisesUnder(0.1), about(mean))),
        [Holds, Direction]
    );
    assert_eq!([102.0, 103.0].map(|mean| verdict(Expect::NoRise, about(mean))), [Holds, Differs]);
    assert_eq!(
        [53.0, 52.0].map(|mean| verdict(Expect::Above(50.0), about(mean))),
        [Holds, Inconclusive]
    );
    assert_eq!(
        [47.0, 48.0].map(|mean| verdict(Expect::Below(50.0), about(mean))),
        [Holds, Inconclusive]
    );
    assert_eq!([41.0, 39.0].map(|mean| verdict(Expect::Near(60.0), about(mean))), [Holds, Differs]);
    assert_eq!([133.0, 134.0].map(|mean| verdict(Expect::Within, about(mean))), [Holds, Differs]);
}

#[test]
fn an_interval_with_room_for_no_effect_and_for_the_printed_one_is_inconclusive() {
    // A standard error of 7.5 gives an interval of ±32.
    let wide = |mean: f64| [mean - 13.0, mean, mean + 13.0];
    let by = |share, mean| verdict(Expect::By(share), wide(mean));
    assert_eq!(
        [by(-0.25, 92.0), by(-0.45, 92.0), by(0.25, 92.0)],
        [Inconclusive, Differs, Differs]
    );
    assert_eq!(verdict(Expect::RisesOver(4.0), wide(92.0)), Differs);
    assert_eq!(
        [92.0, 60.0].map(|mean| verdict(Expect::Rises, wide(mean))),
        [Inconclusive, Differs]
    );
    assert_eq!(verdict(Expect::Rises, [100.0; 3]), Differs, "more seeds would show nothing");
    assert_eq!(
        [92.0, 60.0].map(|mean| verdict(Expect::Above(100.0), wide(mean))),
        [Inconclusive, Differs]
    );
}

/// A two-seed outcome in which `value` gives a metric from a run's name and its seed.
fn made_up(id: &str, metric: &str, value: impl Fn(&str, usize) -> f64) -> Outcome {
    let trial = Trial::new(find(id).unwrap(), 2, &Traces::default(), &[]).unwrap();
    let lab = trial.scenario().lab();
    let run = |index| {
        let ((name, seed), mut readings) = (trial.key(index), vec![Some(1.0); lab.metrics.len()]);
        readings[lab.metric(metric).unwrap()] = Some(value(name, seed));
        readings
    };
    trial.outcome(&Vec::from_iter((0..trial.len()).map(run)))
}

#[test]
fn every_claim_names_valid_scenarios_and_points_of_its_own_figure() {
    assert_eq!(all().count(), 30);
    for claim in all() {
        let trial = Trial::new(claim, 2, &Traces::default(), &[]).unwrap();
        let outcome = trial.outcome(&vec![vec![Some(1.0); 40]; trial.len()]);
        assert!(
            (outcome.equal.findings.iter().chain(&outcome.paper.findings))
                .all(|finding| finding.difference.is_some_and(|change| change.mean == 0.0))
        );
        assert!(outcome.traces.iter().all(|trace| trace.ends_with("(synthetic)")), "{}", claim.id);
        let switched = outcome.assumptions.iter().map(|it| &it.link);
        for link in outcome.paper.findings.iter().map(|it| &it.link).chain(switched) {
            assert!(Scenario::from_link(link).is_ok(), "{link}");
        }
    }
}

#[test]
fn runs_are_paired_by_seed_and_a_claim_takes_its_weakest_verdict() {
    // The seeds differ far more than the sizes do, so only pairing can find the fall of 25%.
    let answered =
        |name: &str, seed| [0.2, 0.6][seed] - 0.1 * f64::from(name.contains("size=200MB"));
    let Judgement { findings, verdict, .. } = made_up("ncl-size", "answered_ratio", answered).equal;
    assert_eq!(findings[0].measured, "-25.0% ± 0.0 (40.0% → 30.0%)");
    assert_eq!([findings[0].verdict, findings[1].verdict, verdict], [Holds, Differs, Differs]);
    assert_eq!(findings[0].link, "#v=1&preset=ncl&size=20MB&vs.size=200MB&metric=answered_ratio");
}

#[test]
fn an_assumption_is_switched_alone_and_the_papers_reading_takes_the_stated_ones() {
    // NCL answers 30% and BundleCache 40%, or 20% where only relays cache.
    let answered = |name: &str, _| match name.contains("bundlecache") {
        true if name.contains("relays_only=on") => 0.2,
        true => 0.4,
        false => 0.3,
    };
    let outcome = made_up("ncl-success", "answered_ratio", answered);
    assert_eq!(outcome.equal.findings[1].measured, "-25.0% ± 0.0 (40.0% → 30.0%)");
    assert_eq!(outcome.paper.findings[1].measured, "+50.0% ± 0.0 (20.0% → 30.0%)");
    let (moving, still): (Vec<_>, Vec<_>) =
        outcome.assumptions.iter().partition(|it| it.moves != "no change");
    let [it] = moving[..] else { panic!("{moving:?}") };
    assert_eq!(
        (it.key, &*it.moves, it.finding.verdict),
        ("relays_only", "+75.0 ± 0.0 points", Holds)
    );
    assert_eq!(
        it.link,
        "#v=1&preset=ncl&placement=bundlecache&vs.relays_only=on&metric=answered_ratio"
    );
    assert!(still.iter().any(|it| !it.stated) && still.iter().all(|it| it.source.contains("NCL")));
}

#[test]
fn a_check_that_may_hold_anywhere_takes_its_best_place() {
    let hops = |name: &str, _| match name.contains("dynttr") {
        true => 2.0,
        false if name.contains("caches=40") => 1.0,
        false if name.contains("caches=10") => 1.5,
        false => 3.0,
    };
    let outcome = made_up("fcpp-nodes", "hops", hops);
    let finding = &outcome.equal.findings[0];
    assert!(!outcome.assumptions.is_empty());
    for link in outcome.assumptions.iter().map(|it| &it.link).chain([&finding.link]) {
        assert_eq!(Scenario::from_link(link).unwrap().get("caches").unwrap(), "40", "{link}");
    }
    assert_eq!((&*finding.measured, finding.verdict), ("-50.0% ± 0.0 (2.00 → 1.00), at 40", Holds));
}

#[test]
fn a_matched_time_is_the_one_that_hamlet_measured_with_the_same_seed() {
    let small = [("nodes", "40"), ("duration", "4min"), ("warmup", "1min")];
    let small = small.map(|(key, value)| (key.to_owned(), value.to_owned()));
    let trial = Trial::new(find("hamlet-matched").unwrap(), 2, &Traces::default(), &small).unwrap();
    let time = |run, seed| {
        let observed = trial.observe(trial.index(run, seed), &mut Default::default()).unwrap();
        observed[trial.column("caching_time_s", 0)].unwrap()
    };
    assert!((time(8, 0) - time(8, 1)).abs() > 0.1);
    (0..2).for_each(|seed| assert_close(time(9, seed), time(8, seed), 1e-3));
}

#[cfg(feature = "web")]
fn shipped() -> (Record, Traces) {
    let record: Record =
        serde_json::from_str(include_str!("../../../www/papers/runs.json")).unwrap();
    let traces = Traces::default().standing_for(&record.traces).unwrap();
    (record, traces)
}

#[cfg(feature = "web")]
#[test]
fn the_shipped_runs_cover_every_claim_over_ten_seeds_on_the_real_traces() {
    let (record, traces) = shipped();
    assert_eq!((record.seeds, record.traces.len()), (10, 3));
    for claim in all() {
        let trial = Trial::new(claim, record.seeds, &traces, &[]).unwrap();
        let lacking = (0..trial.len()).find(|&index| record.observation(&trial, index).is_none());
        assert_eq!(lacking.map(|index| trial.key(index)), None, "see docs/reproduction.md");
    }
}

/// Only runs that need no trace can be made again here.
#[cfg(feature = "web")]
#[test]
fn the_shipped_runs_are_what_the_models_give_today() {
    let (record, traces) = shipped();
    for id in ["hamlet-versions", "fcpp-guarantee", "pix-lix"] {
        let trial = Trial::new(find(id).unwrap(), record.seeds, &traces, &[]).unwrap();
        let index = trial.index(trial.cell(1, 0).run, 3);
        let made = trial.observe(index, &mut Default::default()).unwrap();
        let kept = record.observation(&trial, index).unwrap();
        for (metric, at) in trial.columns() {
            assert_eq!(kept[at], made[at].map(|it| f64::from(it as f32)), "{id}: {metric}");
        }
    }
}

#[test]
fn a_supplied_trace_takes_the_place_of_its_look_alike_alone() {
    let mut traces = Traces::default();
    traces.add("Infocom06", TraceFile::new("mine.dat", Vec::new())).unwrap();
    assert!(traces.add("infocom", TraceFile::new("mine.dat", Vec::new())).is_err());
    let trial = Trial::new(find("ncl-skew").unwrap(), 2, &traces, &[]).unwrap();
    assert_eq!(
        trial.outcome(&vec![vec![None; 5]; trial.len()]).traces,
        ["reality (synthetic)", "mine.dat"]
    );
}

#[cfg(feature = "web")]
#[test]
fn recorded_runs_are_watched_on_the_users_own_copy_of_their_trace() {
    let mut own = Traces::default();
    own.add("infocom06", TraceFile::new("mine.dat", Vec::new())).unwrap();
    let traces = own.standing_for(&shipped().0.traces).unwrap();
    let trial = Trial::new(find("ncl-skew").unwrap(), 2, &traces, &[]).unwrap();
    let outcome = trial.outcome(&vec![vec![None; 5]; trial.len()]);
    assert!(!outcome.traces.contains(&"mine.dat".to_owned()), "the results are not from it");
    let [reality, infocom] = [0, 1].map(|at| &outcome.equal.findings[at].link);
    assert!(!reality.contains("trace=") && !reality.contains("ids="), "{reality}");
    assert!(infocom.contains("&trace=mine.dat&") && infocom.contains("&ids=21-98"), "{infocom}");
}

#[test]
fn every_row_is_watched_as_a_pair_on_its_metric_or_as_a_distribution() {
    for claim in all() {
        let trial = Trial::new(claim, 2, &Traces::default(), &[]).unwrap();
        let outcome = trial.outcome(&vec![vec![Some(1.0); 40]; trial.len()]);
        for (finding, check) in outcome.paper.findings.iter().zip(claim.checks) {
            let link = crate::scenario::link::Link::parse(&finding.link).unwrap();
            let is_pair = link.plan.metric.is_some_and(|it| it.key == check.metric)
                && !link.versus.is_empty();
            assert_ne!(is_pair, outcome.distribution.is_some(), "{}", finding.link);
        }
    }
}

#[test]
fn skew_is_measured_over_the_whole_trace() {
    // All twenty nodes are alike until the last quarter, in which node 21 meets everyone.
    let ring = (21..41).map(|node| format!("{node} {} 0 1\n", 21 + (node + 1) % 20));
    let hub = (22..41).flat_map(|node| (0..9).map(move |nth| (node, 30_000 + 1000 * nth)));
    let rows = ring.chain(hub.map(|(node, at)| format!("21 {node} {at} {}\n", at + 1)));
    let text = format!("a b start end\n{}", String::from_iter(rows));
    let mut traces = Traces::default();
    traces.add("infocom06", TraceFile::new("late.txt", text.into())).unwrap();
    let skew = |changes: &[(String, String)]| {
        let trial = Trial::new(find("ncl-skew").unwrap(), 2, &traces, changes).unwrap();
        let stretches = trial.observe(1, &mut Default::default()).unwrap();
        stretches[0].unwrap() / stretches[4].unwrap()
    };
    assert_close(skew(&[("warmup".into(), "5h".into())]), 1.0, 1e-6);
    assert!(skew(&[]) > 1.5);
}
