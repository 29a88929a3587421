//! The Protocol view: a lane for the source and for a few caches, and an arrow for each message from
//! end to end. Timers, waits and absences are bars to the scale of time.

mod axis;
mod labels;
mod lanes;
mod lengths;
mod panels;
pub mod recording;
mod shapes;
#[cfg(test)]
mod tests;
pub mod view;

use axis::Axis;
use labels::{Label, Tone};
use lanes::Lanes;
use lengths::{Lengths, ROW};
use shapes::{Band, DOT, Outcome, Shape};

use super::Point;
use super::pen::Align;
use super::picture::Picture;
use super::plan::{Area, Plan, Spot};
use crate::engine::protocol::{Panel, Protocol};
use crate::engine::scene::{NodeMark, Scene};
use crate::engine::units::NodeId;

/// From this width on, lanes have their names.
const WIDE: f64 = 620.0;
const PANEL: Point = Point::new(250.0, 124.0);
const LEAST_LANE: f64 = 44.0;

pub struct Diagram<'a> {
    scene: &'a Scene,
    axis: Axis<'a>,
    /// On a low stage they give way to the lanes.
    lengths: Option<Lengths<'a>>,
    panels: Vec<(&'a Panel, Area)>,
    is_wide: bool,
    type_size: f64,
    shapes: Vec<Shape>,
    labels: Vec<Label>,
}

impl<'a> Diagram<'a> {
    pub fn new(scene: &'a Scene, protocol: &'a Protocol, mut area: Area) -> Self {
        let is_wide = area.size.x >= WIDE;
        let rows = protocol.lengths.len() + usize::from(!protocol.verdict.is_empty());
        let is_low = area.size.y - 38.0 - ROW * (rows as f64)
            < 0.7 * LEAST_LANE * protocol.lanes.len() as f64;
        let rows = if is_low { 0 } else { rows };
        let (foot, count) = (24.0 + ROW * rows as f64, protocol.panels.len() as f64);
        let spare = area.size.y - foot - 14.0 - LEAST_LANE * protocol.lanes.len() as f64;
        let mut panels = Vec::new();
        // A side of Compare is nearly square, and so keeps the same scale of time as the other.
        if count > 0.0 && is_wide && area.size.x >= 1.4 * area.size.y {
            area = area.inset(0.0, 0.0, PANEL.x, 0.0);
            let height = ((area.size.y - 12.0) / count).min(280.0);
            let top = area.middle().y - 0.5 * count * height;
            let room = |nth: usize| {
                Area::new(
                    area.right() + 4.0,
                    top + nth as f64 * height,
                    PANEL.x - 12.0,
                    height - 14.0,
                )
            };
            panels.extend(protocol.panels.iter().enumerate().map(|(nth, it)| (it, room(nth))));
        } else if count > 0.0 && spare >= PANEL.y {
            area = area.inset(0.0, 0.0, 0.0, PANEL.y);
            let width = area.size.x / count;
            let room = |nth: usize| {
                Area::new(area.corner.x + nth as f64 * width, area.bottom(), width - 4.0, PANEL.y)
            };
            panels.extend(protocol.panels.iter().enumerate().map(|(nth, it)| (it, room(nth))));
        }
        let axis = Axis {
            protocol,
            plot: area.inset(if is_wide { 112.0 } else { 40.0 }, 14.0, 22.0, foot),
        };
        let type_size = if is_wide { 15.0 } else { 12.0 };
        let Lanes { shapes, wanted, .. } = Lanes::new(scene, axis, type_size);
        let labels =
            labels::place(wanted, &shapes, axis.plot.inset(0.0, -12.0, -20.0, 0.0), type_size);
        let lengths = (!is_low).then(|| Lengths { axis, top: axis.plot.bottom() + 22.0 });
        Self { scene, axis, lengths, panels, is_wide, type_size, shapes, labels }
    }

    fn lanes(&self) -> impl Iterator<Item = (NodeId, f64)> {
        self.axis.protocol.lanes.iter().enumerate().map(|(lane, &node)| (node, self.axis.y(lane)))
    }

    fn grid(&self, picture: &Picture) {
        let (pen, theme, plot) = (picture.pen.font(12.0).begin(), picture.theme, self.axis.plot);
        for (_, y) in self.lanes() {
            pen.line(Point::new(plot.corner.x, y), Point::new(plot.right(), y));
        }
        pen.stroke(&theme.quiet, 1.5);
        for (x, words) in self.axis.ticks() {
            pen.write(&words, Point::new(x, plot.bottom() + 11.0), &theme.muted, Align::Centre);
        }
        if self.is_wide && self.axis.step() >= 64.0 {
            let corner = Point::new(plot.right(), plot.corner.y - 6.0);
            pen.write(
                "Arrows are slanted to be seen: a message takes milliseconds.",
                corner,
                &theme.muted,
                Align::Right,
            );
        }
        if self.scene.time < self.axis.protocol.window[1] {
            let x = self.axis.x(self.scene.time);
            pen.dash(3.0)
                .begin()
                .line(Point::new(x, plot.corner.y + 4.0), Point::new(x, plot.bottom()));
            pen.stroke(&theme.quiet, 1.5).dash(0.0);
        }
    }

    fn band(picture: &Picture, band: Band, area: Area) {
        let (pen, theme, colour) = (picture.pen, picture.theme, picture.chosen_colour());
        let Area { corner, size } = area;
        match band {
            Band::Relay => pen.opacity(0.1).block(corner, size, colour),
            Band::Absent => pen.opacity(0.6).block(corner, size, &theme.line),
            Band::Version(is_odd) => {
                pen.block(corner, size, &theme.paper);
                pen.opacity(if is_odd { 0.45 } else { 0.2 }).block(corner, size, colour);
            }
            Band::Waits => {
                pen.begin().hatch(corner, size, 7.0).stroke(&theme.alarm, 1.5);
                pen.begin().rounded(area, 0.0).stroke(&theme.alarm, 1.5);
            }
            Band::Shared => pen.block(corner, size, colour),
            Band::Invalid => picture.cell(corner, size, colour, true),
            // A gap tells one term from the next.
            Band::Term => {
                _ = pen
                    .opacity(0.5)
                    .begin()
                    .rounded(area.inset(0.5, 0.0, 0.5, 0.0), 4.0)
                    .fill(colour)
            }
            Band::TermLeft => _ = pen.begin().rounded(area.grown(-0.7), 4.0).stroke(colour, 1.4),
        }
        pen.opacity(1.0);
    }

    fn shape(&self, picture: &Picture, shape: &Shape) {
        let (pen, theme) = (picture.pen, picture.theme);
        match *shape {
            Shape::Band(band, area) => Self::band(picture, band, area),
            Shape::Arrow { message, ends: [from, to], is_lost, item } => {
                let (heading, size) = ((to - from).unit(), if self.is_wide { 4.6 } else { 3.6 });
                let colour = if is_lost { &theme.alarm } else { &theme.muted };
                pen.begin().line(from, to - heading * size).stroke(colour, 1.6);
                if is_lost {
                    pen.begin().cross(to, size).stroke(colour, 2.4);
                } else {
                    let mark = Some(message.purpose.mark());
                    picture.message(
                        mark,
                        to - heading * (1.3 * size),
                        heading,
                        size,
                        picture.colour(item),
                    );
                }
            }
            Shape::Read { outcome, ends: [from, to], pick } => {
                let has_colour = self.scene.items.len() > 1 && pick.item != self.scene.chosen;
                let colour = if has_colour { picture.colour(pick.item) } else { &theme.ink };
                let radius = self.axis.dot();
                if to.x - from.x > 2.0 * radius || outcome == Outcome::Waiting {
                    pen.begin().line(from, to).stroke(colour, 2.0);
                    pen.begin_circle(from, radius - 1.5).fill(&theme.paper).stroke(colour, 1.6);
                }
                match outcome {
                    Outcome::Waiting => pen,
                    Outcome::Good => {
                        pen.begin_circle(to, radius).fill(colour).stroke(&theme.paper, 1.2)
                    }
                    Outcome::Stale => {
                        pen.begin().square(to, radius).fill(&theme.alarm).stroke(&theme.paper, 1.2)
                    }
                    Outcome::Missed => {
                        pen.begin().burst(to, radius).fill(&theme.paper).stroke(&theme.alarm, 1.8)
                    }
                };
                picture.target(to, Point::new(DOT, DOT) * 1.4, pick);
            }
            Shape::Lag { ends: [from, to], delta } => {
                pen.begin().line(from, to);
                for x in delta.into_iter().chain([from.x]) {
                    pen.line(Point::new(x, from.y - 2.5), Point::new(x, from.y + 2.5));
                }
                pen.stroke(&theme.alarm, 1.6);
            }
            Shape::Promotion(at) => {
                _ = pen.begin().star(at, 2.0 * DOT).fill(&theme.paper).stroke(&theme.ink, 1.6)
            }
        }
    }
}

impl Plan for Diagram<'_> {
    fn spots(&self) -> Vec<Spot> {
        let mut spots = vec![Spot::HIDDEN; self.scene.nodes.len()];
        for (node, y) in self.lanes() {
            let radius = if self.scene.node(node).central { 18.0 } else { 13.0 };
            spots[node.index()] =
                Spot { at: Point::new(self.axis.plot.corner.x - 21.0, y), radius };
        }
        spots
    }

    fn beneath(&self, picture: &Picture) {
        let (pen, theme) = (picture.pen, picture.theme);
        self.grid(picture);
        self.shapes.iter().for_each(|shape| self.shape(picture, shape));
        pen.font(self.type_size);
        for Label { text, tone, area } in &self.labels {
            match tone {
                Tone::Alarm => pen.write(text, area.middle(), &theme.alarm, Align::Centre),
                _ => pen.write(text, area.middle(), &theme.ink, Align::Centre),
            }
        }
        self.lengths.iter().for_each(|it| it.draw(picture, self.type_size));
        self.panels.iter().for_each(|&(panel, area)| {
            panels::draw(picture, panel, area, self.type_size.min(13.0))
        });
    }

    /// A lane shows when its node was down, so the node itself keeps its number.
    fn nodes(&self, picture: &Picture) {
        for (id, _) in self.lanes() {
            let (node, spot) = (
                NodeMark { failed: false, ..self.scene.node(id).clone() },
                picture.spots[id.index()],
            );
            let lettering = picture.body(&node, spot);
            picture.finish(id, node.central, lettering);
            if self.scene.node(id).failed {
                picture.number(id, Spot { radius: 13.0, ..spot }, lettering);
            }
        }
    }

    fn above(&self, picture: &Picture) {
        let [source, cache] =
            if self.axis.protocol.is_cell { ["server", "client"] } else { ["source", "cache"] };
        for (node, _) in self.lanes().filter(|_| self.is_wide) {
            let word = match self.scene.node(node).central {
                _ if node == NodeId(0) => source,
                true => "relay",
                false => cache,
            };
            let left = picture.place(node) - Point::new(23.0, 0.0);
            picture.pen.font(16.0).write(word, left, &picture.theme.ink, Align::Right);
        }
    }

    fn window(&self, picture: &Picture, node: NodeId) -> Area {
        let (left, half) = (
            self.axis.plot.corner.x - if self.is_wide { 106.0 } else { 38.0 },
            0.5 * self.axis.step(),
        );
        Area::new(
            left,
            picture.place(node).y - half,
            self.axis.plot.right() + 20.0 - left,
            2.0 * half,
        )
    }

    fn port(&self, picture: &Picture, node: NodeId) -> Spot {
        Spot { at: Point::new(self.axis.x(self.scene.time), picture.place(node).y), radius: DOT }
    }
}
