//! Data popularity (NCL 5.4.1): the chance that an item is requested again before it expires, from
//! the requests that a node has heard of.

use super::World;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds};

/// The least popularity, which an item has while no one is known to have requested it. The paper's
/// would be zero.
const PRIOR: f64 = 0.05;

#[derive(Debug, Clone, Copy)]
struct History {
    item: ItemId,
    count: u32,
    first: Seconds,
    last: Seconds,
}

/// Sorted by item.
#[derive(Debug, Clone, Default)]
pub struct Histories(Vec<History>);

impl Histories {
    fn find(&self, item: ItemId) -> Result<usize, usize> {
        self.0.binary_search_by_key(&item, |history| history.item)
    }

    fn get(&self, item: ItemId) -> Option<History> {
        self.find(item).ok().map(|at| self.0[at])
    }

    pub fn count(&self, item: ItemId) -> u32 {
        self.get(item).map_or(0, |history| history.count)
    }

    pub fn record(&mut self, item: ItemId, time: Seconds) {
        match self.find(item) {
            Ok(at) => {
                let History { count, first, last, .. } = &mut self.0[at];
                (*count, *first, *last) = (*count + 1, first.min(time), last.max(time));
            }
            Err(at) => self.0.insert(at, History { item, count: 1, first: time, last: time }),
        }
    }

    fn set(&mut self, history: History) {
        match self.find(history.item) {
            Ok(at) => self.0[at] = history,
            Err(at) => self.0.insert(at, history),
        }
    }

    /// Both take the longer of their two histories. Adding them would count requests twice.
    pub fn share(&mut self, other: &mut Self, item: ItemId) {
        let both = self.get(item).into_iter().chain(other.get(item));
        if let Some(longer) = both.max_by_key(|history| history.count) {
            self.set(longer);
            other.set(longer);
        }
    }

    pub fn forget(&mut self, item: ItemId) {
        self.find(item).into_iter().for_each(|at| _ = self.0.remove(at));
    }

    pub fn footprint(&self) -> usize {
        size_of_val(self.0.as_slice())
    }
}

impl World {
    /// Counts a request at a node, the first time that the node hears of it.
    pub fn hear(&mut self, node: NodeId, id: RequestId) {
        let request = self.request(id);
        if self.requests.get_mut(id).is_some_and(|open| open.heard.insert(node)) {
            self.node_mut(node).histories.record(request.item, request.issued);
        }
    }

    /// w = 1 − e^(−λ_d·(t_e − t_k)), as `node` estimates it.
    pub fn popularity(&self, node: NodeId, id: ItemId) -> f64 {
        let Some(History { count, first, last, .. }) = self.node(node).histories.get(id) else {
            return PRIOR;
        };
        let item = self.item(id);
        // One request spans no time, so the item's age stands in.
        let observed =
            if last > first { last - first } else { (self.now - item.birth).max(Seconds(1.0)) };
        let lasts = item.expiry == Seconds::NEVER;
        let ahead = if lasts { self.setup.workload.patience } else { item.expiry - last };
        (-libm::expm1(-f64::from(count) * (ahead / observed))).max(PRIOR)
    }
}
