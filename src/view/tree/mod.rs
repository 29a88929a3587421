//! The Tree view: who refreshes whom, how likely each update is to come in time, and who helps.

mod edges;
mod forest;
mod tidy;
mod versions;
pub mod view;

use self::forest::Forest;
use super::Point;
use super::nodes::STAR;
use super::pen::Align;
use super::picture::Picture;
use super::plan::{Area, Plan, Spot};
use crate::engine::scene::{Role, Scene};
use crate::engine::units::NodeId;
use crate::engine::views::{Freshness, Member};

/// The most room that a member gets, in pixels.
const WIDEST: Point = Point::new(300.0, 170.0);
/// The column width from which a copy's words stand beside it, and not under it.
const WORDS_BESIDE_FROM: f64 = 190.0;

pub struct Tree<'a> {
    scene: &'a Scene,
    tree: Option<&'a Freshness>,
    area: Area,
    forest: Forest,
    /// The first column's left edge, and the source's height.
    origin: Point,
    /// Each member's room.
    step: Point,
    radius: f64,
    /// Whether a copy's words stand beside it.
    is_wide: bool,
}

impl<'a> Tree<'a> {
    pub fn new(scene: &'a Scene, area: Area) -> Self {
        let tree = scene.freshness();
        let forest = Forest::new(tree.map_or(&[], |tree| &tree.members));
        // Words beside a copy reach a little way into the next column.
        let overhang =
            if area.size.x - 56.0 >= WORDS_BESIDE_FROM * forest.columns { 48.0 } else { 8.0 };
        let room = area.inset(8.0, versions::HEIGHT + 4.0, overhang, 4.0);
        let is_wide = overhang > 8.0;
        let width = (room.size.x / forest.columns.max(1.0)).min(WIDEST.x);
        // The source has no edge above it, so its level takes less.
        let height = (room.size.y / (forest.levels as f64 - 0.35).max(1.0)).min(WIDEST.y);
        // On a small stage, nodes take more of their room so as to keep their numbers.
        let tallest = (if is_wide { 0.19 } else { 0.155 } * height).max((0.18 * height).min(7.5));
        let radius = (0.3 * width).min(tallest).clamp(1.0, 21.0);
        let spare =
            room.size - Point::new(width * forest.columns, height * (forest.levels as f64 - 0.35));
        let origin = room.corner + Point::new(0.5 * spare.x, 0.3 * spare.y + 0.24 * height);
        Self { scene, tree, area, forest, origin, step: Point::new(width, height), radius, is_wide }
    }

    fn members(&self) -> &'a [Member] {
        self.tree.map_or(&[], |tree| &tree.members)
    }

    fn old(&self) -> Option<&'a Freshness> {
        self.scene.before.as_ref()?.freshness()
    }

    fn spot(&self, at: usize) -> Spot {
        let (column, level) = self.forest.places[at];
        let offset = Point::new((column + 0.5) * self.step.x, level as f64 * self.step.y);
        let is_star = self.scene.node(self.members()[at].node).central;
        Spot {
            at: self.origin + offset,
            radius: self.radius * if is_star { 0.85 * STAR } else { 1.0 },
        }
    }

    /// The size of a copy's words, and how many lines of them there is room for.
    fn lettering(&self) -> (f64, usize) {
        if self.is_wide {
            return ((0.22 * self.step.y).min(15.0), 2 * usize::from(self.step.y >= 44.0));
        }
        let size = (0.25 * self.step.x).min(0.125 * self.step.y).clamp(10.0, 14.0);
        let lines = ((0.43 * self.step.y - self.radius) / size) as usize;
        (size, if self.step.x >= 24.0 { lines.min(2) } else { 0 })
    }

    /// How far below a member's middle its own marks end.
    fn foot(&self) -> f64 {
        let (size, lines) = self.lettering();
        1.2 * self.radius + if self.is_wide { 0.0 } else { 1.1 * size * lines as f64 }
    }

    fn words(&self, picture: &Picture, tree: &Freshness, member: &Member) {
        let (theme, role, (size, lines)) =
            (picture.theme, self.scene.node(member.node).role, self.lettering());
        let is_stale = role == Role::Holder && !member.is_fresh(tree.delta);
        let is_full = self.step.x >= 8.2 * size;
        let state = match role {
            Role::Source => "source",
            Role::Holder if is_stale => "stale",
            Role::Holder => "fresh",
            _ => "forwards",
        };
        let (version, ink) = (member.version.0, if is_stale { &theme.alarm } else { &theme.ink });
        let first = match is_full || role == Role::Source {
            true => format!("v{version} · {state}"),
            false => format!("v{version}"),
        };
        let second = match member.behind {
            _ if role == Role::Source => String::new(),
            Some(behind) if is_full => format!("{behind} behind"),
            Some(behind) => behind.to_string().replace(' ', ""),
            None if is_full => "up to date".to_owned(),
            None => String::new(),
        };
        let Spot { at, radius } = picture.spots[member.node.index()];
        let pen = picture.pen.font(if role == Role::Source { size.max(13.0) } else { size });
        if role == Role::Source {
            return pen.write(
                &first,
                picture.beside(&first, Spot { at, radius }),
                ink,
                Align::Centre,
            );
        }
        for (line, (text, ink)) in
            [(first, ink), (second, &theme.muted)].iter().take(lines).enumerate()
        {
            let line = line as f64;
            let (offset, align) = match self.is_wide {
                true => (Point::new(radius + 7.0, (line - 0.5) * 1.2 * size), Align::Left),
                false => {
                    (Point::new(0.0, 1.2 * self.radius + (line + 0.55) * 1.1 * size), Align::Centre)
                }
            };
            pen.write(text, at + offset, ink, align);
        }
    }

    /// Marks a copy that a slider has made fresh or stale, or has brought into the tree.
    fn change(&self, picture: &Picture, tree: &Freshness, member: &Member) {
        let Some(old) = self.old().filter(|_| self.scene.node(member.node).role == Role::Holder)
        else {
            return;
        };
        let was = old.members.iter().find(|it| it.node == member.node);
        let word = match (was.map(|it| it.is_fresh(old.delta)), member.is_fresh(tree.delta)) {
            (None, _) => "new",
            (Some(true), false) => "was fresh",
            (Some(false), true) => "was stale",
            _ => return,
        };
        let Spot { at, radius } = picture.spots[member.node.index()];
        picture.gained(Area::round(at, radius + 6.0));
        if self.step.x >= 150.0 {
            // Level with a neighbour's first line, since its second reaches further.
            let rise = if self.is_wide { 0.6 * self.lettering().0 } else { 0.0 };
            picture.pill(word, at - Point::new(radius + 42.0, rise));
        }
    }

    fn aisle(&self, picture: &Picture) {
        let Some(from) = self.forest.orphans_from else { return };
        let (pen, theme) = (picture.pen, picture.theme);
        let x = self.origin.x + (from - 0.15) * self.step.x;
        let (top, bottom) = (self.origin.y + 0.3 * self.step.y, self.area.bottom() - 10.0);
        pen.dash(4.0)
            .begin()
            .line(Point::new(x, top), Point::new(x, bottom))
            .stroke(&theme.quiet, 1.0);
        let right =
            (x + 8.0 + pen.dash(0.0).font(13.0).width("no parent")).min(self.area.right() - 4.0);
        pen.write("no parent", Point::new(right, top + 6.0), &theme.muted, Align::Right);
    }
}

impl Plan for Tree<'_> {
    /// A relay stands by the first edge that it serves.
    fn spots(&self) -> Vec<Spot> {
        let mut spots = vec![Spot::HIDDEN; self.scene.nodes.len()];
        for (at, member) in self.members().iter().enumerate().rev() {
            for (relay, seat) in member.relays.iter().zip(self.seats(self.spot(at).at, member)) {
                spots[relay.node.index()] = seat;
            }
        }
        for (at, member) in self.members().iter().enumerate() {
            spots[member.node.index()] = self.spot(at);
        }
        spots
    }

    fn beneath(&self, picture: &Picture) {
        let Some(tree) = self.tree else { return };
        versions::draw(picture, tree, self.area);
        self.aisle(picture);
        self.edges(picture, tree);
        for member in &tree.members {
            self.change(picture, tree, member);
            self.words(picture, tree, member);
        }
    }

    fn nodes(&self, picture: &Picture) {
        let is_relay =
            |id| self.members().iter().any(|it| it.relays.iter().any(|relay| relay.node == id));
        for (id, node) in picture.visible() {
            let is_member = self.members().iter().any(|member| member.node == id);
            // A relay that has arrived is drawn with its edge, once for each that it serves.
            let is_seated =
                picture.radius(id) <= edges::RELAY && is_relay(id) && !picture.is_gliding;
            if is_member || !is_seated {
                picture.finish(id, node.central, picture.body(node, picture.spots[id.index()]));
            }
        }
    }

    fn above(&self, picture: &Picture) {
        self.relays(picture);
        picture.transfers((0.45 * self.radius).max(3.0));
        picture.names(|_| false);
    }

    fn window(&self, picture: &Picture, node: NodeId) -> Area {
        let at = picture.place(node);
        match self.members().iter().position(|member| member.node == node) {
            Some(0) => Area::round(at, picture.radius(node) + 8.0).inset(0.0, 0.0, -100.0, 0.0),
            Some(_) => {
                let above = self.rise() - 2.0;
                let shift = if self.is_wide { (150.0 - 0.5 * self.step.x).max(0.0) } else { 0.0 };
                Area::new(
                    at.x - 0.5 * self.step.x + shift,
                    at.y - above,
                    self.step.x,
                    above + self.foot() + 8.0,
                )
            }
            None => Area::round(at, picture.radius(node) + 6.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::views::ViewName;
    use crate::view::testing::scenes;

    #[test]
    fn forty_copies_neither_overlap_nor_cross() {
        let area = Area::new(0.0, 0.0, 1030.0, 500.0);
        let scenes = scenes("preset=freshness", ViewName::Tree, 12);
        assert!(scenes.iter().any(|scene| Tree::new(scene, area).members().len() > 40));
        for scene in scenes {
            let tree = Tree::new(&scene, area);
            let count = tree.members().len();
            let mut marks: Vec<Spot> = (0..count).map(|at| tree.spot(at)).collect();
            for (at, member) in tree.members().iter().enumerate() {
                marks.extend(tree.seats(tree.spot(at).at, member));
            }
            for (at, a) in marks.iter().enumerate() {
                assert_eq!(a.at.within(area.corner, area.size), a.at);
                assert!(marks[..at].iter().all(|b| (a.at - b.at).length() >= a.radius + b.radius));
            }
            // Edges run along one bar for each parent, so they cross only where two bars overlap.
            let bar = |parent: usize| {
                let family = (0..count)
                    .filter(|&it| it == parent || tree.forest.parents[it] == Some(parent));
                let xs = family.map(|member| tree.spot(member).at.x);
                (xs.clone().fold(f64::MAX, f64::min), xs.fold(f64::MIN, f64::max))
            };
            let parents: Vec<usize> = tree.forest.parents.iter().flatten().copied().collect();
            for (&a, &b) in parents.iter().flat_map(|a| parents.iter().map(move |b| (a, b))) {
                let is_level = a != b && tree.forest.places[a].1 == tree.forest.places[b].1;
                assert!(!is_level || bar(a).1 < bar(b).0 || bar(b).1 < bar(a).0);
            }
        }
    }
}
