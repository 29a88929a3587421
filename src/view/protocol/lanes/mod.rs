//! From the stream of events to the marks on the lanes, and the labels that they want.
//!
//! A message takes milliseconds, so at this scale every arrow would be upright and hide its answer.
//! Each is slanted instead, and what it causes is drawn where it arrives.

mod arrows;
mod reads;

use std::collections::BTreeMap;

use super::axis::{Axis, brief};
use super::labels::{Anchor, Tone, Wanted};
use super::shapes::{Band, DOT, Outcome, Shape};
use crate::engine::event::{Event, Kind, NAMED};
use crate::engine::scene::Scene;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds, Version};
use crate::view::Point;
use crate::view::plan::Area;

/// Half the height of the source's band.
const BAND: f64 = 11.0;
/// A shorter wait is only a round trip.
const NOTICEABLE: Seconds = Seconds(0.25);

/// A band that has begun.
struct Open {
    band: Band,
    from: f64,
    since: Seconds,
    /// Where a term is due to end.
    due: f64,
    text: String,
}

#[derive(Default)]
struct Lane {
    /// Where each message has arrived, and when.
    arrivals: Vec<(Seconds, f64)>,
    open: Vec<Open>,
    last_term: String,
}

pub struct Lanes<'a> {
    scene: &'a Scene,
    axis: Axis<'a>,
    slant: f64,
    line: f64,
    lanes: Vec<Lane>,
    /// Where each open read was made, and its note.
    reads: BTreeMap<RequestId, (Event, f64, &'static str)>,
    /// In a cell: the chosen page's latest version, and the version of each copy that is valid.
    latest: Version,
    valid: BTreeMap<NodeId, Version>,
    named: Vec<Event>,
    /// Whether a read says which item it is of.
    names_items: bool,
    pub shapes: Vec<Shape>,
    pub wanted: Vec<Wanted>,
}

impl<'a> Lanes<'a> {
    /// `type_size` is that of the labels.
    pub fn new(scene: &'a Scene, axis: Axis<'a>, type_size: f64) -> Self {
        let mut all = Self {
            scene,
            axis,
            slant: (axis.plot.size.x / 75.0).clamp(5.0, 10.0),
            line: type_size + 1.0,
            lanes: axis.protocol.lanes.iter().map(|_| Lane::default()).collect(),
            reads: BTreeMap::new(),
            latest: Version(0),
            valid: BTreeMap::new(),
            named: Vec::new(),
            names_items: (axis.protocol.events.iter())
                .any(|it| it.kind == Kind::Requested && it.item != scene.chosen),
            shapes: Vec::new(),
            wanted: Vec::new(),
        };
        let events = &axis.protocol.events;
        events.iter().enumerate().for_each(|(at, event)| all.take(event, events.get(at + 1)));
        for lane in 0..all.lanes.len() {
            all.close(lane, scene.time, |_| true, true);
        }
        for (asked, from, note) in std::mem::take(&mut all.reads).into_values() {
            all.read(&Event { time: scene.time, ..asked }, from, note, Outcome::Waiting);
        }
        all.shapes
            .sort_by_key(|it| if let Shape::Band(band, _) = it { Ok(*band) } else { Err(()) });
        all
    }

    /// Where something happens on a lane: at its moment, or just after the arrow that caused it.
    fn x(&self, lane: usize, time: Seconds) -> f64 {
        let (arrivals, x) = (&self.lanes[lane].arrivals, self.axis.x(time));
        let last = arrivals[..arrivals.partition_point(|it| it.0 <= time)].last();
        last.filter(|it| time - it.0 < NOTICEABLE)
            .map_or(x, |it| it.1.clamp(x, x + 4.0 * self.slant))
    }

    fn is_in_sight(&self, x: f64) -> bool {
        x >= self.axis.plot.corner.x
    }

    fn take(&mut self, event: &Event, next: Option<&Event>) {
        let (time, is_chosen) = (event.time, event.item == self.scene.chosen);
        match event.kind {
            Kind::Delivered(message) => self.message(event, message, false, next),
            Kind::Lost(message, _) => self.message(event, message, true, next),
            Kind::Noted(NAMED, _) => {
                self.named.retain(|it| it.time == time);
                self.named.push(*event);
            }
            Kind::Stored | Kind::Refreshed { .. } | Kind::Invalidated | Kind::Evicted { .. } => {
                self.copy(event)
            }
            _ => {}
        }
        let Some(lane) = self.axis.lane(event.from) else { return };
        let x = self.x(lane, time);
        let open = |band, text: String| Open { band, from: x, since: event.since, due: x, text };
        match (event.kind, event.request) {
            (Kind::Requested, Some(id)) => {
                let x = if event.since < time { self.axis.x(event.since) } else { x };
                self.reads.insert(id, (*event, x, ""));
            }
            (Kind::Noted(word, _), Some(id)) => {
                self.reads.get_mut(&id).into_iter().for_each(|it| it.2 = word.0)
            }
            (Kind::Served { .. } | Kind::Missed, Some(id)) => {
                let Some((_, from, note)) = self.reads.remove(&id) else { return };
                let outcome = match event.kind {
                    Kind::Served { behind: Seconds::ZERO, .. } => Outcome::Good,
                    Kind::Served { .. } => Outcome::Stale,
                    _ => Outcome::Missed,
                };
                self.read(event, from, note, outcome);
            }
            (Kind::Written, _) if self.lanes[lane].open.iter().all(|it| it.band != Band::Waits) => {
                self.lanes[lane].open.push(open(Band::Waits, String::new()));
            }
            (Kind::Published, _) => {
                self.latest = event.version.unwrap_or_default();
                self.close(lane, time, |band| band == Band::Waits, false);
                self.source_band(time);
            }
            (Kind::TimerSet(name, length), _) if is_chosen => {
                self.close(lane, time, |band| band == Band::Term, false);
                let text = match length {
                    Seconds::NEVER => format!("{} without a time limit", name.0),
                    _ => format!("{} {}", name.0, brief(length)),
                };
                let (from, due) = (self.axis.x(event.since), self.axis.x(event.since + length));
                self.lanes[lane].open.push(Open { from, due, ..open(Band::Term, text) });
            }
            (Kind::TimerEnded(_), _) => {
                if self.lanes[lane]
                    .open
                    .iter()
                    .any(|it| it.band == Band::Term && it.due > x + self.slant)
                {
                    self.note(lane, time, "given up", Tone::Message);
                }
                self.close(lane, time, |band| band == Band::Term, false);
            }
            (Kind::Down(_) | Kind::Up, _) => {
                self.close(lane, time, |band| band == Band::Absent, false);
                if let Kind::Down(word) = event.kind {
                    self.lanes[lane].open.push(open(Band::Absent, word.0.into()));
                }
            }
            (Kind::Promoted, _) => {
                self.lanes[lane].open.push(open(Band::Relay, "becomes a relay peer".into()));
                if x > self.axis.plot.corner.x {
                    self.shapes.push(Shape::Promotion(Point::new(x + DOT, self.axis.y(lane))));
                }
            }
            (Kind::Demoted, _) => self.close(lane, time, |band| band == Band::Relay, false),
            _ => {}
        }
    }

    /// The source's band goes on as a new one, if its version or its tag is another.
    fn source_band(&mut self, time: Seconds) {
        let tag = match self.valid.values().min() {
            _ if !self.axis.protocol.is_cell => "",
            Some(&oldest) if oldest < self.latest => " M",
            Some(_) => " S",
            None => " E",
        };
        let text = format!("{}{tag}", self.latest);
        if self.lanes[0].open.iter().all(|it| it.text != text) {
            let last = self.lanes[0].open.iter().find(|it| matches!(it.band, Band::Version(_)));
            let (band, from) = (
                Band::Version(last.is_some_and(|it| it.band == Band::Version(false))),
                self.x(0, time),
            );
            self.close(0, time, |band| matches!(band, Band::Version(_)), false);
            self.lanes[0].open.push(Open { band, from, since: time, due: from, text });
        }
    }

    /// A copy has come, changed or gone.
    fn copy(&mut self, event: &Event) {
        let (lane, version) = (self.axis.lane(event.from), event.version.unwrap_or_default());
        let is_valid = matches!(event.kind, Kind::Stored | Kind::Refreshed { .. });
        if !self.axis.protocol.is_cell {
            return lane
                .into_iter()
                .for_each(|lane| self.note(lane, event.time, version, Tone::Message));
        }
        if event.item != self.scene.chosen {
            return;
        }
        self.valid.remove(&event.from);
        self.valid.extend(is_valid.then_some((event.from, version)));
        self.source_band(event.time);
        let Some(lane) = lane else { return };
        let from = self.x(lane, event.time);
        self.close(lane, event.time, |band| [Band::Shared, Band::Invalid].contains(&band), false);
        let (band, text) = match event.kind {
            Kind::Evicted { .. } => {
                return self.close(lane, event.time, |it| it == Band::Term, false);
            }
            Kind::Invalidated => (Band::Invalid, "I".to_owned()),
            _ => (Band::Shared, format!("{version} S")),
        };
        self.lanes[lane].open.push(Open { band, from, since: event.time, due: from, text });
    }

    fn letter(&self, item: Option<ItemId>) -> String {
        item.map_or_else(String::new, |item| self.scene.naming.label(item))
    }

    /// Places just under a point of a lane, and then just over it.
    fn around(&self, at: Point) -> Vec<Anchor> {
        let first = DOT + 4.0 + 0.5 * self.line;
        let drops = [first, first + self.line, -first].into_iter();
        let beside = |drop| {
            [(0.0, 0.5), (-DOT, 0.0), (DOT, 1.0), (DOT, 0.0), (-DOT, 1.0)]
                .map(|(x, it)| (at + Point::new(x, drop), it))
        };
        drops.flat_map(beside).collect()
    }

    fn note(&mut self, lane: usize, time: Seconds, text: impl ToString, tone: Tone) {
        let at = Point::new(self.x(lane, time), self.axis.y(lane));
        self.wanted
            .extend(self.is_in_sight(at.x).then(|| Wanted::new(text, tone, self.around(at))));
    }

    /// Ends some of a lane's bands, and draws them. `is_now` is for those that are still going on.
    fn close(&mut self, lane: usize, time: Seconds, ends: impl Fn(Band) -> bool, is_now: bool) {
        let (axis, y, end) = (self.axis, self.axis.y(lane), self.x(lane, time));
        for Open { band, from, since, due, text } in
            Vec::from_iter(self.lanes[lane].open.extract_if(.., |it| ends(it.band)))
        {
            let half = match band {
                Band::Relay | Band::Absent => 0.5 * axis.step() - 3.0,
                Band::Version(_) | Band::Waits => BAND,
                Band::Shared | Band::Invalid => 3.5,
                Band::Term | Band::TermLeft => 7.5,
            };
            let strip = |from: f64, to: f64| {
                Area::new(
                    axis.inside(from),
                    y - half,
                    axis.inside(to) - axis.inside(from),
                    2.0 * half,
                )
            };
            let area = strip(from, if band == Band::Term { end.min(due) } else { end });
            if band == Band::Term && is_now && axis.inside(due) > end + 3.0 {
                self.shapes.push(Shape::Band(Band::TermLeft, strip(end, due)));
            }
            if area.size.x <= 0.0 || band == Band::Waits && time - since < NOTICEABLE {
                continue;
            }
            self.shapes.push(Shape::Band(band, area));
            let along = |drops: &[f64]| {
                let row = |&drop: &f64| {
                    [0.5, 0.3, 0.7, 0.1, 0.9]
                        .map(|it| (Point::new(area.at(Point::new(it, 0.0)).x, y + drop), it))
                };
                Vec::from_iter(drops.iter().flat_map(row))
            };
            let (near, far) = (9.5 + 0.5 * self.line, 9.5 + 1.5 * self.line);
            let wanted = match band {
                Band::Version(_) => Wanted::on(text, area),
                Band::Waits => {
                    let text = format!("update waits {}", brief(time - since));
                    Wanted::new(text, Tone::Alarm, along(&[-BAND - 3.0 - 0.5 * self.line]))
                        .or("waits")
                }
                Band::Term
                    if std::mem::replace(&mut self.lanes[lane].last_term, text.clone()) == text =>
                {
                    continue;
                }
                Band::Term => {
                    let length =
                        text.split_once(' ').map_or("", |it| it.1).replace("without a time", "no");
                    Wanted::new(text, Tone::Band, along(&[near, -near, far])).or(length)
                }
                Band::Relay if from <= axis.plot.corner.x => continue,
                Band::Relay => {
                    Wanted::new(text, Tone::Band, self.around(Point::new(from + DOT, y + 3.0)))
                        .or("promoted")
                }
                Band::Absent => Wanted::new(
                    text,
                    Tone::Band,
                    along(&[half - 0.6 * self.line, 0.6 * self.line - half, near, -near]),
                ),
                _ => Wanted::new(text, Tone::Note, along(&[near - 2.0, 2.0 - near])),
            };
            self.wanted.push(wanted);
        }
    }
}
