//! Rows of a settled shape to contacts.

use xxhash_rust::xxh64::xxh64;

use super::Shape;
use super::columns::Columns;
use super::days::Days;
use super::lines::Lines;
use super::rows::Row;
use crate::error::{Error, Result, quoted, refuse};
use crate::network::read::Content;
use crate::network::read::contacts::{Contacts, MAX_ROWS, OPEN_END};
use crate::network::read::dialects::{one_events, visits};
use crate::network::read::ids::Ids;
use crate::network::read::options::{Format, ReadOptions};
use crate::network::read::text::is_garbled;
use crate::network::read::time::{DAY, DateOrder, any_date, is_time_of_day};
use crate::network::trace::{Interval, Millis, Preview};

/// The node whose log it is.
const SCANNER: &str = "scanner";

/// The formats and the widths in which a row of plain numbers is read without being split.
const PLAIN: [Format; 4] =
    [Format::Intervals, Format::Durations, Format::Haggle, Format::Sightings];
const MOST_PLAIN: usize = 16;

pub fn collect(shape: &Shape, owner: &str, options: &ReadOptions) -> Result<Content> {
    let columns @ Columns { format, .. } = shape.columns;
    let summary = format!("Read as {owner}{}.", columns.describe());
    let mut contacts = Contacts::new([vec![summary], shape.notes()].concat());
    let (mut faults, mut preview) = (shape.sheet.faults()?, Preview::of(&columns.roles()));
    let (mut places, mut other_events) = (Ids::default(), 0);
    let (table, mut row) = (&shape.sheet.table, shape.sheet.rows[0].clone());
    let (first, mut numbers) = (row.line, vec![0; columns.width().min(MOST_PLAIN)]);
    let may_be_plain = PLAIN.contains(&format)
        && numbers.len() == columns.width()
        && table.may_be_plain()
        && matches!(shape.days, Days::InTimes)
        && shape.clock.notation.dates != DateOrder::Compact;
    let mut lines = table.lines();
    contacts.expect(if may_be_plain { lines.most_rows() } else { 0 });
    while let Some((line, text)) = lines.find(|(line, _)| *line >= first) {
        (row.line, row.text) = (line, text);
        table.split_into(text, &mut row.fields);
        let is_other = format == Format::One && one_events::is_other(&row);
        other_events += usize::from(is_other);
        if is_other || row.fields.is_empty() {
            continue;
        }
        faults.row(add(&row, shape, &mut contacts, &mut places), || line)?;
        preview.show(row.fields.iter().map(AsRef::as_ref));
        contacts.check_size()?;
        if may_be_plain && preview.is_full() {
            let rows = add_plain(&mut lines, &mut numbers, shape, &mut contacts);
            faults.sound_rows(rows);
            contacts.check_size()?;
        }
    }
    // Garbled names may have merged, and those of places would never be seen.
    let mut names = contacts.ids.names.iter().chain(&places.names);
    if let Some(name) = names.find(|name| options.is_garbled && is_garbled(name)) {
        refuse!("the id {} is garbled", quoted(name));
    }
    contacts.notes.extend(faults.settle(options)?);
    contacts.note(other_events, "event", "ignored for not being CONN");
    match format {
        Format::Sightings => contacts.widen_sightings(options.step),
        Format::One => one_events::pair(&mut contacts),
        Format::Haggle => drop_outsiders(&mut contacts, &columns)?,
        Format::Log => contacts.notes.push(format!("The log's own device is the node {SCANNER}.")),
        Format::Visits | Format::Stays => visits::co_locate(&mut contacts, &places)?,
        Format::Associations => {
            visits::stay_until_next(&mut contacts, &places);
            visits::co_locate(&mut contacts, &places)?;
        }
        _ => {}
    }
    if options.step.is_some() && format != Format::Sightings {
        contacts.notes.push("The step was not used: only sightings need one.".to_owned());
    }
    contacts.finish(options, preview)
}

/// The top of a Haggle file has one scanner, to which everyone is an outsider.
fn drop_outsiders(contacts: &mut Contacts, columns: &Columns) -> Result<()> {
    contacts.drop_outsiders();
    if contacts.intervals.iter().all(|it| it.nodes[0] == it.nodes[1]) {
        let mut keeping = Columns { format: Format::Intervals, ..*columns }.offer(None);
        keeping.label = "With the outsiders as nodes".into();
        let cause = "in Haggle's six columns a device that never scans is an outsider, and here no two scanners meet";
        return Err(Error::new(cause).offering(vec![keeping]));
    }
    Ok(())
}

/// Adds the next lines for as long as they are plain, and returns how many they were.
fn add_plain(
    lines: &mut Lines,
    numbers: &mut [i64],
    shape: &Shape,
    contacts: &mut Contacts,
) -> usize {
    let (Contacts { ids, intervals, .. }, separator) = (contacts, shape.sheet.table.separator);
    let before = intervals.len();
    while intervals.len() <= MAX_ROWS
        && let Some(interval) =
            lines.next_plain(separator, numbers, |it| plain_interval(it, shape, ids))
    {
        intervals.push(interval);
    }
    intervals.len() - before
}

/// What [`add`] would make of a usual row, in a third of the time. Anything else is left to it.
fn plain_interval(numbers: &[i64], shape: &Shape, ids: &Ids) -> Option<Interval> {
    let columns @ Columns { ids: [a, b], time, last, .. } = &shape.columns;
    let nodes = [ids.known(numbers[*a])?, ids.known(numbers[*b])?];
    let [start, end] = match shape.clock.of_numbers([numbers[*time], numbers[*last]])? {
        [start, _] if last == time => [start, start],
        [start, length] if columns.has_lengths() => [start, start + length],
        ends => ends,
    };
    (start <= end).then_some(Interval { nodes, start, end })
}

fn add(row: &Row, shape: &Shape, contacts: &mut Contacts, places: &mut Ids) -> Result<()> {
    let (columns, fields) = (&shape.columns, &row.fields);
    columns.check_width(row)?;
    if columns.format == Format::One && !one_events::is_connection(row) {
        return columns.misfit(row);
    }
    let start = shape.start(row)?;
    let ids = columns.ids.map(|column| &*fields[column]);
    match columns.format {
        Format::Events => contacts.add_event(ids, start, &fields[columns.last]),
        Format::One => {
            contacts.add_event(ids, start, &fields[columns.last])?;
            let interface = xxh64(row.at(columns.last + 1).as_bytes(), 0) as u32;
            contacts.events.last_mut().into_iter().for_each(|event| event.interface = interface);
            Ok(())
        }
        Format::Log => contacts.add([SCANNER, ids[0]], start, end(row, shape, start)?),
        Format::Visits | Format::Stays | Format::Associations => {
            visits::add(contacts, places, ids, [start, end(row, shape, start)?])
        }
        _ => contacts.add(ids, start, end(row, shape, start)?),
    }
}

fn end(row: &Row, Shape { columns, clock, days, .. }: &Shape, start: Millis) -> Result<Millis> {
    if columns.last == columns.time {
        return Ok(start);
    }
    let (last, written) = (row.at(columns.last), clock.last(row.at(columns.last))?);
    if columns.has_lengths() {
        if written < 0 {
            refuse!("the contact's length {last} is negative");
        }
        return Ok(start + written);
    }
    // An end that has no day is on its start's.
    let is_clock = is_time_of_day(last);
    let end = match is_clock {
        true if clock.has_days => written + start - start.rem_euclid(DAY),
        false
            if !matches!(days, Days::InTimes) && written > 2 * DAY && any_date(last).is_some() =>
        {
            written
        }
        _ => written + days.end(row)?,
    };
    let may_pass_midnight = is_clock || !matches!(days, Days::InTimes);
    match start - end {
        ..=0 => Ok(end),
        _ if last.parse() == Ok(-1.0) => Ok(OPEN_END),
        early if may_pass_midnight && (DAY / 2..DAY).contains(&early) => Ok(end + DAY),
        _ => refuse!("the contact ends at {last}, before its start at {}", row.at(columns.time)),
    }
}
