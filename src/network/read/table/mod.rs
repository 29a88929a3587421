//! Reads a table. Its columns come from the user, its header, a known signature or a judgement of
//! every reading, in that order. All rows are then held to them.

mod clock;
mod codes;
mod collect;
mod columns;
mod header;
mod judge;
mod lines;
mod rows;
mod sample;
mod sheet;

use clock::Clock;
pub use columns::Columns;
use judge::Verdict;
pub use rows::Row;
pub use sample::Sample;
pub use sheet::Sheet;

use super::ask::MOST_OFFERS;
use super::dialects::{self, haggle, one_events, positions};
use super::options::{Format, ReadOptions};
use super::{Content, Input, check_need, needs_positions};
use crate::error::{Error, Result, quoted};

/// A table whose columns and times are settled.
pub struct Shape<'a> {
    pub sheet: Sheet<'a>,
    pub columns: Columns,
    pub clock: Clock,
}

impl Shape<'_> {
    pub fn notes(&self) -> Vec<String> {
        let named = |header: &header::Header| {
            let names = self.columns.parts().map(|(_, column, _)| quoted(header.name(column)));
            format!("The header calls those columns {}.", Vec::from_iter(names).join(", "))
        };
        let titles = super::counted(self.sheet.titles, "title line", "skipped");
        let notes = [Some(self.clock.note.clone()), self.sheet.header.as_ref().map(named), titles];
        notes.into_iter().flatten().collect()
    }
}

pub fn read(input: &Input) -> Result<Content> {
    let options = input.options;
    let sheet = Sheet::new(input.text, options.separator)?;
    let (columns, owner) = choose(&sheet, options)?;
    check_need(columns.format, options)?;
    columns.check_apart()?;
    let mut shape = Shape { clock: Clock::of(&sheet, &columns, options)?, sheet, columns };
    // The top rows have had their say, and the contacts can use their memory.
    shape.sheet.rows = vec![shape.sheet.rows.swap_remove(0)];
    match columns.format {
        Format::Positions => positions::read(&shape, options),
        _ => collect::collect(&shape, owner, options),
    }
}

/// With the name of the dialect that gave them, if one did.
fn choose(sheet: &Sheet, options: &ReadOptions) -> Result<(Columns, &'static str)> {
    let has_connections = || one_events::recognises(&sheet.rows);
    if options.format.map_or_else(has_connections, |format| format == Format::One) {
        return Ok((one_events::COLUMNS.overruled(options.columns), ""));
    }
    if let Some(columns) = Columns::given(options, sheet.header.as_ref()) {
        return Ok((columns, ""));
    }
    let is_allowed =
        |format| sheet.header.is_none() && options.format.is_none_or(|it| it == format);
    // Haggle's tallies prove themselves row by row, so the usual file needs no wider sample.
    if is_allowed(Format::Haggle)
        && sheet.rows.iter().all(|row| row.fields.len() == haggle::WIDTH)
        && let Some(columns) = haggle::columns(sheet, &Sample::of_top(sheet, options))
    {
        return Ok((columns.overruled(options.columns), ""));
    }
    let sample = Sample::new(sheet, options);
    let known = dialects::find_table(sheet, &sample).filter(|it| is_allowed(it.0.format));
    if let Some((columns, owner)) = known {
        return Ok((columns.overruled(options.columns), owner));
    }
    match judge::judge(&sample, sheet.header.as_ref(), options) {
        Verdict::Read(columns) => Ok((columns, "")),
        Verdict::Ask(readings) => Err(question(&readings, sheet, options)),
        Verdict::NoTrace => Err(sheet::not_a_trace(&sheet.rows[0]).at_line(sheet.rows[0].line)),
    }
}

fn question(readings: &[Columns], sheet: &Sheet, options: &ReadOptions) -> Error {
    let useful =
        Vec::from_iter(readings.iter().filter(|it| check_need(it.format, options).is_ok()));
    if useful.is_empty() {
        return needs_positions();
    }
    let offers = useful.iter().take(MOST_OFFERS).map(|it| it.offer(sheet.header.as_ref()));
    let cause = match readings.len() {
        1 => "the columns have no reading that is beyond doubt",
        _ => "the columns can be read in more than one way",
    };
    Error::new(cause).offering(offers.collect())
}

fn mostly(votes: impl Iterator<Item = bool>) -> bool {
    votes.map(|vote| if vote { 1 } else { -1 }).sum::<i64>() > 0
}
