//! The Network view: who meets whom, where the copies are, and what is crossing.

mod badges;
mod cell;
mod digests;
mod ground;
mod homes;
mod links;
mod notes;
mod opening;
mod paths;
mod ranking;
mod search;
mod seating;
mod spread;
#[cfg(test)]
mod tests;
pub mod view;
mod wheel;

pub use homes::Homes;
pub use opening::Opening;

use self::cell::Cell;
use self::ground::Lens;
use self::seating::{MOST_SEATED, Seat};
use self::spread::WIDEST_PITCH;
use self::wheel::Dial;
use super::Point;
use super::interface::Room;
use super::layout::Edge;
use super::nodes::STAR;
use super::picture::Picture;
use super::plan::{Area, Plan, Spot};
use crate::engine::scene::{NodeMark, Role, Scene};
use crate::engine::units::NodeId;
use crate::engine::views::ViewName;
use crate::network::mobility::Scenery;

/// The pitch, in pixels, from which nodes in their true places have room for their caches.
const PLACED_CACHES_FROM: f64 = 56.0;
/// How far a vehicle is drawn from the middle of its street at most, in radii.
const LANES: f64 = 2.2;
/// The same where nodes are also kept apart.
const SEATED_LANES: f64 = 1.3;
/// The height that is left free for the ruler.
const RULER: f64 = 26.0;
/// What three rings need outside the smallest legible node.
const RING_ROOM: f64 = 25.0;
/// The server's radius at most. A larger one would have its name inside it, in tiny type.
const SERVER: f64 = 20.0;
const NAMES_FROM: f64 = 104.0;
const MOST_NAMED_STARS: usize = 20;

pub struct Network<'a> {
    scene: &'a Scene,
    map: Option<(&'a Scenery, Lens)>,
    edges: Option<&'a [Edge]>,
    pub places: Vec<Option<Point>>,
    /// The room that each node has on screen. Detail appears as it grows.
    pub pitch: f64,
    area: Area,
    /// On a map of few nodes, and in a cell.
    seat: Option<Seat>,
    dial: Option<Dial>,
    /// Where a client's table or a head's list stands.
    panel: Option<Area>,
}

impl<'a> Network<'a> {
    pub fn new(scene: &'a Scene, Room { layout, homes, area, stage }: Room<'a>) -> Self {
        let (map, edges, seat, dial, panel) = (None, None, None, None, None);
        let blank =
            Self { scene, map, edges, places: Vec::new(), pitch: 0.0, area, seat, dial, panel };
        let Some(scenery) = &layout.scenery else {
            let pitch = homes.pitch(area);
            let mut places = homes.places(area);
            // The Stars view draws no meetings, so a node that leant there would seem to have no cause.
            if scene.view.name() == ViewName::Network {
                places = homes::leaning(scene, &places, pitch);
            }
            let places = places.into_iter().map(Some).collect();
            return Self { edges: layout.edges.as_deref(), places, pitch, ..blank };
        };
        if scene.wheel().is_some() {
            let Cell { dial, seat, places, table } = Cell::new(scene, area);
            let (map, pitch) = (Some((scenery, Lens::default())), 4.0 * seat.unit);
            return Self {
                map,
                places,
                pitch,
                seat: Some(seat),
                dial: Some(dial),
                panel: table,
                ..blank
            };
        }
        blank.on_map(scenery, WIDEST_PITCH * area.size.x / stage.x.max(1.0))
    }

    fn on_map(self, scenery: &'a Scenery, widest_pitch: f64) -> Self {
        let (scene, has_roads) = (self.scene, !scenery.roads.is_empty());
        let (area, panel) = digests::divide(scene, self.area);
        let is_seated = scene.nodes.len() <= MOST_SEATED;
        // Rings and words lie outside the outermost nodes.
        let margin = if is_seated && !has_roads { 0.06 * area.size.y } else { 0.0 };
        let least = if margin > 0.0 { RING_ROOM } else { 0.0 };
        let lens = Lens::fitting(scenery.size, area.inset(0.0, margin, 0.0, margin), least);
        let (size, nodes) = (scenery.size * lens.scale, scene.present().count().max(1) as f64);
        let room = match has_roads {
            // Vehicles keep to the streets, and queue at the crossings.
            true => {
                let length: f64 = scenery.roads.iter().map(|&[a, b]| (b - a).length()).sum();
                3.8 * length * lens.scale / nodes
            }
            false => (size.x * size.y / nodes).sqrt().max(size.x.max(size.y) / nodes),
        };
        let seat = is_seated.then(|| Seat::new(scene.nodes.len(), size, area));
        let (map, pitch) = (Some((scenery, lens)), room.min(widest_pitch));
        let mut network = Self { map, pitch, seat, panel, ..self };
        // A queue would be one blot, so each vehicle keeps to its own side of a street drawn wide.
        let side = if has_roads { network.lanes() } else { 0.0 };
        let place = |(index, place): (usize, &Option<Point>)| {
            let share = |turn: f64| 2.0 * (index as f64 * turn).fract() - 1.0;
            Some(lens.project((*place)?) + Point::new(share(0.754_878), share(0.569_84)) * side)
        };
        network.places = scene.places.iter().enumerate().map(place).collect();
        if let Some(seat) = seat {
            seat.separate(&mut network.places, area.inset(0.0, 0.0, 0.0, RULER));
        }
        network
    }

    fn lanes(&self) -> f64 {
        self.unit() * if self.seat.is_some() { SEATED_LANES } else { LANES }
    }

    fn spot(&self, id: NodeId) -> Spot {
        let place = self.places.get(id.index()).copied().flatten();
        place.map_or(Spot::HIDDEN, |at| Spot { at, radius: self.radius(self.scene.node(id)) })
    }

    /// A plain node's radius, which the other marks are measured by. True places crowd together.
    pub fn unit(&self) -> f64 {
        if let Some(seat) = self.seat {
            return seat.unit;
        }
        let unit = match self.map {
            Some(_) => 0.1 * self.pitch,
            // On a small stage, nodes take more of their room so as to keep their numbers.
            None if self.pitch >= 38.0 => (0.15 * self.pitch).max(8.0),
            None => 0.15 * self.pitch,
        };
        unit.clamp(2.0, if self.edges.is_some() { 21.0 } else { 17.0 })
    }

    fn radius(&self, node: &NodeMark) -> f64 {
        // The smaller the nodes, the more those that matter must stand out.
        let lead = (self.unit() * 1.35).min(self.unit() + 2.0).max(4.0);
        match node.role {
            Role::Source if self.dial.is_some() => self.unit().min(SERVER),
            _ if self.seat.is_some() => self.unit() * if node.central { STAR } else { 1.0 },
            _ if node.central => (STAR * lead).max(if self.map.is_some() { 7.0 } else { 12.0 }),
            Role::Source => (1.1 * lead).max(7.0),
            Role::Holder => lead,
            Role::Relay | Role::Forwarder | Role::Bystander => self.unit(),
        }
    }

    fn message_size(&self) -> f64 {
        (0.7 * self.unit()).clamp(3.0, 8.0)
    }

    /// Marks the nodes that play another part for the chosen item than before a slider moved.
    fn changes(&self, picture: &Picture) {
        let Some(before) = &self.scene.before else { return };
        let part = |node: &NodeMark| node.part(self.scene.chosen);
        for (id, _) in picture.visible().filter(|&(id, node)| part(node) != part(before.node(id))) {
            picture.gained(Area::round(picture.place(id), picture.radius(id) + 8.0));
        }
    }
}

impl Plan for Network<'_> {
    fn spots(&self) -> Vec<Spot> {
        let spot = |(place, node): (&Option<Point>, _)| {
            place.map_or(Spot::HIDDEN, |at| Spot { at, radius: self.radius(node) })
        };
        self.places.iter().zip(&self.scene.nodes).map(spot).collect()
    }

    fn beneath(&self, picture: &Picture) {
        if let Some((scenery, lens)) = self.map {
            picture.tint(lens);
            self.rings(picture);
            picture.ground(scenery, lens, 2.0 * self.lanes() + 2.6 * self.unit());
        }
        self.regions(picture);
        self.edges(picture);
        self.changes(picture);
        self.contacts(picture);
        self.tree(picture);
        self.journey(picture);
        self.rates(picture);
        self.waves(picture);
        self.wheel(picture);
        self.ranking(picture);
        self.digests(picture);
        self.paths(picture);
        if self.seat.is_some() {
            self.notes(picture.paused).draw_hops(picture);
            if !picture.paused {
                picture.transfers(self.message_size());
            }
        }
        self.caches(picture);
    }

    fn above(&self, picture: &Picture) {
        self.badges(picture);
        self.alarms(picture);
        match self.seat {
            Some(_) => self.notes(false).draw_labels(picture),
            None => picture.transfers(self.message_size()),
        }
        let few_stars = self.scene.count(|node| node.central) <= MOST_NAMED_STARS;
        let is_roomy = self.pitch >= NAMES_FROM || self.edges.is_some();
        picture.names(|node| is_roomy || node.role == Role::Source || node.central && few_stars);
        if let Some((scenery, lens)) = self.map {
            picture.overview(scenery, lens);
        }
    }

    fn window(&self, picture: &Picture, node: NodeId) -> Area {
        let reach = picture.radius(node) + 9.0;
        // The table says why its client decides as it does.
        let is_ranked = self.scene.wheel().is_some_and(|wheel| wheel.ranking.client == node);
        let table = self.panel.filter(|_| is_ranked);
        let own = match self.strip(node, picture.spots[node.index()]) {
            Some(strip) => {
                let (top, half) =
                    (picture.place(node).y - reach, reach.max(0.5 * strip.size.x + 10.0));
                Area::new(strip.middle().x - half, top, 2.0 * half, strip.bottom() + 12.0 - top)
            }
            None => Area::round(picture.place(node), reach),
        };
        table.map_or(own, |table| {
            let (left, top) = (own.corner.x.min(table.corner.x), own.corner.y.min(table.corner.y));
            Area::new(left, top, table.right() - left, table.bottom() - top).grown(4.0)
        })
    }
}
