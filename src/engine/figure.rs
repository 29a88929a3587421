//! A small figure as plain data.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Figure {
    pub title: String,
    /// One sentence on how to read it.
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Axis {
    /// With its unit.
    pub label: String,
    /// Every value on a logarithmic axis is positive.
    pub logarithmic: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Series {
    pub label: String,
    pub style: Style,
    pub points: Vec<(f64, f64)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Style {
    Bars,
    /// Measured values.
    Dots,
    Line,
    /// A model.
    Dashed,
    Stars,
    /// Single points to take note of.
    Rings,
}

impl Axis {
    pub fn linear(label: impl ToString) -> Self {
        Self { label: label.to_string(), logarithmic: false }
    }

    pub fn logarithmic(label: impl ToString) -> Self {
        Self { logarithmic: true, ..Self::linear(label) }
    }
}

impl Series {
    pub fn new(
        label: impl ToString,
        style: Style,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        Self { label: label.to_string(), style, points: points.into_iter().collect() }
    }
}
