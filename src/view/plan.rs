//! What every view provides: a place for each node, and the marks around them.

use super::Point;
use super::picture::Picture;
use crate::engine::units::NodeId;

/// A view laid out for one scene. It knows no canvas, so its geometry can be tested.
pub trait Plan {
    /// One for each node of the scene.
    fn spots(&self) -> Vec<Spot>;

    /// Draws all that lies under the nodes.
    fn beneath(&self, picture: &Picture);

    fn nodes(&self, picture: &Picture) {
        picture.nodes();
    }

    fn above(&self, _picture: &Picture) {}

    /// The part of the stage that stays lit while a node's decision is narrated.
    fn window(&self, picture: &Picture, node: NodeId) -> Area {
        Area::round(picture.place(node), picture.radius(node) + 9.0)
    }

    /// Where a narrated message leaves a node or reaches it.
    fn port(&self, picture: &Picture, node: NodeId) -> Spot {
        picture.spots[node.index()]
    }
}

/// Where a node is drawn, and how large.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Spot {
    pub at: Point,
    pub radius: f64,
}

impl Spot {
    /// For a node that the view leaves out.
    pub const HIDDEN: Self = Self { at: Point::new(0.0, 0.0), radius: 0.0 };

    pub fn is_shown(self) -> bool {
        self.radius > 0.0
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Area {
    pub corner: Point,
    pub size: Point,
}

pub fn overlap(a: Area, b: Area) -> bool {
    let (apart, reach) = (a.middle() - b.middle(), (a.size + b.size) * 0.5);
    apart.x.abs() < reach.x && apart.y.abs() < reach.y
}

impl Area {
    pub const fn new(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self { corner: Point::new(left, top), size: Point::new(width, height) }
    }

    pub fn round(middle: Point, half: f64) -> Self {
        Self::new(middle.x - half, middle.y - half, 2.0 * half, 2.0 * half)
    }

    pub fn right(self) -> f64 {
        self.corner.x + self.size.x
    }

    pub fn bottom(self) -> f64 {
        self.corner.y + self.size.y
    }

    pub fn middle(self) -> Point {
        self.corner + self.size * 0.5
    }

    /// The point at these shares of its width and its height.
    pub fn at(self, shares: Point) -> Point {
        self.corner + Point::new(shares.x * self.size.x, shares.y * self.size.y)
    }

    pub fn inset(self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        let size = self.size - Point::new(left + right, top + bottom);
        Self::new(self.corner.x + left, self.corner.y + top, size.x.max(1.0), size.y.max(1.0))
    }

    pub fn grown(self, by: f64) -> Self {
        self.inset(-by, -by, -by, -by)
    }
}
