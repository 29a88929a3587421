//! A map of few nodes gives each one room for its number, its timer and its cache, and moves it
//! from its true place only as far as that takes.

use crate::view::Point;
use crate::view::plan::Area;

pub const MOST_SEATED: usize = 48;
/// Up to this many nodes have caches large enough for letters.
const MOST_LETTERED: usize = 16;
/// The radius that holds two digits in type of 12 px.
pub const LEGIBLE: f64 = 10.2;
pub const LARGEST: f64 = 22.0;
/// How far a node's timer reaches, and where its cache begins, in radii.
pub const HALO: f64 = 1.4;
const ROUNDS: usize = 160;

/// The size of every node's marks. It is the same whatever a node holds, so that a copy's coming
/// moves no one.
#[derive(Debug, Clone, Copy)]
pub struct Seat {
    pub unit: f64,
    pub strip: Point,
    pub is_lettered: bool,
}

impl Seat {
    /// For `count` nodes on a map of `size`, in an area that they may spill into.
    pub fn new(count: usize, size: Point, area: Area) -> Self {
        let pitch = |size: Point| (size.x * size.y / count.max(1) as f64).sqrt();
        let unit = (0.185 * pitch(size)).clamp(LEGIBLE, LARGEST).min(pitch(area.size) / 4.6);
        match count <= MOST_LETTERED {
            true => Self::lettered(unit, 3.4 + 1.6 * (unit / LEGIBLE - 1.0).clamp(0.0, 1.0)),
            false => Self { unit, strip: Point::new(2.2, 0.45) * unit, is_lettered: false },
        }
    }

    /// `width` is its cache's, in radii.
    pub fn lettered(unit: f64, width: f64) -> Self {
        let height = if unit < LEGIBLE { 0.6 * unit } else { (1.1 * unit).max(14.0) };
        Self { unit, strip: Point::new(width * unit, height), is_lettered: true }
    }

    /// How far its marks reach below a node's middle.
    pub fn depth(self) -> f64 {
        HALO * self.unit + self.strip.y
    }

    /// The diameter of the least circle round a node's timer and the corners of its cache.
    fn berth(self) -> f64 {
        let (top, bottom, half) = (HALO * self.unit, self.depth(), 0.5 * self.strip.x);
        2.0 * top + (half * half + bottom * bottom - top * top) / (top + bottom)
    }

    /// All pairs push at once, and for a fixed number of rounds, so that a small step of one node
    /// is seldom a large step of another.
    pub fn separate(self, places: &mut [Option<Point>], area: Area) {
        let side = (0.5 * self.strip.x).max(HALO * self.unit) + 2.0;
        let room = area.inset(side, HALO * self.unit + 2.0, side, self.depth() + 2.0);
        let mut points: Vec<&mut Point> = places.iter_mut().flatten().collect();
        let mut pushes = vec![Point::default(); points.len()];
        for round in 0..ROUNDS {
            let least = 1.03 * self.berth() * (0.3 + 2.0 * round as f64 / ROUNDS as f64).min(1.0);
            for a in 0..points.len() {
                for b in 0..a {
                    // Nodes in one place part in a direction of their own.
                    let apart = *points[a] - *points[b] + Point::new(1e-3, 1e-3 * (a - b) as f64);
                    if apart.dot(apart) < least * least {
                        let push = apart.unit() * (0.45 * (least - apart.length()));
                        pushes[a] += push;
                        pushes[b] -= push;
                    }
                }
            }
            for (point, push) in points.iter_mut().zip(&mut pushes) {
                let moved = **point + std::mem::take(push);
                **point = moved.within(room.corner, room.corner + room.size);
            }
        }
    }
}
