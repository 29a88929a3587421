//! The queries that centres are broadcasting. Two nodes in contact mostly have the same ones, so
//! each takes a numbered slot while its request is open, and a node has a bit for each slot.

use crate::engine::node_set::NodeSet;
use crate::engine::units::{NodeId, RequestId, Seconds};
use crate::labs::opportunistic::centres::Ncl;
use crate::math::order::Ordered;
use crate::math::sieve::set_bits;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Broadcast {
    pub request: RequestId,
    /// One copy of a query goes to each NCL, so none broadcasts it twice.
    pub ncl: Ncl,
    /// When the query reached the NCL's centre.
    pub since: Seconds,
}

pub type Slot = u32;

/// 64 slots, all for one NCL.
#[derive(Debug, Clone, Copy)]
struct Word {
    ncl: Ncl,
    taken: u64,
}

#[derive(Debug, Clone)]
pub struct Broadcasts {
    words: Vec<Word>,
    /// The request and the beginning of each slot's broadcast.
    slots: Vec<(RequestId, Seconds)>,
    /// The slots that each node has, in rows of `room` words.
    held: Vec<u64>,
    room: usize,
    /// For each node, how many it has.
    counts: Vec<u32>,
}

impl Broadcasts {
    pub fn new(nodes: usize) -> Self {
        Self {
            words: Vec::new(),
            slots: Vec::new(),
            held: vec![0; nodes],
            room: 1,
            counts: vec![0; nodes],
        }
    }

    pub fn begin(&mut self, centre: NodeId, Broadcast { request, ncl, since }: Broadcast) -> Slot {
        let free = self.words.iter().position(|word| word.ncl == ncl && word.taken != u64::MAX);
        let at = free.unwrap_or_else(|| self.add_word(ncl));
        let bit = self.words[at].taken.trailing_ones();
        self.words[at].taken |= 1 << bit;
        self.held[centre.index() * self.room + at] |= 1 << bit;
        self.counts[centre.index()] += 1;
        self.slots[64 * at + bit as usize] = (request, since);
        64 * at as Slot + bit
    }

    fn add_word(&mut self, ncl: Ncl) -> usize {
        if self.words.len() == self.room {
            let mut wider = vec![0; 2 * self.held.len()];
            for (new, old) in wider.chunks_mut(2 * self.room).zip(self.held.chunks(self.room)) {
                new[..old.len()].copy_from_slice(old);
            }
            (self.held, self.room) = (wider, 2 * self.room);
        }
        self.words.push(Word { ncl, taken: 0 });
        self.slots.resize(64 * self.words.len(), Default::default());
        self.words.len() - 1
    }

    /// Only those that have `heard` of the request can have it.
    pub fn end(&mut self, slot: Slot, heard: &NodeSet) {
        let (at, bit) = (slot as usize / 64, 1 << (slot % 64));
        for node in heard.iter() {
            let word = &mut self.held[node.index() * self.room + at];
            self.counts[node.index()] -= u32::from(*word & bit != 0);
            *word &= !bit;
        }
        self.words[at].taken &= !bit;
    }

    pub fn forget(&mut self, node: NodeId) {
        self.held[node.index() * self.room..][..self.room].fill(0);
        self.counts[node.index()] = 0;
    }

    #[inline]
    pub fn has_any(&self, node: NodeId) -> bool {
        self.counts[node.index()] > 0
    }

    #[inline]
    fn row(&self, node: NodeId) -> &[u64] {
        &self.held[node.index() * self.room..][..self.words.len()]
    }

    fn each(&self, at: usize, bits: u64) -> impl Iterator<Item = Broadcast> {
        set_bits(bits).map(move |bit| {
            let (request, since) = self.slots[64 * at + bit as usize];
            Broadcast { request, ncl: self.words[at].ncl, since }
        })
    }

    /// Gives `to` those that it lacks of the NCLs that it `joins`, and returns them in order.
    #[inline]
    pub fn give(
        &mut self,
        from: NodeId,
        to: NodeId,
        joins: impl Fn(Ncl) -> bool,
    ) -> Vec<Broadcast> {
        let (mut new, mut at) = (Vec::new(), 0);
        loop {
            let mut words = self.row(from).iter().zip(self.row(to)).zip(&self.words).skip(at);
            let lacks = |((own, theirs), word): ((&u64, &u64), &Word)| {
                (own & !theirs != 0) & joins(word.ncl)
            };
            let Some(passed) = words.position(lacks) else { break };
            at += passed;
            self.give_word(at, from, to, &mut new);
        }
        if new.len() > 1 {
            order(&mut new);
        }
        new
    }

    #[inline(never)]
    fn give_word(&mut self, at: usize, from: NodeId, to: NodeId, new: &mut Vec<Broadcast>) {
        let lacking = self.row(from)[at] & !self.row(to)[at];
        self.held[to.index() * self.room + at] |= lacking;
        self.counts[to.index()] += lacking.count_ones();
        new.reserve(16);
        self.each(at, lacking).for_each(|it| new.push(it));
    }

    /// Those that a node has, in order.
    pub fn those(&self, node: NodeId, is_wanted: impl Fn(RequestId) -> bool) -> Vec<Broadcast> {
        let mut wanted = Vec::new();
        for (at, &bits) in self.row(node).iter().enumerate() {
            self.each(at, bits).filter(|it| is_wanted(it.request)).for_each(|it| wanted.push(it));
        }
        order(&mut wanted);
        wanted
    }

    pub fn footprint(&self) -> usize {
        size_of_val(&self.slots[..]) + size_of_val(&self.held[..])
    }
}

fn order(broadcasts: &mut [Broadcast]) {
    broadcasts.order_by_key(|it| u64::from(it.request.0) << 16 | u64::from(it.ncl.0.0));
}

#[test]
fn a_peer_is_given_what_it_lacks_once_and_in_order() {
    let of = |request, name| Broadcast {
        request: RequestId(request),
        ncl: Ncl(NodeId(name)),
        since: Seconds::ZERO,
    };
    let (mut all, [own, peer], mut both) =
        (Broadcasts::new(4), [0, 1].map(NodeId), NodeSet::default());
    [own, peer].into_iter().for_each(|node| _ = both.insert(node));
    let slots = [of(64, 1), of(5, 1), of(5, 0), of(4, 2)].map(|it| all.begin(own, it));
    // These need two more words, so the rows grow while they hold something.
    (0..70).for_each(|request| _ = all.begin(own, of(request, 3)));
    let joins = |ncl: Ncl| ncl.0.0 < 2;
    assert!(all.has_any(own) && !all.has_any(peer));
    assert_eq!(all.give(own, peer, joins), [of(5, 0), of(5, 1), of(64, 1)]);
    assert!(all.has_any(peer) && all.give(own, peer, joins).is_empty());

    // A slot that is used again has lost its holders.
    all.end(slots[0], &both);
    assert_eq!(all.begin(own, of(99, 1)), slots[0]);
    assert_eq!(all.those(peer, |_| true), [of(5, 0), of(5, 1)]);
    assert_eq!(all.give(own, peer, |_| true).len(), 72);
    all.forget(own);
    assert!(!all.has_any(own));
    assert_eq!([own, peer].map(|node| all.those(node, |_| true).len()), [0, 74]);
}
