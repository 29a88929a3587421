//! Finished runs of any settings under any of their seeds, for work that has no fixed grid.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh64::xxh64;

use crate::engine::metric::Readings;
use crate::math::stats::Interval;
use crate::scenario::Scenario;
#[cfg(feature = "cli")]
use crate::{Error, Simulation, engine::memo::Memo, experiment::Experiment};

/// The seeds behind a verdict, a slider's curve and each point of a search.
pub const SEEDS: usize = 20;
/// Beyond so many settings, the oldest are forgotten.
const MOST_KEPT: usize = 2_000;

/// A scenario, to be run under its own seed and those after it.
#[derive(Debug, Clone)]
pub struct Setting {
    pub scenario: Scenario,
    pub link: String,
    key: u64,
}

impl From<Scenario> for Setting {
    fn from(scenario: Scenario) -> Self {
        let link = scenario.link();
        Self { scenario, key: key_of(&link), link }
    }
}

#[cfg(feature = "cli")]
impl Setting {
    pub fn seed(&self) -> u64 {
        self.scenario.settings.number(&crate::network::source::SEED) as u64
    }

    /// A run at its first moment.
    pub fn start(&self, nth: usize, memo: &mut Memo) -> Result<Simulation, Error> {
        Experiment::new(self.scenario.clone(), Vec::new(), nth + 1)?.start(nth, memo)
    }
}

impl PartialEq for Setting {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

fn key_of(link: &str) -> u64 {
    xxh64(link.as_bytes(), 0)
}

/// A seed is given by its distance from the setting's own, and a metric by its place among the lab's.
#[derive(Default, Serialize, Deserialize)]
pub struct Runs {
    known: BTreeMap<u64, Known>,
    oldest_first: VecDeque<u64>,
}

#[derive(Default, Serialize, Deserialize)]
struct Known {
    readings: BTreeMap<usize, Readings>,
    /// Why a run of it failed. It is then not run again, and has no results.
    refusal: Option<String>,
}

/// Runs that are still to be made, in the order of their seeds.
pub type Wanted<'a> = Vec<(&'a Setting, usize)>;

impl Runs {
    pub fn note(&mut self, link: &str, nth: usize, outcome: Result<Readings, String>) {
        let key = key_of(link);
        let known = self.known.entry(key).or_insert_with(|| {
            self.oldest_first.push_back(key);
            Known::default()
        });
        match outcome {
            Ok(readings) => _ = known.readings.insert(nth, readings),
            Err(cause) => known.refusal = Some(cause),
        }
        if self.oldest_first.len() > MOST_KEPT {
            self.oldest_first.pop_front().and_then(|oldest| self.known.remove(&oldest));
        }
    }

    pub fn refusal(&self, setting: &Setting) -> Option<&str> {
        self.known.get(&setting.key)?.refusal.as_deref()
    }

    fn lacks(&self, setting: &Setting, nth: usize) -> bool {
        let known = self.known.get(&setting.key);
        known.is_none_or(|it| it.refusal.is_none() && !it.readings.contains_key(&nth))
    }

    /// Neighbours in the result share a network, and all the settings fill in evenly.
    pub fn wanted<'a>(
        &self,
        settings: impl IntoIterator<Item = &'a Setting> + Clone,
        seeds: Range<usize>,
    ) -> Wanted<'a> {
        let all = seeds.flat_map(|nth| settings.clone().into_iter().map(move |it| (it, nth)));
        all.filter(|&(setting, nth)| self.lacks(setting, nth)).collect()
    }

    /// How many of the first seeds have been run for every one of these settings.
    pub fn seeds_done<'a>(
        &self,
        settings: impl IntoIterator<Item = &'a Setting> + Clone,
        most: usize,
    ) -> usize {
        let is_done = |&nth: &usize| !settings.clone().into_iter().any(|it| self.lacks(it, nth));
        (0..most).take_while(is_done).count()
    }

    fn reading(&self, setting: &Setting, nth: usize, metric: usize) -> Option<f64> {
        let known = self.known.get(&setting.key).filter(|it| it.refusal.is_none())?;
        known.readings.get(&nth)?[metric]
    }

    /// Over those of the seeds that have a reading.
    pub fn interval(&self, of: &Setting, seeds: Range<usize>, metric: usize) -> Option<Interval> {
        Interval::of(&Vec::from_iter(seeds.filter_map(|nth| self.reading(of, nth, metric))))
    }

    /// The second setting's reading less the first's, seed by seed.
    pub fn difference(
        &self,
        [from, to]: [&Setting; 2],
        seeds: Range<usize>,
        metric: usize,
    ) -> Option<Interval> {
        let change = |nth| Some(self.reading(to, nth, metric)? - self.reading(from, nth, metric)?);
        Interval::of(&Vec::from_iter(seeds.filter_map(change)))
    }

    /// Takes each run's readings from a function, in place of the simulator.
    #[cfg(test)]
    pub fn make_up(&mut self, wanted: Wanted, mut read: impl FnMut(&Scenario, usize, &str) -> f64) {
        for (Setting { scenario, link, .. }, nth) in wanted {
            let metrics = scenario.lab().metrics.iter();
            self.note(link, nth, Ok(metrics.map(|it| Some(read(scenario, nth, it.key))).collect()));
        }
    }
}
