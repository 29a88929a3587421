//! KONECT's edge lists: `id id weight time`, under a comment such as `% sym positive`.

use crate::network::read::options::Format;
use crate::network::read::table::{Columns, Sample, Sheet};

pub fn columns(sheet: &Sheet, sample: &Sample) -> Option<Columns> {
    let is_kind = |line: &str| ["% sym", "% asym", "% bip"].iter().any(|it| line.starts_with(it));
    (sheet.table.preamble().any(is_kind) && sample.columns.len() == 4).then_some(Columns::new(
        Format::Sightings,
        [0, 1],
        3,
        3,
    ))
}
