//! Nodes that move in a plane: generated scenes, tracks, and who is in range of whom.
//! Lengths are in metres.

mod city;
mod contacts;
mod mall;
mod mesh;
mod statistics;
#[cfg(test)]
mod tests;
mod topology;
mod traffic;
mod waypoint;

use serde::{Deserialize, Serialize};

pub use city::{VEHICLES, city};
pub use contacts::contacts;
pub use mall::{PEOPLE, mall};
pub use mesh::{HONEYCOMB, mesh};
pub use statistics::Statistics;
pub use topology::Topology;
pub use waypoint::{ROW, WALKERS, circle, line, waypoint};

use crate::engine::units::Seconds;
use crate::math::geometry::Point;
use crate::network::trace::Preview;

/// What a generated scene is asked for.
#[derive(Debug, Clone, Copy)]
pub struct Order {
    pub seed: u64,
    /// The scene's own number, if absent.
    pub nodes: Option<usize>,
    pub duration: Seconds,
    /// Of the random waypoint's or the circle's square, or the whole of the line or the mesh.
    pub side: f64,
    /// The random waypoint's mean, in metres a second.
    pub speed: f64,
}

/// The ground that nodes move on. It spans from the origin to `size`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Scenery {
    pub size: Point,
    pub roads: Vec<[Point; 2]>,
    /// The corners of the floor, if it has walls.
    pub floor: Vec<Point>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Movement {
    pub scenery: Scenery,
    pub names: Vec<String>,
    pub tracks: Vec<Track>,
    pub duration: Seconds,
    /// Opposite ends of the scene, where gateways may stand.
    pub ends: [Point; 2],
    /// How a file was read.
    #[serde(skip)]
    pub notes: Vec<String>,
    #[serde(skip)]
    pub preview: Option<Preview>,
}

impl Movement {
    /// Nodes named from 1.
    pub fn numbered(
        scenery: Scenery,
        tracks: Vec<Track>,
        duration: Seconds,
        ends: [Point; 2],
    ) -> Self {
        let names = (1..=tracks.len()).map(|node| node.to_string()).collect();
        Self { scenery, names, tracks, duration, ends, notes: Vec::new(), preview: None }
    }

    /// Adds a node that stands still throughout. Its name gains primes until it is unique.
    pub fn plant(&mut self, name: &str, place: Point) {
        let mut name = name.to_owned();
        while self.names.contains(&name) {
            name.push('\'');
        }
        self.names.push(name);
        self.tracks.push(Track::still(place));
    }

    /// With no place beyond the one that each node is bound for at the end.
    pub fn bare(&self) -> Self {
        let mut bare = self.clone();
        for track in &mut bare.tracks {
            let kept = track.passed(self.duration) + 1;
            track.waypoints.truncate(kept);
            track.returns.retain(|&waypoint| (waypoint as usize) < kept);
            if track.from > self.duration {
                *track = Track::starting(Seconds::NEVER, Point::default());
            }
        }
        bare
    }

    pub fn places(&self, time: Seconds) -> impl Iterator<Item = Option<Point>> {
        self.tracks.iter().map(move |track| track.place(time))
    }

    /// The distance covered over the time spent in the scene, by all nodes together.
    pub fn mean_speed(&self) -> f64 {
        let stay = |track: &Track| track.stay(self.duration);
        let distance = self.tracks.iter().map(|track| track.distance(self.duration)).sum::<f64>();
        // A file may jump in no time at all.
        distance / self.tracks.iter().map(stay).sum::<f64>().max(1.0)
    }
}

/// A node's way: straight lines between waypoints, at rest before the first and after the last.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Track {
    /// Time, x and y. Single precision halves a city's memory, and is exact enough.
    waypoints: Vec<[f32; 3]>,
    /// The waypoints at which the node reappears, having been absent since the one before.
    returns: Vec<u32>,
    /// The node is in the scene from this moment, and gone from `until` on.
    pub from: Seconds,
    pub until: Seconds,
}

/// The stretch of a track that a node is on. A crowd's legs fit in a cache, and its tracks do not.
#[derive(Debug, Clone, Copy)]
struct Leg {
    passed: u32,
    /// When the next leg begins. After the last it is NaN, which no time reaches.
    next: f32,
    ends: [[f32; 3]; 2],
    stay: [Seconds; 2],
}

impl Leg {
    fn place(&self, time: Seconds) -> Option<Point> {
        if time < self.stay[0] || time >= self.stay[1] {
            return None;
        }
        let [[left, x, y], [due, to_x, to_y]] = self.ends.map(|end| end.map(f64::from));
        let (from, to) = (Point::new(x, y), Point::new(to_x, to_y));
        Some(if due > left { from.towards(to, (time.0 - left) / (due - left)) } else { from })
    }
}

impl Track {
    pub fn starting(time: Seconds, place: Point) -> Self {
        let mut track =
            Self { waypoints: Vec::new(), returns: Vec::new(), from: time, until: Seconds::NEVER };
        track.reach(time, place);
        track
    }

    pub fn still(place: Point) -> Self {
        Self::starting(Seconds::ZERO, place)
    }

    /// Times must not fall.
    pub fn reach(&mut self, time: Seconds, place: Point) {
        let next = [time.0, place.x, place.y].map(|value| value as f32);
        match &mut self.waypoints[..] {
            [.., a, b] if a[1..] == next[1..] && b[1..] == next[1..] => *b = next,
            _ => self.waypoints.push(next),
        }
    }

    /// The node is absent from just after its last waypoint until `time`.
    pub fn reappear(&mut self, time: Seconds, place: Point) {
        self.returns.push(self.waypoints.len() as u32);
        // Twice, since `reach` may move the last waypoint of a node that stands still.
        self.waypoints.extend([[time.0, place.x, place.y].map(|value| value as f32); 2]);
    }

    pub fn has_gaps(&self) -> bool {
        !self.returns.is_empty()
    }

    fn is_gap_before(&self, waypoint: usize) -> bool {
        self.returns.binary_search(&(waypoint as u32)).is_ok()
    }

    pub fn is_present(&self, time: Seconds) -> bool {
        self.from <= time && time < self.until && (!self.has_gaps() || self.place(time).is_some())
    }

    /// How long it is in the scene before `end`.
    fn stay(&self, end: Seconds) -> f64 {
        let end = self.until.min(end);
        let time = |index: u32| self.waypoint(index as usize).0.min(end.0);
        let away: f64 = self.returns.iter().map(|&index| time(index) - time(index - 1)).sum();
        ((end - self.from).0 - away).max(0.0)
    }

    pub fn place(&self, time: Seconds) -> Option<Point> {
        self.leg(self.passed(time)).place(time)
    }

    /// How many waypoints lie at or before `time`.
    fn passed(&self, time: Seconds) -> usize {
        self.waypoints.partition_point(|waypoint| f64::from(waypoint[0]) <= time.0)
    }

    /// The same as [`Self::place`], for a caller whose times rise and who keeps the `leg` for us.
    fn follow(&self, leg: &mut Leg, time: Seconds) -> Option<Point> {
        while f64::from(leg.next) <= time.0 {
            *leg = self.leg(leg.passed as usize + 1);
        }
        leg.place(time)
    }

    fn leg(&self, passed: usize) -> Leg {
        let ends = [passed.saturating_sub(1), passed.min(self.waypoints.len() - 1)];
        let until = match self.is_gap_before(passed) {
            true => Seconds(self.waypoint(ends[0]).0 + 1e-3).min(self.until),
            false => self.until,
        };
        Leg {
            passed: passed as u32,
            next: self.waypoints.get(passed).map_or(f32::NAN, |next| next[0]),
            ends: ends.map(|index| self.waypoints[index]),
            stay: [self.from, until],
        }
    }

    fn waypoint(&self, index: usize) -> (f64, Point) {
        let [time, x, y] = self.waypoints[index].map(f64::from);
        (time, Point::new(x, y))
    }

    fn distance(&self, until: Seconds) -> f64 {
        let passed = self.passed(until);
        let places = || (0..passed).map(|index| self.waypoint(index).1);
        let next = places().skip(1).chain(self.leg(passed).place(until));
        let legs = places().zip(next).zip(1..).filter(|(_, end)| !self.is_gap_before(*end));
        legs.map(|((from, to), _)| (to - from).length()).sum()
    }
}
