//! Eureka (Hamlet II; reconstructed): each node estimates an item's density from the chunks that it
//! hears. A query carries its sender's estimate, and only nodes with a higher one forward it.

use super::{Discovery, NodeId, Query, Route, Seconds, World};
use crate::labs::adhoc::retrieval::JITTER;

/// An estimate falls by a factor of e in this time.
const MEMORY: Seconds = Seconds(60.0);

pub struct Eureka;

impl Discovery for Eureka {
    fn listens(&self) -> bool {
        true
    }

    fn route(&self, world: &World, node: NodeId, parent: Option<NodeId>, query: &Query) -> Route {
        let density = world.holding(node, query.item).density;
        // The sender's estimate is as of the lag's start, so ours must be too.
        let own = density.at(world.now - world.setup.lag - JITTER);
        match parent {
            None => Route::Flood,
            Some(_) if own > query.density * (1.0 + SAME) => Route::Denser { own },
            Some(_) => Route::Stop { own },
        }
    }
}

/// Neighbours often hear the same chunks. Estimates this near are equal but for rounding and jitter.
const SAME: f32 = 1e-3;

/// The sum of a node's presence indices, each fading with its age.
#[derive(Debug, Clone, Copy, Default)]
pub struct Density {
    level: f32,
    since: Seconds,
}

impl Density {
    pub fn at(self, now: Seconds) -> f32 {
        self.level * libm::exp((self.since - now) / MEMORY) as f32
    }

    pub fn add(&mut self, now: Seconds, index: f32) {
        *self = Self { level: self.at(now) + index, since: now };
    }
}
