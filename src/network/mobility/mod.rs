//! Nodes that move in a plane: generated scenes, imported files, and who is in range of whom.
//! Lengths are in metres.

mod city;
mod mall;
pub mod read;
mod statistics;
#[cfg(test)]
mod tests;
mod topology;
mod traffic;
mod waypoint;

use serde::{Deserialize, Serialize};

pub use city::{VEHICLES, city};
pub use mall::{PEOPLE, mall};
pub use statistics::Statistics;
pub use topology::Topology;
pub use waypoint::{ROW, WALKERS, line, waypoint};

use crate::engine::units::Seconds;
use crate::math::geometry::Point;

/// What a generated scene is asked for.
#[derive(Debug, Clone, Copy)]
pub struct Order {
    pub seed: u64,
    /// The scene's own number, if absent.
    pub nodes: Option<usize>,
    pub duration: Seconds,
    /// Of the random waypoint's square, or the whole of the line.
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

#[derive(Debug, Clone)]
pub struct Movement {
    pub scenery: Scenery,
    pub names: Vec<String>,
    pub tracks: Vec<Track>,
    pub duration: Seconds,
    /// Opposite ends of the scene, where gateways may stand.
    pub ends: [Point; 2],
    /// How a file was read.
    pub notes: Vec<String>,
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
        Self { scenery, names, tracks, duration, ends, notes: Vec::new() }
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

    pub fn places(&self, time: Seconds) -> impl Iterator<Item = Option<Point>> {
        self.tracks.iter().map(move |track| track.place(time))
    }

    /// The distance covered over the time spent in the scene, by all nodes together.
    pub fn mean_speed(&self) -> f64 {
        let stay = |track: &Track| (track.until.min(self.duration) - track.from).0.max(0.0);
        let distance = self.tracks.iter().map(|track| track.distance(self.duration)).sum::<f64>();
        distance / self.tracks.iter().map(stay).sum::<f64>().max(f64::MIN_POSITIVE)
    }
}

/// A node's way: straight lines between waypoints, at rest before the first and after the last.
#[derive(Debug, Clone)]
pub struct Track {
    /// Time, x and y. Single precision halves a city's memory, and is exact enough.
    waypoints: Vec<[f32; 3]>,
    /// The node is in the scene from this moment, and gone from `until` on.
    pub from: Seconds,
    pub until: Seconds,
}

impl Track {
    pub fn starting(time: Seconds, place: Point) -> Self {
        let mut track = Self { waypoints: Vec::new(), from: time, until: Seconds::NEVER };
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

    pub fn place(&self, time: Seconds) -> Option<Point> {
        self.place_after(self.passed(time), time)
    }

    /// How many waypoints lie at or before `time`.
    fn passed(&self, time: Seconds) -> usize {
        self.waypoints.partition_point(|waypoint| f64::from(waypoint[0]) <= time.0)
    }

    /// The same as [`Self::place`], for a caller whose times rise and who keeps `passed` for us.
    fn follow(&self, passed: &mut usize, time: Seconds) -> Option<Point> {
        while self.waypoints.get(*passed).is_some_and(|next| f64::from(next[0]) <= time.0) {
            *passed += 1;
        }
        self.place_after(*passed, time)
    }

    fn place_after(&self, passed: usize, time: Seconds) -> Option<Point> {
        if time < self.from || time >= self.until {
            return None;
        }
        let (left, from) = self.waypoint(passed.saturating_sub(1));
        let (due, to) = self.waypoint(passed.min(self.waypoints.len() - 1));
        Some(if due > left { from.towards(to, (time.0 - left) / (due - left)) } else { from })
    }

    fn waypoint(&self, index: usize) -> (f64, Point) {
        let [time, x, y] = self.waypoints[index].map(f64::from);
        (time, Point::new(x, y))
    }

    fn distance(&self, until: Seconds) -> f64 {
        let passed = self.passed(until);
        let places = || (0..passed).map(|index| self.waypoint(index).1);
        let next = places().skip(1).chain(self.place_after(passed, until));
        places().zip(next).map(|(from, to)| (to - from).length()).sum()
    }
}
