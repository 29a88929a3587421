//! Where a moment and a lane lie on the stage.

use super::shapes::DOT;
use crate::engine::protocol::Protocol;
use crate::engine::units::{NodeId, Seconds};
use crate::view::Point;
use crate::view::plan::Area;
use crate::view::time::TICKS;

const WIDEST_LANE: f64 = 160.0;

#[derive(Clone, Copy)]
pub struct Axis<'a> {
    pub protocol: &'a Protocol,
    pub plot: Area,
}

impl Axis<'_> {
    pub fn length(&self) -> Seconds {
        self.protocol.window[1] - self.protocol.window[0]
    }

    pub fn width(&self, length: Seconds) -> f64 {
        self.plot.size.x * (length / self.length())
    }

    /// A moment outside the window lies outside the plot.
    pub fn x(&self, time: Seconds) -> f64 {
        self.plot.corner.x + self.width(time - self.protocol.window[0])
    }

    pub fn inside(&self, x: f64) -> f64 {
        x.clamp(self.plot.corner.x, self.plot.right())
    }

    /// The height of a lane.
    pub fn step(&self) -> f64 {
        (self.plot.size.y / self.protocol.lanes.len().max(1) as f64).min(WIDEST_LANE)
    }

    /// The radius of a read's mark.
    pub fn dot(&self) -> f64 {
        if self.plot.size.x < 480.0 { 0.75 * DOT } else { DOT }
    }

    pub fn lane(&self, node: NodeId) -> Option<usize> {
        self.protocol.lanes.iter().position(|&it| it == node)
    }

    pub fn y(&self, lane: usize) -> f64 {
        let from_middle = lane as f64 + 0.5 - 0.5 * self.protocol.lanes.len() as f64;
        self.plot.middle().y + from_middle * self.step()
    }

    /// The lane at a point of the plot, and the moment there, to a round step of time.
    pub fn moment_at(&self, point: Point) -> Option<(NodeId, Seconds)> {
        let lane = ((point.y - self.y(0)) / self.step()).round();
        let node = *self.protocol.lanes.get(lane as usize).filter(|_| lane >= 0.0)?;
        let time = self.protocol.window[0] + self.length_to(point.x - self.plot.corner.x);
        (self.inside(point.x) == point.x).then(|| (node, self.rounded(time)))
    }

    pub fn length_to(&self, width: f64) -> Seconds {
        self.length() * (width / self.plot.size.x)
    }

    pub fn rounded(&self, time: Seconds) -> Seconds {
        let step = TICKS.into_iter().rfind(|&it| it <= self.length().0 / 60.0).unwrap_or(TICKS[0]);
        Seconds((time.0 / step).round() * step).whole_milliseconds()
    }

    /// Each tick's place and words.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let ([from, until], least) = (self.protocol.window, self.length_to(64.0).0);
        let tick = TICKS.into_iter().find(|&tick| tick >= least).unwrap_or(least.ceil());
        let words = move |time: f64| match until.0 <= 90.0 {
            true => format!("{} s", (time * 1e3).round() / 1e3),
            false => format!("{}:{:02}", time as u64 / 60, time as u64 % 60),
        };
        let counts = (from.0 / tick).ceil() as u64..=(until.0 / tick) as u64;
        counts
            .map(move |nth| nth as f64 * tick)
            .map(move |time| (self.x(Seconds(time)), words(time)))
    }
}

/// A length of time with no needless decimal.
pub fn brief(length: Seconds) -> String {
    length.to_string().replace(".0 ", " ")
}
