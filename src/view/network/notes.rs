//! Words and messages between the nodes of a small scene, each where it hides nothing.

use super::Network;
use super::seating::HALO;
use crate::engine::event::Event;
use crate::engine::mark::Mark;
use crate::engine::units::{ItemId, NodeId};
use crate::view::Point;
use crate::view::messages::shown;
use crate::view::picture::Picture;
use crate::view::plan::{Area, overlap};

pub const SMALLEST_TYPE: f64 = 12.0;
/// A letter's mean width, as a share of the type's size. A plan has no canvas to measure with.
pub const LETTER: f64 = 0.58;

pub struct Label {
    pub text: String,
    pub area: Area,
    tone: Tone,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Alarm,
    /// On a plate, for a word that stands on a line.
    Boxed,
}

/// A message's way over one link, with its mark if there is room for one.
pub struct Hop<'a> {
    ends: [Point; 2],
    pub dart: Option<Area>,
    mark: Option<Mark>,
    item: Option<ItemId>,
    event: Option<&'a Event>,
}

pub struct Notes<'a> {
    pub type_size: f64,
    pub labels: Vec<Label>,
    pub hops: Vec<Hop<'a>>,
    dart_size: f64,
    bounds: Area,
    taken: Vec<Area>,
}

impl<'a> Notes<'a> {
    /// Takes the first of these places that is free for a box of this size.
    fn claim(&mut self, size: Point, places: impl IntoIterator<Item = Point>) -> Option<Area> {
        let Area { corner: low, size: room } = self.bounds;
        let boxed =
            |at: Point| Area { corner: (at - size * 0.5).within(low, low + room - size), size };
        let is_free = |area: &Area| !self.taken.iter().any(|&other| overlap(*area, other));
        let area = places.into_iter().map(boxed).find(is_free)?;
        self.taken.push(area);
        Some(area)
    }

    pub fn label(&mut self, text: String, tone: Tone, at: impl IntoIterator<Item = Point>) {
        let size = Point::new(LETTER * text.chars().count() as f64, 1.1) * self.type_size;
        if let Some(area) = self.claim(size, at) {
            self.labels.push(Label { text, area, tone });
        }
    }

    pub fn hop(&mut self, ends: [Point; 2], mark: Option<Mark>, item: Option<ItemId>) {
        // An answer's mark leaves room for that of the query which came the other way.
        let first = if mark == Some(Mark::Data) { 0.62 } else { 0.5 };
        let places =
            [first, 0.5, 0.62, 0.38, 0.72, 0.28].map(|share| ends[0].towards(ends[1], share));
        let dart = self.claim(Point::new(2.6, 2.6) * self.dart_size, places);
        self.hops.push(Hop { ends, dart, mark, item, event: None });
    }

    pub fn draw_hops(&self, picture: &Picture) {
        let (pen, size) = (picture.pen, self.dart_size);
        let strength = |hop: &Hop| if hop.item == picture.scene.chosen { 1f64 } else { 0.55 };
        for hop in &self.hops {
            let width = if hop.mark == Some(Mark::Data) { 0.55 } else { 0.22 } * size;
            pen.opacity(strength(hop).powi(2)).begin().line(hop.ends[0], hop.ends[1]);
            pen.stroke(picture.colour(hop.item), width);
        }
        for (hop, dart) in self.hops.iter().filter_map(|hop| Some((hop, hop.dart?))) {
            let (at, heading) = (dart.middle(), (hop.ends[1] - hop.ends[0]).unit());
            pen.opacity(strength(hop));
            picture.message(hop.mark, at, heading, size, picture.colour(hop.item));
            hop.event.into_iter().for_each(|it| picture.target(at, dart.size * 0.7, it.into()));
        }
        pen.opacity(1.0);
    }

    pub fn draw_labels(&self, picture: &Picture) {
        let (pen, theme) = (picture.pen.font(self.type_size), picture.theme);
        for Label { text, area, tone } in &self.labels {
            if *tone == Tone::Boxed {
                pen.begin().rounded(area.grown(1.0), 5.0).fill(&theme.paper);
            }
            let colour = if *tone == Tone::Alarm { &theme.alarm } else { &theme.ink };
            pen.text(text, area.middle(), colour, &theme.paper);
        }
    }
}

impl<'a> Network<'a> {
    /// The boxes of a node's body, with its timer, and of its cache.
    pub(super) fn boxes(&self, id: NodeId) -> [Option<Area>; 2] {
        let (node, spot) = (self.scene.node(id), self.spot(id));
        let reach = if node.timer.is_some() { HALO * self.unit() } else { 0.0 }.max(spot.radius);
        [Some(Area::round(spot.at, reach)), self.strip(id, spot)]
    }

    /// Where a word about a node may stand, the best place first.
    pub(super) fn around(&self, id: NodeId, type_size: f64) -> [Point; 4] {
        let (at, line) = (self.spot(id).at, 1.2 * type_size);
        let boxes = || self.boxes(id).into_iter().flatten();
        let top = boxes().map(|it| it.corner.y).fold(at.y, f64::min) - 0.7 * line;
        let bottom = boxes().map(Area::bottom).fold(at.y, f64::max) + 0.7 * line;
        [top, bottom, top - line, bottom + line].map(|y| Point::new(at.x, y))
    }

    /// Messages stand still only in a paused picture.
    pub(super) fn notes(&self, is_paused: bool) -> Notes<'a> {
        let boxes = self.scene.present().flat_map(|(id, _)| self.boxes(id)).flatten();
        let mut notes = Notes {
            type_size: (0.9 * self.unit()).clamp(SMALLEST_TYPE, 19.0).round(),
            labels: Vec::new(),
            hops: Vec::new(),
            dart_size: (0.48 * self.unit()).max(3.0),
            bounds: self.area.grown(-2.0),
            taken: boxes.chain(self.panel).collect(),
        };
        self.note_waits(&mut notes);
        self.note_paths(&mut notes);
        // A narrated step draws its own message, and may come before the rest of its search.
        if self.scene.spotlight.is_none() {
            self.note_search(&mut notes);
            if is_paused {
                self.note_messages(&mut notes);
            }
        }
        notes
    }

    fn note_messages(&self, notes: &mut Notes<'a>) {
        let is_hop = |it: &&Event| {
            it.from != it.to && [it.from, it.to].iter().all(|&id| self.spot(id).is_shown())
        };
        let mut events: Vec<&'a Event> = shown(self.scene).filter(is_hop).collect();
        let is_query = |it: &Event| it.mark() == Some(Mark::Query);
        events.sort_by_key(|it| {
            (it.item != self.scene.chosen, is_query(it), it.from, it.to, it.item)
        });
        events.dedup_by_key(|it| (it.from, it.to, it.item, it.mark()));
        for event in events {
            let [from, to] = [event.from, event.to].map(|id| self.spot(id).at);
            let ends = self.dial.map_or([from, to], |it| [it.port(from, to), it.port(to, from)]);
            notes.hop(ends, event.mark(), event.item);
            notes.hops.last_mut().into_iter().for_each(|hop| hop.event = Some(event));
        }
    }
}
