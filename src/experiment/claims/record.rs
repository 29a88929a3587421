//! Runs that have been made already, as `reproduce --runs` keeps them and the page ships them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::traces::TraceName;
use super::{Observation, Trial};

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    /// The command that makes it.
    pub command: String,
    pub seeds: usize,
    pub traces: Vec<TraceName>,
    /// By run, then by metric, then by seed.
    pub runs: BTreeMap<String, BTreeMap<String, Vec<Option<f32>>>>,
}

impl Record {
    /// What a trial's run showed, if all that the claim reads of it is here.
    pub fn observation(&self, trial: &Trial, index: usize) -> Option<Observation> {
        let ((name, seed), mut observation) = (trial.key(index), Observation::new());
        for (metric, column) in trial.columns() {
            observation.resize(observation.len().max(column + 1), None);
            observation[column] = self.runs.get(name)?.get(metric)?.get(seed)?.map(f64::from);
        }
        Some(observation)
    }

    /// Takes an observation for every run, in order.
    #[cfg(feature = "cli")]
    pub fn keep(&mut self, trial: &Trial, observations: &[Observation]) {
        for run in 0..trial.len() / trial.seeds {
            let kept = self.runs.entry(trial.key(run).0.to_owned()).or_default();
            for (metric, column) in trial.columns() {
                let value = |seed| observations[trial.index(run, seed)][column].map(|it| it as f32);
                kept.insert(metric.to_owned(), (0..trial.seeds).map(value).collect());
            }
        }
    }
}
