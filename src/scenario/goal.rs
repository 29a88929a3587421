//! A goal for a metric's mean, such as `fresh_answers >= 80%`.

use std::fmt;

use super::Scenario;
use super::plan::parse_metric;
use crate::engine::metric::{Measure, Metric};
use crate::engine::quantity::Unit;
use crate::error::{Result, quoted, refuse};

#[derive(Debug, Clone, Copy)]
pub struct Goal {
    pub metric: &'static Metric,
    pub is_at_least: bool,
    /// In the metric's own unit.
    pub limit: f64,
}

impl Goal {
    /// A time needs its unit, as a parameter's does: the page shows the same delay in hours or minutes.
    pub fn new(metric: &'static Metric, is_at_least: bool, limit: &str) -> Result<Self> {
        let limit = match metric.unit {
            Measure::Ratio => Unit::Share.parse(limit),
            Measure::Seconds => Unit::Duration.parse(limit),
            Measure::Megabytes => Unit::Size.parse(limit).map(|bytes| bytes / 1e6),
            Measure::Count | Measure::Number => Unit::Number.parse(limit),
        };
        Ok(Self { metric, is_at_least, limit: limit? })
    }

    /// For a search's link and `--goal`, which also take back the bare seconds of a CSV or JSON result.
    pub fn of_reading(metric: &'static Metric, is_at_least: bool, limit: &str) -> Result<Self> {
        match (metric.unit, Unit::Number.parse(limit)) {
            (Measure::Seconds, Ok(limit)) => Ok(Self { metric, is_at_least, limit }),
            _ => Self::new(metric, is_at_least, limit),
        }
    }

    /// The metric, whether it must be at least the limit, and the limit's text.
    pub fn split<'a>(
        scenario: &Scenario,
        text: &'a str,
    ) -> Result<(&'static Metric, bool, &'a str)> {
        let split = |(sign, is_at_least)| Some((text.split_once(sign)?, is_at_least));
        let signs = [(">=", true), ("≥", true), ("<=", false), ("≤", false)];
        let Some(((key, limit), is_at_least)) = signs.into_iter().find_map(split) else {
            refuse!("{} needs >= or <=, as in \"answered_ratio >= 70%\"", quoted(text));
        };
        Ok((parse_metric(scenario, key)?, is_at_least, limit))
    }

    /// By how much a reading passes, as a share of the limit. A miss is negative.
    pub fn margin(&self, reading: f64) -> f64 {
        let over = if self.is_at_least { reading - self.limit } else { self.limit - reading };
        over / if self.limit == 0.0 { 1.0 } else { self.limit.abs() }
    }

    /// The limit as [`Self::new`] reads it.
    pub fn typed(&self) -> String {
        match self.metric.unit {
            Measure::Ratio => Unit::Share.write(self.limit),
            Measure::Seconds if self.limit >= 60.0 => Unit::Duration.write(self.limit),
            Measure::Seconds => format!("{}s", self.limit),
            Measure::Megabytes => Unit::Size.write(Unit::Size.rounded(self.limit * 1e6)),
            Measure::Count | Measure::Number => self.limit.to_string(),
        }
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_at_least { '≥' } else { '≤' };
        write!(f, "{} {sign} {}", self.metric.label, self.typed())
    }
}
