//! Numbers with units, read as people type them and written so that they read back the same.

use serde::Serialize;

use crate::error::{Error, Result, quoted, refuse};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    /// Held in seconds, to the millisecond.
    Duration,
    /// Held in bytes.
    Size,
    /// Held in bytes a second.
    Rate,
    /// Held in metres, to the millimetre.
    Length,
    /// Held as a fraction of 1.
    Share,
    Whole,
    Number,
}

const DURATIONS: [(&[&str], f64); 7] = [
    (&["ms"], 0.001),
    (&["s", "sec", "secs", "second", "seconds"], 1.0),
    (&["min", "m", "mins", "minute", "minutes"], 60.0),
    (&["h", "hr", "hrs", "hour", "hours"], 3600.0),
    (&["d", "day", "days"], 86_400.0),
    (&["w", "week", "weeks"], 604_800.0),
    (&["month", "months"], 2_592_000.0),
];

const SIZES: [(&[&str], f64); 8] = [
    (&["b"], 1.0),
    (&["kb", "k"], 1e3),
    (&["mb", "m", ""], 1e6),
    (&["gb", "g"], 1e9),
    (&["tb"], 1e12),
    (&["kib"], 1024.0),
    (&["mib"], 1_048_576.0),
    (&["gib"], 1_073_741_824.0),
];

const LENGTHS: [(&[&str], f64); 2] = [(&["m", ""], 1.0), (&["km"], 1e3)];

impl Unit {
    pub fn parse(self, text: &str) -> Result<f64> {
        if self == Self::Rate {
            return parse_rate(text);
        }
        let malformed = || Error::new(format!("{} is not {}", quoted(text), self.example()));
        let compact = closed_up(text).ok_or_else(malformed)?.to_lowercase();
        let terms = terms(&compact).ok_or_else(malformed)?;
        let scaled = |units: &[(&[&str], f64)], (number, suffix): (f64, &str)| {
            let unit = units.iter().find(|(names, _)| names.contains(&suffix));
            unit.map(|(_, scale)| number * scale).ok_or_else(malformed)
        };
        let value = match (self, terms.as_slice()) {
            (Self::Duration, &[(number, "")]) if number != 0.0 => {
                refuse!("{} needs a unit: write {number}s, {number}min or {number}h", quoted(text))
            }
            (Self::Share, &[(number, "")]) if number > 1.0 => {
                refuse!(
                    "{} is more than 1: write a fraction, or a percentage such as 60%",
                    quoted(text)
                )
            }
            (Self::Size, &[term]) => scaled(&SIZES, term)?,
            (Self::Length, &[term]) => scaled(&LENGTHS, term)?,
            (Self::Share, &[(number, "%")]) => number / 100.0,
            (Self::Whole, &[(number, "")]) if number.fract() != 0.0 => return Err(malformed()),
            (_, &[(number, "")]) => number,
            (Self::Duration, terms) => {
                // "1h 30min" is one length of time, but "1h 2h" is two.
                let sizes = terms.iter().map(|&(_, unit)| scaled(&DURATIONS, (1.0, unit)));
                if !sizes.collect::<Result<Vec<_>>>()?.is_sorted_by(|a, b| a > b) {
                    return Err(malformed());
                }
                terms.iter().map(|&term| scaled(&DURATIONS, term)).sum::<Result<f64>>()?
            }
            _ => return Err(malformed()),
        };
        if value.is_finite() { Ok(self.rounded(value)) } else { Err(malformed()) }
    }

    /// Rounds to what [`Self::write`] can express. Adding zero turns −0 into 0.
    pub fn rounded(self, value: f64) -> f64 {
        let steps = match self {
            Self::Size | Self::Rate | Self::Whole => 1.0,
            Self::Duration | Self::Length => 1e3,
            Self::Share | Self::Number => 1e6,
        };
        (value * steps).round() / steps + 0.0
    }

    /// The shortest natural text that parses back to exactly `value`.
    pub fn write(self, value: f64) -> String {
        // A unit serves if the value is at least one of it and needs few decimals.
        let within = |scale: f64, name: &str, steps: f64| {
            let count = (value / scale * steps).round() / steps;
            (count >= 1.0 && self.rounded(count * scale) == value).then(|| format!("{count}{name}"))
        };
        match self {
            Self::Duration if value == 0.0 => "0h".to_owned(),
            Self::Duration => within(86_400.0, "d", 1.0)
                .filter(|_| value > 86_400.0)
                .or_else(|| within(3600.0, "h", 4.0))
                .or_else(|| within(3600.0, "h", 10.0))
                .or_else(|| (value < 600.0 && value % 60.0 != 0.0).then(|| format!("{value}s")))
                .unwrap_or_else(|| compound(value)),
            Self::Size if value == 0.0 => "0MB".to_owned(),
            Self::Size => within(1e9, "GB", 10.0)
                .or_else(|| within(1e6, "MB", 100.0))
                .or_else(|| within(1e3, "kB", 100.0))
                .unwrap_or_else(|| format!("{value}B")),
            Self::Rate => Self::Size.write(value) + "/s",
            Self::Length => format!("{value}m"),
            Self::Share => format!("{}%", (value * 1e6).round() / 1e4),
            Self::Whole | Self::Number => value.to_string(),
        }
    }

    pub fn example(self) -> &'static str {
        match self {
            Self::Duration => "a length of time, such as 90min or 1.5h",
            Self::Size => "a size, such as 400MB or 1.5GB",
            Self::Rate => "a rate, such as 250kB/s or 2Mbit/s",
            Self::Length => "a distance, such as 100m",
            Self::Share => "a share, such as 60% or 0.6",
            Self::Whole => "a whole number",
            Self::Number => "a number, such as 0.8",
        }
    }
}

/// The text without its spaces, unless that would make two numbers into one. A space may group thousands.
fn closed_up(text: &str) -> Option<String> {
    let (mut closed, in_number) = (String::new(), |c: char| c.is_ascii_digit() || ".,".contains(c));
    for word in text.split_whitespace() {
        let is_group = closed.ends_with(|c: char| c.is_ascii_digit())
            && word.bytes().take_while(u8::is_ascii_digit).count() == 3;
        if closed.ends_with(in_number) && word.starts_with(in_number) && !is_group {
            return None;
        }
        closed.push_str(word);
    }
    Some(closed)
}

/// Bits and bytes differ by a capital, so a rate that could be either is refused.
fn parse_rate(text: &str) -> Result<f64> {
    let malformed = || Error::new(format!("{} is not {}", quoted(text), Unit::Rate.example()));
    let compact = closed_up(text).ok_or_else(malformed)?;
    let endings = [("B/s", 1.0), ("Bps", 1.0), ("bit/s", 8.0), ("bits/s", 8.0), ("bps", 8.0)];
    let read = |(ending, bits)| Some((compact.strip_suffix(ending)?, bits));
    match endings.into_iter().find_map(read) {
        Some((amount, bits)) => {
            let size = Unit::Size.parse(&format!("{amount}B")).map_err(|_| malformed())?;
            Ok(Unit::Rate.rounded(size / bits))
        }
        None if compact.ends_with("b/s") => {
            refuse!("{} may mean bits or bytes: end it with bit/s or with B/s", quoted(text))
        }
        None => Err(malformed()),
    }
}

/// "38h5min12.5s".
fn compound(seconds: f64) -> String {
    let millis = (seconds * 1e3).round();
    let parts = [
        ((millis / 3.6e6).floor(), "h"),
        ((millis % 3.6e6 / 6e4).floor(), "min"),
        (millis % 6e4 / 1e3, "s"),
    ];
    parts
        .iter()
        .filter(|(count, _)| *count > 0.0)
        .map(|(count, unit)| format!("{count}{unit}"))
        .collect()
}

/// Splits "1h30min" into (1, "h") and (30, "min").
fn terms(mut text: &str) -> Option<Vec<(f64, &str)>> {
    let is_unit = |c: char| c.is_alphabetic() || c == '%';
    let mut terms = Vec::new();
    while !text.is_empty() {
        let is_exponent = |at: usize| {
            text[at..].strip_prefix('e').is_some_and(|rest| rest.starts_with(|c| !is_unit(c)))
        };
        let unit_at = text.char_indices().find(|&(at, c)| is_unit(c) && !is_exponent(at));
        let (number, rest) = text.split_at(unit_at.map_or(text.len(), |(at, _)| at));
        let (unit, rest) = rest.split_at(rest.find(|c| !is_unit(c)).unwrap_or(rest.len()));
        // A comma before three digits may group thousands, so only other commas are decimal.
        let decimal_comma = number.split_once(',').is_some_and(|(_, after)| after.len() != 3);
        let number =
            if decimal_comma { number.replacen(',', ".", 1).parse() } else { number.parse() };
        terms.push((number.ok()?, unit));
        text = rest;
    }
    (!terms.is_empty()).then_some(terms)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Unit::{self, *};
    use crate::testing::seeded;

    #[test]
    fn a_rate_tells_bits_from_bytes_or_is_refused() {
        for text in ["250kB/s", "0.25 MB/s", "250kBps", "2Mbit/s", "2 Mbps", "2000000bps"] {
            assert_eq!(Rate.parse(text), Ok(250e3), "{text}");
        }
        assert_eq!(Rate.write(250e3), "250kB/s");
        assert!(Rate.parse("2Mb/s").unwrap_err().cause().contains("bits or bytes"));
        for text in ["2", "2MB", "B/s", "fastB/s", "2MB/h"] {
            assert!(Rate.parse(text).unwrap_err().cause().contains("not a rate"), "{text}");
        }
    }

    #[test]
    fn values_read_as_people_type_them() {
        for (unit, text, value) in [
            (Duration, "90min", 5400.0),
            (Duration, " 1.5 H ", 5400.0),
            (Duration, "1,5h", 5400.0),
            (Duration, "1h 30min", 5400.0),
            (Duration, "1 week", 604_800.0),
            (Duration, "0", 0.0),
            (Size, "400MB", 4e8),
            (Size, "400", 4e8),
            (Size, "1 500 MB", 1.5e9),
            (Size, "1.5 gb", 1.5e9),
            (Length, "2.5 km", 2500.0),
            (Share, "60%", 0.6),
            (Share, ".6", 0.6),
            (Whole, "1e3", 1000.0),
        ] {
            assert_eq!(unit.parse(text), Ok(value), "{text}");
        }
    }

    #[test]
    fn doubtful_values_are_refused_with_the_mend() {
        for (unit, text, mend) in [
            (Duration, "90", "needs a unit"),
            (Duration, "2 parsecs", "such as 90min"),
            (Duration, "1h30", "such as 90min"),
            (Share, "60", "percentage"),
            (Size, "1,500MB", "such as 400MB"),
            (Whole, "2.5", "whole number"),
            (Whole, "1 2 4", "whole number"),
            (Number, "1, 2", "a number"),
            (Rate, "1 2MB/s", "a rate"),
            (Duration, "1h 2h", "a length of time"),
            (Duration, "30min 1h", "a length of time"),
            (Number, "NaN", "a number"),
            (Number, "1e999", "a number"),
            (Number, "", "a number"),
        ] {
            let message = unit.parse(text).unwrap_err().to_string();
            assert!(message.contains(mend), "{text}: {message}");
        }
    }

    #[test]
    fn values_are_written_in_their_natural_unit() {
        let written = [5400.0, 129_600.0, 604_800.0, 900.0, 137_112.0].map(|s| Duration.write(s));
        assert_eq!(written, ["1.5h", "36h", "7d", "15min", "38h5min12s"]);
        assert_eq!(Size.write(4e8), "400MB");
        assert_eq!(Share.write(0.07), "7%");
    }

    proptest! {
        #![proptest_config(seeded(2048))]
        #[test]
        fn what_is_written_reads_back_exactly(
            unit in prop::sample::select(&[Duration, Size, Share, Whole, Number][..]), raw in 0.0..1.0f64, scale in 0..9i32
        ) {
            let value = unit.rounded(if unit == Share { raw } else { raw * 10f64.powi(scale) });
            prop_assert_eq!(Unit::parse(unit, &unit.write(value)), Ok(value));
        }

        #[test]
        fn any_text_gives_a_finite_value_or_a_message(text in "[0-9eE.,%a-zµ +-]{0,12}") {
            for unit in [Duration, Size, Share, Whole, Number] {
                prop_assert!(unit.parse(&text).map_or(true, f64::is_finite));
            }
        }
    }
}
