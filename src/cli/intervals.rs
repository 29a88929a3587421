//! A sweep's means and paired differences, as `--json` prints them.

use serde_json::{Value, json};

use crate::experiment::Results;

/// `metric` and `against` are places among the lab's metrics and the sweep's axes.
pub fn json(results: &Results, metric: usize, against: Option<usize>) -> Value {
    let experiment = &results.experiment;
    let varied = Vec::from_iter(experiment.axes.iter().map(|axis| axis.param.key));
    let point = |point: usize| {
        json!({
            "point": experiment.describe(point),
            "run": experiment.index(point, 0),
            "mean": results.interval(point, metric),
            "difference": against.and_then(|axis| results.difference(point, axis, metric)),
        })
    };
    json!({
        "experiment": experiment.link(),
        "metric": experiment.metrics()[metric].key,
        "varied": varied,
        "against": against.map(|axis| varied[axis]),
        "points": Vec::from_iter((0..experiment.points()).map(point)),
    })
}
