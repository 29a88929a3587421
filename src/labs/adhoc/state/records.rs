//! What nodes remember of the queries that they have lately heard. It is kept by query, because
//! one packet concerns the same query at every node in range.

use smallvec::SmallVec;

use super::{Chunk, Page, Witnessed};
use crate::engine::units::{NodeId, Seconds};

/// Of a query, or of the chunks that answer one that the node missed.
#[derive(Debug, Clone, Default)]
pub struct Record {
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

/// Which of the chunks that answer its own query a requester counts towards presence.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OwnReplies {
    None,
    Duplicates,
    All,
}

impl Record {
    /// A relay hears a chunk come, and hears it go on, and that is one sighting.
    pub fn count_once(&mut self, chunk: &Chunk, own_replies: OwnReplies) -> Option<Witnessed> {
        let (bit, to_provider) = (1 << chunk.number, chunk.hops);
        match self.heard.iter_mut().find(|(provider, _)| *provider == chunk.provider) {
            Some((_, heard)) if *heard & bit != 0 => return None,
            Some((_, heard)) => *heard |= bit,
            None => self.heard.push((chunk.provider, bit)),
        }
        let was_open = self.open & bit != 0;
        self.open &= !bit;
        match self.to_requester {
            0 if was_open && own_replies != OwnReplies::All => None,
            0 if !self.is_missed && own_replies == OwnReplies::None => None,
            to_requester @ 1.. if was_open => {
                Some(Witnessed::Transit { to_provider, to_requester })
            }
            _ => Some(Witnessed::Unmatched { to_provider }),
        }
    }
}

const NOWHERE: u16 = u16::MAX;
/// Pages are added when a search for unused ones finds few, so that searches are rare.
const FEWEST_FREE: usize = 16;

#[derive(Debug, Clone, Default)]
struct Entries {
    began: Seconds,
    /// By node: whether it has heard the query itself, and its place in `records`.
    has_heard: Vec<bool>,
    places: Vec<u16>,
    /// With whose each is, and when it was made.
    records: Vec<(NodeId, Seconds, Record)>,
}

impl Entries {
    fn remove(&mut self, node: NodeId) {
        let place = std::mem::replace(&mut self.places[node.index()], NOWHERE);
        if place != NOWHERE {
            self.has_heard[node.index()] = false;
            self.records.swap_remove(place.into());
            if let Some((moved, ..)) = self.records.get(usize::from(place)) {
                self.places[moved.index()] = place;
            }
        }
    }
}

/// A node forgets the records that are older than `life` whenever it makes a new one.
#[derive(Debug, Clone)]
pub struct Records {
    life: Seconds,
    /// When each node last made a record.
    written: Vec<Seconds>,
    pages: Vec<Entries>,
    free: Vec<Page>,
}

impl Records {
    pub fn new(nodes: usize, life: Seconds) -> Self {
        Self { life, written: vec![Seconds::ZERO; nodes], pages: Vec::new(), free: Vec::new() }
    }

    /// An empty page for a new query. `in_use` are those that some message still carries.
    pub fn open(&mut self, now: Seconds, in_use: impl Iterator<Item = Page>) -> Page {
        if self.free.is_empty() {
            let mut is_free = vec![true; self.pages.len()];
            in_use.for_each(|page| is_free[page.0 as usize] = false);
            self.free.extend((0..).map(Page).zip(is_free).filter(|it| it.1).map(|it| it.0));
            while self.free.len() < FEWEST_FREE.max(self.pages.len() / 4) {
                self.free.push(Page(self.pages.len() as u32));
                self.pages.push(Entries::default());
            }
        }
        let page = self.free.pop().expect("some were just added");
        let (nodes, entries) = (self.written.len(), &mut self.pages[page.0 as usize]);
        entries.began = now;
        entries.records.clear();
        entries.has_heard.clear();
        entries.has_heard.resize(nodes, false);
        entries.places.clear();
        entries.places.resize(nodes, NOWHERE);
        page
    }

    /// Drops what these nodes have forgotten. It must come before any look at their records.
    pub fn expire(&mut self, page: Page, nodes: &[NodeId], now: Seconds) {
        let entries = &mut self.pages[page.0 as usize];
        if entries.began + self.life < now {
            for &node in nodes {
                let record = entries.records.get(usize::from(entries.places[node.index()]));
                if record.is_some_and(|it| it.1 + self.life < self.written[node.index()]) {
                    entries.remove(node);
                }
            }
        }
    }

    pub fn wipe(&mut self, node: NodeId) {
        let used = self.pages.iter_mut().filter(|entries| !entries.records.is_empty());
        used.for_each(|entries| entries.remove(node));
    }

    /// By node.
    pub fn has_heard(&self, page: Page) -> &[bool] {
        &self.pages[page.0 as usize].has_heard
    }

    pub fn get(&self, page: Page, node: NodeId) -> Option<&Record> {
        let entries = &self.pages[page.0 as usize];
        entries.records.get(usize::from(entries.places[node.index()])).map(|it| &it.2)
    }

    /// The record of a node that hears the query, or makes it.
    pub fn hear(&mut self, page: Page, node: NodeId, now: Seconds) -> &mut Record {
        self.pages[page.0 as usize].has_heard[node.index()] = true;
        let record = self.overhear(page, node, now);
        record.is_missed = false;
        record
    }

    /// The record of a node that hears an answer.
    pub fn overhear(&mut self, page: Page, node: NodeId, now: Seconds) -> &mut Record {
        let Entries { places, records, .. } = &mut self.pages[page.0 as usize];
        let place = &mut places[node.index()];
        if *place == NOWHERE {
            (*place, self.written[node.index()]) = (records.len() as u16, now);
            records.push((node, now, Record { is_missed: true, ..Record::default() }));
        }
        &mut records[usize::from(*place)].2
    }

    pub fn footprint(&self) -> usize {
        let page = |it: &Entries| 3 * it.places.len() + size_of_val(it.records.as_slice());
        self.pages.iter().map(page).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_node_forgets_an_old_query_only_once_it_has_heard_a_newer() {
        let (mut records, nodes) = (Records::new(3, Seconds(3.0)), [0, 1, 2].map(NodeId));
        let old = records.open(Seconds(0.0), [].into_iter());
        for node in nodes {
            records.hear(old, node, Seconds(1.0)).to_requester = node.0 as u8;
        }
        let new = records.open(Seconds(4.0), [old].into_iter());
        records.overhear(new, nodes[1], Seconds(4.0));
        records.overhear(new, nodes[0], Seconds(4.5));
        records.expire(old, &nodes, Seconds(9.0));
        let kept = nodes.map(|node| records.get(old, node).map(|it| it.to_requester));
        assert_eq!(kept, [None, Some(1), Some(2)]);
        assert_eq!(records.has_heard(new), [false; 3]);
        records.wipe(nodes[2]);
        assert_eq!(records.has_heard(old), [false, true, false]);
    }

    #[test]
    fn a_page_is_used_again_once_no_message_carries_it() {
        let (mut records, node) = (Records::new(1, Seconds(3.0)), NodeId(0));
        let lasting = records.open(Seconds::ZERO, [].into_iter());
        records.hear(lasting, node, Seconds::ZERO);
        for _ in 0..1_000 {
            let page = records.open(Seconds::ZERO, [lasting].into_iter());
            assert!(page != lasting && records.get(page, node).is_none());
            records.hear(page, node, Seconds::ZERO);
        }
        assert_eq!(records.pages.len(), 1 + FEWEST_FREE);
        assert_eq!(records.has_heard(lasting), [true]);
    }
}
