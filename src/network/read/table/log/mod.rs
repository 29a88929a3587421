//! Reads a log of requests. Its rows are split, and its times settled, as a trace's are.

mod columns;
mod deadlines;

use columns::{DEADLINE, ITEM, NODE, PARTS, SIZE, SOURCE, TIME, UPDATE};

use super::clock::{Clock, SERIAL_DATES, serial_question};
use super::days::Days;
use super::parts::{self, Found, is_blank};
use super::rows::{SAMPLE_ROWS, Table};
use super::sizes::{Sizes, stated_unit};
use super::{Columns, Row, Shape, Sheet, hashes};
use crate::engine::settings::Settings;
use crate::engine::units::Bytes;
use crate::error::{Error, Result, quoted, refuse};
use crate::network::log::{Entry, Gives, Log, LoggedItem, MAX_ROWS};
use crate::network::read::ids::{Ids, look_alikes};
use crate::network::read::lines::lines;
use crate::network::read::options::{Format, ReadOptions};
use crate::network::read::time::any_number;
use crate::network::read::{Input, counted};
use crate::network::stamp::Stamp;

/// A list of items is told from any other text by so many rows of one word.
const LEAST_LIST: usize = 20;

/// Whether a file's header names items, or it is a bare list of them.
pub fn recognises(text: &str) -> bool {
    let Ok(sheet) = parts::sheet(Table::narrow(text, None, false), &PARTS) else { return false };
    let is_item = |column: usize| {
        sheet
            .header
            .as_ref()
            .is_some_and(|it| it.names_items(column) || PARTS[ITEM].is_surely(it.name(column)))
    };
    // A list of contacts may name a file too, but it has two ids.
    let is_pairs = sheet.header.as_ref().is_some_and(|it| it.ids.is_some());
    let is_list =
        sheet.width() == 1 && sheet.rows.len() >= LEAST_LIST && !text.starts_with(['<', '{', '[']);
    is_list || !is_pairs && (0..sheet.width()).any(is_item)
}

pub fn read(&Input { text, options, .. }: &Input, chosen: &Settings) -> Result<Log> {
    // Under a header of one name, a row is one item whatever marks it holds.
    let is_list = lines(text).next().is_some_and(|(_, top)| {
        top.bytes().all(|it| it.is_ascii_alphabetic() || b"_\"".contains(&it))
            && PARTS[ITEM].is_surely(top)
    });
    let separator = options.separator.or(is_list.then_some(b'\t'));
    let sheet = parts::sheet(
        Table::narrow(text, separator, options.hashes_start_ids.unwrap_or(false)),
        &PARTS,
    )?;
    let found = columns::choose(&sheet, chosen).map_err(|error| {
        let header = Sheet::new(text, options.separator, false).ok().and_then(|it| it.header);
        match header
            .is_some_and(|it| it.is_complete() && !(0..it.width()).any(|at| it.names_items(at)))
        {
            true => Error::new(
                "this is a trace of contacts, not a log of requests: give it with --trace",
            ),
            false => error,
        }
    })?;
    let Some(time) = found[TIME] else { return collect(&sheet, found, None, options, false) };
    let item = found[ITEM].expect("every log has items");
    let columns = Columns {
        // So that the search for a column of days passes them by.
        place: [SIZE, SOURCE].map(|part| found[part].unwrap_or(time)),
        ..match (found[DEADLINE], [found[NODE].unwrap_or(item), item]) {
            (Some(deadline), ids) => Columns::new(Format::Durations, ids, time, deadline),
            (None, ids) => Columns::new(Format::Sightings, ids, time, time),
        }
    };
    if options.unit.is_none() && sheet.unit(time).is_none() {
        check_serial(&sheet, time)?;
    }
    let clock = Clock::of(&sheet, &columns, options)?;
    let days = Days::of(&sheet, &columns, &clock, options)?;
    let mut shape = Shape { sheet, columns, clock, days };
    if options.hashes_start_ids.is_none() {
        hashes::check(&shape)?;
    }
    let are_times = found[DEADLINE].is_some() && deadlines::settle(&mut shape, chosen)?;
    collect(&shape.sheet, found, Some(&shape), options, are_times)
}

/// Asks about times that would be a whole log within a few minutes, or else days of this century.
fn check_serial(sheet: &Sheet, column: usize) -> Result<()> {
    const MOST_DAYS: f64 = 400.0;
    let times = sheet.rows.iter().map(|row| any_number(row.at(column)));
    let Some(times) = times.collect::<Option<Vec<_>>>() else { return Ok(()) };
    let is_near = |it: &f64| SERIAL_DATES.contains(it) && (it - times[0]).abs() < MOST_DAYS;
    let is_serial = times.iter().all(is_near) && times.iter().any(|it| it.fract() != 0.0);
    let is_whole = sheet.rows.len() < SAMPLE_ROWS / 2;
    if is_serial && is_whole { Err(serial_question(times[0], sheet.rows[0].line)) } else { Ok(()) }
}

struct Reader<'a, 'text> {
    found: Found<7>,
    timed: Option<&'a Shape<'text>>,
    sizes: Option<Sizes>,
    /// Whether a deadline is a time, and not a wait.
    are_times: bool,
    /// With no header, a row of more fields than this is not as the others are.
    widest: usize,
    nodes: Ids,
    names: Ids,
    log: Log,
    /// For each item, whether its rows give more than one size.
    resized: Vec<bool>,
}

fn collect(
    sheet: &Sheet,
    found: Found<7>,
    timed: Option<&Shape>,
    options: &ReadOptions,
    are_times: bool,
) -> Result<Log> {
    let sizes =
        |column| Sizes::of(sheet, column, stated_unit(sheet, column)?.unwrap_or(1.0), options);
    let is_list = sheet.header.is_none() && found.iter().flatten().eq(&[0]);
    let mut reader = Reader {
        found,
        timed,
        sizes: found[SIZE].map(sizes).transpose()?,
        are_times,
        widest: if is_list { 1 } else { usize::MAX },
        nodes: Ids::default(),
        names: Ids::of_items(),
        log: Log::default(),
        resized: Vec::new(),
    };
    let mut faults = sheet.faults()?;
    for row in sheet.all_rows() {
        faults.row(reader.add(&row), || row.line)?;
        if reader.log.entries.len() > MAX_ROWS {
            refuse!("the log has over {MAX_ROWS} rows, which is the limit: cut it shorter");
        }
        reader.nodes.check_size().and(reader.names.check_size())?;
    }
    let dropped = faults.settle(options)?;
    let is_used = |column| found.contains(&Some(column)) || timed.is_some_and(|it| it.uses(column));
    let notes = [
        timed.map(|it| it.clock.note(found[DEADLINE].map(|_| "deadlines"))),
        reader.sizes.as_ref().map(Sizes::note),
        timed.and_then(|it| it.days.note()),
        are_times.then(|| "Each deadline is a time, and not a wait.".into()),
        counted(
            reader.resized.iter().filter(|is| **is).count(),
            "item",
            "given several sizes, of which the largest counts",
        ),
        sheet.unused(is_used),
        counted(sheet.titles, "title line", "skipped"),
        counted(sheet.table.comments().count(), "comment line", "skipped"),
        dropped,
    ];
    let mut log = reader.finish(found[TIME].is_some_and(|it| sheet.labels(it)[0] == "asked_s"))?;
    let read = format!(
        "{}, read with {}.",
        log.extent(),
        parts::describe(&PARTS, &found, sheet.header.as_ref())
    );
    log.notes = [read]
        .into_iter()
        .chain(notes.into_iter().flatten())
        .chain(look_alikes(log.items.iter().map(|it| &it.name)))
        .collect();
    Ok(log)
}

impl Reader<'_, '_> {
    fn add(&mut self, row: &Row) -> Result<()> {
        let cell = |part: usize| self.found[part].map(|column| row.at(column));
        let filled = |part: usize| cell(part).filter(|it| !is_blank(it));
        if row.fields.len() > self.widest {
            refuse!(
                "{} is not one word, as other rows are: if it is one item, set separator=tab",
                quoted(row.text.trim())
            );
        }
        let Some(is_update) = cell(UPDATE).map_or(Some(false), columns::is_update) else {
            refuse!(
                "{} is neither a request nor an update: write one of those words",
                quoted(cell(UPDATE).unwrap_or_default())
            );
        };
        let time = match self.timed {
            Some(shape) => shape.stamp(row)?,
            None => Stamp::of(1000 * self.log.entries.len() as i64),
        };
        let deadline = self.found[DEADLINE].filter(|_| !is_update && filled(DEADLINE).is_some());
        let wait =
            deadline.map(|it| deadlines::wait(row, it, self.timed, self.are_times)).transpose()?;
        let size =
            self.sizes.as_ref().zip(filled(SIZE)).map(|(sizes, it)| sizes.parse(it)).transpose()?;
        let node = if is_update { filled(NODE) } else { cell(NODE) };
        let [node, source] =
            [node, filled(SOURCE)].map(|it| it.map(|it| self.nodes.of(it)).transpose());
        let (node, source) = (node?, source?);
        let item = self.names.of(cell(ITEM).unwrap_or_default())?;
        self.describe(item as usize, size, source)?;
        self.log.entries.push(Entry { time, line: row.line as u32, item, node, is_update, wait });
        Ok(())
    }

    fn describe(&mut self, at: usize, size: Option<Bytes>, source: Option<u32>) -> Result<()> {
        if at == self.log.items.len() {
            self.log.items.push(LoggedItem { name: self.names.names[at].clone(), size, source });
            self.resized.push(false);
        }
        let item = &mut self.log.items[at];
        if let Some((known, _)) = item.source.zip(source).filter(|(known, new)| known != new) {
            let (item, known) = (quoted(&item.name), quoted(&self.nodes.names[known as usize]));
            refuse!("the item {item} has the source {known} further up, and it can have only one");
        }
        self.resized[at] |= item.size.zip(size).is_some_and(|(known, new)| known != new);
        (item.size, item.source) = (item.size.max(size), item.source.or(source));
        Ok(())
    }

    fn finish(self, is_table: bool) -> Result<Log> {
        let Self { found, nodes, mut log, .. } = self;
        log.entries.sort_by_key(|entry| entry.time);
        for entry in log.entries.iter_mut().filter(|it| it.is_update) {
            let item = &mut log.items[entry.item as usize];
            item.source = item.source.or(entry.node.take());
        }
        let requests = || log.entries.iter().filter(|it| !it.is_update);
        if requests().next().is_none() {
            refuse!("no row is a request");
        }
        let gives = Gives {
            times: found[TIME].is_some(),
            nodes: found[NODE].is_some(),
            sizes: log.items.iter().all(|it| it.size.is_some()),
            deadlines: requests().all(|it| it.wait.is_some()),
            updates: found[UPDATE].is_some(),
            is_table,
        };
        Ok(Log { nodes: nodes.names, gives, ..log })
    }
}
