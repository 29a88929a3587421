//! One picture in the making: a scene with its places, sizes and colours worked out.

use std::cell::RefCell;

use super::Point;
use super::geometry::ease;
use super::ground::Lens;
use super::pen::Pen;
use super::spread::Spread;
use super::target::{Pick, Target};
use super::theme::Theme;
use crate::engine::scene::{ContactMark, NodeMark, Role, Scene};
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::network::mobility::Scenery;

/// How far a node in contact leaves its home, as a share of the pitch.
const LEAN: f64 = 0.1;

/// The place of a node that is not in the scene.
pub const OFF_STAGE: Point = Point::new(-1e6, -1e6);

pub struct Picture<'a> {
    pub pen: &'a Pen,
    pub theme: &'a Theme,
    pub scene: &'a Scene,
    pub names: &'a [String],
    pub places: &'a [Point],
    pub scenery: Option<(&'a Scenery, Lens)>,
    pub size: Point,
    /// The room that each node has on screen. Detail appears as it grows.
    pub pitch: f64,
    pub paused: bool,
    pub hovered: Option<NodeId>,
    /// What can be clicked, in the order drawn.
    pub targets: RefCell<Vec<Target>>,
}

impl Picture<'_> {
    pub fn place(&self, node: NodeId) -> Point {
        self.places[node.index()]
    }

    pub fn target(&self, middle: Point, reach: Point, pick: Pick) {
        self.targets.borrow_mut().push(Target { middle, reach, pick });
    }

    pub fn are_present(&self, nodes: [NodeId; 2]) -> bool {
        nodes.iter().all(|&node| self.place(node) != OFF_STAGE)
    }

    pub fn in_view(&self, node: NodeId, margin: f64) -> bool {
        let (at, margin) = (self.place(node), Point::new(margin, margin));
        at.within(margin * -1.0, self.size + margin) == at
    }

    /// A plain node's radius, which the other marks are measured by.
    pub fn unit(&self) -> f64 {
        (0.09 * self.pitch).clamp(2.0, 11.0)
    }

    pub fn radius(&self, node: &NodeMark) -> f64 {
        match node.role {
            _ if node.central => {
                (2.6 * self.unit()).max(if self.scene.range > 0.0 { 6.0 } else { 12.0 })
            }
            Role::Source => (1.6 * self.unit()).max(7.0),
            Role::Holder | Role::Relay => (1.35 * self.unit()).max(4.0),
            Role::Bystander => self.unit(),
        }
    }

    pub fn strip_height(&self) -> f64 {
        (0.15 * self.pitch).clamp(3.5, 18.0)
    }

    /// An item that has just expired has no colour left.
    pub fn colour(&self, item: Option<ItemId>) -> &str {
        let mark = self.scene.items.iter().find(|mark| Some(mark.id) == item);
        let colour = mark.and_then(|mark| self.theme.items.get(usize::from(mark.colour)));
        colour.unwrap_or(&self.theme.muted)
    }
}

/// The share of the trail that has passed since `time`.
pub fn age(scene: &Scene, time: Seconds) -> f64 {
    (scene.time - time) / scene.trail.max(Seconds(1e-3))
}

/// 1 while a contact lasts, falling to 0 over the trail.
pub fn presence(scene: &Scene, contact: &ContactMark) -> f64 {
    1.0 - ease(age(scene, contact.end))
}

/// Each node's home, shifted towards the nodes that it is in contact with.
pub fn leaning(scene: &Scene, spread: &Spread) -> Vec<Point> {
    let mut pulls = vec![Point::default(); spread.homes.len()];
    for contact in &scene.contacts {
        let [a, b] = contact.nodes.map(NodeId::index);
        let strength = ease(2.0 * age(scene, contact.start)) * presence(scene, contact);
        let pull = (spread.homes[b] - spread.homes[a]).unit() * strength;
        pulls[a] += pull;
        pulls[b] -= pull;
    }
    let lean = |(&home, pull): (&Point, Point)| {
        home + pull * (LEAN * spread.pitch / pull.length().max(1.0))
    };
    spread.homes.iter().zip(pulls).map(lean).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nodes_lean_together_in_contact_and_return_after_it() {
        let homes = vec![Point::new(0.0, 0.0), Point::new(300.0, 0.0), Point::new(0.0, 300.0)];
        let spread = Spread { homes, pitch: 100.0 };
        let at = |time: f64| {
            let (start, end) = (Seconds(0.0), Seconds(time.min(100.0)));
            let contacts = vec![ContactMark { nodes: [NodeId(0), NodeId(1)], start, end }];
            let (time, trail) = (Seconds(time), Seconds(10.0));
            leaning(&Scene { time, trail, contacts, ..Scene::default() }, &spread)
        };
        assert_eq!(at(50.0), [Point::new(10.0, 0.0), Point::new(290.0, 0.0), spread.homes[2]]);
        assert_eq!([at(0.0), at(110.0)], [spread.homes.clone(), spread.homes.clone()]);
    }
}
