//! Batteries and failures.

use super::{Timer, World};
use crate::engine::event::{Cause, Kind, Word};
use crate::engine::units::NodeId;

/// The charge at which a centre counts as depleted.
pub const LOW_CHARGE: f64 = 0.2;

impl World {
    /// Lowers a node's charge, and has it looked at once it is low and again once it is flat.
    pub fn discharge(&mut self, node: NodeId, to: f64) {
        let before = self.node(node).charge;
        self.node_mut(node).charge = to.clamp(0.0, before);
        if [LOW_CHARGE, 0.0].iter().any(|&level| to <= level && level < before) {
            self.timers.schedule(self.now, Timer::Battery(node));
        }
    }

    /// A failed node loses its messages, and meets no one. A source keeps its originals.
    pub fn fail(&mut self, node: NodeId) {
        self.report(Kind::Down(Word("failed")), node);
        self.node_mut(node).up = false;
        for (_, query) in self.node_mut(node).queries.take(|_| true) {
            self.lose_query(node, query, Cause::NodeDown);
        }
        for (_, reply) in self.node_mut(node).replies.take(|_| true) {
            self.end_reply(reply, Some(Cause::NodeDown));
        }
        self.broadcasts.forget(node);
    }

    pub fn revive(&mut self, node: NodeId) {
        self.report(Kind::Up, node);
        (self.node_mut(node).up, self.node_mut(node).charge) = (true, 1.0);
        self.recheck(node);
    }
}
