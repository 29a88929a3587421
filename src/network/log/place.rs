//! Puts a log on a network: each row gets one of its nodes, and a moment on its clock.

use std::cmp::Reverse;
use std::ops::Range;

use super::options::{DEALING, ITEMS, NODES, STRAYS, TIMES, TIMINGS, Timing};
use super::{Entry, Log, LoggedItem, Requests};
use crate::engine::model::Span;
use crate::engine::random::Stream;
use crate::engine::reason::counted;
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::error::{Error, Result, refuse};
use crate::network::read::{each_of, find_nodes, listed, offer, trailing_number};
use crate::network::stamp::Stamp;
use crate::network::trace::{Millis, Trace};

/// A spreadsheet's number for the first day of 1970.
const SERIAL_1970: Millis = 25_569 * 86_400_000;

/// What a run has to offer a log.
pub struct Room<'a> {
    pub trace: &'a Trace,
    pub span: Span,
    /// The nodes that make requests in this lab.
    pub askers: Range<usize>,
    pub seed: u64,
}

pub struct Placed {
    /// From the most requested.
    pub items: Vec<PlacedItem>,
    /// Both in order of time. An item is its place in the list above.
    pub requests: Vec<PlacedRequest>,
    pub updates: Vec<(Seconds, ItemId)>,
    pub notes: Vec<String>,
}

pub struct PlacedItem {
    pub name: String,
    pub size: Option<Bytes>,
    pub source: Option<NodeId>,
    /// When the log first names it.
    pub first: Seconds,
}

pub struct PlacedRequest {
    pub time: Seconds,
    pub node: NodeId,
    pub item: ItemId,
    pub wait: Option<Seconds>,
    pub line: u32,
}

impl<'a> Room<'a> {
    /// One in which any node may ask, to learn which rows are kept.
    pub fn open(trace: &'a Trace, span: Span) -> Self {
        Self { trace, span, askers: 0..trace.node_count(), seed: 0 }
    }
}

/// The scenario's item that a name stands for, by number or by letter.
pub fn item_number(name: &str) -> Option<ItemId> {
    let number = match name.as_bytes() {
        [letter @ b'A'..=b'Z'] => u32::from(letter - b'A') + 1,
        _ => name.parse().ok().filter(|_| !name.starts_with(['0', '+']))?,
    };
    Some(ItemId(number - 1))
}

/// The rows that have a place, each with its time.
type Kept<'a> = Vec<(Seconds, &'a Entry)>;

impl Requests {
    pub fn place(&self, room: &Room) -> Result<Placed> {
        let (nodes, mut notes) = (self.nodes(room), Vec::new());
        let kept = self.keep(room, &nodes, &mut notes).map_err(|error| self.blame(error))?;
        let (items, places) = self.rank(&kept, &nodes);
        let mut placed = Placed { items, requests: Vec::new(), updates: Vec::new(), notes };
        let mut stream = Stream::new(room.seed, "requests");
        for (time, &Entry { item, node, is_update, wait, line, .. }) in kept {
            let (item, wait) = (places[item as usize], wait.map(|it| Seconds(it as f64 / 1e3)));
            if is_update {
                placed.updates.push((time, item));
                continue;
            }
            let drawn = || NodeId::from_index(room.askers.start + stream.below(room.askers.len()));
            let node = node.and_then(|it| nodes[it as usize]).unwrap_or_else(drawn);
            placed.requests.push(PlacedRequest { time, node, item, wait, line });
        }
        self.check_warm_up(&mut placed, room)?;
        let notes = self.log.notes.iter().chain(&placed.notes);
        placed.notes = notes.map(|note| format!("{}: {note}", self.name)).collect();
        Ok(placed)
    }

    /// The log without the rows and the names that none of these rooms uses.
    pub fn bare(&self, rooms: &[Room]) -> Result<Log> {
        let mut entries = Vec::new();
        for room in rooms {
            let kept = self.keep(room, &self.nodes(room), &mut Vec::new())?;
            entries.extend(kept.into_iter().map(|(_, entry)| *entry));
        }
        entries.sort_by_key(|entry| (entry.time, entry.line));
        entries.dedup_by_key(|entry| entry.line);
        let Log { nodes, items, gives, .. } = &*self.log;
        let mut bare = Log {
            nodes: vec![String::new(); nodes.len()],
            items: vec![LoggedItem::default(); items.len()],
            gives: *gives,
            ..Log::default()
        };
        for entry in &entries {
            let item = &items[entry.item as usize];
            bare.items[entry.item as usize].clone_from(item);
            let named = [entry.node, item.source].into_iter().flatten().map(|it| it as usize);
            named.filter(|_| !self.is_dealt()).for_each(|it| bare.nodes[it].clone_from(&nodes[it]));
        }
        Ok(Log { entries, ..bare })
    }

    /// Refuses a log that cannot stand for the scenario's own requests.
    pub fn no_replay(&self, line: u32, cause: &str) -> Error {
        let own = offer("With items of the log's own", &ITEMS, "log");
        self.blame(Error::new(cause).at_line(line as usize).offering(vec![own]))
    }

    fn is_dealt(&self) -> bool {
        self.options.is(&NODES, "dealt")
    }

    /// The network's node for each of the log's names.
    fn nodes(&self, room: &Room) -> Vec<Option<NodeId>> {
        if self.is_dealt() {
            let mut stream = Stream::new(room.seed, "dealing");
            let mut deck = Vec::from_iter(room.askers.clone().map(|it| (stream.unit(), it)));
            deck.sort_by(|a, b| a.0.total_cmp(&b.0));
            let dealt = deck.iter().cycle().map(|it| Some(NodeId::from_index(it.1)));
            return dealt.take(self.log.nodes.len()).collect();
        }
        find_nodes(room.trace, self.log.nodes.iter())
    }

    fn keep(
        &self,
        room: &Room,
        nodes: &[Option<NodeId>],
        notes: &mut Vec<String>,
    ) -> Result<Kept<'_>> {
        if room.askers.is_empty() {
            refuse!("the network has no nodes that could make its requests");
        }
        let known = self.keep_known(room, nodes, notes)?;
        let kept = self.keep_in_time(known, room, notes)?;
        if kept.iter().all(|(_, entry)| entry.is_update) {
            refuse!("no request is left. {}", notes.join(" "));
        }
        Ok(kept)
    }

    fn keep_known(
        &self,
        room: &Room,
        nodes: &[Option<NodeId>],
        notes: &mut Vec<String>,
    ) -> Result<Vec<&Entry>> {
        let log = &*self.log;
        let cannot_ask =
            |it: &u32| nodes[*it as usize].is_none_or(|it| !room.askers.contains(&it.index()));
        let stray = |entry: &Entry| {
            let source = log.items[entry.item as usize].source;
            entry.node.filter(cannot_ask).or(source.filter(|it| nodes[*it as usize].is_none()))
        };
        let (known, strays): (Vec<&Entry>, Vec<&Entry>) =
            log.entries.iter().partition(|it| stray(it).is_none());
        let Some(first) = strays.iter().min_by_key(|it| it.line) else {
            notes.extend(match (log.gives.nodes, self.is_dealt()) {
                (false, _) => {
                    Some("It names no nodes, so the seed draws one for each request.".into())
                }
                (true, true) => {
                    Some("Each of its names stands for a node that the seed draws.".into())
                }
                (true, false) => None,
            });
            return Ok(known);
        };
        let names = listed(strays.iter().filter_map(|it| Some(&log.nodes[stray(it)? as usize])));
        let rows = counted(strays.len(), "row", "rows");
        let askers = listed(room.trace.names[room.askers.clone()].iter());
        let what = if room.askers.len() < room.trace.node_count() { "requester" } else { "node" };
        if self.options.is(&STRAYS, "drop") {
            notes.push(format!("Dropped {rows}, since the network has no such {what}: {names}."));
            return Ok(known);
        }
        let offers = [
            offer(&format!("Without {rows}, of {}", log.entries.len()), &STRAYS, "drop"),
            offer(DEALING, &NODES, "dealt"),
        ];
        let mend =
            if known.is_empty() { ". If the log goes with a trace, open that first" } else { "" };
        let cause =
            format!("the network has no {what} named {names} ({rows}). It has {askers}{mend}");
        let offers = offers[usize::from(known.is_empty())..].to_vec();
        Err(Error::new(cause).at_line(first.line as usize).offering(offers))
    }

    fn keep_in_time<'a>(
        &self,
        entries: Vec<&'a Entry>,
        room: &Room,
        notes: &mut Vec<String>,
    ) -> Result<Kept<'a>> {
        let (Room { trace, span, .. }, gives) = (room, self.log.gives);
        let Some((first, last)) =
            entries.first().zip(entries.last()).map(|(a, b)| (a.time, b.time))
        else {
            return Ok(Vec::new());
        };
        let on_trace = |time: Stamp| time.since(trace.zero());
        let is_measured = span.measured_from <= on_trace(first) && on_trace(last) <= span.end;
        let timing = match self.options.find(&TIMES, TIMINGS) {
            _ if !gives.times => Timing::Stretched,
            Some(timing) => *timing,
            None if gives.nodes || is_measured => Timing::Trace,
            None => Timing::Stretched,
        };
        // The last request comes one mean gap before the end.
        let length = (span.end - span.measured_from) * (1.0 - (entries.len() as f64).recip());
        let pace = length / last.since(first).max(Seconds(1e-9));
        let time = |entry: &Entry| match timing {
            Timing::Trace => on_trace(entry.time),
            Timing::Serial => on_trace(entry.time.plus(-SERIAL_1970)),
            Timing::Elapsed => span.start + entry.time.since(Stamp::of(0)),
            Timing::Stretched => span.measured_from + entry.time.since(first) * pace,
        };
        notes.extend(match timing {
            Timing::Trace => None,
            Timing::Serial => Some("Its times are a spreadsheet's dates.".into()),
            Timing::Elapsed => Some("Its times count from the network's start.".into()),
            _ if gives.times => Some("Its times are stretched over the measured time.".into()),
            _ => Some(
                "It has no times, so its rows are spread evenly over the measured time.".into(),
            ),
        });
        let timed = entries.into_iter().map(|entry| (time(entry), entry));
        let (kept, strays): (Kept, Kept) =
            timed.partition(|it| span.start <= it.0 && it.0 <= span.end);
        let Some((_, stray)) = strays.iter().min_by_key(|it| it.1.line) else { return Ok(kept) };
        let [start, end] = [span.start, span.end].map(|it| trace.file_clock(it));
        let (rows, outside) = (
            counted(strays.len(), "row", "rows"),
            format!("outside the network's {start} s to {end} s"),
        );
        if self.options.is(&STRAYS, "drop") && !kept.is_empty() {
            notes.push(format!("Dropped {rows} {outside}, from line {}.", stray.line));
            return Ok(kept);
        }
        let all = self.log.entries.len();
        let dropping = offer(&format!("Without {rows}, of {all}"), &STRAYS, "drop");
        let mut offers = Vec::from_iter((!kept.is_empty()).then_some(dropping));
        if self.options.is(&TIMES, "auto") {
            let fits = first >= Stamp::of(0) && span.start + last.since(Stamp::of(0)) <= span.end;
            let is_serial = (span.start..=span.end).contains(&on_trace(first.plus(-SERIAL_1970)));
            let ways = each_of(&TIMES, &TIMINGS[1..]).into_iter().zip([is_serial, fits, true]);
            offers.extend(ways.filter_map(|(offer, works)| works.then_some(offer)));
        }
        let cause = format!("the time {} s lies {outside} ({rows})", stray.time);
        Err(Error::new(cause).at_line(stray.line as usize).offering(offers))
    }

    /// The items that the rows name, and where each of the log's items is among them.
    fn rank(&self, kept: &Kept, nodes: &[Option<NodeId>]) -> (Vec<PlacedItem>, Vec<ItemId>) {
        let items = &self.log.items;
        let mut uses = vec![(0, Seconds::NEVER); items.len()];
        for (time, entry) in kept {
            let (count, first) = &mut uses[entry.item as usize];
            (*count, *first) = (*count + usize::from(!entry.is_update), first.min(*time));
        }
        let mut order = Vec::from_iter((0..items.len()).filter(|&it| uses[it].1 < Seconds::NEVER));
        order.sort_by_key(|&it| {
            (Reverse(uses[it].0), trailing_number(&items[it].name), &items[it].name)
        });
        let mut places = vec![ItemId(0); items.len()];
        order.iter().zip(0..).for_each(|(&item, place)| places[item] = ItemId(place));
        let placed = order.into_iter().map(|at| {
            let LoggedItem { name, size, source } = items[at].clone();
            PlacedItem {
                name,
                size,
                source: source.and_then(|it| nodes[it as usize]),
                first: uses[at].1,
            }
        });
        (placed.collect(), places)
    }

    fn check_warm_up(&self, placed: &mut Placed, Room { trace, span, .. }: &Room) -> Result<()> {
        let early = placed.requests.partition_point(|it| it.time < span.measured_from);
        let (first, until) = (placed.requests[0].line, trace.file_clock(span.measured_from));
        let describes = |it: &PlacedItem| it.size.is_some() || it.source.is_some();
        if !self.replays() {
            placed.notes.extend((early > 0).then(|| {
                let all = placed.requests.len();
                format!("The warm-up lasts until {until} s, so {early} of its {all} requests are played but not measured. A shorter warmup measures more.")
            }));
        } else if early > 0 {
            let cause =
                format!("the request comes before {until} s, in the scenario's own warm-up");
            return Err(self.no_replay(first, &cause));
        } else if self.log.gives.updates || placed.items.iter().any(describes) {
            let cause = "the scenario's items have their own sizes, sources and updates";
            return Err(self.no_replay(first, cause));
        } else {
            placed.notes.push(
                "It names the scenario's own items, so they and the warm-up stay as they are."
                    .into(),
            );
        }
        Ok(())
    }
}
