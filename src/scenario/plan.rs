//! What a link says about an experiment: `vary.k=1,2,4&seeds=10&metric=delay_s`.

use super::Scenario;
use crate::engine::metric::Metric;
use crate::engine::param::{Kind, Param, Value};
use crate::error::{Error, Result, quoted, refuse, suggestion};
use crate::network::source::SEED;

const MAX_VALUES: usize = 200;

/// Empty where the link has no experiment.
#[derive(Debug, Clone, Default)]
pub struct Plan {
    pub axes: Vec<Axis>,
    pub seeds: Option<usize>,
    /// The metric on show.
    pub metric: Option<&'static Metric>,
}

/// A parameter, and the values that it takes in turn.
#[derive(Debug, Clone)]
pub struct Axis {
    pub param: &'static Param,
    pub values: Vec<Value>,
}

impl Plan {
    /// Adds an axis, or replaces that of the same parameter.
    pub fn vary(&mut self, axis: Axis) {
        match self.axes.iter_mut().find(|known| known.param.key == axis.param.key) {
            Some(known) => *known = axis,
            None => self.axes.push(axis),
        }
    }
}

impl Axis {
    /// Reads `k=1,2,4`.
    pub fn parse(scenario: &Scenario, text: &str) -> Result<Self> {
        let Some((key, values)) = text.split_once('=') else {
            refuse!("{} has no values: write KEY=V1,V2, as in k=1,2,4", quoted(text));
        };
        Self::of(scenario.param(key)?, values)
    }

    /// Reads `1,2,4`.
    pub fn of(param: &'static Param, values: &str) -> Result<Self> {
        let values = values.split(',').map(|value| param.parse(value)).collect::<Result<_>>()?;
        let axis = Self { param, values };
        axis.check().map(|()| axis)
    }

    pub fn check(&self) -> Result<()> {
        let (key, count) = (self.param.key, self.values.len());
        if key == SEED.key {
            refuse!("seed cannot be varied: give the number of seeds, and set seed to the first");
        }
        if let Kind::Names = self.param.kind {
            refuse!(
                "{key} cannot be varied, as its value is a list already: make a sweep for each list"
            );
        }
        if let Kind::Text(_) = self.param.kind {
            refuse!(
                "{key} cannot be varied: vary placement=script,ncl to compare it with a scheme, or mark several with `driftcache challenge`"
            );
        }
        if !(1..=MAX_VALUES).contains(&count) {
            refuse!("{key} has {count} values: give 1 to {MAX_VALUES}");
        }
        for (at, value) in self.values.iter().enumerate() {
            self.param.parse(&self.text(at))?;
            if self.values[..at].contains(value) {
                refuse!("{key}: {} is given twice", self.text(at));
            }
        }
        Ok(())
    }

    /// A value as a user would type it.
    pub fn text(&self, at: usize) -> String {
        self.param.write(self.values[at])
    }

    /// A value as a legend would name it: a choice's label, or `k = 4`.
    pub fn label(&self, at: usize) -> String {
        let text = self.text(at);
        let choices = if let Kind::Choice(all) = self.param.kind { all() } else { Vec::new() };
        match choices.iter().find(|choice| choice.name == text) {
            Some(choice) if !["on", "off", "auto"].contains(&choice.name) => choice.label.into(),
            _ => format!("{} = {text}", self.param.key),
        }
    }

    /// The values, if every one is a number.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        let number = |value: &Value| if let Value::Number(n) = value { Some(*n) } else { None };
        self.values.iter().map(number).collect()
    }
}

pub fn parse_seeds(text: &str) -> Result<usize> {
    // Read as 32 bits, so that a browser and the command line accept the same links.
    match text.trim().parse::<u32>() {
        Ok(seeds @ 1..) => Ok(seeds as usize),
        _ => refuse!("{} is not a number of seeds, such as 10", quoted(text)),
    }
}

pub fn parse_metric(scenario: &Scenario, key: &str) -> Result<&'static Metric> {
    let (metrics, key) = (scenario.lab().metrics, key.trim());
    metrics.iter().find(|metric| metric.key.eq_ignore_ascii_case(key)).ok_or_else(|| {
        let hint = suggestion(key, metrics.iter().map(|metric| metric.key));
        Error::new(format!("there is no metric {}{hint}", quoted(key)))
    })
}
