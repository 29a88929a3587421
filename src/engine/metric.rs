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

/// A metric at one moment. A mean keeps its sum and its count, from which any stretch's mean follows.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Sample {
    pub reading: Option<f64>,
    /// How many requests a share is taken over.
    pub among: Option<f64>,
    sums: Option<[f64; 2]>,
}

pub fn ratio(sum: f64, count: f64) -> Sample {
    Sample { reading: mean(sum, count), among: None, sums: Some([sum, count]) }
}

/// So many requests of so many.
pub fn share(some: f64, all: f64) -> Sample {
    Sample { among: Some(all), ..ratio(some, all) }
}

impl Sample {
    /// Has stretches of time go by another sum and count.
    pub fn in_stretches(self, sum: f64, count: f64) -> Self {
        Self { sums: Some([sum, count]), ..self }
    }

    /// The value over the time since `earlier`.
    pub fn since(self, earlier: Self) -> Option<f64> {
        let [old_sum, old_count] = earlier.sums.unwrap_or_default();
        self.sums.map_or(self.reading, |[sum, count]| mean(sum - old_sum, count - old_count))
    }
}

impl From<Option<f64>> for Sample {
    fn from(reading: Option<f64>) -> Self {
        Self { reading, ..Self::default() }
    }
}

impl From<Average> for Sample {
    fn from(Average { sum, count }: Average) -> Self {
        ratio(sum, count)
    }
}

/// A live chart: one metric over time, and something to read it against.
pub struct Chart {
    /// Among its lab's charts.
    pub place: u8,
    pub title: &'static str,
    pub metric: &'static str,
    /// The words after the metric's value. After a plain number, they are its unit.
    pub caption: &'static str,
    pub against: Option<(Against, &'static str)>,
}

/// The word for a chart's second line that makes it a bound.
pub const BEST_POSSIBLE: &str = "best possible";

pub enum Against {
    Metric(&'static str),
    Param(&'static Param),
}

/// Declares each of a lab's `METRICS` once: its words, the way to `sample` it, and any chart of it.
macro_rules! metrics {
    (|$($name:ident: $type:ty),*| $(
        $key:literal, $label:literal, $unit:expr, $help:expr => $sample:expr
        $(, chart($place:literal, $title:literal, $caption:literal $(, $line:expr => $word:expr)?))?;
    )*) => {
        pub static METRICS: &[$crate::engine::metric::Metric] =
            &[$($crate::engine::metric::Metric { key: $key, label: $label, unit: $unit, help: $help }),*];

        pub static CHARTS: &[$crate::engine::metric::Chart] = &[$($($crate::engine::metric::Chart {
            place: $place,
            title: $title,
            metric: $key,
            caption: $caption,
            against: metrics!(@against $($line, $word)?),
        },)?)*];

        pub fn sample($($name: $type),*) -> Vec<$crate::engine::metric::Sample> {
            vec![$($sample.into()),*]
        }
    };
    (@against) => { None };
    (@against $line:expr, $word:expr) => { Some(($line, $word)) };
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
