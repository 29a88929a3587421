//! Nodes: shape for role, a strip for the cache, and more detail as there is room for it.

use super::Point;
use super::picture::Picture;
use super::target::Pick;
use crate::engine::scene::{NodeMark, Role};
use crate::engine::units::{Bytes, NodeId};

/// The pitches, in pixels, from which each detail is drawn.
const EMPTY_CACHES_FROM: f64 = 44.0;
pub const PLACED_CACHES_FROM: f64 = 56.0;
const CARGO_FROM: f64 = 90.0;
const TREE_NAMES_FROM: f64 = 60.0;
const ALL_NAMES_FROM: f64 = 104.0;
const ITEM_NUMBERS_FROM: f64 = 130.0;
/// A ring round every rested node would hide the few that are running down.
const NEARLY_FULL: f32 = 0.9;
const MOST_NAMED_STARS: usize = 20;
const LONGEST_NAME: usize = 14;

impl Picture<'_> {
    fn visible(&self) -> impl Iterator<Item = (NodeId, &NodeMark, Point)> {
        let all = NodeId::all(self.places.len()).zip(&self.scene.nodes);
        all.filter(|&(id, _)| self.in_view(id, 90.0)).map(|(id, node)| (id, node, self.place(id)))
    }

    pub fn caches(&self) {
        self.pen.font(11.0);
        for (id, node, at) in self.visible() {
            // Nodes in their true places crowd together, so their strips wait for more room.
            let is_shown = match self.scenery {
                Some(_) => self.pitch >= PLACED_CACHES_FROM || self.scene.selected == Some(id),
                None => !node.cells.is_empty() || self.pitch >= EMPTY_CACHES_FROM,
            };
            // A cache with room for one item says no more than its node does.
            if is_shown && node.capacity > Bytes(1) {
                self.cache(id, node, at);
            }
        }
    }

    /// The strip is the whole buffer, and each cell takes its share of the bytes.
    fn cache(&self, id: NodeId, node: &NodeMark, at: Point) {
        let (pen, theme) = (self.pen, self.theme);
        let width = (0.62 * self.pitch).min(130.0);
        let height = self.strip_height() * if node.cells.is_empty() { 0.3 } else { 1.0 };
        let drop = self.radius(node) * if node.central { 0.85 } else { 1.0 };
        let corner = at + Point::new(-width / 2.0, drop + 0.4 * self.unit());
        let across = |bytes: Bytes| width * bytes.0 as f64 / node.capacity.0.max(1) as f64;
        pen.block(corner, Point::new(width, height), &theme.line);
        for cell in &node.cells {
            let colour = self.colour(Some(cell.item));
            let corner = corner + Point::new(across(cell.offset), 0.0);
            let size = Point::new((across(cell.size) - 0.08 * height).max(1.0), height);
            let copy = Pick { node: Some(id), item: Some(cell.item), request: None };
            self.target(corner + size * 0.5, size * 0.5 + Point::new(0.5, 2.0), copy);
            if cell.stale {
                pen.block(corner, size, &theme.paper);
                pen.opacity(0.25).block(corner, size, colour);
                let gap = (0.42 * height).max(3.5);
                pen.opacity(1.0).begin().hatch(corner, size, gap).stroke(colour, 0.24 * gap);
            } else {
                pen.block(corner, size, colour);
            }
            if self.pitch >= ITEM_NUMBERS_FROM && size.x >= 14.0 {
                let number = (cell.item.0 + 1).to_string();
                pen.text(&number, corner + size * 0.5, &theme.ink, &theme.paper);
            }
        }
        for &divider in &node.dividers {
            let top = corner + Point::new(across(divider) - 0.5, -2.0);
            pen.block(top, Point::new(1.0, height + 4.0), &theme.ink);
        }
    }

    pub fn nodes(&self) {
        let rank = |node: &NodeMark| {
            u8::from(node.role != Role::Bystander).max(2 * u8::from(node.central))
        };
        for layer in 0..3 {
            for (id, node, at) in self.visible().filter(|(_, node, _)| rank(node) == layer) {
                self.body(node, at);
                let reach = Point::new(0.8, 0.8) * self.radius(node);
                self.target(at, reach, Pick { node: Some(id), ..Pick::default() });
                self.badges(id, node, at);
            }
        }
    }

    fn body(&self, node: &NodeMark, at: Point) {
        let (pen, theme, radius) = (self.pen.begin(), self.theme, self.radius(node));
        let chosen = self.colour(self.scene.chosen);
        if node.failed {
            pen.cross(at, (0.7 * radius).max(5.0)).stroke(&theme.ink, 2.4);
        } else if node.central {
            if node.role == Role::Source {
                pen.square(at, 0.8 * radius).fill(chosen).begin();
            }
            pen.star(at, radius).stroke(&theme.paper, 4.0).fill(&theme.ink);
            match node.role {
                Role::Holder => pen.begin().circle(at, 0.3 * radius).fill(chosen),
                Role::Relay => pen.begin().circle(at, 0.25 * radius).stroke(chosen, 0.12 * radius),
                Role::Source | Role::Bystander => pen,
            };
        } else {
            match node.role {
                Role::Source => pen.square(at, radius).fill(chosen).stroke(&theme.ink, 2.0),
                Role::Holder => pen.circle(at, radius).stroke(&theme.paper, 3.0).fill(chosen),
                Role::Relay => {
                    pen.circle(at, 0.85 * radius).fill(&theme.paper).stroke(chosen, 0.36 * radius)
                }
                Role::Bystander if radius < 3.0 && self.scenery.is_some() => {
                    pen.circle(at, radius).fill(&theme.muted)
                }
                Role::Bystander => pen.circle(at, radius).fill(&theme.quiet),
            };
        }
    }

    fn badges(&self, id: NodeId, node: &NodeMark, at: Point) {
        let (pen, theme, radius) = (self.pen, self.theme, self.radius(node));
        let is_stale =
            node.cells.iter().any(|cell| cell.stale && Some(cell.item) == self.scene.chosen);
        if is_stale && self.scenery.is_some() && !node.failed {
            let half = Point::new(radius, radius) * if node.central { 0.4 } else { 0.72 };
            pen.begin()
                .hatch(at - half, half * 2.0, (0.6 * radius).max(4.0))
                .stroke(&theme.paper, (0.22 * radius).max(1.1));
        }
        if let Some(charge) = node.battery.filter(|&charge| charge < NEARLY_FULL) {
            pen.begin().arc(at, radius + 2.5, f64::from(charge)).stroke(&theme.muted, 1.5);
        }
        if let Some(left) = node.timer {
            let (colour, width) = (self.colour(self.scene.chosen), (0.3 * radius).max(1.6));
            pen.begin().arc(at, radius + 1.5 + width, f64::from(left)).stroke(colour, width);
        }
        if node.dissenting {
            pen.dash(3.0).begin().circle(at, radius + 4.5).stroke(&theme.muted, 1.0).dash(0.0);
        }
        if self.scene.selected == Some(id) {
            pen.begin().circle(at, radius + 6.0).stroke(&theme.ink, 2.5);
        } else if self.hovered == Some(id) {
            pen.begin().circle(at, radius + 6.0).stroke(&theme.muted, 1.5);
        }
        if self.pitch >= CARGO_FROM {
            let size = 0.4 * self.unit();
            // All that a node carries would bury it, so only the chosen item's messages show.
            let carried = node.carrying.iter().filter(|(item, _)| Some(*item) == self.scene.chosen);
            for (index, &(item, cargo)) in carried.take(3).enumerate() {
                let beside = at + Point::new(radius + size * (2.2 + 2.7 * index as f64), 0.0);
                self.cargo(cargo, beside, Point::new(0.0, -1.0), size, self.colour(Some(item)));
            }
        }
    }

    pub fn names(&self) {
        let size = (0.16 * self.pitch).clamp(12.0, 16.0);
        let stars = self.scene.nodes.iter().filter(|node| node.central).count();
        self.pen.font(size);
        for (id, node, at) in self.visible() {
            let picked = [self.scene.selected, self.hovered].contains(&Some(id));
            let leading =
                picked || node.central && stars <= MOST_NAMED_STARS || node.role == Role::Source;
            let from = if node.role == Role::Bystander { ALL_NAMES_FROM } else { TREE_NAMES_FROM };
            if !node.tag.is_empty() {
                let beside = self.radius(node) + 7.0 + 0.3 * size * node.tag.chars().count() as f64;
                self.pen.text(
                    &node.tag,
                    at + Point::new(beside, 0.0),
                    &self.theme.ink,
                    &self.theme.paper,
                );
            }
            if leading || self.pitch >= from {
                let lift = self.radius(node) + 0.65 * size + if picked { 7.0 } else { 1.0 };
                let colour = if leading { &self.theme.ink } else { &self.theme.muted };
                let above = at - Point::new(0.0, lift);
                self.pen.text(
                    &shortened(&self.names[id.index()]),
                    above,
                    colour,
                    &self.theme.paper,
                );
            }
        }
    }
}

fn shortened(name: &str) -> String {
    match name.char_indices().nth(LONGEST_NAME) {
        Some((cut, _)) => format!("{}…", &name[..cut]),
        None => name.to_owned(),
    }
}
