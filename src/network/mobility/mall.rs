//! Hamlet's mall: people walk in random directions on an L-shaped floor, and bounce off its walls.
//! At a wall some leave, and each is replaced by a newcomer at another, so the crowd keeps its size.

use std::f64::consts::TAU;

use super::{Movement, Order, Scenery, Track};
use crate::engine::random::Stream;
use crate::engine::units::Seconds;
use crate::math::geometry::Point;

pub const PEOPLE: usize = 128;
/// Each arm's length and width, for [`PEOPLE`].
const ARM: f64 = 305.0;
const WIDTH: f64 = 102.0;
/// Uniform about 2 km/h.
const SPEEDS: [f64; 2] = [0.05, 1.1];
const MEAN_LEG: f64 = 90.0;
const LEAVES_AT_A_WALL: f64 = 0.7;

pub fn mall(order: &Order) -> Movement {
    let people = order.nodes.unwrap_or(PEOPLE);
    let floor = Floor::new((people as f64 / PEOPLE as f64).sqrt());
    let mut tracks = Vec::new();
    for place in 0..people {
        let mut stream = Stream::keyed(order.seed, "mall", &[place as u64]);
        floor.visitors(&mut stream, order.duration, &mut tracks);
    }
    tracks.sort_by(|a, b| a.from.total_cmp(&b.from));
    let Floor { arm, width, .. } = floor;
    let ends =
        [Point::new(0.5 * width, 0.15 * width), Point::new(arm - 0.15 * width, arm - 0.5 * width)];
    let scenery =
        Scenery { size: Point::new(arm, arm), floor: floor.corners.into(), roads: Vec::new() };
    Movement::numbered(scenery, tracks, order.duration, ends)
}

struct Floor {
    arm: f64,
    width: f64,
    /// Each wall's normal points inwards.
    corners: [Point; 6],
}

impl Floor {
    fn new(scale: f64) -> Self {
        let (arm, width) = (ARM * scale, WIDTH * scale);
        let inner = arm - width;
        let corners =
            [(0.0, 0.0), (width, 0.0), (width, inner), (arm, inner), (arm, arm), (0.0, arm)];
        Self { arm, width, corners: corners.map(|(x, y)| Point::new(x, y)) }
    }

    fn walls(&self) -> impl Iterator<Item = (Point, Point)> {
        (0..6).map(|at| (self.corners[at], self.corners[(at + 1) % 6] - self.corners[at]))
    }

    /// One person after another, from the start of the run to its end.
    fn visitors(&self, stream: &mut Stream, duration: Seconds, tracks: &mut Vec<Track>) {
        let speed = stream.between(SPEEDS[0], SPEEDS[1]);
        let (mut here, mut time) = (self.anywhere(stream), Seconds::ZERO);
        let mut heading = Point::polar(1.0, stream.between(0.0, TAU));
        let mut track = Track::still(here);
        while time < duration {
            let leg = speed * stream.exponential(MEAN_LEG);
            let (clear, inwards) = self.wall_ahead(here, heading);
            here += heading * leg.min(clear);
            time += Seconds(leg.min(clear) / speed);
            track.reach(time, here);
            if leg < clear {
                heading = Point::polar(1.0, stream.between(0.0, TAU));
            } else if time < duration && stream.chance(LEAVES_AT_A_WALL) {
                track.until = time;
                (here, heading) = self.entrance(stream);
                tracks.push(std::mem::replace(&mut track, Track::starting(time, here)));
            } else {
                heading -= inwards * (2.0 * heading.dot(inwards));
            }
        }
        tracks.push(track);
    }

    fn anywhere(&self, stream: &mut Stream) -> Point {
        loop {
            let place = Point::new(stream.unit(), stream.unit()) * self.arm;
            if place.x < self.width || place.y > self.arm - self.width {
                return place;
            }
        }
    }

    /// The distance to the first wall that a heading meets, and that wall's inward normal.
    fn wall_ahead(&self, here: Point, heading: Point) -> (f64, Point) {
        let meeting = |(start, along): (Point, Point)| {
            let inwards = along.unit().normal();
            let distance = (start - here).dot(inwards) / heading.dot(inwards);
            let share = (here + heading * distance - start).dot(along) / along.dot(along);
            let is_met = heading.dot(inwards) < 0.0
                && distance > -1e-6
                && (-1e-9..1.0 + 1e-9).contains(&share);
            is_met.then_some((distance.max(0.0), inwards))
        };
        let nearest = self.walls().filter_map(meeting).min_by(|a, b| a.0.total_cmp(&b.0));
        nearest.unwrap_or((0.0, heading * -1.0))
    }

    /// Newcomers head in by the cosine law, as those who bounce do, which keeps the crowd even.
    fn entrance(&self, stream: &mut Stream) -> (Point, Point) {
        let mut walked = stream.between(0.0, 4.0 * self.arm);
        let sideways = stream.between(-1.0, 1.0);
        for (start, along) in self.walls() {
            if walked < along.length() {
                let inwards = along.unit().normal() * (1.0 - sideways * sideways).sqrt();
                return (start + along.unit() * walked, along.unit() * sideways + inwards);
            }
            walked -= along.length();
        }
        (self.corners[0], Point::new(1.0, 1.0).unit())
    }
}
