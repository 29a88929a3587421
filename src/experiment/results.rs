//! An experiment's finished runs, and their statistics.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Experiment;
#[cfg(feature = "cli")]
use crate::engine::metric::Measure;
use crate::engine::metric::Readings;
use crate::error::{Result, refuse};
use crate::math::stats::Interval;
use crate::scenario::Report;

/// All that is kept of a run.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "RunRow"))]
pub struct Row {
    pub index: usize,
    pub readings: Readings,
    pub digest: String,
}

impl Row {
    pub fn of(index: usize, report: Report) -> Self {
        Self { index, digest: report.digest().to_owned(), readings: report.readings }
    }
}

/// Rows may come in any order, and nothing read from here depends on it. A metric is given by its
/// place among the lab's.
#[derive(Debug, Clone)]
pub struct Results {
    pub experiment: Experiment,
    rows: BTreeMap<usize, Row>,
}

impl Results {
    pub fn new(experiment: Experiment) -> Self {
        Self { experiment, rows: BTreeMap::new() }
    }

    /// A row may come again, but not with other results.
    pub fn insert(&mut self, row: Row) -> Result<()> {
        self.experiment.check_index(row.index)?;
        if row.readings.len() != self.experiment.metrics().len() {
            refuse!("run {} does not have this lab's metrics", row.index);
        }
        // Digests may differ from one release to the next.
        if self.rows.get(&row.index).is_some_and(|known| known.readings != row.readings) {
            refuse!("run {} is given twice, with different results", row.index);
        }
        self.rows.insert(row.index, row);
        Ok(())
    }

    /// Takes in other rows of the same experiment.
    pub fn absorb(&mut self, other: Self) -> Result<()> {
        other.rows.into_values().try_for_each(|row| self.insert(row))
    }

    /// Takes those rows of any other experiment that are runs of this one too.
    #[cfg(feature = "web")]
    pub fn adopt(&mut self, other: &Self) {
        let Some(own) = self.experiment.matching(&other.experiment) else { return };
        for (index, row) in other.rows().filter_map(|row| Some((own(row.index)?, row))) {
            self.rows.entry(index).or_insert_with(|| Row { index, ..row.clone() });
        }
    }

    /// In the order of their runs.
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.values()
    }

    pub fn has(&self, index: usize) -> bool {
        self.rows.contains_key(&index)
    }

    /// How many of the experiment's runs are here.
    pub fn done(&self) -> usize {
        self.rows.len()
    }

    /// The metric to show unless the user names one. A stored file may be from before the first chart's.
    #[cfg(feature = "cli")]
    pub fn main_metric(&self) -> usize {
        let (lab, main) = (self.experiment.scenario.lab(), self.experiment.main_metric());
        let shares = (0..lab.metrics.len()).filter(|&it| lab.metrics[it].unit == Measure::Ratio);
        let is_read = |&metric: &usize| self.rows().any(|row| row.readings[metric].is_some());
        [main].into_iter().chain(shares).find(is_read).unwrap_or(main)
    }

    /// Over the seeds whose run has finished and has a reading.
    pub fn interval(&self, point: usize, metric: usize) -> Option<Interval> {
        self.over_seeds(|nth| self.reading(point, nth, metric))
    }

    /// The point's reading less that at the first value of `axis`, seed by seed. The first value
    /// itself has none.
    pub fn difference(&self, point: usize, axis: usize, metric: usize) -> Option<Interval> {
        let baseline = Some(self.experiment.baseline(point, axis)).filter(|&it| it != point)?;
        self.over_seeds(|nth| {
            Some(self.reading(point, nth, metric)? - self.reading(baseline, nth, metric)?)
        })
    }

    fn reading(&self, point: usize, nth: usize, metric: usize) -> Option<f64> {
        self.rows.get(&self.experiment.index(point, nth))?.readings[metric]
    }

    fn over_seeds(&self, value: impl Fn(usize) -> Option<f64>) -> Option<Interval> {
        Interval::of(&(0..self.experiment.seeds).filter_map(value).collect::<Vec<_>>())
    }
}
