//! A run's result, in the shape that `run --json` prints.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Scenario;
use crate::engine::metric::{Measure, Readings};
use crate::engine::model::Cursor;
use crate::engine::quantity::Unit;

/// A run's metrics and digest. It serializes as `{"scenario", "metrics", "digest"}`.
#[derive(Debug, Clone)]
pub struct Report {
    pub(crate) scenario: Scenario,
    pub(crate) readings: Readings,
    /// What the run was asked to achieve, and did not.
    pub(crate) warning: Option<String>,
    digest: String,
}

impl Report {
    pub(crate) fn new(scenario: &Scenario, cursor: &Cursor) -> Self {
        let (readings, digest) = (cursor.measure(), cursor.model().digest().to_string());
        let warning = cursor.model().warning(cursor.time());
        Self { scenario: scenario.clone(), readings, warning, digest }
    }

    /// A metric by its key. `None` if the lab has no such metric, or it is a mean over nothing.
    pub fn metric(&self, key: &str) -> Option<f64> {
        self.readings[self.scenario.lab().metric(key)?]
    }

    /// A hash of the run's outcomes, the same on every machine.
    pub fn digest(&self) -> &str {
        &self.digest
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("scenario", &Values(&self.scenario))?;
        map.serialize_entry("metrics", &Metrics(self))?;
        map.serialize_entry("digest", &self.digest)?;
        map.end()
    }
}

struct Values<'a>(&'a Scenario);

impl Serialize for Values<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (scenario, mut map) = (self.0, serializer.serialize_map(None)?);
        map.serialize_entry("link", &scenario.link())?;
        map.serialize_entry("preset", scenario.preset.name)?;
        for (role, named) in scenario.files() {
            map.serialize_entry(role.keys()[0], &named.name)?;
            map.serialize_entry(role.keys()[1], &named.hash)?;
        }
        for (key, value) in scenario.tables.iter().flat_map(|table| table.changed()) {
            map.serialize_entry(&key, &value)?;
        }
        if !scenario.strokes.is_empty() {
            map.serialize_entry(
                "draw",
                &Vec::from_iter(scenario.strokes.iter().map(ToString::to_string)),
            )?;
        }
        if !scenario.interventions.is_empty() {
            map.serialize_entry(
                "do",
                &scenario.interventions.iter().map(ToString::to_string).collect::<Vec<_>>(),
            )?;
        }
        for param in scenario.lab().params() {
            match (param.unit(), scenario.settings.optional(param)) {
                (Some(Unit::Whole), Some(count)) => {
                    map.serialize_entry(param.key, &(count as u64))?
                }
                (Some(Unit::Number), Some(number)) => map.serialize_entry(param.key, &number)?,
                _ => map.serialize_entry(param.key, &scenario.settings.text(param))?,
            }
        }
        map.end()
    }
}

struct Metrics<'a>(&'a Report);

impl Serialize for Metrics<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (metric, reading) in self.0.scenario.lab().metrics.iter().zip(&self.0.readings) {
            match metric.unit {
                Measure::Count => map.serialize_entry(metric.key, &reading.map(|n| n as u64))?,
                _ => map.serialize_entry(metric.key, reading)?,
            }
        }
        map.end()
    }
}
