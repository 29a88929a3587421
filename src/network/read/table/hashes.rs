//! Tells a row whose first id starts with `#` from a comment.

use std::collections::BTreeSet;

use super::Shape;
use super::lines::is_hashed_row;
use super::rows::{SAMPLE_ROWS, Table, has};
use super::sheet::is_data;
use crate::error::{Error, Result, quoted};
use crate::network::read::ask::each_of;
use crate::network::read::lines::{line_of, lines};
use crate::network::read::options::{HASH_MARKS, HASH_MEANINGS};

/// Whether the file itself shows it: such an id is in another column too, or no other row is data.
pub fn start_ids(text: &str, separator: Option<u8>) -> bool {
    if !has(text, b'#') || !text.split(['\n', '\r']).any(is_hashed_row) {
        return false;
    }
    let table = Table::new(text, separator, true);
    let hashed = table.rows().filter(|row| is_hashed_row(row.text)).take(SAMPLE_ROWS);
    let ids = BTreeSet::from_iter(hashed.map(|row| row.fields[0].clone()));
    table.rows().any(|row| row.fields[1..].iter().any(|field| ids.contains(field)))
        || lines(text).nth(1).is_none()
            && table.rows().all(|row| is_hashed_row(row.text) || !is_data(&row))
}

/// Asks about a comment that would be a sound row.
pub fn check(Shape { sheet, columns, clock, .. }: &Shape) -> Result<()> {
    let table = &sheet.table;
    let is_row = |line: &&str| {
        let fields = table.split(line);
        (columns.width()..=sheet.width()).contains(&fields.len())
            && clock.time(&fields[columns.time]).is_ok()
    };
    let mut hashed = table.comments().filter(|line| is_hashed_row(line));
    match columns.ids.contains(&0).then(|| hashed.find(is_row)).flatten() {
        None => Ok(()),
        Some(line) => {
            let cause = format!("{} may be a row or a comment", quoted(line));
            let question = Error::new(cause).at_line(line_of(table.text, line));
            Err(question.offering(each_of(&HASH_MARKS, HASH_MEANINGS)))
        }
    }
}
