//! The scheme's own lengths of time, under the lanes and to their scale. Each can be dragged by its end.

use super::axis::{Axis, brief};
use crate::engine::protocol::Length;
use crate::engine::units::Seconds;
use crate::view::Point;
use crate::view::pen::Align;
use crate::view::picture::Picture;
use crate::view::target::Handle;

pub const ROW: f64 = 22.0;
const GRIP: f64 = 14.0;

pub struct Lengths<'a> {
    pub axis: Axis<'a>,
    pub top: f64,
}

impl Lengths<'_> {
    /// Each with its row, and where it starts and ends. One that is too long ends at the plot's edge.
    fn bars(&self) -> Vec<(usize, Length, [Point; 2])> {
        let mut bars = Vec::new();
        for (row, lengths) in self.axis.protocol.lengths.iter().enumerate() {
            let mut start =
                Point::new(self.axis.plot.corner.x, self.top + (row as f64 + 0.5) * ROW);
            for &length in lengths {
                let end =
                    Point::new(self.axis.inside(start.x + self.axis.width(length.length)), start.y);
                bars.push((row, length, [start, end]));
                start = end;
            }
        }
        bars
    }

    /// What each length would be, if its end were at this point.
    pub fn handles(&self, point: Point) -> Vec<Handle> {
        let handle = |(_, length, [start, end]): (usize, Length, [Point; 2])| Handle {
            key: length.key.0,
            value: self.axis.rounded(
                self.axis.length_to(self.axis.inside(point.x) - start.x).max(Seconds::ZERO),
            ),
            is_near: (point.x - end.x).abs() <= GRIP && (point.y - end.y).abs() <= 0.5 * ROW,
        };
        self.bars().into_iter().map(handle).collect()
    }

    pub fn draw(&self, picture: &Picture, size: f64) {
        let (pen, theme, bars) = (picture.pen.font(size), picture.theme, self.bars());
        for &(row, _, [start, end]) in &bars {
            pen.begin()
                .line(start, end)
                .stroke(if row == 0 { picture.chosen_colour() } else { &theme.muted }, 5.0);
        }
        for (_, _, [_, end]) in &bars {
            pen.begin_circle(*end, 6.0).fill(&theme.paper).stroke(&theme.ink, 2.0);
        }
        for row in bars.chunk_by(|a, b| a.0 == b.0) {
            let named =
                row.iter().map(|(_, it, _)| format!("{} = {}", it.name.0, brief(it.length)));
            let (text, end) = (Vec::from_iter(named).join(", then "), row[row.len() - 1].2[1]);
            match end.x + 12.0 + pen.width(&text) <= self.axis.plot.right() + 12.0 {
                true => pen.write(&text, end + Point::new(12.0, 0.0), &theme.ink, Align::Left),
                // With no room beside it, the bar gives way to its words.
                false => {
                    let (width, at) = (pen.width(&text), end - Point::new(18.0, 0.0));
                    pen.block(
                        at - Point::new(width + 6.0, 5.0),
                        Point::new(width + 12.0, 10.0),
                        &theme.paper,
                    );
                    pen.write(&text, at, &theme.ink, Align::Right);
                }
            }
        }
        let under = Point::new(
            self.axis.plot.corner.x,
            self.top + (self.axis.protocol.lengths.len() as f64 + 0.5) * ROW,
        );
        pen.font(size + 2.0).write(&self.axis.protocol.verdict, under, &theme.ink, Align::Left);
    }
}
