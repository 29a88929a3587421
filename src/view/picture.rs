//! One picture in the making: a scene with its places, sizes and colours worked out.

use std::cell::RefCell;

use super::Point;
use super::pen::{Align, Pen};
use super::plan::{Area, Spot};
use super::target::{Pick, Target};
use super::theme::Theme;
use crate::engine::scene::Scene;
use crate::engine::units::{ItemId, NodeId, Seconds};

pub struct Picture<'a> {
    pub pen: &'a Pen<'a>,
    pub theme: &'a Theme,
    pub scene: &'a Scene,
    pub names: &'a [String],
    /// Where the nodes are in this frame, which may be on their way to their plan's spots.
    pub spots: &'a [Spot],
    pub size: Point,
    pub paused: bool,
    pub is_gliding: bool,
    pub hovered: Option<NodeId>,
    /// What can be clicked, in the order drawn.
    pub targets: RefCell<Vec<Target>>,
}

impl Picture<'_> {
    pub fn place(&self, node: NodeId) -> Point {
        self.spots[node.index()].at
    }

    pub fn radius(&self, node: NodeId) -> f64 {
        self.spots[node.index()].radius
    }

    pub fn target(&self, middle: Point, reach: Point, pick: Pick) {
        self.targets.borrow_mut().push(Target { middle, reach, pick });
    }

    pub fn are_shown(&self, nodes: [NodeId; 2]) -> bool {
        nodes.iter().all(|node| self.spots[node.index()].is_shown())
    }

    pub fn in_view(&self, node: NodeId, margin: f64) -> bool {
        let (spot, margin) = (self.spots[node.index()], Point::new(margin, margin));
        spot.is_shown() && spot.at.within(margin * -1.0, self.size + margin) == spot.at
    }

    /// An item that has just expired has no colour left.
    pub fn colour(&self, item: Option<ItemId>) -> &str {
        let mark = self.scene.items.iter().find(|mark| Some(mark.id) == item);
        let colour = mark.and_then(|mark| self.theme.items.get(usize::from(mark.colour)));
        colour.unwrap_or(&self.theme.muted)
    }

    pub fn chosen_colour(&self) -> &str {
        self.colour(self.scene.chosen)
    }

    /// The share of the trail that has passed since `time`.
    pub fn age(&self, time: Seconds) -> f64 {
        age(self.scene, time)
    }

    /// Goes under whatever a slider has added or changed.
    pub fn gained(&self, area: Area) {
        let rounding = 0.5 * area.size.x.min(area.size.y);
        self.pen.begin().rounded(area, rounding.min(18.0)).fill(&self.theme.changed);
    }

    /// Stands where a slider has taken something away.
    pub fn lost(&self, area: Area, rounding: f64) {
        self.pen.opacity(0.45).begin().rounded(area, rounding).fill(&self.theme.changed);
        self.pen.opacity(1.0).dash(3.0).stroke(&self.theme.muted, 1.4).dash(0.0);
    }

    /// The middle of words beside a node: on its right, unless the stage ends there.
    pub fn beside(&self, text: &str, Spot { at, radius }: Spot) -> Point {
        let width = self.pen.width(text);
        let [left, right] = [at.x, self.size.x - at.x].map(|room| room - radius - width - 1.0);
        let (way, spare) = if right >= left.min(1.0) { (1.0, right) } else { (-1.0, left) };
        let gap = spare.clamp(1.0, 8.0);
        at + Point::new(way * (radius + gap + 0.5 * width), 0.0)
    }

    /// Moves centred words onto the stage. They still leave it with a mark that is panned away.
    pub fn inside(&self, text: &str, at: Point) -> Point {
        let half = Point::new(0.5 * self.pen.width(text) + 2.0, 9.0);
        at.within(half, self.size - half).within(at - half, at + half)
    }

    /// A few words on what a slider did to the mark beside them.
    pub fn pill(&self, text: &str, at: Point) {
        let width = self.pen.font(12.0).width(text) + 12.0;
        let at = Point::new(at.x.max(width / 2.0).min(self.size.x - width / 2.0), at.y);
        let area = Area::new(at.x - width / 2.0, at.y - 9.0, width, 18.0);
        self.pen.begin().rounded(area, 9.0).fill(&self.theme.changed);
        self.pen.write(text, at, &self.theme.ink, Align::Centre);
    }
}

pub fn age(scene: &Scene, time: Seconds) -> f64 {
    (scene.time - time) / scene.trail.max(Seconds(1e-3))
}
