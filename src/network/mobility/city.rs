//! Hamlet's city: a grid of two-way streets, with lights where streets cross and a stop sign
//! where one ends.
//! More vehicles get more streets, at the same density.

use super::traffic::Traffic;
use super::{Movement, Order, Scenery, Track};
use crate::engine::random::Stream;
use crate::engine::units::Seconds;
use crate::math::geometry::Point;

pub const VEHICLES: usize = 377;
/// For [`VEHICLES`]: 6.25 km², with this many streets one way and one more the other.
const SIDE: f64 = 2_500.0;
const STREETS: f64 = 3.0;
/// From a junction's middle to its stop lines.
const JUNCTION: f64 = 9.0;
/// From a street's middle to the middle of each lane.
const LANE: f64 = 2.0;
/// Traffic runs this long before the clock starts, so that queues and platoons have formed.
const SETTLING: Seconds = Seconds(600.0);

pub fn city(order: &Order) -> Movement {
    let vehicles = order.nodes.unwrap_or(VEHICLES);
    let map = Map::new(vehicles);
    let mut traffic = Traffic::new(&map, vehicles, Stream::new(order.seed, "traffic"));
    while traffic.time() < SETTLING {
        traffic.step();
    }
    let mut tracks: Vec<Track> = traffic.places().map(Track::still).collect();
    while traffic.time() - SETTLING < order.duration {
        traffic.step();
        let time = traffic.time() - SETTLING;
        tracks.iter_mut().zip(traffic.places()).for_each(|(track, at)| track.reach(time, at));
    }
    let ends = [map.junctions[0].place, map.junctions[map.junctions.len() - 1].place];
    let roads = map.lanes.iter().filter(|lane| lane.from < lane.to);
    let roads = roads.map(|lane| [lane.from, lane.to].map(|end| map.junctions[end].place));
    let scenery = Scenery { size: ends[1], roads: roads.collect(), floor: Vec::new() };
    Movement::numbered(scenery, tracks, order.duration, ends)
}

pub struct Map {
    pub junctions: Vec<Junction>,
    pub lanes: Vec<Lane>,
}

pub struct Junction {
    pub place: Point,
    pub approaches: Vec<usize>,
    pub exits: Vec<usize>,
}

/// One side of a street, from the edge of one junction to the stop line of the next.
pub struct Lane {
    pub from: usize,
    pub to: usize,
    pub start: Point,
    pub heading: Point,
    pub length: f64,
    /// Whether it runs round the edge of the city.
    pub is_outer: bool,
}

impl Lane {
    pub fn at(&self, along: f64) -> Point {
        self.start + self.heading * along
    }
}

impl Map {
    fn new(vehicles: usize) -> Self {
        let scale = vehicles as f64 / VEHICLES as f64;
        // n streets by n + 1 make 2n² − 1 blocks, and a block keeps about its length.
        let blocks = (2.0 * STREETS * STREETS - 1.0) * scale;
        let columns = ((0.5 * (blocks + 1.0)).sqrt().round() as usize).max(2);
        let rows = columns + 1;
        let side = (SIDE * (2.0 * STREETS + 1.0) * scale / (columns + rows) as f64).max(200.0);
        let across = |nth: usize, count: usize| side * nth as f64 / (count - 1) as f64;
        let junction = |at: usize| Junction {
            place: Point::new(across(at % columns, columns), across(at / columns, rows)),
            approaches: Vec::new(),
            exits: Vec::new(),
        };
        let mut map =
            Self { junctions: (0..columns * rows).map(junction).collect(), lanes: Vec::new() };
        for at in 0..columns * rows {
            let (column, row) = (at % columns, at / columns);
            if column > 0 {
                map.join(at - 1, at, row == 0 || row == rows - 1);
            }
            if row > 0 {
                map.join(at - columns, at, column == 0 || column == columns - 1);
            }
        }
        map
    }

    fn join(&mut self, a: usize, b: usize, is_outer: bool) {
        for (from, to) in [(a, b), (b, a)] {
            let span = self.junctions[to].place - self.junctions[from].place;
            let (heading, length) = (span.unit(), span.length() - 2.0 * JUNCTION);
            let start = self.junctions[from].place + heading * JUNCTION + heading.normal() * LANE;
            self.junctions[from].exits.push(self.lanes.len());
            self.junctions[to].approaches.push(self.lanes.len());
            self.lanes.push(Lane { from, to, start, heading, length, is_outer });
        }
    }
}
