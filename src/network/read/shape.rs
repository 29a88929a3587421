//! Tells a file's format and columns from its header, or else from a sample of its rows.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::table::{Row, SAMPLE_ROWS, Table};
use super::time::{parse_date, parse_number};
use crate::engine::param::Named;
use crate::error::{Error, Result, quoted, refuse};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Sightings,
    Intervals,
    Durations,
    Haggle,
    One,
}

pub static FORMATS: &[Named<Format>] = &[
    Named::new("sightings", "Sightings", "Rows of time, id, id.", Format::Sightings),
    Named::new("intervals", "Intervals", "Rows of id, id, start, end.", Format::Intervals),
    Named::new("durations", "Durations", "Rows of id, id, start, length.", Format::Durations),
    Named::new(
        "haggle",
        "Haggle",
        "Rows of scanner, seen, start, end, count, gap.",
        Format::Haggle,
    ),
    Named::new("one", "ONE events", "Rows of time, CONN, id, id, up or down.", Format::One),
];

/// Times this large are epoch milliseconds: as seconds they would lie past the year 5000.
const EPOCH_MILLIS: f64 = 1e11;

pub struct Shape {
    pub format: Format,
    pub ids: [usize; 2],
    pub time: usize,
    /// The column of the end, the length or the link's state. Sightings repeat the time's.
    pub last: usize,
    pub unit_millis: f64,
    /// The line of the first row of data.
    pub first_line: usize,
    /// Lines above it that were neither a header nor a comment.
    pub titles: usize,
}

impl Shape {
    fn new(format: Format, ids: [usize; 2], time: usize, last: usize) -> Self {
        Self { format, ids, time, last, unit_millis: 1e3, first_line: 0, titles: 0 }
    }

    pub fn width(&self) -> usize {
        1 + self.ids[0].max(self.ids[1]).max(self.time).max(self.last)
    }

    pub fn describe(&self) -> String {
        let ([a, b], time, last) = (self.ids.map(|id| id + 1), self.time + 1, self.last + 1);
        let (name, times) = match self.format {
            Format::Sightings => ("sightings", format!("time in column {time}")),
            Format::Intervals => {
                ("intervals", format!("start and end in columns {time} and {last}"))
            }
            Format::Durations => {
                ("durations", format!("start and length in columns {time} and {last}"))
            }
            Format::Haggle => {
                ("Haggle's six columns", format!("start and end in columns {time} and {last}"))
            }
            Format::One => ("ONE events", format!("time in column {time}")),
        };
        let unit = if self.unit_millis == 1.0 { ", in milliseconds" } else { "" };
        format!("{name} (ids in columns {a} and {b}; {times}{unit})")
    }
}

pub fn detect(table: &Table, chosen: Option<Format>) -> Result<Shape> {
    let sample: Vec<Row> = table.rows().take(SAMPLE_ROWS).collect();
    let Some(top) = sample.first() else {
        refuse!("the file has no rows, so it holds no contacts")
    };
    let Some(first) = sample.iter().position(is_data) else {
        return Err(not_a_trace(top));
    };
    let (above, rows) = sample.split_at(first);
    // A short row of numbers is damaged data, not a title.
    if let Some(short) = above.iter().find(|row| row.fields.iter().all(|field| is_time(field))) {
        return Err(not_a_trace(short));
    }
    let commented = table
        .preamble()
        .last()
        .map(|line| table.split(line.trim_start_matches(['#', '%', '/', ' '])));
    let header = above.last().and_then(|row| from_header(&row.fields));
    let titles = above.len() - usize::from(header.is_some());
    let named = header.or_else(|| from_header(&commented?));
    let is_konect =
        table.preamble().any(|line| line.starts_with("% sym") || line.starts_with("% asym"));
    let mut shape = match named.filter(|shape| chosen.is_none_or(|format| format == shape.format)) {
        _ if chosen.map_or(rows.iter().any(is_one_event), |format| format == Format::One) => {
            Shape::new(Format::One, [2, 3], 0, 4)
        }
        Some(shape) => shape,
        None if is_konect && chosen.is_none() => Shape::new(Format::Sightings, [0, 1], 3, 3),
        None => from_rows(rows, chosen)?,
    };
    if mostly(numbers(rows, shape.time).map(|time| time >= EPOCH_MILLIS)) {
        shape.unit_millis = 1.0;
    }
    Ok(Shape { first_line: rows[0].line, titles, ..shape })
}

fn not_a_trace(row: &Row) -> Error {
    let forms = "time id id; id id start end; Haggle's six columns; or time CONN id id up";
    let cause =
        format!("{} is not a row of a contact trace: write {forms}", quoted(row.text.trim()));
    Error::new(cause).at_line(row.line)
}

fn is_time(field: &str) -> bool {
    parse_number(field).is_some() || parse_date(field).is_some()
}

/// Data starts or ends with a time, or has one after its two ids.
fn is_data(row: &Row) -> bool {
    row.fields.len() >= 3 && [0, 2].iter().any(|&column| is_time(&row.fields[column]))
        || row.fields.iter().filter(|field| is_time(field)).count() >= 2 && row.fields.len() >= 3
}

pub fn is_one_event(row: &Row) -> bool {
    row.fields.get(1).is_some_and(|action| action.eq_ignore_ascii_case("CONN"))
}

fn from_header(fields: &[Cow<str>]) -> Option<Shape> {
    const ID_PAIRS: [[&str; 2]; 14] = [
        ["i", "j"],
        ["a", "b"],
        ["u", "v"],
        ["from", "to"],
        ["source", "target"],
        ["src", "dst"],
        ["source", "destination"],
        ["id1", "id2"],
        ["node1", "node2"],
        ["nodea", "nodeb"],
        ["user1", "user2"],
        ["usera", "userb"],
        ["person1", "person2"],
        ["device1", "device2"],
    ];
    let plain = |field: &Cow<str>| field.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let names: Vec<String> = fields.iter().map(plain).collect();
    let find = |words: &[&str]| names.iter().position(|name| words.contains(&name.as_str()));
    let ids = ID_PAIRS.iter().find_map(|&[a, b]| Some([find(&[a])?, find(&[b])?]))?;
    let start = find(&["start", "starttime", "begin", "tstart", "up"])
        .or_else(|| find(&["t", "time", "timestamp", "datetime"]))?;
    let end = find(&["end", "endtime", "stop", "tend", "down"]);
    Some(match (end, find(&["duration", "length"])) {
        (Some(end), _) => Shape::new(Format::Intervals, ids, start, end),
        (None, Some(length)) => Shape::new(Format::Durations, ids, start, length),
        (None, None) => Shape::new(Format::Sightings, ids, start, start),
    })
}

fn from_rows(rows: &[Row], chosen: Option<Format>) -> Result<Shape> {
    let width = rows[0].fields.len();
    let timely = |column| mostly(column_of(rows, column).map(is_time));
    let ids_follow_time = timely(0) && (!timely(2) || shared(rows, 1, 2) > shared(rows, 0, 1));
    let ids_lead = !timely(0) || shared(rows, 0, 1) > shared(rows, 1, 2) && timely(2);
    let pairs = || rows.iter().filter_map(|row| Some((number(row, 2)?, number(row, 3)?)));
    // An end before its start is an error to report, unless the whole column is plainly lengths.
    let holds_lengths = pairs().count() == rows.len()
        && (pairs().all(|(start, last)| start >= 1e9 && last < start / 100.0)
            || rows.len() >= 20
                && pairs().filter(|(start, last)| last < start).count() * 10 > rows.len() * 9);
    let format = chosen.unwrap_or(match width {
        3 => Format::Sightings,
        _ if ids_follow_time || !timely(3) => Format::Sightings,
        _ if holds_lengths => Format::Durations,
        6 if timely(4) && timely(5) => Format::Haggle,
        _ => Format::Intervals,
    });
    Ok(match format {
        Format::Sightings if ids_lead && !timely(2) => return Err(not_a_trace(&rows[0])),
        Format::Sightings if ids_lead => Shape::new(format, [0, 1], 2, 2),
        Format::Sightings => Shape::new(format, [1, 2], 0, 0),
        _ => Shape::new(format, [0, 1], 2, 3),
    })
}

fn column_of<'a>(rows: &'a [Row], column: usize) -> impl Iterator<Item = &'a str> {
    rows.iter().filter_map(move |row| row.fields.get(column).map(AsRef::as_ref))
}

fn number(row: &Row, column: usize) -> Option<f64> {
    parse_number(row.fields.get(column)?)
}

fn numbers(rows: &[Row], column: usize) -> impl Iterator<Item = f64> {
    column_of(rows, column).filter_map(parse_number)
}

fn mostly(votes: impl Iterator<Item = bool>) -> bool {
    votes.map(|vote| if vote { 1 } else { -1 }).sum::<i64>() > 0
}

/// The share of their distinct values that two columns have in common. Two id columns have many.
fn shared(rows: &[Row], a: usize, b: usize) -> f64 {
    let [a, b] = [a, b].map(|column| column_of(rows, column).collect::<BTreeSet<_>>());
    a.intersection(&b).count() as f64 / a.union(&b).count().max(1) as f64
}
