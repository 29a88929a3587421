//! A read's mark, and what is written beside it.

use super::Lanes;
use crate::engine::event::{Event, Kind};
use crate::view::Point;
use crate::view::protocol::axis::brief;
use crate::view::protocol::labels::{Tone, Wanted};
use crate::view::protocol::shapes::{Outcome, Shape, touch};
use crate::view::target::Pick;

impl Lanes<'_> {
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

    pub(super) fn read(&mut self, event: &Event, from: f64, note: &str, outcome: Outcome) {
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
}
