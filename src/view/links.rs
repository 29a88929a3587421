//! What lies between nodes: regions, contacts, the tree and messages in flight.

use super::Point;
use super::geometry::{ease, spanning_tree};
use super::picture::{Picture, age, presence};
use crate::engine::journal::{Cargo, Transfer};
use crate::engine::scene::{ContactMark, Region};
use crate::engine::units::NodeId;
use crate::math::order::Ordered;

/// How many of the messages that cross together are drawn.
const CONVOY: usize = 2;
/// As a share of the trail.
const WAVE_LIFE: f64 = 0.6;
const CROWD_OF_WAVES: usize = 24;

impl Picture<'_> {
    /// NCLs share many members, so they are shaded as one. A picked node's own stand out.
    pub fn regions(&self) {
        let picked = self.hovered.or(self.scene.selected);
        let led = self.scene.regions.iter().find(|region| Some(region.centre) == picked);
        let is_picked = |region: &&Region| match led {
            Some(led) => led.centre == region.centre,
            None => picked.is_some_and(|node| region.members.contains(&node)),
        };
        self.shade(self.scene.regions.iter());
        self.shade(self.scene.regions.iter().filter(is_picked));
    }

    /// A disc round each member, joined along their shortest tree.
    fn shade<'a>(&self, regions: impl Iterator<Item = &'a Region>) {
        let (pen, reach) = (self.pen.begin(), (0.44 * self.pitch).min(80.0));
        // A node's cache hangs below it.
        let middle = |&node: &NodeId| self.place(node) + Point::new(0.0, 0.8 * self.unit());
        for Region { centre, members } in regions {
            let others = members.iter().filter(|&member| member != centre);
            let places: Vec<Point> = [centre].into_iter().chain(others).map(middle).collect();
            pen.circle(places[0], (1.45 * reach).max(22.0));
            for [from, to] in spanning_tree(&places) {
                pen.circle(to, reach);
                // Among true positions, a band would pass for a road.
                if self.scenery.is_none() {
                    pen.band(from, to, 0.6 * reach);
                }
            }
        }
        pen.opacity(0.12).fill(&self.theme.muted).opacity(1.0);
    }

    pub fn contacts(&self) {
        let width = (0.22 * self.unit()).max(1.0);
        // The more there are, the fainter each, so that a crowd stays in the background.
        let strength = (3.0 / (self.scene.contacts.len() as f64).sqrt()).clamp(0.1, 0.6);
        let is_picked =
            |it: &ContactMark| self.scene.selected.is_some_and(|node| it.nodes.contains(&node));
        let shown = self.scene.contacts.iter().filter(|contact| self.are_present(contact.nodes));
        let (plain, others): (Vec<&ContactMark>, Vec<_>) =
            shown.partition(|it| it.end >= self.scene.time && !is_picked(it));
        self.pen.begin();
        for contact in plain {
            self.pen.line(self.place(contact.nodes[0]), self.place(contact.nodes[1]));
        }
        self.pen.opacity(strength.max(0.2)).stroke(&self.theme.muted, width);
        for contact in others {
            let ([from, to], picked) =
                (contact.nodes.map(|node| self.place(node)), is_picked(contact));
            let (colour, strength) =
                if picked { (&self.theme.ink, 1.0) } else { (&self.theme.muted, strength) };
            self.pen.opacity(strength * presence(self.scene, contact));
            self.pen.begin().line(from, to).stroke(colour, width);
        }
        self.pen.opacity(1.0);
    }

    pub fn tree(&self) {
        let colour = self.colour(self.scene.chosen);
        let crowding = (12.0 / self.scene.tree.len() as f64).sqrt().clamp(0.5, 1.0);
        let width = (0.46 * self.unit() * crowding).max(1.2);
        for &(parent, child) in &self.scene.tree {
            // Zoomed in, an edge that only passes by says little.
            let passing = !self.in_view(parent, 0.0) && !self.in_view(child, 0.0);
            let muted = passing || !self.scene.journey.is_empty();
            self.pen.opacity(if muted { 0.2 } else { 1.0 });
            self.arrow(parent, child, colour, width);
        }
        self.pen.opacity(1.0);
    }

    pub fn journey(&self) {
        let is_reply = |hop: &&Transfer| matches!(hop.cargo, Cargo::Reply(_));
        self.pen.dash(5.0);
        for hop in self.scene.journey.iter().filter(|hop| !is_reply(hop)) {
            self.arrow(hop.from, hop.to, &self.theme.ink, 1.5);
        }
        self.pen.dash(0.0);
        for hop in self.scene.journey.iter().filter(is_reply) {
            self.arrow(hop.from, hop.to, &self.theme.ink, 2.6);
        }
    }

    /// Arrows bow, which sets them apart from contacts and from an arrow the other way.
    fn arrow(&self, from: NodeId, to: NodeId, colour: &str, width: f64) {
        if !self.are_present([from, to]) {
            return;
        }
        if from == to {
            self.pen
                .begin()
                .circle(self.place(from), self.radius(&self.scene.nodes[to.index()]) + 4.0)
                .stroke(colour, width);
            return;
        }
        let radius = self.radius(&self.scene.nodes[to.index()]);
        let (from, to) = (self.place(from), self.place(to));
        let control = from.towards(to, 0.5) + (to - from).normal() * 0.12;
        let (heading, head) = ((to - control).unit(), 3.0 + 3.2 * width);
        // An arrow from below stops at the cache strip, which would hide its head.
        let strip = (radius + 0.4 * self.unit() + self.strip_height()) / -heading.y;
        let clear = if heading.y < -0.5 { strip.min(0.45 * (to - from).length()) } else { radius };
        let tip = to - heading * (clear.max(radius) + 2.0);
        self.pen.begin().curve(from, control, tip - heading * (0.8 * head)).stroke(colour, width);
        self.pen.begin().arrowhead(tip, heading, head).fill(colour);
    }

    pub fn transfers(&self) {
        let crossing = |t: &Transfer| (t.time, t.from, t.to);
        let is_other = |t: &Transfer| Some(t.item) != self.scene.chosen;
        let is_query = |t: &Transfer| matches!(t.cargo, Cargo::Query(_));
        // One meeting can pass dozens of queries. The chosen item and data come first.
        let mut transfers: Vec<&Transfer> =
            self.scene.transfers.iter().filter(|t| self.are_present([t.from, t.to])).collect();
        let rank = |t: &Transfer| (t.from, t.to, is_other(t), is_query(t), t.item);
        transfers.order_by(|a, b| a.time.total_cmp(&b.time).then(rank(a).cmp(&rank(b))));
        transfers.dedup_by_key(|t| (crossing(t), t.item, is_query(t)));
        let waves: Vec<&Transfer> = transfers.extract_if(.., |t| t.from == t.to).collect();
        self.waves(&waves);
        let others = (30.0 / transfers.len() as f64).clamp(0.35, 1.0);
        for convoy in transfers.chunk_by(|a, b| crossing(a) == crossing(b)) {
            for (place, transfer) in convoy.iter().take(CONVOY).enumerate() {
                self.transfer(transfer, place, if is_other(transfer) { others } else { 1.0 });
            }
        }
        self.pen.opacity(1.0);
    }

    fn transfer(&self, transfer: &Transfer, place_in_convoy: usize, strength: f64) {
        let (from, to) = (self.place(transfer.from), self.place(transfer.to));
        let (age, colour) = (age(self.scene, transfer.time), self.colour(Some(transfer.item)));
        let (size, distance) = ((0.8 * self.unit()).max(2.5), (to - from).length().max(1.0));
        // A still picture holds each message clear of both ends, where it can be read.
        let (flown, fade) = match self.paused {
            true => (0.55 + 0.15 * age, 1.0),
            false => (ease(age / 0.9), ease((1.0 - age) / 0.15)),
        };
        let flown = (flown - place_in_convoy as f64 * 2.8 * size / distance).max(0.0);
        let at = from.towards(to, flown);
        let tail = from.towards(to, (flown - 9.0 * size / distance).max(0.0));
        self.pen.opacity(0.45 * strength * fade).begin().line(tail, at).stroke(colour, 0.7 * size);
        self.pen.opacity(strength * fade);
        self.target(at, Point::new(1.5, 1.5) * size, transfer.into());
        self.cargo(transfer.cargo, at, (to - from).unit(), size, colour);
    }

    /// A broadcast spreads to the edge of its range. In a crowd, only the chosen item's are drawn,
    /// and the more there are the fainter each.
    fn waves(&self, transfers: &[&Transfer]) {
        let (alarms, mut waves): (Vec<&Transfer>, Vec<_>) =
            transfers.iter().partition(|it| it.cargo.is_alarm());
        waves.retain(|wave| age(self.scene, wave.time) < WAVE_LIFE);
        if waves.len() > CROWD_OF_WAVES {
            waves.retain(|wave| Some(wave.item) == self.scene.chosen);
        }
        let strength = (2.2 / (waves.len() as f64).sqrt()).clamp(0.2, 0.9);
        for wave in waves {
            let age = age(self.scene, wave.time) / WAVE_LIFE;
            self.pen.opacity(strength * ease(1.5 * (1.0 - age))).begin();
            self.pen.circle(self.place(wave.from), self.reach() * (0.15 + 0.85 * age));
            self.pen.stroke(self.colour(Some(wave.item)), 1.4);
        }
        self.pen.font((0.2 * self.pitch).clamp(13.0, 20.0));
        for alarm in alarms {
            let (age, at) = (age(self.scene, alarm.time), self.place(alarm.from));
            let (radius, word) = (
                self.unit() * (2.4 + age) + 4.0,
                if alarm.cargo == Cargo::Unserved { "no answer" } else { "stale" },
            );
            self.pen.opacity(if self.paused { 1.0 } else { ease(3.0 * (1.0 - age)) });
            self.pen.begin().burst(at, radius).stroke(&self.theme.ink, 2.0);
            self.pen.text(
                word,
                at + Point::new(0.0, radius + 9.0),
                &self.theme.ink,
                &self.theme.paper,
            );
        }
    }

    /// A message's mark, whose shape tells its kind.
    pub fn cargo(&self, cargo: Cargo, at: Point, heading: Point, size: f64, colour: &str) {
        let (pen, paper) = (self.pen.begin(), &self.theme.paper);
        let dart = || pen.arrowhead(at + heading * (1.4 * size), heading, 2.4 * size);
        match cargo {
            Cargo::Query(_) => dart().fill(paper).stroke(colour, (0.34 * size).max(1.2)),
            Cargo::Reply(_) | Cargo::Copy => dart().stroke(paper, 2.0).fill(colour),
            Cargo::Update => pen.diamond(at, 1.25 * size).stroke(paper, 2.0).fill(colour),
            Cargo::Invalidation => {
                pen.diamond(at, 1.2 * size).fill(paper).stroke(colour, (0.34 * size).max(1.2))
            }
            Cargo::Control => pen.circle(at, 0.6 * size).fill(colour),
            Cargo::StaleRead | Cargo::Unserved => pen,
            Cargo::Misfit => pen.cross(at, 0.8 * size).stroke(colour, 0.5 * size),
        };
    }
}
