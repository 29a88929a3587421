//! Random waypoint in a square, and a row or a circle of nodes that stand still.

use super::{Movement, Order, Scenery, Track};
use crate::engine::random::Stream;
use crate::engine::units::Seconds;
use crate::math::geometry::Point;

/// The slides' Table 2.
pub const WALKERS: usize = 80;
pub const ROW: usize = 6;

/// Speeds are uniform from half to one and a half times the mean, and nobody pauses.
pub fn waypoint(order: &Order) -> Movement {
    let (side, size) = (order.side, Point::new(order.side, order.side));
    let track = |node: usize| {
        let mut stream = Stream::keyed(order.seed, "waypoints", &[node as u64]);
        let anywhere = |stream: &mut Stream| Point::new(stream.unit(), stream.unit()) * side;
        let mut here = anywhere(&mut stream);
        if order.speed == 0.0 {
            return Track::still(here);
        }
        // The walk begins long before the clock, because it takes a few legs to gather in the middle.
        let mut time = -side / order.speed * stream.between(3.0, 5.0);
        let mut track: Option<Track> = None;
        while time < order.duration.0 {
            let there = anywhere(&mut stream);
            let takes = (there - here).length() / (order.speed * stream.between(0.5, 1.5));
            if time + takes > 0.0 {
                let start = || Track::still(here.towards(there, -time / takes));
                track.get_or_insert_with(start).reach(Seconds(time + takes), there);
            }
            (here, time) = (there, time + takes);
        }
        track.unwrap_or_else(|| Track::still(here))
    };
    let tracks = (0..order.nodes.unwrap_or(WALKERS)).map(track).collect();
    let floor = [(0.0, 0.0), (side, 0.0), (side, side), (0.0, side)];
    let scenery =
        Scenery { size, floor: floor.map(|(x, y)| Point::new(x, y)).into(), roads: Vec::new() };
    Movement::numbered(scenery, tracks, order.duration, [size * 0.15, size * 0.85])
}

/// The first node stands in the middle.
pub fn circle(order: &Order) -> Movement {
    let (size, others) = (Point::new(order.side, order.side), order.nodes.unwrap_or(ROW) - 1);
    let turn = |nth: usize| std::f64::consts::TAU * (nth as f64 / others as f64 - 0.25);
    let round = |nth| Point::new(libm::cos(turn(nth)), libm::sin(turn(nth))) * (0.4 * order.side);
    let places = [Point::default()].into_iter().chain((0..others).map(round));
    let tracks = places.map(|place| Track::still(size * 0.5 + place)).collect();
    let scenery = Scenery { size, ..Scenery::default() };
    Movement::numbered(scenery, tracks, order.duration, [size * 0.05, size * 0.95])
}

/// Evenly spaced, with room for a gateway at each end.
pub fn line(order: &Order) -> Movement {
    let nodes = order.nodes.unwrap_or(ROW);
    let gap = order.side / (nodes + 1) as f64;
    // The zigzag keeps a hop's marks clear of the nodes that it passes.
    let place = |nth: usize| Point::new(gap * nth as f64, gap * (0.6 + 0.3 * (nth % 2) as f64));
    let tracks = (1..=nodes).map(|nth| Track::still(place(nth))).collect();
    let scenery = Scenery { size: Point::new(order.side, 1.5 * gap), ..Scenery::default() };
    Movement::numbered(scenery, tracks, order.duration, [place(0), place(nodes + 1)])
}
