//! What a node wears in the Network view: its cache, its timer, its battery and what it carries.

use super::notes::SMALLEST_TYPE;
use super::seating::HALO;
use super::{Network, PLACED_CACHES_FROM};
use crate::engine::mark::Mark;
use crate::engine::scene::NodeMark;
use crate::engine::units::{Bytes, NodeId};
use crate::view::Point;
use crate::view::pen::Align;
use crate::view::picture::Picture;
use crate::view::plan::{Area, Spot};
use crate::view::target::Pick;

/// The pitches, in pixels, from which each detail is drawn.
const CARGO_FROM: f64 = 150.0;
const ITEM_LABELS_FROM: f64 = 150.0;
const MOST_WITH_PARTS: usize = 5;

impl Network<'_> {
    /// In a small sketch, the node whose divided buffer is drawn large: the one with room below.
    fn divided(&self) -> Option<NodeId> {
        let is_small = self.edges.is_some() && self.scene.nodes.len() <= MOST_WITH_PARTS;
        let nodes = self.scene.present().filter(|(_, node)| is_small && !node.dividers.is_empty());
        nodes.map(|(id, _)| id).max_by(|&a, &b| self.spot(a).at.y.total_cmp(&self.spot(b).at.y))
    }

    /// Where a node's cache is drawn, if it is.
    pub(super) fn strip(&self, id: NodeId, Spot { at, radius }: Spot) -> Option<Area> {
        let node = self.scene.node(id);
        if let Some(seat) = self.seat {
            let is_picked = self.scene.selected == Some(id);
            let is_shown = node.capacity > Bytes(u64::from(!node.gateway))
                && (seat.is_lettered || is_picked || !node.cells.is_empty());
            // Where cells have letters, all caches are to one scale.
            let scale =
                self.scene.nodes.iter().filter(|_| seat.is_lettered).map(|it| it.capacity).max();
            let width = seat.strip.x * node.capacity.0 as f64
                / scale.unwrap_or(node.capacity).0.max(1) as f64;
            let drop = (HALO * seat.unit).max(0.85 * radius);
            return is_shown
                .then(|| Area::new(at.x - width / 2.0, at.y + drop, width, seat.strip.y));
        }
        if self.divided() == Some(id) {
            let width = (0.92 * self.area.size.x).min(660.0);
            let left = (at.x - width / 2.0)
                .min(self.area.right() - width - 8.0)
                .max(self.area.corner.x + 8.0);
            return Some(Area::new(left, at.y + radius + 10.0, width, 0.1 * width));
        }
        let has_room = self.map.is_none() || self.pitch >= PLACED_CACHES_FROM;
        // A cache with room for one item says no more than its node does.
        let is_shown = node.capacity > Bytes(1)
            && (has_room && !node.cells.is_empty() || self.scene.selected == Some(id));
        let width = (if self.map.is_some() { 0.36 } else { 0.44 } * self.pitch).min(130.0);
        let drop = radius * if node.central { 0.85 } else { 1.0 } + (0.3 * self.unit()).max(1.5);
        let height = (0.08 * self.pitch).clamp(3.5, 18.0);
        is_shown.then(|| Area::new(at.x - width / 2.0, at.y + drop, width, height))
    }

    /// The strip is the whole buffer, and each cell takes its share of the bytes.
    pub(super) fn caches(&self, picture: &Picture) {
        let (pen, theme) = (picture.pen, picture.theme);
        for (id, node) in picture.visible() {
            let Some(Area { corner, size }) = self.strip(id, picture.spots[id.index()]) else {
                continue;
            };
            let has_labels =
                size.y >= 14.0 || self.seat.is_none() && self.pitch >= ITEM_LABELS_FROM;
            let across = |bytes: Bytes| size.x * bytes.0 as f64 / node.capacity.0.max(1) as f64;
            pen.block(corner, size, &theme.line);
            for cell in &node.cells {
                let (colour, item) = (picture.colour(Some(cell.item)), Some(cell.item));
                let corner = corner + Point::new(across(cell.offset), 0.0);
                let size = Point::new((across(cell.size) - 0.08 * size.y).max(1.0), size.y);
                let (middle, copy) =
                    (corner + size * 0.5, Pick { node: Some(id), item, request: None });
                picture.target(middle, size * 0.5 + Point::new(0.5, 2.0), copy);
                picture.cell(corner, size, colour, cell.stale);
                let label = self.scene.naming.label(cell.item);
                if has_labels && size.x >= 3.0 + 7.0 * label.len() as f64 {
                    pen.font((0.75 * size.y).min(size.x).clamp(SMALLEST_TYPE, 28.0));
                    let lettering = if cell.stale { &theme.ink } else { theme.lettering(colour) };
                    pen.write(&label, middle, lettering, Align::Centre);
                }
            }
            for &divider in &node.dividers {
                let top = corner + Point::new(across(divider) - 0.5, -2.0);
                pen.block(top, Point::new(1.0, size.y + 4.0), &theme.ink);
            }
            if self.divided() == Some(id) {
                self.parts(picture, node, Area { corner, size });
            }
        }
    }

    /// Frames each part of a buffer, and names it by its one telling word.
    fn parts(&self, picture: &Picture, node: &NodeMark, strip: Area) {
        let (pen, theme) =
            (picture.pen.font((0.4 * strip.size.y).clamp(14.0, 24.0)), picture.theme);
        let edges = [&[Bytes::ZERO][..], &node.dividers, &[node.capacity]].concat();
        let names = self.scene.ground().into_iter().flat_map(|ground| &ground.parts);
        for (ends, name) in edges.array_windows().zip(names).filter(|([from, to], _)| from < to) {
            let [from, to] = ends.map(|it| strip.size.x * it.0 as f64 / node.capacity.0 as f64);
            let part = strip.inset(from, 0.0, strip.size.x - to, 0.0);
            pen.begin().rounded(part, 0.0).stroke(&theme.ink, 5.0);
            let word = name.trim_start_matches("its ").trim_end_matches(" part");
            pen.text(word, part.at(Point::new(0.5, 1.42)), &theme.ink, &theme.paper);
        }
    }

    pub(super) fn badges(&self, picture: &Picture) {
        let (pen, theme, chosen) = (picture.pen, picture.theme, picture.chosen_colour());
        for (id, node) in picture.visible() {
            let Spot { at, radius } = picture.spots[id.index()];
            if let Some(charge) = node.battery.filter(|&charge| charge < NodeMark::NEARLY_FULL) {
                pen.begin().arc(at, radius + 2.5, f64::from(charge)).stroke(&theme.muted, 1.5);
            }
            if let Some(left) = node.timer {
                let width = (0.26 * radius).max(1.6);
                let gap =
                    if self.seat.is_some() { 0.11 * radius + 0.5 * width } else { 1.5 + width };
                pen.begin().arc(at, radius + gap, f64::from(left)).stroke(chosen, width);
            }
            if node.dissenting {
                pen.dash(3.0).begin_circle(at, radius + 4.5).stroke(&theme.muted, 1.0).dash(0.0);
            }
            if !node.tag.is_empty() {
                pen.font(14.0);
                let beside = picture.beside(&node.tag, Spot { at, radius });
                pen.text(&node.tag, beside, &theme.ink, &theme.paper);
            }
            // All that a node carries would bury it, so only the chosen item's messages show.
            let carried = node.carrying.iter().filter(|&&item| Some(item) == self.scene.chosen);
            let most = if self.pitch >= CARGO_FROM { 3 } else { 0 };
            for (index, _) in carried.take(most).enumerate() {
                let beside = at + Point::new(radius + 10.0 + 13.0 * index as f64, 0.0);
                picture.message(Some(Mark::Data), beside, Point::new(0.0, -1.0), 5.0, chosen);
            }
        }
    }
}
