//! What a node wears in the Network view: its cache, its timer, its battery and what it carries.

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

impl Network<'_> {
    /// Where a node's cache is drawn, if it is.
    pub(super) fn strip(&self, picture: &Picture, id: NodeId) -> Option<Area> {
        let (node, Spot { at, radius }) = (self.scene.node(id), picture.spots[id.index()]);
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
        let (pen, theme) = (picture.pen.font(11.0), picture.theme);
        for (id, node) in picture.visible() {
            let Some(Area { corner, size }) = self.strip(picture, id) else { continue };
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
                if self.pitch >= ITEM_LABELS_FROM && size.x >= 14.0 {
                    let lettering = if cell.stale { &theme.ink } else { theme.lettering(colour) };
                    pen.write(
                        &self.scene.naming.label(cell.item),
                        middle,
                        lettering,
                        Align::Centre,
                    );
                }
            }
            for &divider in &node.dividers {
                let top = corner + Point::new(across(divider) - 0.5, -2.0);
                pen.block(top, Point::new(1.0, size.y + 4.0), &theme.ink);
            }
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
                pen.begin().arc(at, radius + 1.5 + width, f64::from(left)).stroke(chosen, width);
            }
            if node.dissenting {
                pen.dash(3.0).begin_circle(at, radius + 4.5).stroke(&theme.muted, 1.0).dash(0.0);
            }
            if !node.tag.is_empty() {
                let beside = radius + 8.0 + 4.0 * node.tag.chars().count() as f64;
                pen.font(14.0).text(
                    &node.tag,
                    at + Point::new(beside, 0.0),
                    &theme.ink,
                    &theme.paper,
                );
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
