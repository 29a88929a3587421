//! A tree's edges. Each drops to its child between a gauge of its chance and its relays.

use super::Tree;
use crate::engine::units::NodeId;
use crate::engine::views::{Freshness, Member};
use crate::view::Point;
use crate::view::pen::Align;
use crate::view::picture::Picture;
use crate::view::plan::{Area, Spot};
use crate::view::target::Pick;

/// A relay's radius where there is room, and the least that it shrinks to.
pub const RELAY: f64 = 12.0;
const SMALLEST_RELAY: f64 = 2.0;

impl Tree<'_> {
    /// How far above a child its edge turns down.
    pub(super) fn rise(&self) -> f64 {
        self.step.y - self.foot() - 0.06 * self.step.y
    }

    /// The room on the left of the drop to a child at `at`. The gauge has as much on the right.
    fn shelf(&self, at: Point) -> Area {
        let gap = (0.05 * self.step.x).min(9.0);
        let (top, width) = (at.y - self.rise() + 3.0, 0.5 * self.step.x - 1.5 * gap);
        Area::new(at.x - gap - width, top, width, (at.y - 1.36 * self.radius - top).max(1.0))
    }

    /// The places of as many of a child's relays as fit, nearest to the edge first.
    pub(super) fn seats(&self, at: Point, member: &Member) -> Vec<Spot> {
        self.seats_for(at, member.relays.len() + self.lost(member).len())
    }

    fn seats_for(&self, at: Point, count: usize) -> Vec<Spot> {
        let shelf = self.shelf(at);
        let grid =
            |radius: f64| [shelf.size.x, shelf.size.y].map(|room| (room / (2.3 * radius)) as usize);
        let sizes = std::iter::successors(Some(RELAY), |radius| Some(radius * 0.9));
        let mut sizes = sizes.take_while(|&radius| radius > SMALLEST_RELAY);
        let radius = sizes.find(|&it| grid(it)[0] * grid(it)[1] >= count).unwrap_or(SMALLEST_RELAY);
        let [across, down] = grid(radius);
        let rows = count.div_ceil(across.max(1)).min(down);
        let seat = |rank: usize| {
            let (column, row) = ((rank % across) as f64, (rank / across) as f64);
            let x = shelf.right() - (column + 0.5) * 2.3 * radius;
            let y = shelf.middle().y + (row + 0.5 - 0.5 * rows as f64) * 2.3 * radius;
            Spot { at: Point::new(x, y), radius }
        };
        (0..count.min(across * down)).map(seat).collect()
    }

    fn former(&self, member: &Member) -> Option<&Member> {
        self.old()?.members.iter().find(|it| it.node == member.node)
    }

    /// The relays that a child had before a slider moved, and has no more.
    fn lost(&self, member: &Member) -> Vec<NodeId> {
        let old = self.former(member).into_iter().flat_map(|it| &it.relays).map(|relay| relay.node);
        old.filter(|&node| member.relays.iter().all(|relay| relay.node != node)).collect()
    }

    pub(super) fn edges(&self, picture: &Picture, tree: &Freshness) {
        let (pen, width) = (picture.pen, (0.13 * self.radius).max(1.0));
        let edges = || {
            let parents = tree.members.iter().zip(&self.forest.parents);
            parents.filter_map(|(child, parent)| Some((&tree.members[(*parent)?], child)))
        };
        pen.begin();
        for (parent, child) in edges() {
            let (from, to) = (picture.place(parent.node), picture.place(child.node));
            let has_words_below = !self.is_wide && parent.node != tree.members[0].node;
            let start = from + Point::new(0.0, if has_words_below { self.foot() } else { 0.0 });
            let turn = (to.y - self.rise()).max(start.y);
            pen.route(&[start, Point::new(from.x, turn), Point::new(to.x, turn), to], 10.0);
        }
        pen.stroke(&picture.theme.quiet, width);
        for (parent, child) in edges().filter(|_| tree.p.is_some()) {
            match child.chance {
                Some(chance) => self.gauge(picture, tree, child, chance),
                None if child.version >= parent.version => self.idle(picture, child),
                None => {}
            }
        }
    }

    /// Eq. 7 is about an update that waits, so an edge without one has no gauge.
    fn idle(&self, picture: &Picture, child: &Member) {
        let at = picture.place(child.node);
        let shelf = self.shelf(at);
        if shelf.size.x >= 84.0 && shelf.size.y >= 14.0 {
            let left = Point::new(2.0 * at.x - shelf.right(), shelf.middle().y);
            picture.pen.font(12.0).write(
                "nothing to send",
                left,
                &picture.theme.muted,
                Align::Left,
            );
        }
    }

    /// Filled to the chance that the update comes in time, with a tick at p.
    fn gauge(&self, picture: &Picture, tree: &Freshness, child: &Member, chance: f64) {
        let (pen, theme, at) = (picture.pen, picture.theme, picture.place(child.node));
        let shelf = self.shelf(at);
        let (is_roomy, height) =
            (shelf.size.x >= 48.0 && shelf.size.y >= 21.0, (0.3 * shelf.size.y).clamp(3.0, 11.0));
        let middle = shelf.middle().y + if is_roomy { 7.0 } else { 0.0 };
        let bar = Area::new(
            2.0 * at.x - shelf.right(),
            middle - 0.5 * height,
            shelf.size.x.min(104.0),
            height,
        );
        let part = |share: f64| Point::new(bar.size.x * share.clamp(0.0, 1.0), height);
        pen.block(bar.corner, bar.size, &theme.line);
        pen.block(bar.corner, part(chance), picture.chosen_colour());
        if let Some(p) = tree.p {
            let tick = bar.corner + Point::new(part(p).x, 0.0);
            pen.block(tick - Point::new(1.0, 2.5), Point::new(2.0, height + 5.0), &theme.ink);
            if is_roomy && shelf.size.y >= 40.0 {
                pen.font(11.0).write(
                    "p",
                    tick + Point::new(0.0, height + 7.0),
                    &theme.ink,
                    Align::Centre,
                );
            }
        }
        if is_roomy {
            let words = if shelf.size.x >= 84.0 { " in time" } else { "" };
            let text = format!("{:.0}%{words}", 100.0 * chance);
            pen.font(13.0).write(
                &text,
                bar.corner - Point::new(0.0, 10.0),
                &theme.ink,
                Align::Left,
            );
        }
    }

    pub(super) fn relays(&self, picture: &Picture) {
        let (pen, theme) = (picture.pen, picture.theme);
        for member in self.members() {
            let (seats, former) =
                (self.seats(picture.place(member.node), member), self.former(member));
            let is_new = |node| {
                self.old().is_some()
                    && former.is_none_or(|it| it.relays.iter().all(|old| old.node != node))
            };
            for (_, seat) in
                member.relays.iter().zip(&seats).filter(|(relay, _)| is_new(relay.node))
            {
                picture.gained(Area::round(seat.at, 1.45 * seat.radius));
            }
            for (relay, &seat) in member.relays.iter().zip(&seats) {
                let colour = if relay.is_done { &theme.quiet } else { picture.chosen_colour() };
                pen.begin_circle(seat.at, 0.92 * seat.radius).fill(&theme.paper);
                pen.stroke(colour, (0.22 * seat.radius).max(1.0));
                picture.number(relay.node, Spot { radius: 0.9 * seat.radius, ..seat }, &theme.ink);
                let pick = Pick { node: Some(relay.node), ..Pick::default() };
                picture.target(seat.at, Point::new(seat.radius, seat.radius), pick);
            }
            for (node, &seat) in
                self.lost(member).into_iter().zip(seats.iter().skip(member.relays.len()))
            {
                picture.lost(Area::round(seat.at, seat.radius), seat.radius);
                picture.number(node, Spot { radius: 0.9 * seat.radius, ..seat }, &theme.muted);
            }
        }
    }
}
