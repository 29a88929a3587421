//! Rows of a settled shape to contacts.

use super::Shape;
use super::columns::Columns;
use super::rows::Row;
use crate::error::{Error, Result, refuse};
use crate::network::read::Content;
use crate::network::read::contacts::{Contacts, OPEN_END};
use crate::network::read::dialects::{one_events, visits};
use crate::network::read::ids::Ids;
use crate::network::read::options::{Format, ReadOptions};
use crate::network::trace::{Millis, Preview};

/// The node whose log it is.
const SCANNER: &str = "scanner";

pub fn collect(shape: &Shape, owner: &str, options: &ReadOptions) -> Result<Content> {
    let columns @ Columns { format, .. } = shape.columns;
    let summary = format!("Read as {owner}{}.", columns.describe());
    let mut contacts = Contacts::new([vec![summary], shape.notes()].concat());
    let (mut faults, mut preview) = (shape.sheet.faults()?, Preview::of(&columns.roles()));
    let (mut places, mut other_events) = (Ids::default(), 0);
    shape.sheet.table.each_row(shape.sheet.rows[0].line, |row| {
        if format == Format::One && one_events::is_other(row) {
            other_events += 1;
            return Ok(());
        }
        faults.row(add(row, shape, &mut contacts, &mut places), || row.line)?;
        preview.show(row.fields.iter().map(AsRef::as_ref));
        contacts.check_size()
    })?;
    contacts.notes.extend(faults.settle(options)?);
    contacts.note(other_events, "event", "ignored for not being CONN");
    match format {
        Format::Sightings => contacts.widen_sightings(options.step),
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

fn add(row: &Row, shape: &Shape, contacts: &mut Contacts, places: &mut Ids) -> Result<()> {
    let (columns, fields) = (&shape.columns, &row.fields);
    columns.check_width(row)?;
    if columns.format == Format::One && !one_events::is_connection(row) {
        return columns.misfit(row);
    }
    let start = shape.clock.time(&fields[columns.time])?;
    let ids = columns.ids.map(|column| &*fields[column]);
    match columns.format {
        Format::One | Format::Events => contacts.add_event(ids, start, &fields[columns.last]),
        Format::Log => contacts.add([SCANNER, ids[0]], start, end(row, shape, start)?),
        Format::Visits | Format::Stays | Format::Associations => {
            visits::add(contacts, places, ids, [start, end(row, shape, start)?])
        }
        _ => contacts.add(ids, start, end(row, shape, start)?),
    }
}

fn end(row: &Row, Shape { columns, clock, .. }: &Shape, start: Millis) -> Result<Millis> {
    if columns.last == columns.time {
        return Ok(start);
    }
    let last = &row.fields[columns.last];
    match (clock.last(last)?, columns.has_lengths()) {
        (length, true) if length < 0 => refuse!("the contact's length {last} is negative"),
        (length, true) => Ok(start + length),
        (end, false) if end >= start => Ok(end),
        _ if last.parse() == Ok(-1.0) => Ok(OPEN_END),
        _ => {
            refuse!("the contact ends at {last}, before its start at {}", row.fields[columns.time])
        }
    }
}
