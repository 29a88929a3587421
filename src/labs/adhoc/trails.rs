//! What a node remembers of the queries that it has lately heard.

use std::collections::VecDeque;
use std::ops::{Index, IndexMut};

use smallvec::SmallVec;

use super::world::QueryId;
use crate::engine::units::{NodeId, Seconds};

/// Of a query, or of the chunks that answer one that the node missed.
#[derive(Debug, Clone, Default)]
pub struct Trail {
    /// The node has heard chunks that answer the query, and not the query itself.
    pub is_missed: bool,
    /// The way back. The requester has none, nor has a node that missed the query.
    pub parent: Option<NodeId>,
    pub to_requester: u8,
    /// The wanted chunks that it has yet to see answered.
    pub open: u64,
    pub relayed: u64,
    /// The chunks that it has heard from each provider.
    pub heard: SmallVec<[(NodeId, u64); 2]>,
}

/// The latest last.
#[derive(Debug, Clone, Default)]
pub struct Trails {
    /// With when each was heard. They are kept apart, because every packet searches them.
    ids: VecDeque<(QueryId, Seconds)>,
    trails: VecDeque<Trail>,
}

impl Trails {
    pub fn find(&self, id: QueryId) -> Option<usize> {
        self.ids.iter().rposition(|&(known, _)| known == id)
    }

    /// Forgets those that are older than `life`, and returns the new one's place.
    pub fn add(&mut self, id: QueryId, trail: Trail, now: Seconds, life: Seconds) -> usize {
        while self.ids.pop_front_if(|(_, since)| *since + life < now).is_some() {
            self.trails.pop_front();
        }
        self.ids.push_back((id, now));
        self.trails.push_back(trail);
        self.trails.len() - 1
    }

    pub fn footprint(&self) -> usize {
        self.trails.len() * size_of::<(QueryId, Seconds, Trail)>()
    }
}

impl Index<usize> for Trails {
    type Output = Trail;

    fn index(&self, place: usize) -> &Trail {
        &self.trails[place]
    }
}

impl IndexMut<usize> for Trails {
    fn index_mut(&mut self, place: usize) -> &mut Trail {
        &mut self.trails[place]
    }
}
