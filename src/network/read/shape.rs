//! Settles a file's format, columns, units and notation: from the options, the header, or the rows.

use super::header::{self, Header};
use super::options::{SEPARATORS, UNITS};
use super::table::{Row, SAMPLE_ROWS, Table};
use super::time::{DateOrder, Mark, Notation, any_number, is_time, parse_date, parse_number};
use super::{ReadOptions, guess};
use crate::error::{Error, Result, quoted, refuse};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Sightings,
    Intervals,
    Durations,
    Haggle,
    One,
}

/// From these sizes on, times are taken as an epoch's nanoseconds, microseconds and milliseconds:
/// in the next larger unit they would lie past the year 5000.
const EPOCHS: [(f64, f64); 3] = [(1e17, 1e-6), (1e14, 1e-3), (1e11, 1.0)];
/// A spreadsheet's numbers for the days from 1970 to 2100.
const SERIAL_DATES: std::ops::Range<f64> = 25_569.0..73_051.0;

#[derive(Debug, Clone, Copy)]
pub struct Columns {
    pub format: Format,
    pub ids: [usize; 2],
    pub time: usize,
    /// Of the end, the length or the link's state. Sightings repeat the time's.
    pub last: usize,
}

pub struct Shape {
    pub columns: Columns,
    /// Of the time and of the last column, in milliseconds.
    pub units: [f64; 2],
    pub notation: Notation,
    /// The line of the first row of data.
    pub first_line: usize,
    /// Lines above it that were neither a header nor a comment.
    pub titles: usize,
    pub notes: Vec<String>,
}

impl Columns {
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
        format!("{name} (ids in columns {a} and {b}; {times})")
    }

    /// What each column up to the last one used is taken for.
    pub fn roles(&self) -> Vec<&'static str> {
        let [time, last] = match self.format {
            Format::Sightings => ["time", "time"],
            Format::Intervals | Format::Haggle => ["start", "end"],
            Format::Durations => ["start", "length"],
            Format::One => ["time", "state"],
        };
        let roles =
            [(self.ids[0], "id"), (self.ids[1], "id"), (self.time, time), (self.last, last)];
        (0..self.width())
            .map(|column| {
                roles.iter().find(|role| role.0 == column).map_or("unused", |role| role.1)
            })
            .collect()
    }

    /// The columns that the user names take the place of those that were told.
    fn overruled(told: Option<Self>, options: &ReadOptions) -> Result<Option<Self>> {
        let [a, b, time, last] = options.columns;
        let pick = || {
            let (ids, time) = (
                [a.or(told.map(|it| it.ids[0]))?, b.or(told.map(|it| it.ids[1]))?],
                time.or(told.map(|it| it.time))?,
            );
            let format = match (told.map(|it| it.format), last) {
                (None | Some(Format::Sightings), Some(_)) => Format::Intervals,
                (_, None) if [a, b, options.columns[2]].iter().all(Option::is_some) => {
                    Format::Sightings
                }
                (format, _) => format?,
            };
            let format = options.format.unwrap_or(format);
            Some(Self {
                format,
                ids,
                time,
                last: if format == Format::Sightings {
                    time
                } else {
                    last.or(told.map(|it| it.last))?
                },
            })
        };
        let Some(columns @ Self { ids: [a, b], time, last, format }) = pick() else {
            return Ok(None);
        };
        if a == b
            || [a, b].contains(&time)
            || [a, b].contains(&last)
            || time == last && format != Format::Sightings
        {
            refuse!(
                "one column would have two parts in {}: set the columns apart",
                columns.describe()
            );
        }
        Ok(Some(columns))
    }
}

pub fn detect(table: &Table, options: &ReadOptions) -> Result<Shape> {
    let sample: Vec<Row> = table.rows().take(SAMPLE_ROWS).collect();
    let Some(top) = sample.first() else {
        refuse!("the file has no rows, so it holds no contacts")
    };
    let Some(first) = sample.iter().position(is_data) else {
        if let Some(row) = sample.iter().find(|row| header::read(&row.fields).is_some()) {
            refuse!("line {}: no row under this header has two ids and a time", row.line);
        }
        return Err(not_a_trace(top));
    };
    let (above, rows) = sample.split_at(first);
    // A short row of numbers is damaged data, not a title.
    let is_damaged = |row: &&Row| row.fields.iter().all(|field| is_time(field));
    if let Some(short) = above.iter().find(is_damaged) {
        return Err(not_a_trace(short));
    }
    let commented = || {
        table
            .preamble()
            .last()
            .map(|line| table.split(line.trim_start_matches(['#', '%', '/', ' '])))
    };
    let written = above.iter().rev().find_map(|row| header::read(&row.fields));
    let titles = above.len() - usize::from(written.is_some());
    let header = written.or_else(|| header::read(&commented()?));
    let is_konect =
        table.preamble().any(|line| line.starts_with("% sym") || line.starts_with("% asym"));
    let told = match &header {
        _ if options
            .format
            .map_or(rows.iter().any(is_one_event), |format| format == Format::One) =>
        {
            Some(Columns { format: Format::One, ids: [2, 3], time: 0, last: 4 })
        }
        Some(Header { columns, .. }) => Some(*columns),
        None if is_konect && options.format.is_none() => {
            Some(Columns { format: Format::Sightings, ids: [0, 1], time: 3, last: 3 })
        }
        None if options.columns[..3].iter().all(Option::is_some) => None,
        None => {
            // At the top of a dense trace the times take fewer values than the ids do.
            let spots = if sample.len() == SAMPLE_ROWS { SAMPLE_ROWS / 2 } else { 0 };
            let fits = |row: &Row| row.fields.len() == rows[0].fields.len() && is_data(row);
            let rows = rows.iter().cloned().chain(table.scattered(spots).filter(fits));
            guess::columns(&Vec::from_iter(rows), options.format)?
        }
    };
    let columns = Columns::overruled(told, options)?.ok_or_else(|| not_a_trace(&rows[0]))?;
    let notation = notation(table, rows[0].line, &columns, options)?;
    // A row of units may stand under the header.
    let hint = |nth: usize, column: usize| {
        let named = header
            .as_ref()
            .filter(|it| [it.columns.time, it.columns.last][nth] == column)
            .and_then(|it| it.units[nth]);
        named
            .or_else(|| header::unit(above.last().filter(|_| above.len() > 1)?.fields.get(column)?))
    };
    let unit = match options.unit.or(hint(0, columns.time)) {
        Some(unit) => unit,
        None => unit(rows, columns.time, notation)?,
    };
    let units = [unit, options.unit.or(hint(1, columns.last)).unwrap_or(unit)];
    let is_dated =
        rows[0].fields.get(columns.time).is_some_and(|field| any_number(field).is_none());
    let notes = vec![
        format!("Read as {}.", columns.describe()),
        format!(
            "{}, between {}.",
            describe_times(&columns, units, notation, is_dated),
            label(SEPARATORS, table.separator)
        ),
    ];
    Ok(Shape { columns, units, notation, first_line: rows[0].line, titles, notes })
}

fn label<T: PartialEq>(registry: &[crate::engine::param::Named<T>], value: T) -> String {
    registry
        .iter()
        .find(|named| named.1 == value)
        .map_or_else(String::new, |named| named.0.label.to_lowercase())
}

fn describe_times(
    columns: &Columns,
    units: [f64; 2],
    notation: Notation,
    is_dated: bool,
) -> String {
    let times = match (is_dated, notation.dates) {
        (true, DateOrder::DayFirst) => "dates".to_owned(),
        (true, DateOrder::MonthFirst) => "dates with the month first".to_owned(),
        (false, _) => format!("in {}", label(UNITS, units[0])),
    };
    let lengths = (columns.format == Format::Durations)
        .then(|| format!(", and lengths in {}", label(UNITS, units[1])));
    let comma = if notation.decimal == Mark::Comma { ", with a decimal comma" } else { "" };
    format!("Times are {times}{}{comma}", lengths.unwrap_or_default())
}

fn unit(rows: &[Row], column: usize, notation: Notation) -> Result<f64> {
    let times = || {
        rows.iter()
            .filter_map(|row| Some((row, parse_number(row.fields.get(column)?, notation.decimal)?)))
    };
    let is_serial = |time: f64| {
        SERIAL_DATES.contains(&time) && ((time * 1e3).round() - time * 1e3).abs() > 1e-4
    };
    if times().all(|(_, time)| SERIAL_DATES.contains(&time))
        && mostly(times().map(|(_, time)| is_serial(time)))
        && let Some((row, time)) = times().next()
    {
        refuse!(
            "line {}: {time} may be a spreadsheet's date or a number of seconds: set unit to d or s",
            row.line
        );
    }
    Ok(EPOCHS
        .iter()
        .find(|(least, _)| mostly(times().map(|(_, time)| time >= *least)))
        .map_or(1e3, |epoch| epoch.1))
}

/// The first time that reads only one way settles it for all, however far down the file it is.
fn notation(
    table: &Table,
    first_line: usize,
    columns: &Columns,
    options: &ReadOptions,
) -> Result<Notation> {
    let (mut decimal, mut dates) = (options.decimal, options.dates);
    let (mut doubtful_number, mut doubtful_date, mut has_plain) = (None, None, false);
    let has = |marks: &[u8]| marks.iter().any(|mark| table.text.as_bytes().contains(mark));
    let may_differ = has(b"./-") || has(b",") && (table.separator != b',' || has(b"\""));
    let timed = if columns.format == Format::One {
        [columns.time; 2]
    } else {
        [columns.time, columns.last]
    };
    for (nth, row) in
        table.rows().skip_while(|row| row.line < first_line).take_while(|_| may_differ).enumerate()
    {
        for field in timed.iter().filter_map(|&column| row.fields.get(column)) {
            let doubt = || Some((row.line, field.to_string()));
            match [Mark::Point, Mark::Comma].map(|mark| parse_number(field, mark)) {
                [Some(a), Some(b)] if a == b => has_plain = true,
                [Some(_), Some(_)] => doubtful_number = doubtful_number.or_else(doubt),
                [Some(_), None] => decimal = decimal.or(Some(Mark::Point)),
                [None, Some(_)] => decimal = decimal.or(Some(Mark::Comma)),
                [None, None] => match [DateOrder::DayFirst, DateOrder::MonthFirst]
                    .map(|order| parse_date(field, order))
                {
                    [Some(a), Some(b)] if a != b => doubtful_date = doubtful_date.or_else(doubt),
                    [Some(_), None] => dates = dates.or(Some(DateOrder::DayFirst)),
                    [None, Some(_)] => dates = dates.or(Some(DateOrder::MonthFirst)),
                    _ => {}
                },
            }
        }
        if nth >= SAMPLE_ROWS
            && (decimal.is_some() || dates.is_some())
            && (dates.is_some() || doubtful_date.is_none())
        {
            break;
        }
    }
    let decimal = match (decimal, doubtful_number) {
        (Some(decimal), _) => decimal,
        (None, None) => Mark::Point,
        // Times that all have three decimals were printed so, in the custom that goes with the separator.
        (None, Some((_, field)))
            if !has_plain && field.contains('.') != (table.separator == b';') =>
        {
            if field.contains('.') { Mark::Point } else { Mark::Comma }
        }
        (None, Some((line, field))) => {
            refuse!(
                "line {line}: the mark in {} may be decimal or may group thousands: set decimal to point or comma",
                quoted(&field)
            )
        }
    };
    if let (None, Some((line, field))) = (dates, doubtful_date) {
        refuse!(
            "line {line}: {} may have the day or the month first: set dates to dmy or mdy",
            quoted(&field)
        );
    }
    Ok(Notation { decimal, dates: dates.unwrap_or(DateOrder::DayFirst) })
}

fn not_a_trace(row: &Row) -> Error {
    let forms = "time id id; id id start end; Haggle's six columns; or time CONN id id up";
    let cause = format!(
        "{} is not a row of a contact trace: write {forms}; or set the columns",
        quoted(row.text.trim())
    );
    Error::new(cause).at_line(row.line)
}

/// Data has a time and two more fields. A title may have a year or a count among its words, so
/// the time must stand where the usual forms have it, or not be alone.
fn is_data(row: &Row) -> bool {
    let times = || row.fields.iter().take(50).map(|field| is_time(field));
    let is_short = row.fields.len() <= 5;
    row.fields.len() >= 3
        && (times().filter(|&is| is).count() >= 2
            || times()
                .take(3)
                .enumerate()
                .any(|(at, is)| is && (at != 1 || row.fields.len() == 3) && (is_short || at == 0)))
}

pub fn is_one_event(row: &Row) -> bool {
    row.fields.get(1).is_some_and(|action| action.eq_ignore_ascii_case("CONN"))
}

pub fn mostly(votes: impl Iterator<Item = bool>) -> bool {
    votes.map(|vote| if vote { 1 } else { -1 }).sum::<i64>() > 0
}
