//! Nodes, alike in every view: shape for role, the chosen item's colour for a copy of it.

use super::Point;
use super::pen::Align;
use super::picture::Picture;
use super::plan::Spot;
use super::target::Pick;
use crate::engine::scene::{NodeMark, Role};
use crate::engine::units::NodeId;

/// A star needs a longer reach than a disc to look as large, and to hold its number.
pub const STAR: f64 = 1.6;
const SMALLEST_TYPE: f64 = 8.5;
pub const LONGEST_NAME: usize = 14;

impl Picture<'_> {
    pub fn visible(&self) -> impl Iterator<Item = (NodeId, &NodeMark)> {
        self.scene.present().filter(|&(id, _)| self.in_view(id, 90.0))
    }

    /// Those with a part to play lie on top.
    pub fn nodes(&self) {
        let rank = |node: &NodeMark| {
            u8::from(node.role != Role::Bystander).max(2 * u8::from(node.central || node.gateway))
        };
        for layer in 0..3 {
            for (id, node) in self.visible().filter(|(_, node)| rank(node) == layer) {
                let lettering = self.body(node, self.spots[id.index()]);
                self.finish(id, node.central, lettering);
            }
        }
    }

    /// Gives a node's body its number, its ring if it is picked, and its hold on the pointer.
    pub fn finish(&self, id: NodeId, is_star: bool, lettering: &str) {
        let Spot { at, radius } = self.spots[id.index()];
        if !self.scene.node(id).failed {
            self.number(
                id,
                Spot { at, radius: radius / if is_star { STAR } else { 1.0 } },
                lettering,
            );
        }
        self.target(
            at,
            Point::new(0.85, 0.85) * radius,
            Pick { node: Some(id), ..Pick::default() },
        );
        let gap = (0.4 * radius).clamp(3.0, 6.0);
        if self.scene.selected == Some(id) {
            self.pen.begin_circle(at, radius + gap).stroke(&self.theme.ink, 2.5);
        } else if self.hovered == Some(id) {
            self.pen.begin_circle(at, radius + gap).stroke(&self.theme.muted, 1.5);
        }
    }

    /// Returns the colour that can be read on it.
    pub fn body(&self, node: &NodeMark, Spot { at, radius }: Spot) -> &str {
        let (pen, theme, chosen) = (self.pen.begin(), self.theme, self.chosen_colour());
        let edge = (0.14 * radius).clamp(1.0, 2.2);
        if node.failed {
            pen.cross(at, (0.6 * radius).max(4.0)).stroke(&theme.ink, 2.4);
            return &theme.ink;
        }
        if node.central && node.role == Role::Source {
            pen.square(at, 0.72 * radius).fill(chosen).stroke(&theme.ink, edge).begin();
        }
        let is_square = node.gateway || node.role == Role::Source;
        let outline = || match node.role {
            _ if node.central => pen.begin().star(at, radius),
            _ if is_square => pen.begin().square(at, 0.92 * radius),
            Role::Forwarder => pen.begin().hexagon(at, radius),
            _ => pen.begin_circle(at, radius),
        };
        let fill = match node.role {
            Role::Holder if node.is_stale(self.scene.chosen) => &theme.paper,
            Role::Source | Role::Holder => chosen,
            Role::Relay | Role::Forwarder => &theme.paper,
            Role::Bystander if radius < 5.0 => &theme.quiet,
            Role::Bystander => &theme.line,
        };
        outline().fill(fill);
        if node.role == Role::Holder && node.is_stale(self.scene.chosen) {
            let (half, gap) = (Point::new(radius, radius), (0.42 * radius).max(3.5));
            pen.clipped(|| {
                pen.opacity(0.55)
                    .begin()
                    .hatch(at - half, half * 2.0, gap)
                    .stroke(chosen, 0.26 * gap);
            });
            outline().opacity(1.0).stroke(chosen, edge);
        }
        match node.role {
            Role::Relay => pen.stroke(chosen, 1.7 * edge),
            Role::Forwarder => pen.stroke(&theme.muted, edge),
            _ if node.central || is_square => pen.stroke(&theme.ink, edge),
            Role::Bystander if radius >= 5.0 => pen.stroke(&theme.quiet, 1.0),
            _ => pen,
        };
        theme.lettering(fill)
    }

    /// The size of type in which a node's name fits within `radius`, if it can be read so small.
    fn type_within(&self, id: NodeId, radius: f64) -> Option<f64> {
        let letters = self.names[id.index()].chars().count().max(2) as f64;
        Some((2.35 * radius / letters).min(18.0))
            .filter(|&size| size >= SMALLEST_TYPE && self.pen.writes(size))
    }

    /// Whether a node's name is written inside it.
    pub fn has_number(&self, id: NodeId) -> bool {
        let node = self.scene.node(id);
        let inner = self.radius(id) / if node.central { STAR } else { 1.0 };
        !node.failed && self.type_within(id, inner).is_some()
    }

    pub fn number(&self, id: NodeId, Spot { at, radius }: Spot, colour: &str) {
        if let Some(size) = self.type_within(id, radius) {
            let at = at + Point::new(0.0, 0.05 * size);
            self.pen.font(size).write(&self.names[id.index()], at, colour, Align::Centre);
        }
    }

    /// Writes above a node the name that does not fit inside it, if it is picked or `is_wanted`.
    pub fn names(&self, is_wanted: impl Fn(&NodeMark) -> bool) {
        self.pen.font(12.0);
        for (id, node) in self.visible() {
            let picked = [self.scene.selected, self.hovered].contains(&Some(id));
            let is_lit = self.scene.spotlight.iter().any(|it| it.nodes.contains(&id));
            if !self.has_number(id) && (picked || is_lit || is_wanted(node)) {
                let lift = self.radius(id) + if picked { 14.0 } else { 9.0 };
                let above = self.place(id) - Point::new(0.0, lift);
                self.pen.text(&self.short_name(id), above, &self.theme.ink, &self.theme.paper);
            }
        }
    }

    pub fn short_name(&self, id: NodeId) -> String {
        let name = &self.names[id.index()];
        match name.char_indices().nth(LONGEST_NAME) {
            Some((cut, _)) => format!("{}…", &name[..cut]),
            None => name.clone(),
        }
    }

    /// A copy as a box: solid while fresh, and hatched when stale.
    pub fn cell(&self, corner: Point, size: Point, colour: &str, is_stale: bool) {
        let pen = self.pen;
        if !is_stale {
            return pen.block(corner, size, colour);
        }
        pen.block(corner, size, &self.theme.paper);
        pen.opacity(0.25).block(corner, size, colour);
        let gap = (0.42 * size.y).clamp(3.5, 7.0);
        pen.opacity(1.0).begin().hatch(corner, size, gap).stroke(colour, 0.24 * gap);
    }
}
