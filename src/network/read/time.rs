//! Times in a file: numbers, or ISO dates.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

use crate::error::{Result, quoted, refuse};
use crate::network::trace::Millis;

/// About 3,000 years either side of zero, which keeps every millisecond exact in a float.
const LARGEST: f64 = 1e14;

/// A finite number, with a decimal point or a decimal comma.
pub fn parse_number(field: &str) -> Option<f64> {
    let number: f64 = field.parse().or_else(|_| field.replacen(',', ".", 1).parse()).ok()?;
    number.is_finite().then_some(number)
}

/// A date with no zone is taken as written, so that its hour of day is kept.
pub fn parse_date(field: &str) -> Option<Millis> {
    let written = || Offset::UTC.to_timestamp(field.parse::<DateTime>().ok()?).ok();
    // Digits alone would pass as a date in ISO's basic form.
    let timestamp =
        field.contains('-').then(|| field.parse::<Timestamp>().ok().or_else(written))?;
    timestamp.map(Timestamp::as_millisecond)
}

/// A number of units that last `unit_millis` each, or a date.
pub fn parse_time(field: &str, unit_millis: f64) -> Result<Millis> {
    match parse_number(field).map(|number| number * unit_millis) {
        Some(millis) if millis.abs() <= LARGEST => Ok(millis.round() as Millis),
        Some(_) => refuse!("the time {} is too large: use seconds or milliseconds", quoted(field)),
        None => match parse_date(field) {
            Some(millis) => Ok(millis),
            None => refuse!(
                "{} is not a time: use seconds, or a date such as 2024-03-01 14:05:00",
                quoted(field)
            ),
        },
    }
}
