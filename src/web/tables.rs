//! The stage and the charts as tables.

use serde::Serialize;

use super::run::Run;
use crate::engine::scene::Scene;
use crate::engine::timeline::SLICES;
use crate::view::words::Table;

const MOMENTS: usize = 12;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Tables {
    stage: Table,
    /// A moment, and each chart's value at it.
    charts: Vec<Vec<String>>,
}

impl Tables {
    pub fn new(run: &Run, scene: &Scene) -> Self {
        let (span, charts) = (run.span(), run.scenario.lab().charts());
        let moments = run.timeline.samples().chunks_exact(SLICES / MOMENTS).filter_map(<[_]>::last);
        let rows =
            moments.filter(|(time, _)| *time > span.measured_from).map(|(time, readings)| {
                let values = charts
                    .iter()
                    .map(|chart| run.metric(chart).unit.show(run.reading(chart.metric, readings)));
                [span.clock(*time)].into_iter().chain(values).collect()
            });
        Self {
            stage: crate::view::of(scene).table(scene, &run.names(), run.span()),
            charts: rows.collect(),
        }
    }
}
