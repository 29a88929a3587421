//! Batteries and failures.

use super::{Timer, World};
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
        let failed = self.node_mut(node);
        failed.up = false;
        (failed.queries, failed.replies) = Default::default();
        self.broadcasts.forget(node);
    }

    pub fn revive(&mut self, node: NodeId) {
        (self.node_mut(node).up, self.node_mut(node).charge) = (true, 1.0);
        self.recheck(node);
    }
}
