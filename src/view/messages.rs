//! Messages in flight, and the arrows that stand for their hops.

use super::Point;
use super::geometry::ease;
use super::picture::Picture;
use super::plan::Spot;
use crate::engine::event::Event;
use crate::engine::mark::Mark;
use crate::engine::scene::Scene;

/// How many of the messages that cross together are drawn.
const CONVOY: usize = 2;

/// The events that the scene's view draws.
pub fn shown(scene: &Scene) -> impl Iterator<Item = &Event> {
    let view = super::of(scene);
    scene.events.iter().filter(move |it| scene.spotlight.is_some() || view.draws(scene, it))
}

impl Picture<'_> {
    /// Those between two nodes. A narrated step draws its own.
    pub fn transfers(&self, size: f64) {
        if self.scene.spotlight.is_some() {
            return;
        }
        let crossing = |t: &Event| (t.time, t.from, t.to);
        let is_other = |t: &Event| t.item != self.scene.chosen;
        let is_query = |t: &Event| t.mark() == Some(Mark::Query);
        // One meeting can pass dozens of messages. The chosen item and data come first.
        let mut transfers: Vec<&Event> = shown(self.scene)
            .filter(|t| t.from != t.to && self.are_shown([t.from, t.to]))
            .collect();
        let rank = |t: &Event| (t.from, t.to, is_other(t), is_query(t), t.item);
        transfers.sort_by(|a, b| a.time.total_cmp(&b.time).then(rank(a).cmp(&rank(b))));
        transfers.dedup_by_key(|t| (crossing(t), t.item, t.mark()));
        let others = (30.0 / transfers.len() as f64).clamp(0.3, 0.55);
        for convoy in transfers.chunk_by(|a, b| crossing(a) == crossing(b)) {
            for (place, event) in convoy.iter().take(CONVOY).enumerate() {
                self.event(event, place, size, if is_other(event) { others } else { 1.0 });
            }
        }
        self.pen.opacity(1.0);
    }

    fn event(&self, event: &Event, place_in_convoy: usize, size: f64, strength: f64) {
        let (from, to) = (self.place(event.from), self.place(event.to));
        let (age, colour) = (self.age(event.time), self.colour(event.item));
        let distance = (to - from).length().max(1.0);
        // A still picture holds each message clear of both ends, where it can be read.
        let (flown, fade) = match self.paused {
            true => (0.55 + 0.15 * age, 1.0),
            false => (ease(age / 0.9), ease((1.0 - age) / 0.15)),
        };
        let flown = (flown - place_in_convoy as f64 * 2.8 * size / distance).max(0.0);
        let at = from.towards(to, flown);
        let clear = self.radius(event.from) / distance;
        let tail = from.towards(to, (flown - 6.0 * size / distance).max(clear).min(flown));
        self.pen.opacity(0.45 * strength * fade).begin().line(tail, at).stroke(colour, 0.5 * size);
        self.pen.opacity(strength * fade);
        self.target(at, Point::new(1.5, 1.5) * size, event.into());
        self.message(event.mark(), at, (to - from).unit(), size, colour);
    }

    /// A message's mark, whose shape tells its kind.
    pub fn message(&self, mark: Option<Mark>, at: Point, heading: Point, size: f64, colour: &str) {
        let (pen, paper) = (self.pen.begin(), &self.theme.paper);
        let (dart, edge) = (
            || pen.arrowhead(at + heading * (1.4 * size), heading, 2.4 * size),
            (0.3 * size).max(1.2),
        );
        let Some(mark) = mark else { return };
        match mark {
            Mark::Query => dart().fill(paper).stroke(colour, edge),
            Mark::Data => dart().stroke(paper, 2.0).fill(colour),
            Mark::Update => pen.diamond(at, 1.25 * size).stroke(paper, 2.0).fill(colour),
            Mark::Invalidation => pen.diamond(at, 1.2 * size).fill(paper).stroke(colour, edge),
            Mark::Control => pen.circle(at, 0.6 * size).fill(colour),
            Mark::Burst => pen.burst(at, 1.5 * size).fill(paper).stroke(&self.theme.ink, 2.0),
            Mark::Misfit => pen.cross(at, 0.8 * size).stroke(colour, 0.5 * size),
            _ => pen.cross(at, 0.9 * size).stroke(&self.theme.alarm, 0.36 * size),
        };
    }

    /// Arrows bow, which sets them apart from contacts and from an arrow the other way.
    pub fn arrow(&self, from: Spot, to: Spot, colour: &str, width: f64) {
        let control = bow(from.at, to.at);
        let (heading, head) = ((to.at - control).unit(), 4.0 + 2.8 * width);
        let start = from.at + (control - from.at).unit() * from.radius;
        let tip = to.at - heading * (to.radius + 2.0);
        self.pen.begin().curve(start, control, tip - heading * (0.8 * head)).stroke(colour, width);
        self.pen.begin().arrowhead(tip, heading, head).fill(colour);
    }
}

/// The control point of an arrow's curve.
pub fn bow(from: Point, to: Point) -> Point {
    let side = (to - from).normal();
    from.towards(to, 0.5) + side.unit() * (0.12 * side.length()).clamp(10.0, 44.0)
}
