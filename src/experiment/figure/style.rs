//! What a user may choose about a figure.

use serde::Deserialize;

use super::scale::Shown;
use crate::engine::metric::Measure;

/// A text that is not given is the figure's own, and an empty one is left out.
#[derive(Debug, Clone, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FigureStyle", optional_fields))]
pub struct Style {
    pub title: Option<String>,
    pub subtitle: Option<String>,
    pub x_label: Option<String>,
    pub y_label: Option<String>,
    /// In black and greys, and narrow enough that its type can be read in one column of a paper.
    pub print: bool,
}

/// The unit and the title of an axis of readings. A user's label that ends in brackets has its
/// unit already, and the axis takes that unit if it is one of the measure's.
pub fn titled(given: Option<&str>, own: &str, measure: Measure, shown: Shown) -> (Shown, String) {
    let Some(given) = given.map(str::trim) else { return (shown, shown.label(own)) };
    match given.strip_suffix([')', ']']).and_then(|it| it.rsplit_once(['(', '['])) {
        Some((_, unit)) => (shown.in_unit(measure, unit), given.to_owned()),
        None if given.is_empty() => (shown, String::new()),
        None => (shown, shown.label(given)),
    }
}
