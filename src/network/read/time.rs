//! Times in a file: numbers and dates, as they are written in different countries.

use jiff::civil::DateTime;
use jiff::tz::Offset;
use smallvec::SmallVec;

use crate::error::{Error, Result, quoted, refuse};
use crate::network::trace::Millis;

/// About 3,000 years either side of zero, which keeps every millisecond exact in a float.
const LARGEST: f64 = 1e14;
pub const DAY: Millis = 86_400_000;
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// The decimal mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
    /// Numbers are dates too, as 20240314 is.
    Compact,
}

/// How a file writes its times.
#[derive(Debug, Clone, Copy)]
pub struct Notation {
    pub decimal: DecimalMark,
    pub dates: DateOrder,
}

/// A finite number whose thousands are grouped rightly, or not at all.
pub fn parse_number(field: &str, decimal: DecimalMark) -> Option<f64> {
    field.parse::<i64>().map_or_else(|_| parse_marked(field, decimal), |whole| Some(whole as f64))
}

fn parse_marked(field: &str, decimal: DecimalMark) -> Option<f64> {
    let (mark, other) = if decimal == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = field.split_once(mark).unwrap_or((field, ""));
    let groups: SmallVec<[&str; 6]> =
        whole.split([other, ' ', '\u{a0}', '\u{202f}', '\'', '’']).take(9).collect();
    let lead = groups[0].trim_start_matches(['-', '+']);
    let is_grouped = (1..=3).contains(&lead.len())
        && !lead.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let number: f64 = match groups.len() {
        1 if decimal == DecimalMark::Point || !field.contains(mark) => field.parse().ok()?,
        count if count == 1 || count < 9 && is_grouped => {
            format!("{}.{fraction}", groups.concat()).parse().ok()?
        }
        _ => return None,
    };
    number.is_finite().then_some(number)
}

/// Under either decimal mark.
pub fn any_number(field: &str) -> Option<f64> {
    parse_number(field, DecimalMark::Point).or_else(|| parse_number(field, DecimalMark::Comma))
}

pub fn is_time_of_day(field: &str) -> bool {
    matches!(
        field.as_bytes(),
        [b'0'..=b'9', b':', b'0'..=b'5', ..] | [b'0'..=b'2', b'0'..=b'9', b':', b'0'..=b'5', ..]
    )
}

/// "22:28:40.5", "10:28 PM" or "22:28:40+01:00", in milliseconds from midnight.
fn parse_time_of_day(text: &str) -> Option<Millis> {
    let text = text.trim().to_ascii_lowercase();
    let (digits, tail) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len()),
    );
    let mut parts = digits.split(':');
    let (hour, minute): (u32, u32) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
    let second =
        parts.next().map_or(Some(0.0), |second| second.replace(',', ".").parse::<f64>().ok())?;
    let minutes_east = |zone: &str| {
        let digits = zone.replace(':', "");
        let (hours, minutes) = digits.split_at_checked(2)?;
        Some(
            60 * i64::from(hours.parse::<u8>().ok()?)
                + if minutes.is_empty() { 0 } else { minutes.parse::<u8>().ok()?.into() },
        )
    };
    let (hour, zone) = match tail.trim() {
        "" | "z" | "utc" | "gmt" => (hour, 0),
        half @ ("am" | "pm") if (1..=12).contains(&hour) => {
            (hour % 12 + if half == "pm" { 12 } else { 0 }, 0)
        }
        zone if zone.starts_with('-') => (hour, -minutes_east(&zone[1..])?),
        zone => (hour, minutes_east(zone.strip_prefix('+')?)?),
    };
    let minutes = i64::from(hour) * 60 + i64::from(minute) - zone;
    (minute < 60 && second < 61.0 && parts.next().is_none())
        .then(|| minutes * 60_000 + (second * 1e3).round() as Millis)
}

/// A date with no zone is taken as written, so that its hour of day is kept. A time of day may
/// stand alone. Dots always put the day first.
pub fn parse_date(field: &str, order: DateOrder) -> Option<Millis> {
    if field.as_bytes().get(8).is_some_and(|it| b"T_- ".contains(it))
        && let Some(time) = parse_compact(field)
    {
        return Some(time);
    }
    // As pandas writes a length of time, and as a web server writes a date.
    if let Some((days, time)) = field.split_once(" days ") {
        return Some(Millis::from(days.parse::<u16>().ok()?) * DAY + parse_time_of_day(time)?);
    } else if let Some((date, time)) = field
        .split_once(':')
        .filter(|it| it.0.len() == 11 && !it.0.contains(' ') && it.0.matches('/').count() == 2)
    {
        return parse_date(&format!("{date} {time}"), order);
    }
    let clock = field
        .find(':')
        .map(|colon| field[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (date, time) = field.split_at(clock.unwrap_or(field.len()));
    let time = if time.is_empty() { 0 } else { parse_time_of_day(time)? };
    if date.is_empty() {
        return clock.map(|_| time);
    }
    let words: SmallVec<[&str; 4]> = date
        .trim_end_matches(['T', ' '])
        .split(['-', '/', '.', ' ', ','])
        .filter(|word| !word.is_empty())
        .take(4)
        .collect();
    let named = |word: &str| {
        MONTHS
            .iter()
            .position(|month| word.get(..3).is_some_and(|it| it.eq_ignore_ascii_case(month)))
    };
    let [year, month, day] = match words[..] {
        [year, month, day] if year.len() == 4 && named(year).is_none() => [year, month, day],
        [month, day, year] if named(month).is_some() => [year, month, day],
        [day, month, year]
            if named(month).is_some() || order != DateOrder::MonthFirst || date.contains('.') =>
        {
            [year, month, day]
        }
        [month, day, year] => [year, month, day],
        _ => return None,
    };
    let month = named(month).map(|month| month as i8 + 1).or_else(|| month.parse().ok())?;
    let year = match (year.len(), year.parse::<i16>().ok()?) {
        (4, year) => year,
        (2, year) => year + if year < 70 { 2000 } else { 1900 },
        _ => return None,
    };
    let midnight = DateTime::new(year, month, day.parse().ok()?, 0, 0, 0, 0).ok()?;
    Some(Offset::UTC.to_timestamp(midnight).ok()?.as_millisecond() + time)
}

/// A date with no marks in it, from 20240314 to 20240314150300250 or 20240314T150300Z.
pub fn parse_compact(field: &str) -> Option<Millis> {
    let (date, time) = field.split_at_checked(8)?;
    let time = time.strip_prefix(['T', '_', '-', ' ']).unwrap_or(time).trim_end_matches('Z');
    let is_digits = date.bytes().chain(time.bytes()).all(|byte| byte.is_ascii_digit());
    if !is_digits || ![0, 2, 4, 6, 9].contains(&time.len()) {
        return None;
    }
    let part = |digits: &str, at: usize| {
        digits.get(at..at + 2).and_then(|it| it.parse().ok()).unwrap_or(0)
    };
    let year = date[..4].parse().ok().filter(|year| (1970..2100).contains(year))?;
    let [hour, minute, second] = [0, 2, 4].map(|at| part(time, at));
    let moment = DateTime::new(year, part(date, 4), part(date, 6), hour, minute, second, 0).ok()?;
    let millis = time.get(6..).and_then(|it| it.parse().ok()).unwrap_or(0);
    Some(Offset::UTC.to_timestamp(moment).ok()?.as_millisecond() + millis)
}

/// "75:30.5" as minutes and seconds.
pub fn parse_minutes(field: &str) -> Option<Millis> {
    let (minutes, seconds) = field.split_once(':')?;
    let seconds = any_number(seconds).filter(|it| (0.0..60.0).contains(it))?;
    Some(Millis::from(minutes.parse::<u32>().ok()?) * 60_000 + (seconds * 1e3).round() as Millis)
}

/// What the last digit of a number such as 1.71043E+09 is worth, if it has no more than the six
/// digits that a spreadsheet shows.
pub fn rounding(field: &str) -> Option<f64> {
    let (digits, power) = field.split_once("E+").or_else(|| field.split_once("e+"))?;
    let decimals = digits.split_once(['.', ',']).map_or(0, |it| it.1.len());
    let power = f64::from(power.parse::<u8>().ok()?) - decimals as f64;
    (decimals <= 5 && any_number(digits).is_some()).then(|| libm::exp10(power))
}

/// Under either order.
pub fn any_date(field: &str) -> Option<Millis> {
    parse_date(field, DateOrder::DayFirst).or_else(|| parse_date(field, DateOrder::MonthFirst))
}

pub fn is_time(field: &str) -> bool {
    any_number(field).is_some() || any_date(field).is_some()
}

/// In milliseconds. A time is taken as an epoch's nanoseconds, microseconds or milliseconds where,
/// in the next larger unit, it would lie past the year 5000.
pub fn epoch_unit(time: f64) -> f64 {
    let units = [(1e17, 1e-6), (1e14, 1e-3), (1e11, 1.0)];
    units.iter().find(|(least, _)| time >= *least).map_or(1e3, |(_, unit)| *unit)
}

/// A number of units that last `unit` milliseconds each, or a date.
pub fn parse_time(field: &str, unit: f64, notation: Notation) -> Result<Millis> {
    if notation.dates == DateOrder::Compact && any_number(field).is_some_and(|it| it >= 1e7) {
        let fault =
            || Error::new(format!("{} is not a date such as 20240314150300", quoted(field)));
        return parse_compact(field).ok_or_else(fault);
    }
    match parse_number(field, notation.decimal).map(|number| to_millis(number, unit)) {
        Some(Some(millis)) => Ok(millis),
        Some(None) => refuse!("the time {} is too large: mend it, or set unit", quoted(field)),
        None => parse_date(field, notation.dates).ok_or_else(|| {
            Error::new(match is_time(field) {
                true => format!("{} is not written as the file's other times are: mend it, or set decimal or dates", quoted(field)),
                false => format!("{} is not a time: use seconds, or a date such as 2024-03-01 14:05:00", quoted(field)),
            })
        }),
    }
}

/// [`to_millis`] of a number that is whole and not negative, which in seconds needs no rounding.
pub fn whole_to_millis(number: i64, unit: f64) -> Option<Millis> {
    match unit == 1e3 {
        true => (number <= LARGEST as i64 / 1000).then(|| number * 1000),
        false => to_millis(number as f64, unit),
    }
}

/// `None` if it is too large.
fn to_millis(number: f64, unit: f64) -> Option<Millis> {
    Some(number * unit).filter(|millis| millis.abs() <= LARGEST).map(rounded)
}

/// Nearly every time is whole already, and rounding is a call on most machines.
fn rounded(millis: f64) -> Millis {
    Some(millis as Millis)
        .filter(|&it| it as f64 == millis)
        .unwrap_or_else(|| millis.round() as Millis)
}

pub fn parse_seconds(field: &str) -> Result<Millis> {
    parse_time(field, 1e3, Notation { decimal: DecimalMark::Point, dates: DateOrder::DayFirst })
}
