//! Reads a table. Its columns come from the user, its header, a known signature or a judgement of
//! every reading, in that order. All rows are then held to them.

pub mod buffers;
mod clock;
mod codes;
mod collect;
mod columns;
mod days;
mod hashes;
mod header;
mod judge;
mod lines;
pub mod log;
mod parts;
mod rows;
mod sample;
mod sheet;
mod sizes;
mod subject;

use clock::Clock;
pub use columns::Columns;
use days::Days;
use judge::Verdict;
pub use rows::Row;
pub use sample::Sample;
pub use sheet::Sheet;

use super::ask::MOST_OFFERS;
use super::dialects::{self, haggle, konect, one_events, positions};
use super::options::{Format, ReadOptions};
use super::{Content, Input, check_need, counted, needs_positions};
use crate::error::{Error, Result, quoted};
use crate::network::stamp::Stamp;
use crate::network::trace::Millis;

/// A table whose columns and times are settled.
pub struct Shape<'a> {
    pub sheet: Sheet<'a>,
    pub columns: Columns,
    pub clock: Clock,
    days: Days,
}

impl Shape<'_> {
    /// A row's time, on its day.
    pub fn start(&self, row: &Row) -> Result<Millis> {
        Ok(self.clock.time(row.at(self.columns.time))? + self.days.start(row)?)
    }

    /// The same, with any digits that are finer than a millisecond.
    fn stamp(&self, row: &Row) -> Result<Stamp> {
        let (rounded, day) = (Stamp::of(self.start(row)?), self.days.start(row)?);
        Ok(self.clock.exact(row.at(self.columns.time)).map_or(rounded, |it| it.plus(day)))
    }

    pub fn notes(&self) -> Vec<String> {
        let named = |header: &header::Header| {
            let names = self.columns.parts().map(|(_, column, _)| quoted(header.name(column)));
            format!("The header calls those columns {}.", Vec::from_iter(names).join(", "))
        };
        let notes = [
            Some(self.clock.note(self.columns.has_lengths().then_some("lengths"))),
            self.sheet.header.as_ref().map(named),
            self.days.note(),
            self.sheet.unused(|column| self.uses(column)),
            counted(self.sheet.titles, "title line", "skipped"),
            counted(self.sheet.table.comments().count(), "comment line", "skipped"),
        ];
        notes.into_iter().flatten().collect()
    }

    fn uses(&self, column: usize) -> bool {
        self.columns.uses(column)
            || matches!(self.days, Days::Columns(days, _) if days.contains(&column))
            || self.columns.format == Format::One && [1, 5].contains(&column)
    }
}

pub fn read(input: &Input) -> Result<Content> {
    let Input { text, options, .. } = *input;
    let has_hashed_ids =
        options.hashes_start_ids.unwrap_or_else(|| hashes::start_ids(text, options.separator));
    let sheet = Sheet::new(text, options.separator, has_hashed_ids)?;
    let (columns, owner) = choose(&sheet, options)?;
    check_need(columns.format, options)?;
    columns.check_apart()?;
    let clock = Clock::of(&sheet, &columns, options)?;
    let days = Days::of(&sheet, &columns, &clock, options)?;
    let mut shape = Shape { sheet, columns, clock, days };
    if options.hashes_start_ids.is_none() {
        hashes::check(&shape)?;
    }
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
    konect::check(sheet)?;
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
    let verdict = judge::judge(&sample, sheet.header.as_ref(), options);
    if let Some(header) = sheet.header.as_ref().filter(|_| options.columns[0].is_none()) {
        subject::refuse_lone_track(&sample, header)?;
        verdict.likeliest().map_or(Ok(()), |columns| subject::refuse_requests(columns, header))?;
    }
    match verdict {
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
