//! Results as CSV: a header, then one row for each run. Files of every version must open for ever.
//!
//! Each row names its experiment and shard, because a comment line would trip pandas and R. A
//! user's text appears only inside that link, percent-encoded and behind its `#`, and as a policy's
//! name, which starts with a letter or digit. So a spreadsheet cannot take it for a formula.

mod added;
mod read;
mod sheet;

pub use added::Added;
use csv::Writer;
#[cfg(feature = "cli")]
pub use read::is_later;
pub use read::{Stored, read};

use super::{Axis, Experiment, Results, Row, Shard};
use crate::engine::param::Value;
use crate::engine::quantity::Unit;

const VERSION: usize = 1;
const FIRST: [&str; 2] = ["run", "seed"];
/// The version comes last, so that a row cut off anywhere is seen to be.
const LAST: [&str; 5] = ["digest", "experiment", "shard", "shards", "csv_version"];

/// A whole file.
pub fn write(results: &Results, shard: Shard) -> String {
    Format::new(&results.experiment, shard).lines(results).collect()
}

/// Writes a file line by line.
pub struct Format<'a> {
    experiment: &'a Experiment,
    link: String,
    shard: Shard,
    added: Added,
}

impl<'a> Format<'a> {
    pub fn new(experiment: &'a Experiment, shard: Shard) -> Self {
        Self { experiment, link: experiment.link(), shard, added: Added::default() }
    }

    /// With the user's own columns after ours.
    pub fn with(self, added: Added) -> Self {
        Self { added, ..self }
    }

    pub fn lines(&self, results: &Results) -> impl Iterator<Item = String> {
        [self.header()].into_iter().chain(results.rows().map(|row| self.line(row)))
    }

    pub fn header(&self) -> String {
        let metrics = self.experiment.metrics().iter().map(|metric| metric.key);
        let after = metrics.chain(LAST).chain(self.added.names()).map(String::from);
        line(identity_names(self.experiment).into_iter().chain(after))
    }

    pub fn line(&self, row: &Row) -> String {
        let readings = row.readings.iter().map(|it| it.map_or(String::new(), |n| n.to_string()));
        let Shard { number, count } = self.shard;
        let last = [number, count, VERSION].map(|number| number.to_string());
        let cells = identity(self.experiment, row.index).into_iter().chain(readings);
        let added = self.added.cells(row.index).map(String::from);
        line(cells.chain([row.digest.clone(), self.link.clone()]).chain(last).chain(added))
    }
}

/// The ending of an axis's column name, and the size of the unit that it names.
fn column_unit(axis: &Axis) -> (&'static str, f64) {
    match axis.param.unit() {
        Some(Unit::Duration) => ("_s", 1.0),
        Some(Unit::Length) => ("_m", 1.0),
        Some(Unit::Size) => ("_mb", 1e6),
        Some(Unit::Rate) => ("_mb_per_s", 1e6),
        _ => ("", 1.0),
    }
}

/// The names of a row's first cells.
fn identity_names(experiment: &Experiment) -> Vec<String> {
    let name = |axis: &Axis| {
        let name = format!("{}{}", axis.param.key, column_unit(axis).0);
        let mut taken = experiment.metrics().iter().map(|metric| metric.key).chain(LAST);
        if taken.any(|it| it == name) { format!("vary.{name}") } else { name }
    };
    FIRST.map(String::from).into_iter().chain(experiment.axes.iter().map(name)).collect()
}

/// A row's first cells: its run, its seed and its varied values.
fn identity(experiment: &Experiment, index: usize) -> Vec<String> {
    let values = experiment.axes.iter().enumerate().map(|(at, axis)| {
        let place = experiment.place(index, at);
        match axis.values[place] {
            Value::Number(number) => (number / column_unit(axis).1).to_string(),
            _ => axis.text(place),
        }
    });
    [index.to_string(), experiment.seed(index).to_string()].into_iter().chain(values).collect()
}

fn line(cells: impl Iterator<Item = String>) -> String {
    let mut writer = Writer::from_writer(Vec::new());
    writer.write_record(cells).expect("memory takes any record");
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes any record")).into_owned()
}
