//! What a node remembers of the queries that it has lately heard.

use std::ops::{Index, IndexMut};

use smallvec::SmallVec;

use super::{Chunk, QueryId, Witnessed};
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
    #[inline]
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

/// The latest last. Those that are forgotten stay until their room is needed.
#[derive(Debug, Clone, Default)]
pub struct Records {
    /// With when each was heard. They are kept apart, because every packet searches them.
    keys: Vec<(u64, Seconds)>,
    records: Vec<Record>,
    forgotten: usize,
    /// The keys' bits, so that a new query is seldom searched for.
    sieve: u64,
    /// The place that [`Self::find_again`] last gave.
    again: usize,
}

fn bits(key: u64) -> u64 {
    let mixed = key.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    1 << (mixed >> 58) | 1 << (mixed >> 52 & 63)
}

impl Records {
    #[inline]
    pub fn find(&self, id: QueryId) -> Option<usize> {
        let key = Some(id.key()).filter(|&key| bits(key) & !self.sieve == 0)?;
        Some(self.forgotten + self.keys[self.forgotten..].iter().rposition(|it| it.0 == key)?)
    }

    /// The same, for an answer's chunks, which come one after another.
    #[inline]
    pub fn find_again(&mut self, id: QueryId) -> Option<usize> {
        let is_there = self.keys.get(self.again).is_some_and(|it| it.0 == id.key());
        if !is_there || self.again < self.forgotten {
            self.again = self.find(id)?;
        }
        Some(self.again)
    }

    /// Forgets those that are older than `life`, and returns the new one's place.
    pub fn add(&mut self, id: QueryId, record: Record, now: Seconds, life: Seconds) -> usize {
        let known = &self.keys[self.forgotten..];
        self.forgotten += known.iter().take_while(|(_, since)| *since + life < now).count();
        if self.forgotten > self.keys.len() / 2 {
            self.keys.drain(..self.forgotten);
            self.records.drain(..std::mem::take(&mut self.forgotten));
            self.sieve = self.keys.iter().fold(0, |sieve, (key, _)| sieve | bits(*key));
        }
        self.sieve |= bits(id.key());
        self.keys.push((id.key(), now));
        self.records.push(record);
        self.records.len() - 1
    }

    pub fn is_latest(&self, place: usize) -> bool {
        place + 1 == self.records.len()
    }

    pub fn footprint(&self) -> usize {
        self.records.len() * size_of::<(QueryId, Seconds, Record)>()
    }
}

impl Index<usize> for Records {
    type Output = Record;

    fn index(&self, place: usize) -> &Record {
        &self.records[place]
    }
}

impl IndexMut<usize> for Records {
    fn index_mut(&mut self, place: usize) -> &mut Record {
        &mut self.records[place]
    }
}

#[test]
fn a_query_that_was_found_once_is_not_found_again_when_forgotten_or_moved() {
    let id = |request| QueryId { request: crate::engine::units::RequestId(request), attempt: 0 };
    let (mut records, life) = (Records::default(), Seconds(3.5));
    for nth in 0..40 {
        records.add(id(nth), Record::default(), Seconds(nth.into()), life);
        for asked in [nth.saturating_sub(4), nth, nth, nth + 1, nth.saturating_sub(3)] {
            let found = records.find_again(id(asked)).map(|at| records.keys[at].0);
            assert_eq!(found, (asked <= nth && nth <= asked + 3).then(|| id(asked).key()));
        }
    }
}
