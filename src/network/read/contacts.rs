//! Gathers contacts as a file gives them, and makes a trace of them.

use super::events::{self, Event, Links, SecondUp};
use super::ids::{Ids, doubts};
use super::options::ReadOptions;
use super::{Content, counted};
use crate::engine::quantity::Unit;
use crate::error::{Error, Result, quoted, refuse};
use crate::network::trace::{Interval, MAX_CONTACTS, MAX_NODES, Millis, Preview, Trace};

/// Of sightings, which merge into far fewer contacts.
pub const MAX_ROWS: usize = 2 * MAX_CONTACTS;
/// The end of a contact that lasts as long as the trace.
pub const OPEN_END: Millis = Millis::MAX;

pub struct Contacts {
    pub ids: Ids,
    pub intervals: Vec<Interval>,
    pub events: Vec<Event>,
    pub notes: Vec<String>,
}

impl Contacts {
    /// The first note says what the file was read as.
    pub fn new(notes: Vec<String>) -> Self {
        Self { ids: Ids::default(), intervals: Vec::new(), events: Vec::new(), notes }
    }

    /// Makes room for so many intervals at once, since a list that grows is copied.
    pub fn expect(&mut self, rows: usize) {
        self.intervals.reserve_exact(rows.min(MAX_ROWS + 1));
    }

    pub fn note(&mut self, count: usize, thing: &str, fate: &str) {
        self.notes.extend(counted(count, thing, fate));
    }

    /// Going beyond a limit is no fault of one row, so it is checked apart from adding one.
    pub fn check_size(&self) -> Result<()> {
        if self.intervals.len() + self.events.len() > MAX_ROWS {
            refuse!(
                "the file has over {MAX_ROWS} rows, and the limit is {MAX_CONTACTS} contacts: cut it shorter"
            );
        }
        self.ids.check_size()
    }

    pub fn add(&mut self, [a, b]: [&str; 2], start: Millis, end: Millis) -> Result<()> {
        let nodes = [self.ids.of(a)?, self.ids.of(b)?];
        self.intervals.push(Interval { nodes, start, end });
        Ok(())
    }

    pub fn add_event(&mut self, [a, b]: [&str; 2], time: Millis, state: &str) -> Result<()> {
        let Some(is_up) = events::state(state) else {
            refuse!("a link's state is {}: write up or down", quoted(state));
        };
        let nodes = [self.ids.of(a)?, self.ids.of(b)?];
        self.events.push(Event { time, is_up, nodes, interface: 0 });
        Ok(())
    }

    pub fn finish(mut self, options: &ReadOptions, preview: Preview) -> Result<Content> {
        let events = std::mem::take(&mut self.events);
        self.add_links(Links::of(events, SecondUp::Nests));
        self.close_open_ends();
        self.drop_sentinels();
        let own = self.drop_unless(|[a, b]| a != b);
        self.note(own, "self-contact", "dropped");
        if let Some(range) = options.ids {
            self.keep_ids(range)?;
        }
        let mut trace = self.into_trace()?;
        trace.preview = Some(preview);
        Ok(Content::Contacts(trace.into()))
    }

    pub fn close_open_ends(&mut self) {
        if self.intervals.iter().all(|it| it.end != OPEN_END) {
            return;
        }
        let known = |it: &Interval| if it.end == OPEN_END { it.start } else { it.end };
        let (last, mut open) = (self.intervals.iter().map(known).max().unwrap_or(0), 0);
        for interval in self.intervals.iter_mut().filter(|it| it.end == OPEN_END) {
            interval.end = last;
            open += 1;
        }
        self.note(open, "end", "written as -1, which means the end of the trace");
    }

    /// In Bluetooth scans, -1 is a scan that found nobody and -2 a device outside the study.
    fn drop_sentinels(&mut self) {
        let names = &self.ids.names;
        let is_sentinel = Vec::from_iter(names.iter().map(|name| name == "-1" || name == "-2"));
        // Among other negative ids they are ids like any other.
        let mut others = names.iter().zip(&is_sentinel).filter(|(_, is)| !**is);
        if is_sentinel.contains(&true)
            && !others.any(|(name, _)| name.parse::<i64>().is_ok_and(|id| id < 0))
        {
            let dropped = self.drop_unless(|ids| ids.iter().all(|&id| !is_sentinel[id as usize]));
            self.note(dropped, "row", "dropped for the id -1 or -2, which stands for no node");
        }
    }

    /// A sighting at t covers [t − step, t].
    pub fn widen_sightings(&mut self, chosen: Option<Millis>) {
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

    pub fn add_links(&mut self, mut links: Links) {
        self.notes.extend(links.notes());
        self.intervals.append(&mut links.intervals);
    }

    /// For a plan, whose contacts have a direction.
    pub fn note_one_way(&mut self) {
        self.intervals.sort_unstable();
        let is_one_way = |it: &&Interval| {
            let back = [it.nodes[1], it.nodes[0]];
            let begun = self.intervals.partition_point(|of| (of.nodes, of.start) <= (back, it.end));
            !self.intervals[..begun].last().is_some_and(|of| of.nodes == back && of.end >= it.start)
        };
        let count = self.intervals.iter().filter(is_one_way).count();
        self.note(count, "one-way contact", "read as two-way");
    }

    pub fn drop_outsiders(&mut self) {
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
        let number = |(name, used)| if used { number(name) } else { Ok(0) };
        let numbers = self.ids.names.iter().zip(self.used()).map(number);
        let numbers: Vec<u64> = numbers.collect::<Result<_>>()?;
        let dropped = self.drop_unless(|nodes| {
            nodes.iter().all(|&id| (low..=high).contains(&numbers[id as usize]))
        });
        if self.intervals.is_empty() {
            refuse!("no contact joins two ids from {low} to {high}: widen the range");
        }
        self.note(dropped, "row", &format!("dropped for ids outside {low} to {high}"));
        Ok(())
    }

    fn drop_unless(&mut self, stays: impl Fn([u32; 2]) -> bool) -> usize {
        self.intervals.extract_if(.., |interval| !stays(interval.nodes)).count()
    }

    /// For each id, whether some contact has it.
    fn used(&self) -> Vec<bool> {
        let mut used = vec![false; self.ids.names.len()];
        let ids = self.intervals.iter().flat_map(|interval| interval.nodes);
        ids.for_each(|id| used[id as usize] = true);
        used
    }

    /// Numbers the nodes in natural order of name, so that the order of rows makes no difference.
    fn into_trace(mut self) -> Result<Trace> {
        let used = self.used();
        let mut kept: Vec<usize> = (0..used.len()).filter(|&id| used[id]).collect();
        match kept.len() {
            0 => refuse!("no contact is left. {}", self.notes.join(" ")),
            nodes if nodes > MAX_NODES => {
                refuse!(
                    "the trace has {nodes} nodes, and the limit is {MAX_NODES}: keep a range with ids, such as 1-{MAX_NODES}. {}",
                    self.notes[0]
                )
            }
            _ => {
                kept.sort_by_key(|&id| (trailing_number(&self.ids.names[id]), &self.ids.names[id]))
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
pub fn trailing_number(name: &str) -> (&str, Option<u64>) {
    let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (prefix, name[prefix.len()..].parse().ok())
}

pub fn greatest_common_divisor(a: Millis, b: Millis) -> Millis {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
