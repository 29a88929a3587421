//! The Caches view: a row for each item, a column for each node, and a cell for each copy.

pub mod view;

use super::Point;
use super::geometry::ease;
use super::messages::shown;
use super::nodes::STAR;
use super::pen::Align;
use super::picture::Picture;
use super::plan::{Area, Plan, Spot};
use super::target::Pick;
use crate::engine::mark::Mark;
use crate::engine::scene::{ItemMark, NodeMark, Scene};
use crate::engine::units::{Bytes, ItemId, NodeId};

/// Up to this many, every node has a column. Of more, only those with a part to play have.
const ALL_COLUMNS_UP_TO: usize = 40;
const LOWEST_ROW: f64 = 13.0;
/// The gap between two stars' groups, in columns.
const AISLE: f64 = 0.45;

pub struct Caches<'a> {
    scene: &'a Scene,
    area: Area,
    grid: Area,
    items: Vec<&'a ItemMark>,
    /// Each node that has a column, with the middle of it.
    columns: Vec<(NodeId, f64)>,
    /// The width of a column, and the height of a row.
    step: Point,
    tanks: Area,
}

impl<'a> Caches<'a> {
    pub fn new(scene: &'a Scene, area: Area) -> Self {
        let (left, low) = ((0.2 * area.size.x).clamp(76.0, 210.0), (0.2 * area.size.y).min(104.0));
        let grid = area.inset(left, 52.0, 12.0, low + 34.0);
        let mut items: Vec<&ItemMark> = scene.items.iter().collect();
        items.sort_by(|a, b| b.demand.total_cmp(&a.demand));
        let rows = items.len().min((grid.size.y / LOWEST_ROW) as usize);
        // The chosen item takes the last row, if its own is beyond it.
        if let Some(at) =
            items.iter().position(|it| Some(it.id) == scene.chosen).filter(|&at| at >= rows)
        {
            items.swap(at, rows.saturating_sub(1));
        }
        items.truncate(rows);

        let (order, mut column) = (order(scene), -1.0);
        let group = |node: NodeId| scene.reach()?.nearest[node.index()].map(|(star, _)| star);
        let mut columns = Vec::new();
        for (rank, &node) in order.iter().enumerate() {
            column +=
                if rank > 0 && group(order[rank - 1]) != group(node) { 1.0 + AISLE } else { 1.0 };
            columns.push((node, column + 0.5));
        }
        let width = (grid.size.x / (column + 1.0).max(1.0)).min(90.0);
        columns.iter_mut().for_each(|(_, x)| *x = grid.corner.x + *x * width);
        let step = Point::new(width, (grid.size.y / rows.max(1) as f64).min(64.0));
        let grid = Area { size: Point::new(width * (column + 1.0), step.y * rows as f64), ..grid };
        let tanks = Area::new(grid.corner.x, grid.bottom() + 14.0, grid.size.x, low);
        Self { scene, area, grid, items, columns, step, tanks }
    }

    fn row(&self, item: ItemId) -> Option<f64> {
        let rank = self.items.iter().position(|mark| mark.id == item)?;
        Some(self.grid.corner.y + (rank as f64 + 0.5) * self.step.y)
    }

    fn cell(&self, picture: &Picture, node: NodeId, item: ItemId) -> Option<Area> {
        let size = Point::new(
            (0.7 * self.step.x).min(34.0),
            (0.7 * self.step.y).min(0.7 * self.step.x.max(14.0)).min(34.0),
        );
        let middle = Point::new(picture.place(node).x, self.row(item)?);
        picture.are_shown([node; 2]).then(|| Area { corner: middle - size * 0.5, size })
    }

    /// Each item's name and its bar. The scale is fixed where it can be, so that a slider shows.
    fn demands(&self, picture: &Picture) {
        let (pen, theme, left) = (picture.pen, picture.theme, self.area.corner.x + 14.0);
        let (size, is_wide) =
            ((0.75 * self.step.y).clamp(10.0, 17.0), self.grid.corner.x - left >= 130.0);
        let label =
            self.items.iter().map(|it| pen.font(size).width(&self.scene.naming.label(it.id)));
        let from = left + label.fold(0.0, f64::max) + 7.0;
        let room = self.grid.corner.x - from - if is_wide { 50.0 } else { 8.0 };
        let top = self.items.first().map_or(1.0, |item| item.demand);
        let full = (4.0 / self.scene.items.len() as f64).min(1.0).max(top).max(1e-9);
        let title = if is_wide { "Share of requests" } else { "Requests" };
        pen.font(13.0).write(
            title,
            Point::new(left, self.grid.corner.y - 22.0),
            &theme.muted,
            Align::Left,
        );
        let mut shares = Vec::new();
        for item in &self.items {
            let (y, height) =
                (self.row(item.id).unwrap_or_default(), (0.56 * self.step.y).min(26.0));
            let row = Area::new(
                left - 8.0,
                y - 0.5 * self.step.y,
                self.grid.right() - left + 8.0,
                self.step.y,
            );
            if Some(item.id) == self.scene.chosen {
                pen.opacity(0.1)
                    .begin()
                    .rounded(row, 6.0)
                    .fill(picture.chosen_colour())
                    .opacity(1.0);
            }
            pen.font(size).write(
                &self.scene.naming.label(item.id),
                Point::new(left, y),
                &theme.ink,
                Align::Left,
            );
            let bar = |demand: f64| {
                Area::new(
                    from,
                    y - 0.5 * height,
                    (room * (demand / full).min(1.0)).max(1.0),
                    height,
                )
            };
            let old = self.scene.before.iter().flat_map(|it| &it.items).find(|it| it.id == item.id);
            let (new, old) = (bar(item.demand), old.map(|it| bar(it.demand)));
            let old = old.filter(|old| (old.size.x - new.size.x).abs() >= 1.0);
            old.iter().for_each(|&old| picture.lost(old, 0.0));
            pen.block(new.corner, new.size, picture.colour(Some(item.id)));
            old.iter().for_each(|&old| {
                _ = pen.dash(3.0).begin().rounded(old, 0.0).stroke(&theme.ink, 1.2).dash(0.0)
            });
            let beside = Point::new(old.map_or(0.0, Area::right).max(new.right()) + 5.0, y);
            shares.extend(is_wide.then_some((item.demand, beside)));
            let reach = Point::new(0.5 * (self.grid.corner.x - left), 0.5 * self.step.y);
            picture.target(
                Point::new(left + reach.x, y),
                reach,
                Pick { item: Some(item.id), ..Pick::default() },
            );
        }
        // Together, since each change of type size costs more than a word.
        pen.font(size.min(14.0));
        for (share, at) in shares {
            pen.write(&format!("{:.0}%", 100.0 * share), at, &theme.ink, Align::Left);
        }
        if let more @ 1.. = self.scene.items.len() - self.items.len() {
            let below = Point::new(left, self.grid.bottom() + 10.0);
            pen.font(12.0).write(&format!("and {more} more"), below, &theme.muted, Align::Left);
        }
    }

    fn copies(&self, picture: &Picture) {
        let (pen, theme) = (picture.pen, picture.theme);
        for item in &self.items {
            let colour = picture.colour(Some(item.id));
            let whole = self
                .scene
                .nodes
                .iter()
                .filter_map(|node| node.cell(item.id))
                .map(|it| it.size)
                .max();
            for &(id, _) in self.columns.iter().filter(|(id, _)| picture.in_view(*id, 1e4)) {
                let Some(area) = self.cell(picture, id, item.id) else { continue };
                let had = self
                    .scene
                    .before
                    .as_ref()
                    .map(|before| before.node(id).cell(item.id).is_some());
                match self.scene.node(id).cell(item.id) {
                    Some(cell) => {
                        if had == Some(false) {
                            let halo = area.grown((0.14 * self.step.x).clamp(1.0, 5.0));
                            pen.begin().rounded(halo, 4.0).fill(&theme.changed);
                        }
                        // Part of an item fills part of its cell.
                        let share = cell.size.0 as f64 / whole.map_or(1.0, |it| it.0.max(1) as f64);
                        let filled = area.inset(0.0, area.size.y * (1.0 - share), 0.0, 0.0);
                        picture.cell(filled.corner, filled.size, colour, false);
                        let copy = Pick { node: Some(id), item: Some(item.id), request: None };
                        picture.target(area.middle(), area.size * 0.5, copy);
                    }
                    None if had == Some(true) => picture.lost(area, 2.0),
                    None if id == item.source => {
                        pen.begin().rounded(area, 0.0).fill(colour);
                        pen.stroke(&theme.ink, (0.14 * area.size.y).clamp(1.2, 3.0));
                    }
                    None if self.step.x >= 12.0 => {
                        pen.block(
                            area.middle() - Point::new(1.0, 1.0),
                            Point::new(2.0, 2.0),
                            &theme.quiet,
                        );
                    }
                    None => {}
                }
            }
        }
    }

    /// Each buffer as a tank, whose height is its size.
    fn buffers(&self, picture: &Picture) {
        let (pen, theme, scene) = (picture.pen, picture.theme, self.scene);
        let sizes =
            |scene: &Scene| scene.nodes.iter().map(|node| node.capacity).max().unwrap_or_default();
        let some_items: Bytes = scene.items.iter().take(8).map(|item| item.size).sum();
        let largest =
            sizes(scene).max(some_items).max(scene.before.as_deref().map_or(Bytes(1), sizes));
        let height = |bytes: Bytes| self.tanks.size.y * bytes.0 as f64 / largest.0 as f64;
        let (floor, width) = (self.tanks.bottom(), (0.7 * self.step.x).min(34.0));
        let title = Point::new(self.area.corner.x + 14.0, floor - 10.0);
        pen.font(13.0).write("Buffers", title, &theme.muted, Align::Left);
        for &(id, _) in &self.columns {
            let (node, x) = (scene.node(id), picture.place(id).x);
            let part = |from: Bytes, size: Bytes| {
                Area::new(x - 0.5 * width, floor - height(from + size), width, height(size))
            };
            let tank = part(Bytes::ZERO, node.capacity);
            pen.opacity(0.6).block(tank.corner, tank.size, &theme.line);
            pen.opacity(1.0);
            for cell in &node.cells {
                let area = part(cell.offset, cell.size);
                let gap = Point::new(0.0, (0.15 * area.size.y).min(1.0));
                pen.block(area.corner + gap, area.size - gap, picture.colour(Some(cell.item)));
            }
            let old = scene.before.as_ref().map(|before| before.node(id).capacity);
            if let Some(old) = old.filter(|&old| old != node.capacity && width >= 6.0) {
                pen.dash(3.0)
                    .begin()
                    .rounded(part(Bytes::ZERO, old), 0.0)
                    .stroke(&theme.ink, 1.0)
                    .dash(0.0);
            }
            if scene.is_full(node) {
                pen.block(tank.corner - Point::new(0.0, 3.0), Point::new(width, 3.0), &theme.ink);
                if self.step.x >= 24.0 {
                    pen.font(12.0).write(
                        "full",
                        Point::new(x, floor + 10.0),
                        &theme.ink,
                        Align::Centre,
                    );
                }
            }
        }
    }
}

/// Star by star, each followed by the nodes that are nearest to it.
fn order(scene: &Scene) -> Vec<NodeId> {
    let had_copies = |id| scene.before.as_ref().is_some_and(|it| !it.node(id).cells.is_empty());
    let is_lit =
        |id| scene.selected == Some(id) || scene.spotlight.iter().any(|it| it.nodes.contains(&id));
    let has_column = |&(id, node): &(NodeId, &NodeMark)| {
        scene.nodes.len() <= ALL_COLUMNS_UP_TO
            || node.central
            || !node.cells.is_empty()
            || had_copies(id)
            || is_lit(id)
    };
    let mut nodes: Vec<NodeId> = scene.present().filter(has_column).map(|(id, _)| id).collect();
    if let Some(reach) = scene.reach() {
        let star =
            |id: NodeId| reach.nearest[id.index()].map_or(usize::MAX, |(star, _)| star.index());
        let key = |id: NodeId| (star(id), !scene.node(id).central);
        nodes.sort_by(|&a, &b| {
            key(a).cmp(&key(b)).then(reach.chance(b).total_cmp(&reach.chance(a)))
        });
    }
    nodes
}

impl Plan for Caches<'_> {
    fn spots(&self) -> Vec<Spot> {
        let mut spots = vec![Spot::HIDDEN; self.scene.nodes.len()];
        for &(id, x) in &self.columns {
            let radius = (0.42 * self.step.x).clamp(0.5, 14.0);
            let radius =
                if self.scene.node(id).central { (0.92 * STAR * radius).max(6.0) } else { radius };
            spots[id.index()] = Spot { at: Point::new(x, self.grid.corner.y - 22.0), radius };
        }
        spots
    }

    fn beneath(&self, picture: &Picture) {
        self.demands(picture);
        self.copies(picture);
        self.buffers(picture);
    }

    /// The grid tells who holds what, so here a node's own colour would only repeat one row.
    fn nodes(&self, picture: &Picture) {
        for is_star in [false, true] {
            for (id, node) in picture.visible().filter(|(_, node)| node.central == is_star) {
                let plain =
                    NodeMark { central: is_star, failed: node.failed, ..NodeMark::default() };
                picture.finish(id, is_star, picture.body(&plain, picture.spots[id.index()]));
            }
        }
    }

    fn above(&self, picture: &Picture) {
        for event in shown(self.scene).filter(|_| self.scene.spotlight.is_none()) {
            let cell = |node| self.cell(picture, node, event.item?);
            let Some(to) = cell(event.to) else { continue };
            let age = if picture.paused { 0.0 } else { picture.age(event.time) };
            picture.pen.opacity(ease(2.5 * (1.0 - age)));
            let port = |cell: Area| Spot { at: cell.middle(), radius: 0.5 * cell.size.x };
            if event.mark() == Some(Mark::Dropped) {
                let size = (0.4 * to.size.y).max(3.5);
                picture.message(event.mark(), to.middle(), Point::default(), size, "");
            } else if let Some(from) = cell(event.from) {
                picture.arrow(
                    port(from),
                    port(to),
                    &picture.theme.ink,
                    (0.06 * self.step.x).clamp(1.0, 2.0),
                );
            }
        }
        picture.pen.opacity(1.0);
        // A name that does not fit inside its node goes above it, in one of two rows.
        let pen = picture.pen.font(11.0);
        let mut widths = self.columns.iter().map(|it| pen.width(&picture.short_name(it.0)));
        let is_crowded = widths.any(|width| width + 3.0 > self.step.x);
        for (rank, &(id, _)) in
            self.columns.iter().enumerate().filter(|(_, it)| !picture.has_number(it.0))
        {
            let (name, is_picked) = (
                picture.short_name(id),
                [picture.hovered, self.scene.selected].contains(&Some(id)),
            );
            let width = pen.width(&name) + 3.0;
            if is_picked || width <= 2.0 * self.step.x {
                let row = if is_crowded { (rank % 2) as f64 } else { 0.0 };
                let above = picture.place(id)
                    - Point::new(0.0, (picture.radius(id) + 7.0 + 10.0 * row).min(24.0));
                pen.text(&name, above, &picture.theme.ink, &picture.theme.paper);
            }
        }
    }

    fn window(&self, picture: &Picture, node: NodeId) -> Area {
        let (top, half) =
            (self.grid.corner.y - 47.0, (0.5 * self.step.x).max(picture.radius(node)) + 2.0);
        Area::new(picture.place(node).x - half, top, 2.0 * half, self.tanks.bottom() + 26.0 - top)
    }

    fn port(&self, picture: &Picture, node: NodeId) -> Spot {
        let cell = self.scene.chosen.and_then(|item| self.cell(picture, node, item));
        cell.map_or(picture.spots[node.index()], |it| Spot {
            at: it.middle(),
            radius: 0.5 * it.size.x,
        })
    }
}
