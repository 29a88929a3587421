//! Rows of a known shape to a trace.

use std::collections::BTreeMap;

use super::ReadOptions;
use super::ids::{Ids, doubts};
use super::shape::{Format, Shape, is_one_event};
use super::table::{Row, Table};
use super::time::parse_time;
use crate::engine::quantity::Unit;
use crate::error::{Error, Result, quoted, refuse};
use crate::math::order::Ordered;
use crate::network::trace::{Interval, MAX_CONTACTS, MAX_NODES, Millis, Preview, Trace};

const PREVIEW_ROWS: usize = 6;
/// Of sightings, which merge into far fewer contacts.
const MAX_ROWS: usize = 2 * MAX_CONTACTS;

pub fn collect(table: &Table, shape: &Shape, options: &ReadOptions) -> Result<Trace> {
    let mut rows = Rows { notes: shape.notes.clone(), ..Rows::default() };
    rows.note(shape.titles, "title line", "skipped");
    let (mut other_events, mut shown) = (0, Vec::new());
    for row in table.rows().skip_while(|row| row.line < shape.first_line) {
        if shape.columns.format == Format::One && is_other_one_event(&row) {
            other_events += 1;
        } else {
            rows.add(&row, shape).map_err(|error| error.at_line(row.line))?;
            if shown.len() < PREVIEW_ROWS {
                shown.push(
                    row.fields
                        .iter()
                        .take(shape.columns.width())
                        .map(|field| field.chars().take(40).collect())
                        .collect(),
                );
            }
        }
    }
    rows.note(other_events, "event", "ignored for not being CONN");
    match shape.columns.format {
        Format::Sightings => rows.widen_sightings(options.step),
        Format::One => rows.pair_events(),
        Format::Haggle => rows.drop_outsiders(),
        Format::Intervals | Format::Durations => {}
    }
    if options.step.is_some() && shape.columns.format != Format::Sightings {
        rows.notes.push("The step was not used: only sightings need one.".to_owned());
    }
    let own = rows.drop_unless(|[a, b]| a != b);
    rows.note(own, "self-contact", "dropped");
    if let Some(range) = options.ids {
        rows.keep_ids(range)?;
    }
    let mut trace = rows.into_trace()?;
    trace.preview = Some(Preview { roles: shape.columns.roles(), rows: shown });
    Ok(trace)
}

/// The ONE's message events, which may share a file with its connection events.
fn is_other_one_event(row: &Row) -> bool {
    !is_one_event(row)
        && row
            .fields
            .get(1)
            .is_some_and(|action| ["C", "S", "DE", "A", "DR", "R"].contains(&&**action))
}

#[derive(Default)]
struct Rows {
    ids: Ids,
    intervals: Vec<Interval>,
    /// ONE events as (time, whether up, nodes).
    events: Vec<(Millis, bool, [u32; 2])>,
    notes: Vec<String>,
}

impl Rows {
    fn note(&mut self, count: usize, thing: &str, fate: &str) {
        match count {
            0 => {}
            1 => self.notes.push(format!("1 {thing} was {fate}.")),
            _ => self.notes.push(format!("{count} {thing}s were {fate}.")),
        }
    }

    fn add(&mut self, row: &Row, shape: &Shape) -> Result<()> {
        let fields = &row.fields;
        if fields.len() < shape.columns.width()
            || shape.columns.format == Format::One && !is_one_event(row)
        {
            let (text, needed) = (quoted(row.text.trim()), shape.columns.width());
            refuse!("{text} lacks the {needed} columns of the file's {}", shape.columns.describe());
        }
        if self.intervals.len() + self.events.len() == MAX_ROWS {
            refuse!(
                "the file has over {MAX_ROWS} rows, and the limit is {MAX_CONTACTS} contacts: cut it shorter"
            );
        }
        let time = |column: usize| {
            parse_time(
                &fields[column],
                shape.units[usize::from(column != shape.columns.time)],
                shape.notation,
            )
        };
        let start = time(shape.columns.time)?;
        let nodes = [
            self.ids.of(&fields[shape.columns.ids[0]])?,
            self.ids.of(&fields[shape.columns.ids[1]])?,
        ];
        let last = &fields[shape.columns.last];
        let end = match shape.columns.format {
            Format::Sightings => start,
            Format::Intervals | Format::Haggle => time(shape.columns.last)?,
            Format::Durations => start + time(shape.columns.last)?,
            Format::One => {
                let up = last.eq_ignore_ascii_case("up");
                if !up && !last.eq_ignore_ascii_case("down") {
                    refuse!("a link's state is {}: write up or down", quoted(last));
                }
                self.events.push((start, up, nodes));
                return Ok(());
            }
        };
        if end < start && shape.columns.format == Format::Durations {
            refuse!("the contact's length {last} is negative");
        } else if end < start {
            let start = &fields[shape.columns.time];
            refuse!(
                "the contact ends at {last}, before its start at {start}: mend the row, or choose the format durations if that column holds lengths"
            );
        }
        self.intervals.push(Interval { nodes, start, end });
        Ok(())
    }

    /// A sighting at t covers [t − step, t].
    fn widen_sightings(&mut self, chosen: Option<Millis>) {
        let first = self.intervals.first().map_or(0, |sighting| sighting.end);
        let gaps = self.intervals.iter().map(|sighting| (sighting.end - first).abs());
        let step = chosen.unwrap_or_else(|| gaps.fold(0, greatest_common_divisor));
        self.intervals.iter_mut().for_each(|sighting| sighting.start -= step);
        let why =
            if chosen.is_some() { "as set" } else { "the greatest common divisor of the gaps" };
        let step =
            if step == 0 { "0s".to_owned() } else { Unit::Duration.write(step as f64 / 1e3) };
        self.notes.push(format!("Each sighting covers the {step} before it ({why})."));
    }

    /// Nested `up`s count, and a link still up at the last event closes there.
    fn pair_events(&mut self) {
        let mut events = std::mem::take(&mut self.events);
        // Ups first: a down and an up in one instant then touch, whichever the file lists first.
        events.sort_unstable_by_key(|&(time, up, nodes)| (time, !up, nodes));
        let (mut open, mut strays) = (BTreeMap::<[u32; 2], (Millis, usize)>::new(), 0);
        for &(time, up, [a, b]) in &events {
            let nodes = [a.min(b), a.max(b)];
            match open.get_mut(&nodes) {
                Some((_, depth)) if up => *depth += 1,
                Some(&mut (start, 1)) => {
                    self.intervals.push(Interval { nodes, start, end: time });
                    open.remove(&nodes);
                }
                Some((_, depth)) => *depth -= 1,
                None if up => drop(open.insert(nodes, (time, 1))),
                None => strays += 1,
            }
        }
        let end = events.last().map_or(0, |event| event.0);
        self.note(strays, "down event", "ignored for having no up");
        self.note(open.len(), "link", "still up at the last event, and closed there");
        self.intervals.extend(open.into_iter().map(|(nodes, (start, _))| Interval {
            nodes,
            start,
            end,
        }));
    }

    fn drop_outsiders(&mut self) {
        let mut scans = vec![false; self.ids.names.len()];
        self.intervals.iter().for_each(|interval| scans[interval.nodes[0] as usize] = true);
        let dropped = self.drop_unless(|[_, seen]| scans[seen as usize]);
        let outsiders = scans.iter().filter(|scans| !**scans).count();
        self.note(
            dropped,
            "row",
            &format!("dropped for naming outsiders ({outsiders} ids that never scan)"),
        );
    }

    fn keep_ids(&mut self, (low, high): (u64, u64)) -> Result<()> {
        let number = |name: &String| {
            let cause = || {
                format!("ids={low}-{high} needs numbered nodes, and one is named {}", quoted(name))
            };
            trailing_number(name).1.ok_or_else(|| Error::new(cause()))
        };
        let numbers: Vec<u64> = self.ids.names.iter().map(number).collect::<Result<_>>()?;
        let dropped = self.drop_unless(|nodes| {
            nodes.iter().all(|&id| (low..=high).contains(&numbers[id as usize]))
        });
        if self.intervals.is_empty() {
            refuse!("no contact joins two ids from {low} to {high}: widen the range");
        }
        self.note(dropped, "row", &format!("dropped for ids outside {low} to {high}"));
        Ok(())
    }

    fn drop_unless(&mut self, keep: impl Fn([u32; 2]) -> bool) -> usize {
        let before = self.intervals.len();
        self.intervals.retain(|interval| keep(interval.nodes));
        before - self.intervals.len()
    }

    /// Numbers the nodes in natural order of name, so that the order of rows makes no difference.
    fn into_trace(mut self) -> Result<Trace> {
        let mut used = vec![false; self.ids.names.len()];
        self.intervals
            .iter()
            .flat_map(|interval| interval.nodes)
            .for_each(|id| used[id as usize] = true);
        let mut kept: Vec<usize> = (0..used.len()).filter(|&id| used[id]).collect();
        match kept.len() {
            0 => refuse!("no contact is left. {}", self.notes.join(" ")),
            nodes if nodes > MAX_NODES => {
                refuse!(
                    "the trace has {nodes} nodes, and the limit is {MAX_NODES}: keep a range of ids. {}",
                    self.notes[0]
                )
            }
            _ => {
                kept.order_by_key(|&id| (trailing_number(&self.ids.names[id]), &self.ids.names[id]))
            }
        }
        let mut renumbered = vec![0; used.len()];
        kept.iter().zip(0..).for_each(|(&id, new)| renumbered[id] = new);
        for interval in &mut self.intervals {
            interval.nodes = interval.nodes.map(|id| renumbered[id as usize]);
        }
        let (rows, names) =
            (self.intervals.len(), kept.iter().map(|&id| self.ids.names[id].clone()));
        let mut trace = Trace::new(names.collect(), self.intervals);
        let contacts = trace.contacts.len();
        if contacts > MAX_CONTACTS {
            refuse!(
                "the trace has {contacts} contacts, and the limit is {MAX_CONTACTS}: cut it shorter"
            );
        }
        if contacts < rows {
            self.notes.push(format!(
                "Overlapping and touching intervals were merged: {rows} became {contacts}."
            ));
        }
        trace.notes = [self.notes, doubts(&trace.names)].concat();
        Ok(trace)
    }
}

/// "n27" as ("n", 27).
fn trailing_number(name: &str) -> (&str, Option<u64>) {
    let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (prefix, name[prefix.len()..].parse().ok())
}

fn greatest_common_divisor(a: Millis, b: Millis) -> Millis {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
