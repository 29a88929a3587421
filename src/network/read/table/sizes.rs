//! A column of sizes: plain numbers in the column's unit, or sizes with their own, such as 2.5MB.

use super::clock::notation;
use super::header::words;
use super::sheet::Sheet;
use crate::engine::quantity::Unit;
use crate::engine::units::Bytes;
use crate::error::{Result, quoted, refuse};
use crate::network::read::options::ReadOptions;
use crate::network::read::time::{DecimalMark, parse_number};

const LARGEST: f64 = 1e12;
const OTHER_UNITS: &str = "k m g t ko mo go block sector page chunk packet";

pub struct Sizes {
    /// In bytes.
    unit: f64,
    /// `None` for bytes, which are whole under one mark or the other.
    decimal: Option<DecimalMark>,
}

/// A unit as people write it, in bytes.
pub fn unit(word: &str) -> Option<f64> {
    let word = word.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    let short = match word.trim_end_matches('s').strip_suffix("byte") {
        Some(prefix) => format!("{}b", prefix.get(..1).unwrap_or_default()),
        None => word,
    };
    Unit::Size
        .parse(&format!("1{short}"))
        .ok()
        .filter(|_| short.ends_with('b') && short.len() < 4 && !short.contains(char::is_numeric))
}

/// The unit in a column's name, or beneath it. One that is no multiple of a byte is refused.
pub fn stated_unit(sheet: &Sheet, column: usize) -> Result<Option<f64>> {
    let whole = |label: &str| label.rsplit(|c: char| !c.is_alphabetic()).find_map(unit);
    let within = |label: &str| words(label).pop().and_then(|word| unit(&word));
    let labels = sheet.labels(column);
    let stated = labels.into_iter().find_map(|label| whole(label).or_else(|| within(label)));
    let is_unit = |word: &String| {
        let stem = word.trim_end_matches('s');
        stem.ends_with("bit") || OTHER_UNITS.split(' ').any(|it| it == stem)
    };
    match labels.into_iter().find(|label| words(label).iter().skip(1).any(is_unit)) {
        Some(label) if stated.is_none() => refuse!(
            "the unit in {} is none of B, kB, MB and GB: write it as one of those",
            quoted(label)
        ),
        _ => Ok(stated),
    }
}

impl Sizes {
    pub fn of(sheet: &Sheet, column: usize, unit: f64, options: &ReadOptions) -> Result<Self> {
        let told = || notation(&sheet.table, sheet.rows[0].line, [column; 2], options);
        let decimal = if unit > 1.0 { Some(told()?.decimal) } else { None };
        Ok(Self { unit, decimal })
    }

    pub fn note(&self) -> String {
        format!("A size with no unit is a multiple of {}.", Unit::Size.write(self.unit))
    }

    pub fn parse(&self, field: &str) -> Result<Bytes> {
        let number = |mark| parse_number(field, mark);
        let bytes = match self.decimal {
            _ if field.ends_with(char::is_alphabetic) => Some(Unit::Size.parse(field)?),
            Some(mark) => number(mark).map(|it| it * self.unit),
            None => {
                let readings =
                    [DecimalMark::Point, DecimalMark::Comma].into_iter().flat_map(number);
                readings.filter(|it| it.fract() == 0.0).reduce(f64::max)
            }
        };
        match bytes {
            Some(bytes) if (0.0..=LARGEST).contains(&bytes) => Ok(Bytes(bytes.round() as u64)),
            Some(_) => refuse!("the size {} is out of range: use 0 to 1000GB", quoted(field)),
            None => refuse!(
                "{} is not a size: write whole bytes, or a unit in the cell or the header, as in 2.5MB or size_mb",
                quoted(field)
            ),
        }
    }
}
