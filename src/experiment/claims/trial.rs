//! A claim's runs over paired seeds: its figure under both readings, and its crux with each
//! assumption switched alone.

use super::traces::Traces;
use super::{ALL, ANY, Along, At, Claim};
use crate::engine::assumption::READING;
use crate::engine::journal::Journal;
use crate::engine::memo::Memo;
use crate::engine::metric::{Readings, mean};
use crate::engine::model::Cursor;
use crate::engine::param::Param;
use crate::engine::units::Seconds;
use crate::error::{Error, Result, refuse};
use crate::network::source::SEED;
use crate::scenario::Scenario;

const MAX_SEEDS: usize = 1_000;

/// What one run shows: its metrics, or one value for each stretch of a figure.
pub type Observation = Readings;

pub struct Trial {
    pub claim: &'static Claim,
    pub(super) seeds: usize,
    pub(super) traces: Traces,
    /// The distinct runs of one seed.
    runs: Vec<Run>,
    /// The equal reading, the paper's, and then each assumption that bears on the crux.
    pub(super) variants: Vec<Variant>,
}

struct Run {
    scenario: Scenario,
    matched: Option<Matched>,
    /// Runs with equal names give equal observations, in whichever trial.
    name: String,
}

/// A parameter that takes the value of a metric in another run of the same seed.
#[derive(Clone, Copy)]
pub(super) struct Matched {
    pub key: &'static str,
    pub metric: &'static str,
    pub leader: usize,
}

pub(super) struct Variant {
    /// The reading, or the assumption, that it sets.
    pub param: &'static Param,
    /// By place on the axis, then by series. An assumption has only those of the crux.
    cells: Vec<Option<Cell>>,
}

pub(super) struct Cell {
    /// As a user would set it, where the run's own scenario spells out the assumptions.
    pub scenario: Scenario,
    pub run: usize,
}

fn pairs(fields: &str) -> impl Iterator<Item = (&str, &str)> {
    fields.split('&').filter_map(|field| field.split_once('='))
}

/// The same run in one form, so that a reading which changes nothing for it costs no second run.
fn spelled_out(scenario: &Scenario) -> Result<Scenario> {
    let mut plain = scenario.clone();
    for param in scenario.lab().params() {
        let is_on = || scenario.settings.assumes(param) && scenario.idle(param).is_none();
        if param.is_assumption() || param.key == READING.key {
            let value = if param.is_assumption() && is_on() { "on" } else { param.default };
            plain.set(param.key, value)?;
        }
    }
    Ok(plain)
}

fn finished(scenario: &Scenario, memo: &mut Memo) -> Result<Cursor> {
    let mut cursor = Cursor::new(scenario.start(memo)?.model);
    cursor.advance(Seconds::NEVER, &mut Journal::default());
    cursor.fault().map_or(Ok(cursor), Err)
}

impl Trial {
    /// `changes` are set in every run, last, to test what a verdict depends on.
    pub fn new(
        claim: &'static Claim,
        seeds: usize,
        traces: &Traces,
        changes: &[(String, String)],
    ) -> Result<Self> {
        if !(2..=MAX_SEEDS).contains(&seeds) {
            refuse!("seeds: an interval takes 2 to {MAX_SEEDS} seeds, and {seeds} were asked for");
        }
        let mut trial =
            Self { claim, seeds, traces: traces.clone(), runs: Vec::new(), variants: Vec::new() };
        let whole: Vec<usize> = (0..claim.places() * claim.series.len()).collect();
        trial.add(&READING, "equal", &whole, changes)?;
        trial.add(&READING, "paper", &whole, changes)?;
        let crux = &claim.checks[claim.crux];
        let cells = [claim.cells(crux.from), claim.cells(crux.to)].concat();
        for param in trial.scenario().lab().params().filter(|param| param.is_assumption()) {
            if cells.iter().any(|&at| trial.cell(0, at).scenario.idle(param).is_none()) {
                trial.add(param, "on", &cells, changes)?;
            }
        }
        Ok(trial)
    }

    fn add(
        &mut self,
        param: &'static Param,
        value: &str,
        wanted: &[usize],
        changes: &[(String, String)],
    ) -> Result<()> {
        let (claim, mut cells) = (self.claim, Vec::<Option<Cell>>::new());
        for at in 0..claim.places() * claim.series.len() {
            if !wanted.contains(&at) {
                cells.push(None);
                continue;
            }
            let (mut scenario, mut matched) = (Scenario::from_link(claim.setting)?, None);
            if let Along::Param(key, values) = claim.along {
                scenario.set(key, values[at / claim.series.len()])?;
            }
            for (key, value) in pairs(claim.series[at % claim.series.len()].1) {
                let Some(metric) = value.strip_prefix('@') else {
                    scenario.set(key, value)?;
                    continue;
                };
                let leader = cells[at - 1].as_ref().expect("a matched series follows its leader");
                matched = Some(Matched { key, metric, leader: leader.run });
            }
            self.traces.put_into(&mut scenario)?;
            if scenario.settings.has(param) {
                scenario.set(param.key, value)?;
            }
            changes.iter().try_for_each(|(key, value)| scenario.set(key, value))?;
            let run = self.run(spelled_out(&scenario)?, matched);
            cells.push(Some(Cell { scenario, run }));
        }
        self.variants.push(Variant { param, cells });
        Ok(())
    }

    fn run(&mut self, scenario: Scenario, matched: Option<Matched>) -> usize {
        let mut name = scenario.link();
        if let Along::Figure { title, .. } = self.claim.along {
            name = format!("{title} of {name}");
        }
        if let Some(Matched { key, metric, leader }) = matched {
            name = format!("{name} with {key} from {metric} of {}", self.runs[leader].name);
        }
        self.runs.iter().position(|run| run.name == name).unwrap_or_else(|| {
            self.runs.push(Run { scenario, matched, name });
            self.runs.len() - 1
        })
    }

    /// How many runs it takes. Seeds change slowest, so that neighbouring runs share a network.
    pub fn len(&self) -> usize {
        self.seeds * self.runs.len()
    }

    /// A run's name, and which of the seeds it takes.
    pub fn key(&self, index: usize) -> (&str, usize) {
        (&self.runs[index % self.runs.len()].name, index / self.runs.len())
    }

    pub(super) fn index(&self, run: usize, seed: usize) -> usize {
        seed * self.runs.len() + run
    }

    pub(super) fn cell(&self, variant: usize, at: usize) -> &Cell {
        self.variants[variant].cells[at].as_ref().expect("an assumption is read only at the crux")
    }

    pub(super) fn matched(&self, run: usize) -> Option<Matched> {
        self.runs[run].matched
    }

    /// One of its scenarios, for what they all share.
    pub(super) fn scenario(&self) -> &Scenario {
        &self.runs[0].scenario
    }

    /// Where an observation holds a metric, or a figure's stretch.
    pub(super) fn column(&self, metric: &str, place: usize) -> usize {
        match self.claim.along {
            Along::Param(..) => {
                self.scenario().lab().metric(metric).expect("a claim names the lab's metrics")
            }
            Along::Figure { .. } => place,
        }
    }

    /// The parts of an observation that the claim reads, each with a name.
    pub(super) fn columns(&self) -> Vec<(&'static str, usize)> {
        let claim = self.claim;
        if let Along::Figure { .. } = claim.along {
            return claim.along.labels().into_iter().zip(0..).collect();
        }
        let checked = claim.checks.iter().flat_map(|check| [Some(check.metric), check.beside]);
        let matched = self.runs.iter().map(|run| run.matched.map(|it| it.metric));
        let metrics = checked.chain(matched).flatten().chain([claim.metric]);
        metrics.map(|metric| (metric, self.column(metric, 0))).collect()
    }

    pub fn observe(&self, index: usize, memo: &mut Memo) -> Result<Observation> {
        let (run, nth) = (index % self.runs.len(), index / self.runs.len());
        self.observe_run(run, nth, memo).map_err(|error| error.at(self.claim.id))
    }

    fn observe_run(&self, run: usize, nth: usize, memo: &mut Memo) -> Result<Observation> {
        let mut scenario = self.runs[run].scenario.clone();
        let seed = scenario.settings.number(&SEED) as u64 + nth as u64;
        scenario.set(SEED.key, &seed.to_string())?;
        if let Some(Matched { key, metric, leader }) = self.runs[run].matched {
            let led = self.observe_run(leader, nth, memo)?[self.column(metric, 0)];
            let missing = || Error::new(format!("{key}: the run to match gave no {metric}"));
            scenario.set(key, &format!("{:.3}s", led.ok_or_else(missing)?))?;
        }
        let Along::Figure { title, relative, whole_trace, stretches } = self.claim.along else {
            return Ok(finished(&scenario, memo)?.measure());
        };
        if whole_trace && scenario.get("warmup")? == "auto" {
            // A warm-up has to leave something.
            let all = scenario.network(memo)?.trace.duration().0 - 1.0;
            scenario.set("warmup", &format!("{}s", all.max(0.0)))?;
        }
        let cursor = finished(&scenario, memo)?;
        let figure =
            cursor.model().figures(cursor.time()).into_iter().find(|figure| figure.title == title);
        let points = figure.map_or_else(Vec::new, |mut figure| figure.series.swap_remove(0).points);
        let average = |&(_, from, to): &(&str, f64, f64)| {
            let place = |index: usize| {
                if relative { index as f64 / points.len() as f64 } else { points[index].0 }
            };
            let within: Vec<f64> = (0..points.len())
                .filter(|&index| (from..to).contains(&place(index)))
                .map(|index| points[index].1)
                .collect();
            mean(within.iter().sum(), within.len() as f64)
        };
        Ok(stretches.iter().map(average).collect())
    }
}

impl Claim {
    /// How many places on the axis take a run of their own.
    pub(super) fn places(&self) -> usize {
        match self.along {
            Along::Param(_, values) => values.len(),
            Along::Figure { .. } => 1,
        }
    }

    /// The places on the axis that a point stands for.
    pub(super) fn span(&self, place: &str) -> Vec<usize> {
        let labels = self.along.labels();
        (0..labels.len()).filter(|&at| [ALL, ANY, labels[at]].contains(&place)).collect()
    }

    pub(super) fn cell(&self, series: &str, place: usize) -> usize {
        let series = self.series.iter().position(|(label, _)| *label == series);
        place % self.places() * self.series.len() + series.expect("a check names a series")
    }

    fn cells(&self, (series, place): At) -> Vec<usize> {
        self.span(place).into_iter().map(|place| self.cell(series, place)).collect()
    }
}
