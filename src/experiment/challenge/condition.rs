//! A goal or a budget, such as `answered_ratio >= 70%` or `moved_mb <= 2 * NCL`.

use crate::engine::metric::Metric;
use crate::engine::quantity::Unit;
use crate::error::{Result, quoted, refuse};
use crate::scenario::Scenario;
use crate::scenario::goal::Goal;

#[derive(Debug, Clone)]
pub struct Condition {
    pub metric: &'static Metric,
    pub is_at_least: bool,
    /// The limit, or the multiple of a rival's mean that it is.
    pub number: f64,
    pub rival: Option<String>,
}

impl Condition {
    pub fn parse(text: &str, scenario: &Scenario, rivals: &[(String, Scenario)]) -> Result<Self> {
        let (metric, is_at_least, limit) = Goal::split(scenario, text)?;
        let is_rival = |name: &str| rivals.iter().any(|(known, _)| known == name.trim());
        let (number, rival) = match limit.split_once(['*', '×']) {
            _ if is_rival(limit) => (1.0, Some(limit)),
            Some((times, name)) if is_rival(name) => (Unit::Number.parse(times)?, Some(name)),
            Some((_, name)) => refuse!("{} is not one of the rivals", quoted(name.trim())),
            None => (Goal::new(metric, is_at_least, limit)?.limit, None),
        };
        Ok(Self { metric, is_at_least, number, rival: rival.map(|name| name.trim().to_owned()) })
    }

    pub fn holds(&self, value: f64, limit: f64) -> bool {
        if self.is_at_least { value >= limit } else { value <= limit }
    }

    /// In words, with the limit once the rival's runs have given it.
    pub fn describe(&self, limit: Option<f64>) -> String {
        let Self { metric: Metric { label, unit, .. }, number, .. } = self;
        let way = if self.is_at_least { "at least" } else { "at most" };
        let share = self.rival.as_ref().map(|rival| match number {
            1.0 => format!("that of {rival}"),
            _ => format!("{number} times that of {rival}"),
        });
        match (share, limit) {
            (Some(share), None) => format!("{label}: {way} {share}"),
            (Some(share), _) => format!("{label}: {way} {} ({share})", unit.show(limit)),
            (None, _) => format!("{label}: {way} {}", unit.show(Some(*number))),
        }
    }
}
