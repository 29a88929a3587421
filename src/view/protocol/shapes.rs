//! The marks of the diagram, as geometry.

use crate::engine::event::Message;
use crate::engine::units::ItemId;
use crate::view::Point;
use crate::view::plan::{Area, overlap};
use crate::view::target::Pick;

pub const DOT: f64 = 5.5;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Shape {
    Band(Band, Area),
    Arrow {
        message: Message,
        ends: [Point; 2],
        is_lost: bool,
        item: Option<ItemId>,
    },
    /// From where it was made to where it ended, or to now.
    Read {
        outcome: Outcome,
        ends: [Point; 2],
        pick: Pick,
    },
    /// How long a stale read had been out of date, and where δ ends on that.
    Lag {
        ends: [Point; 2],
        delta: Option<f64>,
    },
    Promotion(Point),
}

/// In the order that they are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Band {
    Relay,
    Absent,
    /// Versions take turns at two shades.
    Version(bool),
    Waits,
    Shared,
    Invalid,
    Term,
    /// What is still to come of a term.
    TermLeft,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Waiting,
    Good,
    Stale,
    Missed,
}

impl Shape {
    /// Whether writing in an area would hide it. A lane's tint may be written on.
    pub fn meets(&self, area: Area) -> bool {
        match *self {
            Self::Band(Band::Relay | Band::Absent, _) => false,
            Self::Band(_, band) => overlap(band, area),
            Self::Arrow { ends, .. } => {
                crosses(ends, area, 2.0) || overlap(Area::round(ends[1], DOT), area)
            }
            Self::Read { ends, .. } => crosses(ends, area, DOT + 1.0),
            Self::Lag { ends, .. } => crosses(ends, area, 3.0),
            Self::Promotion(at) => overlap(Area::round(at, 2.0 * DOT), area),
        }
    }
}

/// Whether two reads, with dots of this radius, would touch.
pub fn touch(a: [Point; 2], b: [Point; 2], dot: f64) -> bool {
    let reach = 2.0 * dot - 0.01;
    (a[0].y - b[0].y).abs() < reach && a[0].x - reach < b[1].x && b[0].x - reach < a[1].x
}

/// Whether a line with this margin passes through an area.
fn crosses([a, b]: [Point; 2], area: Area, margin: f64) -> bool {
    let area = area.grown(margin);
    let (top, bottom) = (area.corner.y.max(a.y.min(b.y)), area.bottom().min(a.y.max(b.y)));
    let x = |y: f64, flat: f64| {
        if a.y == b.y { flat } else { a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y) }
    };
    let (from, to) = (x(top, a.x), x(bottom, b.x));
    top <= bottom && from.min(to) < area.right() && from.max(to) > area.corner.x
}
