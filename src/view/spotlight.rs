//! A narrated step: the rest of the stage dims, and the one message crosses.

use super::Point;
use super::geometry::ease;
use super::messages::bow;
use super::picture::Picture;
use super::plan::{Plan, Spot};
use crate::engine::event::Event;
use crate::engine::scene::Scene;

/// How long the message takes to cross, in milliseconds.
pub const CROSSING: f64 = 900.0;
const VEIL: f64 = 0.74;
const GUEST_RADIUS: f64 = 14.0;

/// A node of the step that the view leaves out stands beside one that it shows.
pub fn seat_guests(scene: &Scene, spots: &mut [Spot], stage: Point) {
    let lit = scene.spotlight.iter().flat_map(|spotlight| &spotlight.nodes);
    let host = lit.clone().map(|node| spots[node.index()]).find(|spot| spot.is_shown());
    let mut at = host.map_or(stage * 0.5, |host| host.at);
    let along = if at.x > 0.3 * stage.x { -110.0 } else { 110.0 };
    for node in lit.filter(|node| scene.places.get(node.index()) != Some(&None)) {
        if !spots[node.index()].is_shown() {
            at += Point::new(along, 16.0);
            spots[node.index()] = Spot { at, radius: GUEST_RADIUS };
        }
    }
}

impl Picture<'_> {
    /// `paint` draws the whole view again, and `elapsed` is the time since the step began.
    pub fn spotlight(&self, plan: &dyn Plan, paint: impl Fn(), elapsed: f64) {
        let Some(spotlight) = &self.scene.spotlight else { return };
        let (pen, theme) = (self.pen, self.theme);
        pen.opacity(VEIL).block(Point::default(), self.size, &theme.paper);
        pen.opacity(1.0).begin();
        for &node in spotlight.nodes.iter().filter(|&&node| self.are_shown([node; 2])) {
            let window = plan.window(self, node);
            pen.rounded(window, (0.5 * window.size.x.min(window.size.y)).min(26.0));
        }
        pen.stroke(&theme.quiet, 2.0).fill(&theme.paper).clipped(paint);
        self.names(|_| false);

        let share = ease(elapsed / CROSSING);
        if let Some(nodes) = spotlight.meeting.filter(|_| self.scene.events.is_empty()) {
            self.meeting(nodes.map(|node| plan.port(self, node)), share);
        }
        self.scene.events.iter().for_each(|event| self.crossing(plan, event, share));
    }

    fn crossing(&self, plan: &dyn Plan, event: &Event, share: f64) {
        let (pen, theme) = (self.pen, self.theme);
        let [from, to] = [event.from, event.to].map(|node| plan.port(self, node));
        let colour = self.colour(event.item);
        if !from.is_shown() || !to.is_shown() {
            return;
        }
        if event.from == event.to {
            let radius = from.radius + 6.0 + 14.0 * share;
            pen.begin_circle(from.at, radius).stroke(colour, 2.5);
            let beside = from.at + Point::new(0.71, -0.71) * radius;
            return self.message(event.mark(), beside, Point::new(0.71, -0.71), 9.0, colour);
        }
        self.arrow(from, to, &theme.ink, 2.2);
        let size = (0.16 * (to.at - from.at).length()).clamp(5.0, 10.0);
        // It stops short, so that a still picture shows it on its way.
        let (flown, control) = (0.1 + 0.5 * share, bow(from.at, to.at));
        let (early, late) = (from.at.towards(control, flown), control.towards(to.at, flown));
        self.message(event.mark(), early.towards(late, flown), (late - early).unit(), size, colour);
    }

    fn meeting(&self, [a, b]: [Spot; 2], share: f64) {
        if a.is_shown() && b.is_shown() {
            let heading = (b.at - a.at).unit();
            let (from, to) = (a.at + heading * a.radius, b.at - heading * b.radius);
            self.pen.begin().line(from, from.towards(to, share)).stroke(&self.theme.ink, 2.2);
        }
    }
}
