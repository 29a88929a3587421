//! KONECT's edge lists: `id id weight time`, under a comment that gives the network's format and
//! its kind of weights, such as `% sym positive`.

use crate::error::{Result, refuse};
use crate::network::read::options::Format;
use crate::network::read::table::{Columns, Sample, Sheet};

/// The format and the weights.
fn kind<'a>(sheet: &Sheet<'a>) -> Option<(&'a str, &'a str)> {
    sheet.table.preamble().take(20).find_map(|line| {
        let mut words = line.strip_prefix('%')?.split_whitespace();
        let format = words.next().filter(|it| ["sym", "asym", "bip"].contains(it))?;
        Some((format, words.next().unwrap_or_default()))
    })
}

/// Refuses the networks that hold no contacts.
pub fn check(sheet: &Sheet) -> Result<()> {
    match kind(sheet) {
        Some(("bip", _)) => refuse!(
            "this is a bipartite KONECT network, not a trace: its two columns number different things, such as users and items"
        ),
        Some(_) if sheet.rows.iter().all(|row| row.fields.len() < 4) => refuse!(
            "this KONECT network has weights and no times, so it is a static graph, not a trace"
        ),
        _ => Ok(()),
    }
}

pub fn columns(sheet: &Sheet, sample: &Sample) -> Option<Columns> {
    Some(match kind(sheet).filter(|_| sample.columns.len() == 4)? {
        // A weight of +1 adds an edge, and -1 removes it.
        (_, "dynamic") => Columns::new(Format::Events, [0, 1], 3, 2),
        _ => Columns::new(Format::Sightings, [0, 1], 3, 3),
    })
}
