use super::verdict::Verdict::{self, Differs, Direction, Holds};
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
    assert_eq!(verdict(Expect::By(0.3), [90.0, 130.0, 170.0]), Differs, "the right mean, by luck");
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
        [Holds, Differs]
    );
    assert_eq!(
        [47.0, 48.0].map(|mean| verdict(Expect::Below(50.0), about(mean))),
        [Holds, Differs]
    );
    assert_eq!([41.0, 39.0].map(|mean| verdict(Expect::Near(60.0), about(mean))), [Holds, Differs]);
    assert_eq!([133.0, 134.0].map(|mean| verdict(Expect::Within, about(mean))), [Holds, Differs]);
}

#[test]
fn every_claim_names_valid_scenarios_and_points_of_its_own_figure() {
    assert_eq!(all().count(), 28);
    for claim in all() {
        let trial = Trial::new(claim, 2, &Traces::default(), &[]).unwrap();
        let outcome = trial.outcome(&vec![vec![Some(1.0); 40]; trial.len()]);
        assert!(
            outcome
                .findings
                .iter()
                .all(|finding| finding.difference.is_some_and(|change| change.mean == 0.0))
        );
        assert!(outcome.traces.iter().all(|trace| trace.ends_with("(synthetic)")), "{}", claim.id);
        assert!(Scenario::from_link(&outcome.link).is_ok());
    }
}

#[test]
fn runs_are_paired_by_seed_and_a_claim_takes_its_weakest_verdict() {
    let trial = Trial::new(find("ncl-size").unwrap(), 2, &Traces::default(), &[]).unwrap();
    let lab = Scenario::default().lab();
    // The seeds differ far more than the sizes do, so only pairing can find the fall of 25%.
    let run = |answered: f64| {
        let mut readings = vec![Some(1.0); lab.metrics.len()];
        readings[lab.metric("answered_ratio").unwrap()] = Some(answered);
        readings
    };
    let outcome = trial.outcome(&[0.2, 0.0, 0.0, 0.1, 0.6, 0.0, 0.0, 0.5].map(run));
    assert_eq!(outcome.findings[0].measured, "-25.0% ± 0.0 (40.0% → 30.0%)");
    assert_eq!(
        [outcome.findings[0].verdict, outcome.findings[1].verdict, outcome.verdict],
        [Holds, Differs, Differs]
    );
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
