//! Reads a file of results, and accounts for all that is in it.

use csv::StringRecord;

use super::sheet::{DecimalCheck, Sheet, column, number};
use super::{Added, LAST, VERSION, identity, identity_names};
use crate::error::{Result, quoted, refuse};
use crate::experiment::{Experiment, Results, Row, Shard, counted};

/// Each lab's metrics that an early file lacks, whatever columns its user has added.
const LATER_METRICS: [(&str, &[&str]); 3] = [
    ("opportunistic", &["updates_reaching", "moved_mb", "fresh_answers", "fresh_theory"]),
    ("adhoc", &["fresh_answers", "traffic_kbps"]),
    ("broadcast", &["fresh_answers", "hit_theory", "wait_theory"]),
];

/// Whether an early file of this experiment's lab lacks the column.
pub fn is_later(experiment: &Experiment, column: &str) -> bool {
    let own = experiment.scenario.lab().name;
    LATER_METRICS.iter().any(|(lab, keys)| *lab == own && keys.contains(&column))
}

/// What a file holds.
#[derive(Debug)]
pub struct Stored {
    pub results: Results,
    pub shard: Shard,
    pub added: Added,
    /// Whether a last line was cut off.
    pub was_cut: bool,
    /// Whether there is text above the header, which is not kept.
    pub has_title: bool,
    pub has_decimal_commas: bool,
    /// What is missing or was passed over.
    pub notes: Vec<String>,
}

/// `None` where the file has no rows yet. A last line that was cut off is left out, and a metric
/// that is newer than the file has no readings.
pub fn read(text: &str) -> Result<Option<Stored>> {
    let Some(Sheet { header, mut rows, titles }) = Sheet::read(text)? else { return Ok(None) };
    let is_last_cut =
        |row: &mut StringRecord| !text.ends_with(['\n', '\r']) && is_cut(&header, row);
    let was_cut = rows.pop_if(is_last_cut).is_some();
    let Some(first) = rows.first() else { return Ok(None) };
    let line = |row: &StringRecord| row.position().map_or(0, |position| position.line() as usize);
    let mut reader = Reader::new(&header, first).map_err(|error| error.at_line(line(first)))?;
    for row in &rows {
        reader.add(row).map_err(|error| error.at_line(line(row)))?;
    }
    let mut notes = reader.notes()?;
    if titles > 0 {
        notes.push(format!("Passed over {} above the header.", counted(titles as u64, "line")));
    }
    let Reader { results, shard, added, mark, .. } = reader;
    let (has_title, has_decimal_commas) = (titles > 0, mark.is_comma());
    Ok(Some(Stored { results, shard, added, was_cut, has_title, has_decimal_commas, notes }))
}

/// Whether a row is the start of one that a sweep was writing, and not a remark of the user's.
fn is_cut(header: &StringRecord, row: &StringRecord) -> bool {
    let is_whole = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit());
    cell(header, row, "csv_version").is_empty()
        && !row[0].is_empty()
        && row.iter().take(2).all(is_whole)
}

fn cell<'a>(header: &StringRecord, row: &'a StringRecord, name: &str) -> &'a str {
    column(header, name).and_then(|at| row.get(at)).unwrap_or_default()
}

/// A data frame writes 3 as 3.0.
fn whole(cell: &str) -> Option<usize> {
    number(cell).filter(|it| it.fract() == 0.0 && *it >= 0.0).map(|it| it as usize)
}

/// A spreadsheet keeps 15 digits of a number, and may write it in another way.
fn are_alike(cell: &str, written: &str) -> bool {
    let numbers = number(cell).zip(number(written));
    cell.eq_ignore_ascii_case(written)
        || numbers.is_some_and(|(a, b)| (a - b).abs() <= 1e-14 * b.abs())
}

struct Reader<'a> {
    header: &'a StringRecord,
    first: &'a StringRecord,
    /// Where the run, the seed and each varied value are. All follow from the run.
    identity: Vec<Option<usize>>,
    metrics: Vec<Option<usize>>,
    /// Where the user's own columns are.
    others: Vec<usize>,
    results: Results,
    shard: Shard,
    added: Added,
    mark: DecimalCheck,
    spoiled_digests: u64,
}

impl<'a> Reader<'a> {
    fn new(header: &'a StringRecord, first: &'a StringRecord) -> Result<Self> {
        check(header, first)?;
        let experiment = Experiment::from_link(cell(header, first, "experiment"))?;
        let [part, parts] = ["shard", "shards"].map(|name| {
            let cell = cell(header, first, name);
            whole(cell).map_or(cell.to_owned(), |number| number.to_string())
        });
        let shard = Shard::parse(&format!("{part}/{parts}"), experiment.len())?;
        let find = |name: &str| column(header, name);
        let identity = Vec::from_iter(identity_names(&experiment).iter().map(|name| find(name)));
        let metrics = Vec::from_iter(experiment.metrics().iter().map(|metric| find(metric.key)));
        let known = [&identity[..], &metrics, &LAST.map(find)].concat();
        let others = Vec::from_iter((0..header.len()).filter(|&at| !known.contains(&Some(at))));
        let added = Added::named(others.iter().map(|&at| &header[at]));
        let (results, mark) = (Results::new(experiment), DecimalCheck::default());
        Ok(Self {
            header,
            first,
            identity,
            metrics,
            others,
            results,
            shard,
            added,
            mark,
            spoiled_digests: 0,
        })
    }

    fn add(&mut self, row: &StringRecord) -> Result<()> {
        check(self.header, row)?;
        let differs = |name: &&str| {
            let [here, first] = [row, self.first].map(|row| cell(self.header, row, name));
            here != first && whole(here).is_none_or(|here| Some(here) != whole(first))
        };
        if LAST[1..].iter().any(differs) {
            refuse!("this row is of another experiment or shard than the first");
        }
        let index = self.run(row)?;
        let (readings, digest) = (self.readings(row)?, self.digest(row)?);
        self.results.insert(Row { index, readings, digest })?;
        self.added.insert(index, self.others.iter().map(|&at| row.get(at).unwrap_or_default()))
    }

    fn run(&self, row: &StringRecord) -> Result<usize> {
        let (experiment, run) = (&self.results.experiment, cell(self.header, row, "run"));
        let runs = self.shard.runs(experiment.len());
        let Some(index) = whole(run).filter(|index| runs.contains(index)) else {
            refuse!("run: {} is not one of {} to {}", quoted(run), runs.start, runs.end - 1);
        };
        let identity = identity(experiment, index);
        for (at, written) in self.identity.iter().zip(&identity) {
            let Some(at) = *at else { continue };
            let (name, cell) = (&self.header[at], row.get(at).unwrap_or_default());
            if !are_alike(cell, written) {
                let (start, cell) = (identity.join(","), quoted(cell));
                refuse!(
                    "run {index} should begin {start}, and its {name} is {cell}: put {written} back"
                );
            }
        }
        Ok(index)
    }

    fn readings(&mut self, row: &StringRecord) -> Result<Vec<Option<f64>>> {
        let columns = self.results.experiment.metrics().iter().zip(&self.metrics);
        let readings = columns.map(|(metric, at)| match at.and_then(|at| row.get(at)) {
            // R writes an empty cell as NA.
            None | Some("" | "NA") => Ok(None),
            Some(cell) if number(cell).is_none() => {
                refuse!("{}: {} is not a reading", metric.key, quoted(cell))
            }
            Some(cell) => {
                self.mark.check(cell).map(|()| number(cell)).map_err(|error| error.at(metric.key))
            }
        });
        readings.collect()
    }

    /// About one digest in 700 looks like a number, which a spreadsheet then rounds.
    fn digest(&mut self, row: &StringRecord) -> Result<String> {
        let digest = cell(self.header, row, "digest");
        if digest.len() != 16 || !digest.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            if digest.replace(',', ".").parse::<f64>().is_err() {
                refuse!("digest: {} is not 16 hexadecimal digits", quoted(digest));
            }
            self.spoiled_digests += 1;
        }
        Ok(digest.to_owned())
    }

    /// A metric that every file has may have been left out. But beside an unknown column of numbers
    /// it may as well have been renamed, and only the user knows which.
    fn notes(&self) -> Result<Vec<String>> {
        let columns = self.results.experiment.metrics().iter().zip(&self.metrics);
        let missing = columns.filter(|(_, at)| at.is_none()).map(|(metric, _)| metric.key);
        let was_there = missing.clone().any(|key| !is_later(&self.results.experiment, key));
        let (missing, mut notes) = (Vec::from_iter(missing).join(", "), Vec::new());
        if !missing.is_empty() {
            let unknown = self.added.of_numbers(|cell| cell == "NA" || number(cell).is_some());
            if let Some(name) = unknown.filter(|_| was_there) {
                refuse!(
                    "it has no column {missing}, and one named {}: give a renamed column its name back, or else add the missing one, empty",
                    quoted(name)
                );
            }
            notes.push(format!("It has no column {missing}, so those readings are empty."));
        }
        if self.spoiled_digests > 0 {
            let digests = counted(self.spoiled_digests, "digest");
            notes.push(format!(
                "A spreadsheet has turned {digests} into a number. No reading depends on that."
            ));
        }
        Ok(notes)
    }
}

/// Some programs leave out a row's last cells where they are empty, and some add empty ones.
fn check(header: &StringRecord, row: &StringRecord) -> Result<()> {
    let version = cell(header, row, "csv_version");
    let is_short = row.len() < header.len() && version.is_empty();
    if is_short || row.iter().skip(header.len()).any(|cell| !cell.is_empty()) {
        refuse!("it has {} cells, and the header has {}", row.len(), header.len());
    }
    match whole(version) {
        Some(1..=VERSION) => Ok(()),
        Some(version @ 1..) => refuse!(
            "csv_version {version} comes from a newer Driftcache; this one reads up to {VERSION}"
        ),
        _ if version.is_empty() => refuse!("this row is not a run's: move it to another file"),
        _ => refuse!("csv_version: {} is not a format version", quoted(version)),
    }
}
