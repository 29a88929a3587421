//! Declarations of what a lab measures and charts.

use serde::{Deserialize, Serialize};

use super::param::Param;
use super::units::{Bytes, Seconds};

#[derive(Debug, Clone, Copy, Serialize)]
pub struct Metric {
    pub key: &'static str,
    pub label: &'static str,
    pub unit: Measure,
    pub help: &'static str,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Measure {
    Count,
    Ratio,
    Seconds,
    Megabytes,
    Number,
}

/// One value for each of a lab's metrics, in their order. `None` is a mean over nothing.
pub type Readings = Vec<Option<f64>>;

impl Measure {
    /// A reading, rounded and with its unit.
    pub fn show(self, reading: Option<f64>) -> String {
        let Some(value) = reading else { return "–".to_owned() };
        match self {
            Self::Count => format!("{value:.0}"),
            Self::Ratio => format!("{:.1}%", value * 100.0),
            Self::Seconds => Seconds(value).to_string(),
            Self::Megabytes => Bytes((value * 1e6) as u64).to_string(),
            Self::Number if value.abs() < 10.0 => format!("{value:.2}"),
            Self::Number => format!("{value:.1}"),
        }
    }
}

/// `sum / count`, or nothing when there was nothing to average.
pub fn mean(sum: f64, count: f64) -> Option<f64> {
    (count > 0.0).then(|| sum / count)
}

/// A live chart: one metric over time, and something to read it against.
pub struct Chart {
    pub title: &'static str,
    pub metric: &'static str,
    /// The words after the metric's value.
    pub caption: &'static str,
    pub against: Option<(Against, &'static str)>,
}

pub enum Against {
    Metric(&'static str),
    Param(&'static Param),
}
