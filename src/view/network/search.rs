//! The latest request for the chosen item: how far each TTL took it, and the way of its answer.

use super::Network;
use super::notes::{Notes, Tone};
use crate::engine::mark::Mark;
use crate::engine::scene::{Role, Scene};
use crate::engine::units::NodeId;
use crate::engine::views::{Round, Search};
use crate::view::Point;
use crate::view::picture::Picture;
use crate::view::plan::Spot;
use crate::view::theme::blend;

/// The type from which a ring's label has room for its outcome.
const OUTCOMES_FROM: f64 = 14.0;
/// The width of a ring's outline.
pub const EDGE: f64 = 2.0;

pub fn search(scene: &Scene) -> Option<&Search> {
    scene.ground()?.search.as_ref()
}

/// The queries that their TTL has stopped, the least first.
pub fn rings(search: &Search) -> Vec<&Round> {
    search.rounds.iter().filter(|round| round.is_spent).collect()
}

fn has_heard(round: &Round, node: NodeId) -> bool {
    round.hops.iter().any(|hop| hop.contains(&node))
}

impl Network<'_> {
    /// How far a ring lies outside the nodes that it encloses. Near the stage's edge they close up.
    pub(super) fn clearance(&self, rings: &[&Round], ring: usize) -> f64 {
        let range =
            self.scene.ground().zip(self.map).map_or(0.0, |(it, map)| it.range * map.1.scale);
        let (unit, area) = (self.unit(), self.area);
        let ample =
            |ring: usize| (0.27 * range).clamp(1.6 * unit, 2.4 * unit) + 0.55 * unit * ring as f64;
        let tight = |ring: usize| 1.1 * unit + 2.0 * EDGE * ring as f64;
        let spots = rings.iter().flat_map(|it| it.hops.as_flattened()).map(|&it| self.spot(it));
        let gaps = spots.filter(|it| it.is_shown()).flat_map(|Spot { at, .. }| {
            [at.x - area.corner.x, at.y - area.corner.y, area.right() - at.x, area.bottom() - at.y]
        });
        let (room, last) = (gaps.fold(f64::INFINITY, f64::min) - 2.0 * EDGE, rings.len() - 1);
        let slack = (room - tight(last)) / (ample(last) - tight(last)).max(1e-6);
        ample(ring).min(tight(ring) + slack.max(0.0) * (ample(ring) - tight(ring)).max(0.0))
    }

    /// A ring follows the links among the nodes that heard its query, so it takes in no other.
    pub(super) fn rings(&self, picture: &Picture) {
        let rings = search(self.scene).map(rings).unwrap_or_default();
        let (pen, colour) = (picture.pen, picture.chosen_colour());
        for (index, ring) in rings.iter().enumerate().rev() {
            let links = self.scene.open_contacts().map(|it| it.nodes);
            let inside = links.filter(|nodes| nodes.iter().all(|&it| has_heard(ring, it)));
            pen.begin();
            for [a, b] in inside.chain(ring.hops.clone()).filter(|&it| picture.are_shown(it)) {
                pen.line(picture.place(a), picture.place(b));
            }
            let (width, depth) =
                (2.0 * self.clearance(&rings, index), (rings.len() - index) as f64);
            let shade = blend(&picture.theme.paper, colour, (0.08 * depth).min(0.3));
            pen.stroke(colour, width + 2.0 * EDGE).stroke(&shade, width);
        }
    }

    pub(super) fn note_search(&self, notes: &mut Notes) {
        let Some(search) = search(self.scene) else { return };
        let size = notes.type_size;
        let is_shown = |hop: &&[NodeId; 2]| hop.iter().all(|&it| self.spot(it).is_shown());
        self.note_rings(search, notes);
        let is_relay = |node| search.reply.iter().any(|hop| hop[1] == node);
        let senders = search.reply.iter().map(|hop| hop[0]);
        let keepers =
            senders.filter(|&it| is_relay(it) && self.scene.node(it).role == Role::Holder);
        let words = [(search.requester, "asks")]
            .into_iter()
            .chain(search.provider.map(|it| (it, "answers")))
            .chain(keepers.map(|it| (it, "keeps a copy")));
        for (node, word) in words.filter(|it| self.spot(it.0).is_shown()) {
            let mut places = self.around(node, size);
            // Relays stand in a row, and their words would lie among its messages.
            if node != search.requester && Some(node) != search.provider {
                places.swap(0, 3);
                places.swap(0, 1);
            }
            notes.label(word.into(), Tone::Plain, places);
        }
        let queries = search.rounds.last().map_or(&[][..], |round| &round.hops);
        for (hops, mark) in [(&search.reply[..], Mark::Data), (queries, Mark::Query)] {
            for hop in hops.iter().filter(is_shown) {
                notes.hop(hop.map(|it| self.spot(it).at), Some(mark), self.scene.chosen);
            }
        }
    }

    /// Each label stands on its ring, over a node that no lesser ring has reached.
    fn note_rings(&self, search: &Search, notes: &mut Notes) {
        let (rings, middle) = (rings(search), self.spot(search.requester).at);
        for (index, ring) in rings.iter().enumerate() {
            let is_new = |node: &NodeId| !rings[..index].iter().any(|it| has_heard(it, *node));
            let mut rim = Vec::from_iter(ring.hops.iter().map(|hop| hop[1]).filter(is_new));
            if rim.is_empty() {
                rim.extend(ring.hops.iter().map(|hop| hop[1]));
            }
            let spots = rim.into_iter().map(|it| self.spot(it)).filter(|it| it.is_shown());
            let mut places = Vec::from_iter(spots.map(|it| it.at));
            let order = |at: &Point| at.y + 0.05 * (at.x - middle.x).abs();
            places.sort_by(|a, b| order(a).total_cmp(&order(b)));
            let has_failed = search.rounds.last().is_some_and(|last| last.ttl != ring.ttl);
            let is_told = has_failed && notes.type_size >= OUTCOMES_FROM;
            let text = format!("TTL {}{}", ring.ttl, if is_told { ": no answer" } else { "" });
            let clear_of_node = self.unit() + 0.6 * notes.type_size;
            let lift = Point::new(0.0, (self.clearance(&rings, index) + EDGE).max(clear_of_node));
            notes.label(text, Tone::Boxed, places.into_iter().map(|at| at - lift));
        }
    }
}
