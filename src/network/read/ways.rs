//! Gathers waypoints as a file gives them, and makes movement of them.

use std::collections::HashMap;

use super::ask::{each_of, offer};
use super::degrees::{Projection, is_on_earth};
use super::options::{AXES, COORDINATES, Coordinates, ReadOptions};
use super::{Content, counted};
use crate::engine::units::Seconds;
use crate::error::{Error, Result, quoted, refuse};
use crate::math::geometry::Point;
use crate::network::mobility::{Movement, Scenery, Track};
use crate::network::scenes::DURATION;
use crate::network::trace::{MAX_NODES, Preview};

/// Of a time in seconds, or a coordinate in metres.
const LARGEST: f64 = 1e10;
const LONGEST: Seconds = Seconds(30.0 * 86_400.0);

/// One node's waypoints, on the file's own clock and plane.
#[derive(Default)]
pub struct Way {
    pub name: String,
    pub points: Vec<(f64, Point)>,
    /// When the node enters and leaves, if that is not at its first and last waypoints.
    pub stay: Option<[f64; 2]>,
    /// When it leaves and returns in between, in order.
    pub gaps: Vec<[f64; 2]>,
}

pub struct Ways {
    /// What the file is read as.
    title: String,
    pub ways: Vec<Way>,
    /// For look-up only: its order is never used.
    places: HashMap<String, usize>,
    /// What the file itself says of its coordinates.
    pub coordinates: Option<Coordinates>,
    /// The dialect's custom, where the user does not say.
    pub come_and_go: bool,
    /// When the run ends, if that is before the last waypoint.
    pub end: Option<f64>,
    pub notes: Vec<String>,
    pub preview: Preview,
}

pub fn number(word: &str) -> Result<f64> {
    bounded(word, word.parse().ok())
}

pub fn bounded(word: &str, number: Option<f64>) -> Result<f64> {
    let fault = || Error::new(format!("{} is not a number of metres or seconds", quoted(word)));
    number.filter(|number| number.abs() <= LARGEST).ok_or_else(fault)
}

pub fn check_count(nodes: usize) -> Result<()> {
    if nodes > MAX_NODES {
        refuse!("the file has more nodes than the limit of {MAX_NODES}: cut it shorter");
    }
    Ok(())
}

impl Way {
    /// For a dialect whose times must rise.
    pub fn extend(&mut self, time: f64, place: Point) -> Result<()> {
        if let Some((last, _)) = self.points.last().filter(|(last, _)| *last > time) {
            refuse!("the time {time} comes after {last}: a node's times must not fall");
        }
        self.points.push((time, place));
        Ok(())
    }

    fn stay(&self) -> [f64; 2] {
        self.stay.unwrap_or([self.points[0].0, self.points[self.points.len() - 1].0])
    }

    fn place(&self, time: f64) -> Point {
        let passed = self.points.partition_point(|point| point.0 <= time);
        let [(left, from), (due, to)] =
            [passed.saturating_sub(1), passed.min(self.points.len() - 1)].map(|at| self.points[at]);
        if due > left { from.towards(to, (time - left) / (due - left)) } else { from }
    }

    /// On a clock and a plane that begin at `start` and `origin`.
    fn track(&self, start: f64, origin: Point, gaps: &[[f64; 2]]) -> Track {
        let (mut track, mut rest) = (Track::still(self.points[0].1 - origin), &self.points[..]);
        let clock = |time: f64| Seconds((time - start).max(0.0));
        let follow = |track: &mut Track, points: &[(f64, Point)]| {
            points.iter().for_each(|&(time, place)| track.reach(clock(time), place - origin));
        };
        for &[leaves, returns] in gaps {
            follow(&mut track, &rest[..rest.partition_point(|point| point.0 <= leaves)]);
            track.reach(clock(leaves), self.place(leaves) - origin);
            track.reappear(clock(returns), self.place(returns) - origin);
            rest = &rest[rest.partition_point(|point| point.0 <= returns)..];
        }
        follow(&mut track, rest);
        track
    }
}

impl Ways {
    pub fn new(title: &str) -> Self {
        Self {
            title: title.to_owned(),
            ways: Vec::new(),
            places: HashMap::new(),
            coordinates: None,
            come_and_go: false,
            end: None,
            notes: Vec::new(),
            preview: Preview::of(&["time", "id", "x", "y"]),
        }
    }

    pub fn of(&mut self, name: &str) -> &mut Way {
        let place = self.places.get(name).copied().unwrap_or_else(|| {
            self.places.insert(name.to_owned(), self.ways.len());
            self.ways.push(Way { name: name.to_owned(), ..Way::default() });
            self.ways.len() - 1
        });
        &mut self.ways[place]
    }

    pub fn check_size(&self) -> Result<()> {
        check_count(self.ways.len())
    }

    fn points(&self) -> impl Iterator<Item = &(f64, Point)> {
        self.ways.iter().flat_map(|way| &way.points)
    }

    fn bounds(&self, of: fn(&(f64, Point)) -> f64) -> (f64, f64) {
        let widen = |(low, high): (f64, f64), it: f64| (low.min(it), high.max(it));
        self.points().map(of).fold((f64::MAX, f64::MIN), widen)
    }

    pub fn finish(mut self, options: &ReadOptions) -> Result<Content> {
        let coordinates = options.coordinates.or(self.coordinates);
        let in_degrees = coordinates.is_some_and(|it| it != Coordinates::Metres);
        if in_degrees {
            self.project(coordinates == Some(Coordinates::LatitudeFirst))?;
        }
        self.ways.retain(|way| !way.points.is_empty());
        if self.ways.len() < 2 {
            refuse!("as {}, it has fewer than two nodes: put every node in one file", self.title);
        }
        if coordinates.is_none() && self.may_be_degrees() {
            let cause = "the coordinates may be degrees, since as metres they would fit in a room";
            return Err(Error::new(cause).offering(each_of(&COORDINATES, AXES)));
        }
        for way in &mut self.ways {
            if !way.points.is_sorted_by_key(|point| point.0) {
                way.points.sort_by(|a, b| a.0.total_cmp(&b.0));
            }
        }
        let mut movement = self.movement(options.come_and_go.unwrap_or(self.come_and_go));
        if movement.duration > LONGEST && !options.is_cut {
            let cause =
                format!("the movement lasts {}, and the limit is {LONGEST}", movement.duration);
            let start = offer("Only its first 30 days", &DURATION, "30d");
            return Err(Error::new(cause).offering(vec![start]));
        }
        let (title, Point { x, y }, duration) =
            (self.title, movement.scenery.size, movement.duration);
        let units = if in_degrees { "projected from degrees" } else { "in metres and seconds" };
        let summary = format!("Read as {title}, {units}: {x:.0} by {y:.0} m, for {duration}.");
        movement.notes = [vec![summary], self.notes, movement.notes].concat();
        if options.ids.is_some() {
            movement.notes.push("The range of ids was not used: it is for contacts.".into());
        }
        movement.preview = Some(self.preview);
        Ok(Content::Movement(movement.into()))
    }

    /// Most places lie within a few units of each other, are written finely, and are on the globe.
    fn may_be_degrees(&self) -> bool {
        let places = || self.points().map(|at| at.1).filter(|place| *place != Point::default());
        let is_fine = |value: f64| ((value * 100.0).round() - value * 100.0).abs() > 1e-6;
        let count = places().count();
        let Some(middle) = places().nth(count / 2) else { return false };
        let is_near = |place: &Point| (*place - middle).length() < 5.0;
        (is_on_earth(middle) || is_on_earth(Point::new(middle.y, middle.x)))
            && places().filter(is_near).count() * 10 >= count * 9
            && places().any(|place| is_fine(place.x) || is_fine(place.y))
    }

    fn project(&mut self, is_latitude_first: bool) -> Result<()> {
        let before = self.points().count();
        for way in &mut self.ways {
            way.points.retain(|(_, place)| *place != Point::default());
            for (_, place) in way.points.iter_mut() {
                if is_latitude_first {
                    *place = Point::new(place.y, place.x);
                }
                if !is_on_earth(*place) {
                    let (name, Point { x, y }) = (quoted(&way.name), place);
                    refuse!(
                        "node {name} is at longitude {x} and latitude {y}, which is not on Earth"
                    );
                }
            }
        }
        let blind = before - self.points().count();
        self.notes.extend(counted(blind, "position", "dropped for being 0, 0, which means no fix"));
        let projection = Projection::around(self.points().map(|at| at.1));
        let points = self.ways.iter_mut().flat_map(|way| &mut way.points);
        points.for_each(|(_, place)| *place = projection.metres(*place));
        Ok(())
    }

    fn movement(&self, come_and_go: bool) -> Movement {
        let ((start, last), (left, right), (top, bottom)) =
            (self.bounds(|at| at.0), self.bounds(|at| at.1.x), self.bounds(|at| at.1.y));
        let end = self.end.unwrap_or(last).max(start);
        let duration = Seconds(end - start);
        let (origin, size) = (Point::new(left, top), Point::new(right - left, bottom - top));
        let track = |way: &Way| {
            let mut track = way.track(start, origin, if come_and_go { &way.gaps } else { &[] });
            let [enters, leaves] = way.stay();
            if come_and_go {
                track.from = Seconds((enters - start).max(0.0));
                // It is still there at the moment of its last row.
                track.until =
                    if leaves < end { Seconds(leaves - start + 1e-3) } else { Seconds::NEVER };
            }
            track
        };
        let tracks: Vec<Track> = self.ways.iter().map(track).collect();
        let passing = tracks
            .iter()
            .filter(|it| it.from.0 > 0.0 || it.until < Seconds::NEVER || it.has_gaps());
        let fate =
            "absent for a part of the time. To keep every node throughout, set presence=always";
        let diagonal = |a: &Point, b: &Point| (a.x + a.y).total_cmp(&(b.x + b.y));
        let places = || self.points().map(|&(_, place)| place - origin);
        Movement {
            scenery: Scenery { size, ..Scenery::default() },
            names: self.ways.iter().map(|way| way.name.clone()).collect(),
            notes: Vec::from_iter(counted(passing.count(), "node", fate)),
            tracks,
            duration,
            ends: [places().min_by(diagonal), places().max_by(diagonal)]
                .map(Option::unwrap_or_default),
            preview: None,
        }
    }
}
