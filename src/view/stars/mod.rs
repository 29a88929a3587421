//! The Stars view: each node's chance of reaching a star in time, and the ranking that chose them.

pub mod view;

use super::Point;
use super::interface::Room;
use super::network::Network;
use super::nodes::STAR;
use super::pen::Align;
use super::picture::Picture;
use super::plan::{Area, Plan, Spot};
use super::target::Pick;
use super::theme::blend;
use crate::engine::scene::{NodeMark, Scene};
use crate::engine::units::NodeId;
use crate::engine::views::Reach;

/// The pitch, in pixels, from which each node's chance is written under it.
const CHANCES_FROM: f64 = 70.0;

pub struct Stars<'a> {
    scene: &'a Scene,
    network: Network<'a>,
    /// The ranking's room. It stays put while the nodes are panned and zoomed.
    panel: Area,
}

impl<'a> Stars<'a> {
    pub fn new(scene: &'a Scene, room @ Room { area, stage, .. }: Room<'a>) -> Self {
        let width = (0.19 * stage.x).clamp(92.0, 210.0);
        let field = area.inset(0.0, 0.0, width * area.size.x / stage.x.max(1.0), 6.0);
        let panel = Area::new(stage.x - width, 0.0, width, stage.y);
        Self { scene, network: Network::new(scene, Room { area: field, ..room }), panel }
    }

    /// The nodes that are nearer to `star` than to any other, and are not left out.
    fn catchment(&self, picture: &Picture, reach: &Reach, star: NodeId) {
        let (pen, theme, hub) = (picture.pen, picture.theme, picture.place(star));
        let is_its = |&id: &NodeId| {
            reach.nearest[id.index()].is_some_and(|(to, _)| to == star) && !reach.is_left_out(id)
        };
        let members: Vec<NodeId> = NodeId::all(reach.nearest.len())
            .filter(|it| is_its(it) && picture.are_shown([*it, star]))
            .collect();
        let girth = (0.3 * self.network.pitch).min(44.0);
        pen.begin();
        for &member in &members {
            pen.circle(picture.place(member), girth).band(hub, picture.place(member), 2.0 * girth);
        }
        let is_picked =
            picture.hovered.or(self.scene.selected).is_some_and(|it| members.contains(&it));
        let crowding = (24.0 / reach.nearest.len() as f64).sqrt().clamp(0.3, 1.0);
        pen.opacity(if is_picked { 0.22 } else { 0.11 * crowding }).fill(&theme.muted).begin();
        members.iter().for_each(|&member| _ = pen.line(hub, picture.place(member)));
        // A line of one pixel is painted far sooner than one that is a hair wider.
        let width = if crowding < 0.8 { 1.0 } else { 1.6 * crowding };
        pen.opacity(0.55 * crowding).stroke(&theme.muted, width).opacity(1.0);
    }

    /// What a slider has done to a node, in a word or two.
    fn change(&self, reach: &Reach, id: NodeId) -> Option<&'static str> {
        let before = self.scene.before.as_ref()?;
        let (was_star, was_out) = (before.node(id).central, before.reach()?.is_left_out(id));
        match (self.scene.node(id).central, reach.is_left_out(id)) {
            (true, _) if !was_star => Some("new star"),
            (false, _) if was_star => Some("was a star"),
            (_, false) if was_out => Some(""),
            (_, true) if !was_out => Some(""),
            _ => None,
        }
    }

    fn ranking(&self, picture: &Picture, reach: &Reach) {
        let (pen, theme, panel) = (picture.pen, picture.theme, self.panel);
        pen.block(panel.corner, panel.size, &theme.paper);
        let (room, is_wide) = (panel.inset(12.0, 44.0, 12.0, 8.0), panel.size.x >= 150.0);
        let is_star = |node: NodeId| self.scene.node(node).central;
        let cut = reach.ranking.iter().take_while(|(node, _)| is_star(*node)).count();
        let count = reach.ranking.len().min((room.size.y / 17.0) as usize).min((cut + 4).max(10));
        let Some(best) = reach.ranking.iter().map(|it| it.1).reduce(f64::max) else { return };
        let title = &reach.ranked_by[usize::from(is_wide)];
        pen.font(14.0).write(title, room.corner - Point::new(0.0, 20.0), &theme.ink, Align::Left);

        let step = ((room.size.y - 22.0) / count.max(1) as f64).min(32.0);
        for (rank, &(node, value)) in reach.ranking.iter().take(count).enumerate() {
            let top = room.corner.y + step * rank as f64 + if rank >= cut { 22.0 } else { 0.0 };
            let row = Area::new(room.corner.x, top, room.size.x, step);
            let (left, ink) = (
                row.at(Point::new(0.0, 0.5)),
                if is_star(node) { &theme.ink } else { &theme.muted },
            );
            if self.change(reach, node).is_some_and(|word| !word.is_empty()) {
                picture.gained(row.inset(-6.0, 1.0, -6.0, 1.0));
            }
            if is_star(node) {
                pen.begin().star(left + Point::new(7.0, 0.0), 8.0).fill(ink);
            }
            let name: String = picture.short_name(node);
            let size = if name.chars().count() > 3 { 10.0 } else { 14.0 };
            let bar = row.inset(
                26.0 + pen.font(size).width(&name).max(20.0),
                0.27 * step,
                if is_wide { 38.0 } else { 0.0 },
                0.27 * step,
            );
            pen.write(&name, left + Point::new(19.0, 0.0), ink, Align::Left);
            let length = Point::new(bar.size.x * value / best.max(f64::MIN_POSITIVE), bar.size.y);
            pen.block(bar.corner, length, if is_star(node) { ink } else { &theme.quiet });
            if is_wide {
                pen.font(13.0).write(
                    &format!("{value:.2}"),
                    row.at(Point::new(1.0, 0.5)),
                    ink,
                    Align::Right,
                );
            }
            picture.target(
                row.middle(),
                row.size * 0.5,
                Pick { node: Some(node), ..Pick::default() },
            );
        }
        if cut == self.scene.count(|node| node.central) && cut <= count {
            let left = room.corner + Point::new(0.0, step * cut as f64 + 11.0);
            pen.dash(4.0)
                .begin()
                .line(left, left + Point::new(room.size.x, 0.0))
                .stroke(&theme.ink, 1.2);
            let middle = left + Point::new(0.5 * room.size.x, 0.0);
            pen.dash(0.0).block(
                middle - Point::new(26.0, 8.0),
                Point::new(52.0, 16.0),
                &theme.paper,
            );
            pen.font(13.0).write(&format!("K = {cut}"), middle, &theme.ink, Align::Centre);
        }
    }
}

impl Plan for Stars<'_> {
    fn spots(&self) -> Vec<Spot> {
        let unit = (1.1 * self.network.unit()).max(3.5);
        let spot = |(place, node): (&Option<Point>, &NodeMark)| {
            let radius = if node.central { (1.1 * STAR * unit).max(13.0) } else { unit };
            place.map_or(Spot::HIDDEN, |at| Spot { at, radius })
        };
        self.network.places.iter().zip(&self.scene.nodes).map(spot).collect()
    }

    fn beneath(&self, picture: &Picture) {
        let Some(reach) = self.scene.reach() else { return };
        for (star, _) in self.scene.present().filter(|(_, node)| node.central) {
            self.catchment(picture, reach, star);
        }
        for (id, _) in picture.visible().filter(|&(id, _)| self.change(reach, id).is_some()) {
            picture.gained(Area::round(picture.place(id), 1.2 * picture.radius(id) + 3.0));
        }
    }

    fn nodes(&self, picture: &Picture) {
        let Some(reach) = self.scene.reach() else { return picture.nodes() };
        let (pen, theme) = (picture.pen, picture.theme);
        for is_star in [false, true] {
            for (id, node) in picture.visible().filter(|(_, node)| node.central == is_star) {
                let spot @ Spot { at, radius } = picture.spots[id.index()];
                let chance = reach.chance(id);
                let fill = blend(
                    &theme.paper,
                    &theme.ink,
                    if is_star { 1.0 } else { 0.8 * chance * chance },
                );
                if node.failed {
                    picture.body(node, spot);
                } else if is_star {
                    pen.begin().star(at, radius).stroke(&theme.paper, 3.0).fill(&fill);
                } else if reach.is_left_out(id) {
                    pen.begin()
                        .circle(at, radius)
                        .fill(&fill)
                        .stroke(&theme.alarm, (0.2 * radius).max(1.4));
                } else {
                    pen.begin_circle(at, radius).fill(&fill);
                }
                picture.finish(id, is_star, theme.lettering(&fill));
            }
        }
    }

    fn above(&self, picture: &Picture) {
        let Some(reach) = self.scene.reach() else { return };
        let (pen, theme) = (picture.pen, picture.theme);
        for (id, node) in picture.visible() {
            let below = picture.place(id) + Point::new(0.0, picture.radius(id) + 10.0);
            let is_picked = [picture.hovered, self.scene.selected].contains(&Some(id));
            if let Some(word) = self.change(reach, id).filter(|word| !word.is_empty()) {
                picture.pill(word, below + Point::new(0.0, 3.0));
            } else if !node.central && (is_picked || self.network.pitch >= CHANCES_FROM) {
                let ink = if reach.is_left_out(id) { &theme.alarm } else { &theme.muted };
                pen.font(13.0).text(
                    &format!("{:.0}%", 100.0 * reach.chance(id)),
                    below,
                    ink,
                    &theme.paper,
                );
            }
        }
        picture.names(|node| node.central);
        self.ranking(picture, reach);
    }
}
