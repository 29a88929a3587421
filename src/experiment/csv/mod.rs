//! Results as CSV: a header, then one row for each run. Files of every version must open for ever.
//!
//! Each row names its experiment and shard, because a comment line would trip pandas and R. A
//! user's text appears only inside that link, percent-encoded and behind its `#`, so a spreadsheet
//! cannot take it for a formula.

use csv::{ReaderBuilder, StringRecord, Writer};

use super::{Axis, Experiment, Results, Row, Shard};
use crate::engine::param::Value;
use crate::engine::quantity::Unit;
use crate::error::{Error, Result, quoted, refuse};

const VERSION: u32 = 1;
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
}

impl<'a> Format<'a> {
    pub fn new(experiment: &'a Experiment, shard: Shard) -> Self {
        Self { experiment, link: experiment.link(), shard }
    }

    pub fn lines(&self, results: &Results) -> impl Iterator<Item = String> {
        [self.header()].into_iter().chain(results.rows().map(|row| self.line(row)))
    }

    pub fn header(&self) -> String {
        let metrics = self.experiment.metrics().iter().map(|metric| metric.key);
        let after: Vec<_> = metrics.chain(LAST).map(String::from).collect();
        let name = |axis: &Axis| {
            let name = format!("{}{}", axis.param.key, column_unit(axis).0);
            if after.contains(&name) { format!("vary.{name}") } else { name }
        };
        let varied = self.experiment.axes.iter().map(name);
        line(FIRST.map(String::from).into_iter().chain(varied).chain(after.clone()))
    }

    pub fn line(&self, row: &Row) -> String {
        let readings = row.readings.iter().map(|it| it.map_or(String::new(), |n| n.to_string()));
        let Shard { number, count } = self.shard;
        let last = [number, count, VERSION as usize].map(|number| number.to_string());
        let cells = identity(self.experiment, row.index).into_iter().chain(readings);
        line(cells.chain([row.digest.clone(), self.link.clone()]).chain(last))
    }
}

/// The ending of an axis's column name, and the size of the unit that it names.
fn column_unit(axis: &Axis) -> (&'static str, f64) {
    match axis.param.unit() {
        Some(Unit::Duration) => ("_s", 1.0),
        Some(Unit::Length) => ("_m", 1.0),
        Some(Unit::Size) => ("_mb", 1e6),
        _ => ("", 1.0),
    }
}

/// A row's first cells: its run, its seed and its varied values.
fn identity(experiment: &Experiment, index: usize) -> Vec<String> {
    let values = experiment.axes.iter().enumerate().map(|(at, axis)| {
        match axis.values[experiment.place(index, at)] {
            Value::Number(number) => (number / column_unit(axis).1).to_string(),
            other => axis.param.write(other),
        }
    });
    [index.to_string(), experiment.seed(index).to_string()].into_iter().chain(values).collect()
}

fn line(cells: impl Iterator<Item = String>) -> String {
    let mut writer = Writer::from_writer(Vec::new());
    writer.write_record(cells).expect("memory takes any record");
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes any record")).into_owned()
}

/// What a file holds.
#[derive(Debug)]
pub struct Stored {
    pub results: Results,
    pub shard: Shard,
    /// Whether a last line was cut off.
    pub was_cut: bool,
}

/// `None` where the file has no rows yet. A last line that was cut off is left out, and a metric
/// that is newer than the file has no readings.
pub fn read(text: &str) -> Result<Option<Stored>> {
    let reader =
        ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut records = reader.into_records().peekable();
    let unreadable = |error: csv::Error| Error::new(error.to_string());
    let Some(header) = records.next().transpose().map_err(unreadable)? else { return Ok(None) };
    let columns = Columns::new(header)?;
    let mut stored: Option<(Stored, StringRecord)> = None;
    while let Some(record) = records.next().transpose().map_err(unreadable)? {
        let is_short = record.get(columns.0.len() - 1).is_none_or(str::is_empty);
        if is_short && records.peek().is_none() && !text.ends_with('\n') {
            return Ok(stored.map(|(stored, _)| Stored { was_cut: true, ..stored }));
        }
        let line = record.position().map_or(0, |position| position.line() as usize);
        let mut add = || {
            columns.check(&record)?;
            let (stored, first) = match &mut stored {
                Some(known) => known,
                empty => empty.insert((columns.open(&record)?, record.clone())),
            };
            if LAST[1..].iter().any(|name| columns.cell(&record, name) != columns.cell(first, name))
            {
                refuse!("this row is of another experiment or shard than the first");
            }
            stored.results.insert(columns.row(&record, stored)?)
        };
        add().map_err(|error| error.at_line(line))?;
    }
    Ok(stored.map(|(stored, _)| stored))
}

struct Columns(StringRecord);

impl Columns {
    fn new(header: StringRecord) -> Result<Self> {
        match FIRST.iter().chain(&LAST).find(|name| !header.iter().any(|it| it == **name)) {
            Some(name) => refuse!("this is not a file of results: it has no column {name}"),
            None => Ok(Self(header)),
        }
    }

    fn cell<'a>(&self, record: &'a StringRecord, name: &str) -> &'a str {
        self.0.iter().zip(record).find(|(it, _)| *it == name).map_or("", |(_, cell)| cell)
    }

    fn check(&self, record: &StringRecord) -> Result<()> {
        if record.len() != self.0.len() {
            refuse!("it has {} cells, and the header has {}", record.len(), self.0.len());
        }
        let version = self.cell(record, "csv_version");
        match version.parse::<u32>() {
            Ok(1..=VERSION) => Ok(()),
            Ok(version @ 1..) => refuse!(
                "csv_version {version} comes from a newer Driftcache; this one reads up to {VERSION}"
            ),
            _ => refuse!("csv_version: {} is not a format version", quoted(version)),
        }
    }

    fn open(&self, record: &StringRecord) -> Result<Stored> {
        let experiment = Experiment::from_link(self.cell(record, "experiment"))?;
        let shard = format!("{}/{}", self.cell(record, "shard"), self.cell(record, "shards"));
        let shard = Shard::parse(&shard, experiment.len())?;
        Ok(Stored { results: Results::new(experiment), shard, was_cut: false })
    }

    fn row(&self, record: &StringRecord, stored: &Stored) -> Result<Row> {
        let (experiment, run) = (&stored.results.experiment, self.cell(record, "run"));
        let runs = stored.shard.runs(experiment.len());
        let Some(index) = run.parse().ok().filter(|index| runs.contains(index)) else {
            refuse!("run: {} is not one of {} to {}", quoted(run), runs.start, runs.end - 1);
        };
        let identity = identity(experiment, index);
        if !record.iter().take(identity.len()).eq(&identity) {
            refuse!("run {index} should begin {}; was the file edited?", identity.join(","));
        }
        let reading = |key: &str| {
            let mut cells = self.0.iter().zip(record).skip(identity.len());
            match cells.find(|(name, _)| *name == key).map_or("", |(_, cell)| cell) {
                "" => Ok(None),
                cell => match cell.parse::<f64>() {
                    Ok(number) if number.abs() < 1e100 => Ok(Some(number)),
                    _ => refuse!("{key}: {} is not a reading", quoted(cell)),
                },
            }
        };
        let readings =
            experiment.metrics().iter().map(|it| reading(it.key)).collect::<Result<_>>()?;
        let digest = self.cell(record, "digest");
        if digest.len() != 16 || !digest.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            refuse!("digest: {} is not 16 hexadecimal digits", quoted(digest));
        }
        Ok(Row { index, readings, digest: digest.to_owned() })
    }
}
