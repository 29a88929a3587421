//! What lies between nodes in the Network view: regions, contacts, the tree and broadcasts.

use super::Network;
use super::homes::presence;
use crate::engine::event::{Event, Kind};
use crate::engine::mark::Mark;
use crate::engine::scene::ContactMark;
use crate::engine::units::NodeId;
use crate::engine::views::Region;
use crate::view::Point;
use crate::view::geometry::{ease, spanning_tree};
use crate::view::messages::shown;
use crate::view::picture::Picture;

/// As a share of the trail.
pub const WAVE_LIFE: f64 = 0.6;
const CROWD_OF_NODES: usize = 40;
const CROWD_OF_WAVES: usize = 24;

impl Network<'_> {
    /// The NCL that the picked node leads, or else those that it caches for.
    pub(super) fn regions(&self, picture: &Picture) {
        let Some(picked) = picture.hovered.or(self.scene.selected) else { return };
        let Some(ground) = self.scene.ground() else { return };
        let leads = ground.regions.iter().any(|region| region.centre == picked);
        let is_picked =
            |it: &&Region| if leads { it.centre == picked } else { it.members.contains(&picked) };
        let (pen, reach) = (picture.pen.begin(), (0.36 * self.pitch).min(80.0));
        for Region { centre, members } in ground.regions.iter().filter(is_picked) {
            let others = members.iter().filter(|&member| member != centre);
            let shown =
                [centre].into_iter().chain(others).filter(|&&it| picture.are_shown([it; 2]));
            let places: Vec<Point> = shown.map(|&node| picture.place(node)).collect();
            places.iter().for_each(|&place| _ = pen.circle(place, reach.max(14.0)));
            // Among true positions, a band would pass for a road.
            for [from, to] in spanning_tree(&places).into_iter().filter(|_| self.map.is_none()) {
                pen.band(from, to, 0.6 * reach);
            }
        }
        pen.opacity(0.14).fill(&picture.theme.muted).opacity(1.0);
    }

    pub(super) fn edges(&self, picture: &Picture) {
        let Some(edges) = self.edges else { return };
        let pen = picture.pen.begin();
        edges.iter().for_each(|&([a, b], _)| _ = pen.line(picture.place(a), picture.place(b)));
        pen.stroke(&picture.theme.line, 3.0);
    }

    /// How often each edge of a sketch meets, where the edge is long enough for the words.
    pub(super) fn rates(&self, picture: &Picture) {
        let (pen, theme) = (picture.pen.font(14.0), picture.theme);
        let mut taken: Vec<Point> = Vec::new();
        for &(nodes, every) in self.edges.unwrap_or_default() {
            let ([a, b], Some(every)) = (nodes.map(|node| picture.place(node)), every) else {
                continue;
            };
            let text = format!("every {every}").replace(".0 ", " ");
            let width = pen.width(&text);
            let is_free = |at: &Point| {
                taken.iter().all(|it| (it.x - at.x).abs() > width || (it.y - at.y).abs() > 16.0)
            };
            // Off the middle, where two edges are likeliest to cross.
            let place =
                [0.44, 0.3, 0.62, 0.75].map(|it| a.towards(b, it)).into_iter().find(is_free);
            if let Some(at) = place.filter(|_| (b - a).length() > width + 2.0 * self.unit()) {
                pen.text(&text, at, &theme.muted, &theme.paper);
                taken.push(at);
            }
        }
    }

    /// An open contact is a solid line. One that has just ended is dotted, and fades.
    pub(super) fn contacts(&self, picture: &Picture) {
        let (pen, theme, scene) = (picture.pen, picture.theme, self.scene);
        let line =
            |it: &ContactMark| pen.line(picture.place(it.nodes[0]), picture.place(it.nodes[1]));
        let is_seen = |it: &&ContactMark| {
            picture.are_shown(it.nodes)
                && (self.map.is_none() || it.nodes.iter().any(|&node| picture.in_view(node, 200.0)))
        };
        let (open, ended): (Vec<&ContactMark>, Vec<_>) =
            scene.contacts.iter().filter(is_seen).partition(|it| it.end >= scene.time);
        // The more there are, the fainter each, so that a crowd stays in the background.
        let strength = |count: usize| (3.2 / (count as f64).sqrt()).clamp(0.2, 0.9);
        let width = (0.24 * strength(open.len()).sqrt() * self.unit()).clamp(1.0, 3.2);

        // Dots of one pixel are painted in a quarter of the time, which a crowd needs.
        let (dot, ink) = match scene.nodes.len() > CROWD_OF_NODES {
            true => (1.0, strength(ended.len()).sqrt()),
            false => ((0.6 * width + 0.4).round(), 0.7 * strength(ended.len())),
        };
        pen.dotted(4.0 + width, || {
            for contact in &ended {
                pen.opacity(ink * presence(scene, contact)).begin();
                line(contact).stroke(&theme.muted, dot);
            }
        });
        pen.opacity(1.0);
        if let Some(before) = &scene.before {
            let mut old: Vec<[NodeId; 2]> = before.open_contacts().map(|it| it.nodes).collect();
            old.sort();
            pen.begin();
            open.iter()
                .filter(|it| old.binary_search(&it.nodes).is_err())
                .for_each(|it| _ = line(it));
            pen.stroke(&theme.changed, width + 3.0);
        }
        pen.begin();
        open.iter().for_each(|contact| _ = line(contact));
        pen.opacity(strength(open.len())).stroke(&theme.muted, width).opacity(1.0).begin();
        let is_picked =
            |it: &&&ContactMark| scene.selected.is_some_and(|node| it.nodes.contains(&node));
        open.iter().filter(is_picked).for_each(|contact| _ = line(contact));
        pen.stroke(&theme.ink, width);
    }

    pub(super) fn tree(&self, picture: &Picture) {
        let crowding = (8.0 / self.scene.tree.len() as f64).sqrt().clamp(0.4, 1.0);
        let width = (0.15 * self.unit() * crowding).max(1.0);
        for &(parent, child) in &self.scene.tree {
            // Zoomed in, an edge that only passes by says little.
            let passing = !picture.in_view(parent, 0.0) && !picture.in_view(child, 0.0);
            let muted = passing || !self.scene.journey.is_empty();
            picture.pen.opacity(if muted { 0.2 } else { 0.75 * crowding });
            hop(picture, [parent, child], picture.chosen_colour(), width);
        }
        picture.pen.opacity(1.0);
    }

    pub(super) fn journey(&self, picture: &Picture) {
        for is_reply in [false, true] {
            picture.pen.dash(if is_reply { 0.0 } else { 5.0 });
            let hops = self.scene.journey.iter();
            for it in hops.filter(|hop| hop.is_reply() == is_reply) {
                hop(
                    picture,
                    [it.from, it.to],
                    &picture.theme.ink,
                    if is_reply { 2.6 } else { 1.5 },
                );
            }
        }
    }

    /// A broadcast spreads to the edge of its range. In a crowd, only the chosen item's are drawn,
    /// and the more there are the fainter each.
    pub(super) fn waves(&self, picture: &Picture) {
        let Some((_, lens)) = self.map.filter(|_| self.scene.spotlight.is_none()) else { return };
        let range = self.scene.ground().map_or(0.0, |ground| ground.range);
        let (pen, reach) = (picture.pen, range * lens.scale);
        let sent =
            shown(self.scene).filter(|it| it.from == it.to && picture.in_view(it.from, reach));
        let mut waves: Vec<&Event> = sent.filter(|it| it.mark() != Some(Mark::Burst)).collect();
        waves.retain(|wave| picture.age(wave.time) < WAVE_LIFE);
        if waves.len() > CROWD_OF_WAVES {
            waves.retain(|wave| wave.item == self.scene.chosen);
        }
        let strength = (2.2 / (waves.len() as f64).sqrt()).clamp(0.2, 0.9);
        for wave in waves {
            let age = picture.age(wave.time) / WAVE_LIFE;
            pen.opacity(strength * ease(1.5 * (1.0 - age)));
            pen.begin_circle(picture.place(wave.from), reach * (0.15 + 0.85 * age));
            pen.stroke(picture.colour(wave.item), 1.6);
        }
        pen.opacity(1.0);
    }

    /// The reads that have just gone wrong.
    pub(super) fn alarms(&self, picture: &Picture) {
        if self.map.is_none() || self.scene.spotlight.is_some() {
            return;
        }
        let (pen, theme) = (picture.pen.font((0.2 * self.pitch).clamp(13.0, 20.0)), picture.theme);
        let alarms = shown(self.scene).filter(|it| it.mark() == Some(Mark::Burst));
        for alarm in alarms.filter(|it| it.from == it.to && picture.in_view(it.from, 40.0)) {
            let (age, at) = (picture.age(alarm.time), picture.place(alarm.from));
            let radius = self.unit() * (2.2 + age) + 4.0;
            let word = if alarm.kind == Kind::Missed { "no answer" } else { "stale" };
            pen.opacity(if picture.paused { 1.0 } else { ease(3.0 * (1.0 - age)) });
            pen.begin().burst(at, radius).stroke(&theme.ink, 2.0);
            let under = picture.inside(word, at + Point::new(0.0, radius + 9.0));
            pen.text(word, under, &theme.ink, &theme.paper);
        }
        pen.opacity(1.0);
    }
}

/// An arrow, or for a broadcast a ring.
fn hop(picture: &Picture, nodes: [NodeId; 2], colour: &str, width: f64) {
    let [from, to] = nodes.map(|node| picture.spots[node.index()]);
    if !picture.are_shown(nodes) {
        return;
    }
    if nodes[0] == nodes[1] {
        picture.pen.begin_circle(from.at, from.radius + 4.0).stroke(colour, width);
    } else {
        picture.arrow(from, to, colour, width);
    }
}
