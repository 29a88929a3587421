//! From the stream of events to the marks on the lanes, and the labels that they want.
//!
//! A message takes milliseconds, so at this scale every arrow would be upright and hide its answer.
//! Each is slanted instead, and what it causes is drawn where it arrives.

use std::collections::BTreeMap;

use super::axis::{Axis, brief};
use super::labels::{Anchor, Tone, Wanted};
use super::shapes::{Band, DOT, Outcome, Shape, touch};
use crate::engine::event::{Drawn, Event, Kind, Message, NAMED, Purpose};
use crate::engine::scene::Scene;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds, Version};
use crate::view::Point;
use crate::view::plan::Area;
use crate::view::target::Pick;

const SOURCE: NodeId = NodeId(0);
/// Half the height of the source's band.
pub const BAND: f64 = 11.0;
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

    /// A read that would hide another is drawn by its end alone, and stands off the lane if it must.
    fn room_for(&self, [start, end]: [Point; 2]) -> Option<[Point; 2]> {
        let dot = self.axis.dot();
        let is_free = |ends: &[Point; 2]| {
            let hides = |shape: &Shape| matches!(shape, Shape::Read { ends: other, .. } if touch(*ends, *other, dot));
            !self.shapes.iter().any(hides)
        };
        let alone = [0.0, 2.0, -2.0].map(|rows| [end + Point::new(0.0, rows * dot); 2]);
        [[start, end]].into_iter().chain(alone).find(is_free)
    }

    fn read(&mut self, event: &Event, from: f64, note: &str, outcome: Outcome) {
        let Some(lane) = self.axis.lane(event.from) else { return };
        let at = Point::new(self.x(lane, event.time), self.axis.y(lane));
        if !self.is_in_sight(at.x) {
            return;
        }
        let pick = Pick { node: None, item: event.item, request: event.request };
        let start = Point::new(self.axis.inside(from).min(at.x), at.y);
        let Some(ends) = self.room_for([start, at]) else { return };
        self.shapes.push(Shape::Read { outcome, ends, pick });
        let letter = if self.names_items { self.letter(event.item) } else { String::new() };
        let told =
            |words: &str| [&letter, note, words].map(str::trim).join(" ").trim().replace("  ", " ");
        let wanted = match event.kind {
            Kind::Served { behind, .. } if outcome == Outcome::Stale => {
                let (delta, began) = (self.axis.protocol.delta, self.axis.x(event.since - behind));
                let ends = [self.axis.inside(began), at.x].map(|x| Point::new(x, at.y + 11.0));
                let passed = delta.filter(|&it| it < behind).map(|it| began + self.axis.width(it));
                self.shapes
                    .push(Shape::Lag { ends, delta: passed.filter(|&x| self.is_in_sight(x)) });
                let against =
                    delta.map_or("", |delta| if behind > delta { " > δ" } else { " ≤ δ" });
                let text = told(&format!("{} stale{against}", brief(behind)));
                Wanted::new(text, Tone::Alarm, self.around(at + Point::new(0.0, 5.0))).or("stale")
            }
            Kind::Missed if self.wanted.iter().any(|it| it.texts[0] == told("no answer")) => return,
            Kind::Missed => {
                Wanted::new(told("no answer"), Tone::Alarm, self.around(at + Point::new(0.0, 3.0)))
            }
            _ => Wanted::new(told(""), Tone::Note, self.around(start + Point::new(0.0, 1.0))),
        };
        self.wanted.push(wanted);
    }

    fn message(&mut self, event: &Event, message: Message, is_lost: bool, next: Option<&Event>) {
        let [from, to] = [event.from, event.to].map(|node| self.axis.lane(node));
        let is_relay = |lane: usize| {
            lane == 0 || self.lanes[lane].open.iter().any(|it| it.band == Band::Relay)
        };
        let is_flood = [Purpose::Query, Purpose::Invalidation].contains(&message.purpose);
        let is_slot = message.drawn == Drawn::WhenDelivered
            && [Purpose::Copy, Purpose::Reply].contains(&message.purpose);
        let is_kept = next.is_some_and(|it| {
            matches!(it.kind, Kind::Stored | Kind::Refreshed { .. } | Kind::Evicted { .. })
        });
        // Others overhear a flood, and take no notice. A slot is drawn if it is used, and
        // among many pages only if it is the chosen one's.
        let is_followed = self.scene.naming.letters || event.item == self.scene.chosen;
        if self.axis.protocol.has_layers
            && is_flood
            && !to.map_or(self.scene.node(event.to).central, is_relay)
            || is_slot && (!is_followed || event.request.is_none() && !is_kept)
        {
            return;
        }
        let (Some(own), stub) = (from.or(to), 0.45 * self.axis.step()) else { return };
        let y =
            |lane: Option<usize>| lane.map_or(self.axis.y(own) - stub, |lane| self.axis.y(lane));
        let left = from.map_or(self.axis.x(event.since), |lane| self.x(lane, event.since));
        // Arrows that leave together fan out, so that a far one passes the head of a near one.
        let fan = match from.zip(to).map(|(from, to)| to as isize - from as isize) {
            Some(1) => 1.6,
            Some(3..) => 0.4,
            _ => 1.0,
        };
        let (mut start, mut end) = (
            Point::new(left, y(from)),
            Point::new(self.axis.x(event.time).max(left + fan * self.slant), y(to)),
        );
        if let Some(lane) = to.filter(|_| !is_lost) {
            self.lanes[lane].arrivals.push((event.time, end.x));
        }
        if !self.is_in_sight(left) {
            return;
        }
        let heading = (end - start).unit();
        let clear = |node: NodeId| if node == SOURCE { BAND } else { 7.5 };
        start += heading * clear(event.from);
        end -= heading * clear(event.to);
        if is_lost {
            let gap = (0.42 * self.axis.step()).min(0.6 * (end - start).length());
            // It is lost at the end that is a cache, where a link is cut.
            end = if event.to == SOURCE {
                start + heading * (0.8 * gap)
            } else {
                end - heading * (0.6 * gap)
            };
        }
        self.shapes.push(Shape::Arrow { message, ends: [start, end], is_lost, item: event.item });

        let (top, bottom) = (start.y.min(end.y), start.y.max(end.y));
        let rows = ((bottom - top) / self.line).max(1.0) as usize;
        let sides = if heading.y < 0.0 && message.purpose != Purpose::Control {
            [1.0, 0.0]
        } else {
            [0.0, 1.0]
        };
        let anchors = sides.into_iter().flat_map(|side: f64| {
            (0..rows).flat_map(move |row| {
                let y = bottom - (row as f64 + 0.5) * (bottom - top) / rows as f64;
                let x = start.x + (end.x - start.x) * (y - start.y) / (end.y - start.y);
                [4.0, 9.0].map(|gap| (Point::new(x + gap * (1.0 - 2.0 * side), y), side))
            })
        });
        let (name, anchors) = (message.name.0, Vec::from_iter(anchors));
        let mut texts = vec![name.to_owned()];
        if is_slot {
            texts = vec![format!("{name} {}", self.letter(event.item)), self.letter(event.item)];
        } else if message.drawn == Drawn::WhenDelivered {
            let named = self
                .named
                .iter()
                .filter(|it| it.time == event.time && [SOURCE, event.to].contains(&it.to));
            let pages = Vec::from_iter(named.map(|it| self.letter(it.item))).join(" ");
            texts.insert(0, format!("{name}: {}", if pages.is_empty() { "none" } else { &pages }));
        }
        let tone = if is_lost { Tone::Alarm } else { Tone::Message };
        self.wanted.push(Wanted { texts, tone, anchors, on: None });
    }
}
