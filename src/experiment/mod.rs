//! Experiments: a scenario run at every point of a grid, under several seeds.
//!
//! Points are numbered as in nested loops, with the first axis outermost. Runs are numbered seed by
//! seed, so that neighbours share a network and every curve fills in evenly.

pub mod challenge;
pub mod claims;
pub mod csv;
#[cfg(feature = "web")]
pub mod effect;
pub mod explore;
pub mod figure;
mod policies;
mod results;
pub mod runs;
mod shard;
#[cfg(feature = "web")]
pub mod shortfall;
#[cfg(test)]
mod tests;

pub use results::{Results, Row};
pub use shard::Shard;

use crate::engine::memo::Memo;
use crate::engine::metric::Metric;
#[cfg(feature = "web")]
use crate::engine::param::{Param, Value};
use crate::error::{Error, Result, refuse};
use crate::labs::opportunistic::params::POLICY;
use crate::network::source::SEED;
use crate::scenario::link::Link;
pub use crate::scenario::plan::{Axis, Plan};
use crate::scenario::{Scenario, Simulation};

pub const MAX_AXES: usize = 3;
pub const MAX_RUNS: usize = 100_000;
/// What a link without `seeds` means, so it can never change.
pub const DEFAULT_SEEDS: usize = 10;

#[derive(Debug, Clone)]
pub struct Experiment {
    pub scenario: Scenario,
    pub axes: Vec<Axis>,
    pub seeds: usize,
}

impl Experiment {
    pub fn new(scenario: Scenario, axes: Vec<Axis>, seeds: usize) -> Result<Self> {
        if axes.len() > MAX_AXES {
            refuse!("{} parameters are varied, and the limit is {MAX_AXES}", axes.len());
        }
        for (at, axis) in axes.iter().enumerate() {
            axis.check()?;
            if axes[..at].iter().any(|known| known.param.key == axis.param.key) {
                refuse!("{} is varied twice: give all its values at once", axis.param.key);
            }
        }
        if seeds == 0 {
            refuse!("an experiment needs at least one seed");
        }
        let experiment = Self { scenario, axes, seeds };
        experiment.check_policies()?;
        if experiment.points().saturating_mul(seeds) > MAX_RUNS {
            let size = experiment.size();
            refuse!("the experiment has {size}, and the limit is {MAX_RUNS}: use fewer of either");
        }
        let last = experiment.seed(experiment.len() - 1);
        SEED.parse(&last.to_string()).map_err(|error| error.at("the last run"))?;
        Ok(experiment)
    }

    pub fn of(link: Link) -> Result<Self> {
        Self::new(link.scenario, link.plan.axes, link.plan.seeds.unwrap_or(DEFAULT_SEEDS))
    }

    pub fn from_link(link: &str) -> Result<Self> {
        Self::of(Link::parse(link)?)
    }

    /// Names all that the results depend on. The metric on show is no part of that.
    pub fn link(&self) -> String {
        Link { plan: self.plan(), ..self.scenario.clone().into() }.to_string()
    }

    fn plan(&self) -> Plan {
        Plan { axes: self.axes.clone(), seeds: Some(self.seeds), ..Plan::default() }
    }

    /// The number of runs.
    pub fn len(&self) -> usize {
        self.points() * self.seeds
    }

    pub fn points(&self) -> usize {
        self.axes.iter().map(|axis| axis.values.len()).product()
    }

    /// "60 runs (6 points × 10 seeds)".
    pub fn size(&self) -> String {
        let (points, seeds) = (self.points() as u64, self.seeds as u64);
        let runs = counted(points.saturating_mul(seeds), "run");
        format!("{runs} ({} × {})", counted(points, "point"), counted(seeds, "seed"))
    }

    /// The run of a point under its `nth` seed, from 0. So a point's number is its first run's too.
    pub fn index(&self, point: usize, nth: usize) -> usize {
        nth * self.points() + point
    }

    pub fn seed(&self, index: usize) -> u64 {
        self.scenario.settings.number(&SEED) as u64 + (index / self.points()) as u64
    }

    /// Which of an axis's values a point, or a run, has.
    pub fn place(&self, point: usize, axis: usize) -> usize {
        point / self.stride(axis) % self.axes[axis].values.len()
    }

    /// A parameter's value at a point, whether or not it is varied.
    #[cfg(feature = "web")]
    fn value(&self, point: usize, param: &Param) -> Value {
        match self.axes.iter().position(|axis| axis.param.key == param.key) {
            Some(at) => self.axes[at].values[self.place(point, at)],
            None => self.scenario.settings.value(param),
        }
    }

    /// For each run of another experiment, the number that the same run has here, if it is one of these.
    #[cfg(feature = "web")]
    fn matching<'a>(&'a self, other: &'a Self) -> Option<impl Fn(usize) -> Option<usize> + 'a> {
        let varied = || self.axes.iter().chain(&other.axes).map(|axis| axis.param);
        let unvaried = |it: &Self| {
            let mut scenario = it.scenario.clone();
            let mut params = varied().chain([&SEED]);
            params.try_for_each(|param| scenario.set(param.key, param.default)).ok()?;
            Some(scenario.link())
        };
        (unvaried(self)? == unvaried(other)?).then_some(move |run: usize| {
            let nth = other.seed(run).checked_sub(self.seed(0))?;
            let point = self.axes.iter().try_fold(0, |point, Axis { param, values }| {
                let place = values.iter().position(|&it| it == other.value(run, param))?;
                Some(point * values.len() + place)
            })?;
            let is_same = varied().all(|it| self.value(point, it) == other.value(run, it))
                && (self.policy(point).is_none() || self.held_parts() == other.held_parts());
            (is_same && nth < self.seeds as u64).then(|| self.index(point, nth as usize))
        })
    }

    /// The point that differs from `point` only in having an axis's first value.
    pub fn baseline(&self, point: usize, axis: usize) -> usize {
        point - self.place(point, axis) * self.stride(axis)
    }

    fn stride(&self, axis: usize) -> usize {
        self.axes[axis + 1..].iter().map(|axis| axis.values.len()).product()
    }

    /// The axis to take differences along unless the user names one: the schemes, or else the first.
    pub fn contrast(&self) -> Option<usize> {
        let varied = || (0..self.axes.len()).filter(|&at| self.axes[at].values.len() > 1);
        varied().rfind(|&at| self.axes[at].param.unit().is_none()).or_else(|| varied().next())
    }

    /// The metric to show unless the user names one.
    pub fn main_metric(&self) -> usize {
        self.scenario.headlines()[0]
    }

    pub fn metrics(&self) -> &'static [Metric] {
        self.scenario.lab().metrics
    }

    /// "k=4, placement=ncl".
    pub fn describe(&self, point: usize) -> String {
        let pair = |(at, axis): (usize, &Axis)| {
            format!("{}={}", axis.param.key, axis.text(self.place(point, at)))
        };
        self.axes.iter().enumerate().map(pair).collect::<Vec<_>>().join(", ")
    }

    pub fn scenario(&self, index: usize) -> Result<Scenario> {
        self.check_index(index)?;
        let mut scenario = match self.policy(index) {
            Some(policy) => self.under(policy)?,
            None => self.scenario.clone(),
        };
        for (at, axis) in self.axes.iter().enumerate() {
            let (key, place) = (axis.param.key, self.place(index, at));
            match axis.policy(place) {
                _ if key == POLICY.key => {}
                Some(_) => scenario.set(key, "script")?,
                None => scenario.set(key, &axis.text(place))?,
            }
        }
        scenario.set(SEED.key, &self.seed(index).to_string())?;
        Ok(scenario)
    }

    /// A run at its first moment.
    pub fn start(&self, index: usize, memo: &mut Memo) -> Result<Simulation> {
        Simulation::reusing(&self.scenario(index)?, memo).map_err(self.placing(index))
    }

    /// Says which run an error belongs to.
    pub fn placing(&self, index: usize) -> impl Fn(Error) -> Error {
        move |error| {
            let place = format!("seed={}, {}", self.seed(index), self.describe(index));
            error.at(place.trim_end_matches(", "))
        }
    }

    fn check_index(&self, index: usize) -> Result<()> {
        if index >= self.len() {
            refuse!("there is no run {index}: they are numbered 0 to {}", self.len() - 1);
        }
        Ok(())
    }
}

/// "1 run", "2 runs".
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
