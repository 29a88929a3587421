//! Points on a plane, which also serve as sizes and offsets.

use std::ops::{Add, AddAssign, Mul, Sub, SubAssign};

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn polar(radius: f64, angle: f64) -> Self {
        Self::new(libm::cos(angle), libm::sin(angle)) * radius
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The direction, or rightwards for a point that has none.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 1e-9 { self * (1.0 / length) } else { Self::new(1.0, 0.0) }
    }

    /// Turned by a right angle.
    pub fn normal(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    /// The nearest point of the box from `low` to `high`.
    pub fn within(self, low: Self, high: Self) -> Self {
        Self::new(greater(lesser(self.x, high.x), low.x), greater(lesser(self.y, high.y), low.y))
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Point {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

/// `a.max(b)` where `b` is a number. The standard one allows for more, and in wasm is a call.
pub fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

pub fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// Rises from 0 to 1 as `share` does, gently at both ends.
pub fn ease(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// The edges of the shortest tree that joins all the points (Prim).
pub fn spanning_tree(points: &[Point]) -> Vec<[Point; 2]> {
    let Some((&first, rest)) = points.split_first() else { return Vec::new() };
    let squared = |[a, b]: [Point; 2]| (a - b).dot(a - b);
    let mut offers: Vec<[Point; 2]> = rest.iter().map(|&point| [first, point]).collect();
    let mut edges = Vec::with_capacity(offers.len());
    while let Some(shortest) =
        (0..offers.len()).min_by(|&a, &b| squared(offers[a]).total_cmp(&squared(offers[b])))
    {
        let edge @ [_, joined] = offers.swap_remove(shortest);
        edges.push(edge);
        for offer in &mut offers {
            if squared([joined, offer[1]]) < squared(*offer) {
                offer[0] = joined;
            }
        }
    }
    edges
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_spanning_tree_of_a_rectangle_takes_one_long_side() {
        let corners = [(0.0, 0.0), (4.0, 3.0), (4.0, 0.0), (0.0, 3.0)];
        let tree = spanning_tree(&corners.map(|(x, y)| Point::new(x, y)));
        assert_eq!(tree.iter().map(|&[a, b]| (a - b).length()).sum::<f64>(), 3.0 + 4.0 + 3.0);
    }
}
