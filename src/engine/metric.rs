//! Declarations of what a lab measures and charts.

use serde::{Deserialize, Serialize};

use super::param::Param;
use super::units::{Bytes, Seconds};

#[derive(Debug, Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Metric {
    pub key: &'static str,
    pub label: &'static str,
    pub unit: Measure,
    pub help: &'static str,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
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

/// What a chart's value is made of.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Sums {
    /// A sum and a count, both since the warm-up.
    Mean(f64, f64),
    /// A value that is of one moment already.
    Level(Option<f64>),
}

impl Sums {
    /// The value over the time since `earlier`.
    pub fn since(self, earlier: Option<Self>) -> Option<f64> {
        match (self, earlier) {
            (Self::Mean(sum, count), Some(Self::Mean(old_sum, old_count))) => {
                mean(sum - old_sum, count - old_count)
            }
            (Self::Mean(sum, count), _) => mean(sum, count),
            (Self::Level(level), _) => level,
        }
    }
}

impl From<Average> for Sums {
    fn from(Average { sum, count }: Average) -> Self {
        Self::Mean(sum, count)
    }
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

/// Declares a lab's `METRICS`, each beside the way to `read` it. `@NAME` is one declared elsewhere.
macro_rules! metrics {
    (|$($name:ident: $type:ty),*| $($($key:literal, $label:literal, $unit:expr, $help:literal)? $(@$shared:path)? => $reading:expr;)*) => {
        pub static METRICS: &[$crate::engine::metric::Metric] =
            &[$($($crate::engine::metric::Metric { key: $key, label: $label, unit: $unit, help: $help })? $($shared)?),*];

        pub fn read($($name: $type),*) -> $crate::engine::metric::Readings {
            vec![$($reading),*]
        }
    };
}
pub(crate) use metrics;

/// A level that changes now and then, and its integral since the warm-up.
#[derive(Debug, Clone, Copy, Default)]
pub struct Gauge {
    pub level: f64,
    since: Seconds,
    area: f64,
}

impl Gauge {
    pub fn new(measured_from: Seconds) -> Self {
        Self { level: 0.0, since: measured_from, area: 0.0 }
    }

    pub fn add(&mut self, now: Seconds, change: f64) {
        *self =
            Self { level: self.level + change, since: self.since.max(now), area: self.area(now) };
    }

    pub fn area(&self, now: Seconds) -> f64 {
        self.area + self.level * (now - self.since).0.max(0.0)
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Average {
    pub sum: f64,
    pub count: f64,
}

impl Average {
    pub fn add(&mut self, value: f64) {
        self.add_many(value, 1.0);
    }

    pub fn add_many(&mut self, value: f64, count: f64) {
        self.sum += value * count;
        self.count += count;
    }

    pub fn mean(self) -> Option<f64> {
        mean(self.sum, self.count)
    }
}
