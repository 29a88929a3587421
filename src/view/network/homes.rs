//! Where the nodes of a contact trace stand: their homes, and wherever the viewer has dragged them.

use super::spread::Spread;
use crate::engine::scene::{ContactMark, Scene};
use crate::engine::units::NodeId;
use crate::view::Point;
use crate::view::camera::shares;
use crate::view::geometry::ease;
use crate::view::layout::Layout;
use crate::view::picture::age;
use crate::view::plan::Area;

/// How far a node in contact leaves its home, as a share of the pitch.
const LEAN: f64 = 0.06;
/// The part of the stage that a sketch covers. The rest is room for names and caches.
const BOARD: Area = Area { corner: Point::new(0.07, 0.09), size: Point::new(0.86, 0.78) };
/// The most room that a sketch's node gets, in pixels.
const WIDEST_DRAWN: f64 = 160.0;

/// Places are in shares of the stage.
#[derive(Default)]
pub struct Homes {
    homes: Vec<Point>,
    /// The room that each node has, as a share of the root of the stage's area.
    pitch: f64,
    pub dragged: Vec<(NodeId, Point)>,
}

impl Homes {
    pub fn resize(&mut self, layout: &Layout, stage: Point) {
        let side = (stage.x * stage.y).sqrt().max(1.0);
        if layout.edges.is_some() {
            self.homes = layout.points.iter().map(|&point| BOARD.at(point * 0.01)).collect();
            self.pitch = (0.8 / (self.homes.len() as f64).sqrt()).min(WIDEST_DRAWN / side);
            return;
        }
        let Spread { homes, pitch } = Spread::new(layout, stage);
        self.homes = homes.into_iter().map(|home| shares(home, stage)).collect();
        self.pitch = pitch / side;
    }

    /// Where a point of the view lies in a sketch, in whole numbers from 0 to 100.
    pub fn drawn_at(point: Point, view: Area) -> Point {
        let place = shares(point - view.corner, view.size) - BOARD.corner;
        let along =
            |place: f64, length: f64| (100.0 * place / length).round().clamp(0.0, 100.0) + 0.0;
        Point::new(along(place.x, BOARD.size.x), along(place.y, BOARD.size.y))
    }

    /// Returns whether the node has a home to leave. One on a map has none.
    pub fn drag(&mut self, node: NodeId, by: Point) -> bool {
        let Some(&home) = self.homes.get(node.index()) else { return false };
        let last = self.dragged.extract_if(.., |(it, _)| *it == node).last();
        let place = last.map_or(home, |(_, place)| place) + by;
        self.dragged.push((node, place.within(Point::new(0.01, 0.02), Point::new(0.99, 0.98))));
        true
    }

    pub fn pitch(&self, area: Area) -> f64 {
        self.pitch * (area.size.x * area.size.y).sqrt()
    }

    pub fn places(&self, area: Area) -> Vec<Point> {
        let mut places = self.homes.clone();
        for &(node, place) in &self.dragged {
            places[node.index()] = place;
        }
        places.into_iter().map(|place| area.at(place)).collect()
    }
}

/// 1 while a contact lasts, falling to 0 over the trail.
pub fn presence(scene: &Scene, contact: &ContactMark) -> f64 {
    1.0 - ease(age(scene, contact.end))
}

/// Each place, shifted towards the nodes that it is in contact with.
pub fn leaning(scene: &Scene, places: &[Point], pitch: f64) -> Vec<Point> {
    let mut pulls = vec![Point::default(); places.len()];
    for contact in &scene.contacts {
        let [a, b] = contact.nodes.map(NodeId::index);
        let strength = ease(2.0 * age(scene, contact.start)) * presence(scene, contact);
        let pull = (places[b] - places[a]).unit() * strength;
        pulls[a] += pull;
        pulls[b] -= pull;
    }
    let lean =
        |(&place, pull): (&Point, Point)| place + pull * (LEAN * pitch / pull.length().max(1.0));
    places.iter().zip(pulls).map(lean).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::units::Seconds;

    #[test]
    fn nodes_lean_together_in_contact_and_return_after_it() {
        let homes = [Point::new(0.0, 0.0), Point::new(300.0, 0.0), Point::new(0.0, 300.0)];
        let at = |time: f64| {
            let (start, end) = (Seconds(0.0), Seconds(time.min(100.0)));
            let contacts = vec![ContactMark { nodes: [NodeId(0), NodeId(1)], start, end }];
            let (time, trail) = (Seconds(time), Seconds(10.0));
            leaning(&Scene { time, trail, contacts, ..Scene::default() }, &homes, 100.0)
        };
        assert_eq!(at(50.0), [Point::new(6.0, 0.0), Point::new(294.0, 0.0), homes[2]]);
        assert_eq!([at(0.0), at(110.0)], [homes, homes]);
    }
}
