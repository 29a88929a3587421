//! A file of results as a spreadsheet may have saved it: with any separator, either decimal mark,
//! a title above the header, and columns in any order.

use csv::{ReaderBuilder, StringRecord, Trim};

use super::{FIRST, LAST};
use crate::error::{Error, Result, quoted, refuse};

/// How far down the header is looked for.
const MOST_TITLES: usize = 20;

pub struct Sheet {
    pub header: StringRecord,
    /// Those with something in them.
    pub rows: Vec<StringRecord>,
    /// How many lines with something in them stand above the header.
    pub titles: usize,
}

impl Sheet {
    /// `None` for a text with nothing in it.
    pub fn read(text: &str) -> Result<Option<Self>> {
        let records = |separator: u8| {
            let mut builder = ReaderBuilder::new();
            builder.has_headers(false).flexible(true).trim(Trim::All).delimiter(separator);
            let records = builder.from_reader(text.as_bytes()).into_records();
            // Excel's `sep=;` is a hint for itself, and no title.
            let is_empty = |cell: &str| cell.is_empty() || cell == "sep=";
            records.filter(move |record| !record.as_ref().is_ok_and(|it| it.iter().all(is_empty)))
        };
        let missing = |record: &StringRecord| {
            let names = FIRST.iter().chain(&LAST).filter(|name| column(record, name).is_none());
            Vec::from_iter(names.copied())
        };
        let candidates = b",;\t|".iter().flat_map(|&separator| {
            let top = records(separator).take(MOST_TITLES).map_while(|it| it.ok()).enumerate();
            top.map(move |(titles, record)| (separator, titles, record))
        });
        let Some((separator, titles, header)) = candidates.min_by_key(|it| missing(&it.2).len())
        else {
            return Ok(None);
        };
        if let Some(name) = missing(&header).first() {
            refuse!("this is not a file of results: it has no column {name}");
        }
        let rows = records(separator).skip(titles + 1).collect::<csv::Result<_>>();
        Ok(Some(Self { header, rows: rows.map_err(|it| Error::new(it.to_string()))?, titles }))
    }
}

pub fn column(header: &StringRecord, name: &str) -> Option<usize> {
    header.iter().position(|it| it.replace(' ', "_").eq_ignore_ascii_case(name))
}

/// A number under either decimal mark, or a percentage. Grouped thousands are not read, because
/// they are what a spreadsheet makes of a decimal mark that it does not know.
pub fn number(cell: &str) -> Option<f64> {
    let digits = cell.replace(',', ".");
    let digits = match digits.strip_suffix('%') {
        Some(percent) => format!("{}e-2", percent.trim_end()),
        None => digits,
    };
    digits.parse().ok().filter(|number: &f64| number.abs() < 1e100)
}

/// Holds a file to one decimal mark, so that `1,234` among points is not taken for a fraction.
#[derive(Default)]
pub struct DecimalCheck(Option<char>);

impl DecimalCheck {
    pub fn check(&mut self, cell: &str) -> Result<()> {
        match cell.chars().find(|c| ['.', ','].contains(c)) {
            Some(mark) if *self.0.get_or_insert(mark) != mark => refuse!(
                "{} has another decimal mark than the readings before it: save the file without thousands separators",
                quoted(cell)
            ),
            _ => Ok(()),
        }
    }

    pub fn is_comma(&self) -> bool {
        self.0 == Some(',')
    }
}
