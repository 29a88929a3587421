//! The default view teaches something only if its sliders matter. Means are over 20 seeds.

use crate::engine::memo::Memo;
use crate::engine::param::{Kind, Param, Quantity};
use crate::labs::opportunistic::params::{BUFFER, DELTA, K, P, PLACEMENT, ZIPF};
use crate::scenario::{Scenario, Simulation};

/// A charted metric's mean under each of two values of a parameter.
fn means(param: &Param, values: [&str; 2], metric: &str) -> [f64; 2] {
    let (mut sums, mut memo, mut scenario) = ([0.0; 2], Memo::default(), Scenario::default());
    assert!(scenario.lab().charts.iter().any(|chart| chart.metric == metric));
    for seed in 1..=20 {
        for (sum, value) in sums.iter_mut().zip(values) {
            scenario.set("seed", &seed.to_string()).unwrap();
            scenario.set(param.key, value).unwrap();
            *sum += Simulation::reusing(&scenario, &mut memo)
                .unwrap()
                .finish()
                .unwrap()
                .metric(metric)
                .unwrap()
                / 20.0;
        }
    }
    println!("{metric} with {}={values:?}: {sums:.3?}", param.key);
    sums
}

#[test]
fn each_slider_moves_a_charted_metric_by_a_tenth_or_more() {
    for (slider, metric, rises) in [
        (&DELTA, "fresh_ratio", true),
        (&P, "refresh_overhead", true),
        (&K, "answered_ratio", true),
        (&BUFFER, "answered_ratio", true),
        (&ZIPF, "delay_s", false),
    ] {
        let Kind::Quantity(Quantity { slider: Some([low, high, _]), .. }) = slider.kind else {
            panic!()
        };
        let [at_low, at_high] = means(slider, [low, high], metric);
        let factor = if rises { at_high / at_low } else { at_low / at_high };
        assert!(factor > 1.1, "{} moves {metric} from {at_low} to {at_high}", slider.key);
    }
}

#[test]
fn ncl_answers_more_requests_than_no_cache() {
    let [none, ncl] = means(&PLACEMENT, ["none", "ncl"], "answered_ratio");
    assert!(ncl > 1.1 * none);
}

#[test]
fn a_run_that_follows_another_with_one_memo_is_the_run_that_stands_alone() {
    let mut memo = Memo::default();
    let changes =
        ["", "delta=4h", "p=0.3", "k=2", "buffer=100MB", "zipf=2", "seed=2", "workload=social"];
    for change in changes.into_iter().chain(["do=58h:publish:20", "friends=2", "lifetime=9h"]) {
        let scenario = Scenario::from_link(&format!("preset=campus&{change}")).unwrap();
        let digest = |memo: &mut Memo| {
            Simulation::reusing(&scenario, memo).unwrap().finish().unwrap().digest().to_string()
        };
        assert_eq!(digest(&mut memo), digest(&mut Memo::default()), "{change}");
    }
}
