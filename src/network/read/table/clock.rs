//! Settles how a table writes its times: their unit, their decimal mark and the order of their dates.

use super::columns::Columns;
use super::mostly;
use super::rows::{Row, SAMPLE_ROWS, Table, has};
use super::sheet::Sheet;
use crate::engine::param::Named;
use crate::error::{Error, Result, quoted, refuse};
use crate::network::read::ask::{each_of, offer};
use crate::network::read::options::{
    DATES, DECIMAL, LENGTH_FORMS, LENGTHS, ORDERS, ReadOptions, SEPARATORS, UNIT, UNITS,
};
use crate::network::read::time::{
    DateOrder, DecimalMark, Notation, any_number, epoch_unit, is_time_of_day, parse_compact,
    parse_date, parse_minutes, parse_number, parse_time, rounding, whole_to_millis,
};
use crate::network::stamp::Stamp;
use crate::network::trace::Millis;

/// A spreadsheet's numbers for the days from 1970 to 2100.
pub const SERIAL_DATES: std::ops::Range<f64> = 25_569.0..73_051.0;
const YEAR: Millis = 31_557_600_000;

pub struct Clock {
    /// Of the time and of the last column, in milliseconds.
    pub units: [f64; 2],
    pub notation: Notation,
    /// Whether the times are those of a calendar, from 1990 on.
    is_calendar: bool,
    /// Whether the times say which day it is, and whether they are written as a clock shows them.
    pub has_days: bool,
    pub is_of_day: bool,
    /// Of the time and of the last column: whether 05:00 is five minutes.
    in_minutes: [bool; 2],
    is_dated: bool,
    separator: u8,
}

impl Clock {
    pub fn of(sheet: &Sheet, columns: &Columns, options: &ReadOptions) -> Result<Self> {
        let (table, rows) = (&sheet.table, &sheet.rows);
        let timed = [columns.time, if columns.has_states() { columns.time } else { columns.last }];
        let mut notation = notation(table, rows[0].line, timed, options)?;
        // A garbled "µs" would pass for seconds.
        let mut labels = [columns.time, columns.last].into_iter().flat_map(|it| sheet.labels(it));
        if let Some(label) =
            labels.find(|it| it.trim_end_matches([')', ']']).ends_with("\u{fffd}s"))
        {
            refuse!("the unit in {} cannot be read", quoted(label));
        }
        let hint = |column: usize| options.unit.or_else(|| sheet.unit(column));
        let is_open = options.unit.is_none() && options.dates.is_none();
        if is_open && are_compact(rows, columns.time)? {
            notation.dates = DateOrder::Compact;
        }
        let is_compact = notation.dates == DateOrder::Compact;
        let told = hint(columns.time).or(is_compact.then_some(1e3));
        let unit = told.map_or_else(|| unit(rows, columns.time, notation), Ok)?;
        check_rounding(rows, columns.time, unit)?;
        let in_minutes = [
            is_in_minutes(sheet, columns.time, false, options)?,
            is_in_minutes(sheet, columns.last, columns.has_lengths(), options)?,
        ];
        let units = [unit, hint(columns.last).unwrap_or(unit)];
        let times = || rows.iter().filter_map(|row| row.fields.get(columns.time));
        let is_dated = is_compact || mostly(times().map(|field| any_number(field).is_none()));
        let is_of_day = !in_minutes[0] && mostly(times().map(|field| is_time_of_day(field)));
        let is_late =
            |field: &str| parse_time(field, unit, notation).is_ok_and(|it| it > 20 * YEAR);
        // Nearly all, since a count of minutes or days may start at zero and run that far.
        let is_calendar = times().filter(|field| is_late(field)).count() * 10 > rows.len() * 9;
        let has_days = is_calendar || is_dated && !is_of_day && !in_minutes[0];
        Ok(Self {
            units,
            notation,
            is_calendar,
            has_days,
            is_of_day,
            in_minutes,
            is_dated,
            separator: table.separator,
        })
    }

    /// `lengths` is what the last column is called, if it holds lengths.
    pub fn note(&self, lengths: Option<&str>) -> String {
        let times = match (self.is_dated, self.notation.dates) {
            (true, DateOrder::DayFirst | DateOrder::Compact) => "dates".to_owned(),
            (true, DateOrder::MonthFirst) => "dates with the month first".to_owned(),
            (false, _) => format!("in {}", label(UNITS, self.units[0])),
        };
        let lengths = lengths
            .map_or(String::new(), |it| format!(", and {it} in {}", label(UNITS, self.units[1])));
        let comma =
            if self.notation.decimal == DecimalMark::Comma { ", with a decimal comma" } else { "" };
        format!("Times are {times}{lengths}{comma}, between {}.", label(SEPARATORS, self.separator))
    }

    pub fn time(&self, field: &str) -> Result<Millis> {
        let time = self.parse(field, 0)?;
        if self.is_unset(time) {
            refuse!(
                "the time {} lies decades before the others, as an unset clock's does",
                quoted(field)
            );
        }
        Ok(time)
    }

    /// A time that is written as seconds with decimals.
    pub fn exact(&self, field: &str) -> Option<Stamp> {
        let mark = if self.notation.decimal == DecimalMark::Comma { ',' } else { '.' };
        let number = parse_number(field, self.notation.decimal).filter(|_| self.units[0] == 1e3)?;
        // Without the marks between thousands. With an exponent, a float has all the digits that were written.
        let bare = field.replace(|it: char| !it.is_alphanumeric() && it != mark && it != '-', "");
        Stamp::parse(&bare, mark).or_else(|| Stamp::parse(&number.to_string(), '.'))
    }

    /// The time and the last column, from whole numbers. `None` where either would be refused.
    pub fn of_numbers(&self, [time, last]: [i64; 2]) -> Option<[Millis; 2]> {
        let time = whole_to_millis(time, self.units[0]).filter(|&it| !self.is_unset(it))?;
        Some([time, whole_to_millis(last, self.units[1])?])
    }

    fn is_unset(&self, time: Millis) -> bool {
        self.is_calendar && time < YEAR
    }

    /// An end or a length.
    pub fn last(&self, field: &str) -> Result<Millis> {
        self.parse(field, 1)
    }

    fn parse(&self, field: &str, part: usize) -> Result<Millis> {
        match self.in_minutes[part].then(|| parse_minutes(field)).flatten() {
            Some(millis) => Ok(millis),
            None => parse_time(field, self.units[part], self.notation),
        }
    }
}

/// Refuses times that have lost their minutes, as 1.71043E+09 has.
fn check_rounding(rows: &[Row], column: usize, unit: f64) -> Result<()> {
    let top = &rows[..rows.len().min(50)];
    let rounded = Vec::from_iter(top.iter().filter(|row| rounding(row.at(column)).is_some()));
    let finest = || rows.iter().filter_map(|row| rounding(row.at(column))).fold(f64::MAX, f64::min);
    if 2 * rounded.len() > top.len() && finest() * unit >= 1e5 {
        let row = rounded[0];
        refuse!(
            "line {}: a spreadsheet has rounded the times to six digits or fewer, as in {}: format them as whole numbers, and save the original again",
            row.line,
            quoted(row.at(column))
        );
    }
    Ok(())
}

/// Whether times that are numbers are dates with no marks in them. As a count, one of 14 digits
/// would lie centuries ahead.
fn are_compact(rows: &[Row], column: usize) -> Result<bool> {
    let numbers = || rows.iter().filter(|row| row.at(column).parse::<u64>().is_ok());
    let is_date = |row: &Row| parse_compact(row.at(column)).is_some();
    let Some(row) = numbers().next() else { return Ok(false) };
    match row.at(column) {
        field if field.len() >= 14 => Ok(mostly(numbers().map(is_date))),
        _ if !numbers().all(is_date) => Ok(false),
        field => {
            let (cause, unit) = (
                format!("{field} may be a date or a count"),
                if field.len() > 11 { "ms" } else { "s" },
            );
            let offers = vec![offer("As dates", &DATES, "ymd"), offer("As a count", &UNIT, unit)];
            Err(Error::new(cause).at_line(row.line).offering(offers))
        }
    }
}

/// Whether a column's 05:00 is five minutes. A time of day is five hours, unless its name says not.
fn is_in_minutes(
    sheet: &Sheet,
    column: usize,
    is_length: bool,
    options: &ReadOptions,
) -> Result<bool> {
    let label = sheet.labels(column).join(" ").to_lowercase();
    let says = |forms: &[&str]| forms.iter().any(|form| label.contains(form));
    let told = says(&["h:m", "m:s", "min:s"]).then(|| !says(&["h:m"]));
    let is_short = |row: &Row| parse_minutes(row.at(column)).is_some();
    let may_ask = is_length && has(sheet.table.text, b':');
    match options.lengths_in_minutes.filter(|_| is_length).or(told) {
        Some(is_in_minutes) => Ok(is_in_minutes),
        None => match may_ask.then(|| sheet.all_rows().find(is_short)).flatten() {
            None => Ok(false),
            Some(row) => {
                let cause = format!(
                    "the length {} may start with minutes or with hours",
                    quoted(row.at(column))
                );
                Err(Error::new(cause).at_line(row.line).offering(each_of(&LENGTHS, LENGTH_FORMS)))
            }
        },
    }
}

fn label<T: PartialEq>(registry: &[Named<T>], value: T) -> String {
    registry
        .iter()
        .find(|named| named.1 == value)
        .map_or_else(String::new, |named| named.0.label.to_lowercase())
}

fn unit(rows: &[Row], column: usize, notation: Notation) -> Result<f64> {
    let number = |row: &Row| parse_number(row.fields.get(column)?, notation.decimal);
    let numbered = Vec::from_iter(rows.iter().filter_map(|row| Some((row, number(row)?))));
    let times = || numbered.iter().copied();
    let is_serial = |time: f64| {
        SERIAL_DATES.contains(&time) && ((time * 1e3).round() - time * 1e3).abs() > 1e-4
    };
    if times().all(|(_, time)| SERIAL_DATES.contains(&time))
        && mostly(times().map(|(_, time)| is_serial(time)))
        && let Some((row, time)) = times().next()
    {
        return Err(serial_question(time, row.line));
    }
    let is_within = |unit: &f64| mostly(times().map(|(_, time)| epoch_unit(time) <= *unit));
    Ok([1e-6, 1e-3, 1.0].into_iter().find(is_within).unwrap_or(1e3))
}

pub fn serial_question(time: f64, line: usize) -> Error {
    let cause = format!("{time} may be a spreadsheet's date or a number of seconds");
    let offers = vec![offer("As dates", &UNIT, "d"), offer("As seconds", &UNIT, "s")];
    Error::new(cause).at_line(line).offering(offers)
}

/// The first time that reads only one way settles it for all, however far down the file it is.
pub fn notation(
    table: &Table,
    first_line: usize,
    timed: [usize; 2],
    options: &ReadOptions,
) -> Result<Notation> {
    let (mut decimal, mut dates) = (options.decimal, options.dates);
    let (mut doubtful_number, mut doubtful_date, mut has_plain) = (None, None, false);
    let has = |marks: &[u8]| marks.iter().any(|mark| has(table.text, *mark));
    let may_differ = has(b"./-") || has(b",") && (table.separator != b',' || has(b"\""));
    for (nth, row) in
        table.rows().skip_while(|row| row.line < first_line).take_while(|_| may_differ).enumerate()
    {
        for field in timed.iter().filter_map(|&column| row.fields.get(column)) {
            let doubt = || Some((row.line, field.to_string()));
            match [DecimalMark::Point, DecimalMark::Comma].map(|mark| parse_number(field, mark)) {
                [Some(a), Some(b)] if a == b => has_plain = true,
                [Some(_), Some(_)] => doubtful_number = doubtful_number.or_else(doubt),
                [Some(_), None] => decimal = decimal.or(Some(DecimalMark::Point)),
                [None, Some(_)] => decimal = decimal.or(Some(DecimalMark::Comma)),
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
        (None, None) => DecimalMark::Point,
        // Times that all have three decimals were printed so, in the custom that goes with the separator.
        (None, Some((_, field)))
            if !has_plain && field.contains('.') != (table.separator == b';') =>
        {
            if field.contains('.') { DecimalMark::Point } else { DecimalMark::Comma }
        }
        (None, Some((line, field))) => {
            let cause =
                format!("the mark in {} may be decimal or may group thousands", quoted(&field));
            let offers = vec![
                offer("With a decimal point", &DECIMAL, "point"),
                offer("With a decimal comma", &DECIMAL, "comma"),
            ];
            return Err(Error::new(cause).at_line(line).offering(offers));
        }
    };
    if let (None, Some((line, field))) = (dates, doubtful_date) {
        let cause = format!("{} may have the day or the month first", quoted(&field));
        return Err(Error::new(cause).at_line(line).offering(each_of(&DATES, &ORDERS[..2])));
    }
    Ok(Notation { decimal, dates: dates.unwrap_or(DateOrder::DayFirst) })
}
