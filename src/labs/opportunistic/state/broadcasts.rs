//! The queries that centres are broadcasting. Two nodes in contact mostly have the same ones, so
//! each takes a numbered slot while its request is open, and a node has a bit for each slot.

use smallvec::SmallVec;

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

#[derive(Debug, Clone, Default)]
struct Slots(Vec<u64>);

impl Slots {
    #[inline]
    fn word(&self, at: usize) -> u64 {
        self.0.get(at).copied().unwrap_or(0)
    }

    fn insert(&mut self, slot: Slot) {
        let at = slot as usize / 64;
        self.0.resize(self.0.len().max(at + 1), 0);
        self.0[at] |= 1 << (slot % 64);
    }

    fn remove(&mut self, slot: Slot) {
        self.0.get_mut(slot as usize / 64).into_iter().for_each(|it| *it &= !(1 << (slot % 64)));
    }
}

#[derive(Debug, Clone)]
pub struct Broadcasts {
    slots: Vec<Broadcast>,
    free: Vec<Slot>,
    /// For each node, those that it has, and those of the NCL that is named after it.
    held: Vec<Slots>,
    named: Vec<Slots>,
}

impl Broadcasts {
    pub fn new(nodes: usize) -> Self {
        let none = vec![Slots::default(); nodes];
        Self { slots: Vec::new(), free: Vec::new(), held: none.clone(), named: none }
    }

    pub fn begin(&mut self, centre: NodeId, broadcast: Broadcast) -> Slot {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.slots.push(broadcast);
            self.slots.len() as Slot - 1
        });
        self.slots[slot as usize] = broadcast;
        self.held[centre.index()].insert(slot);
        self.named[broadcast.ncl.0.index()].insert(slot);
        slot
    }

    /// Only those that have `heard` of the request can have it.
    pub fn end(&mut self, slot: Slot, heard: &NodeSet) {
        heard.iter().for_each(|node| self.held[node.index()].remove(slot));
        self.named[self.slots[slot as usize].ncl.0.index()].remove(slot);
        self.free.push(slot);
    }

    pub fn forget(&mut self, node: NodeId) {
        self.held[node.index()].0.clear();
    }

    /// Whether `from` has any that `to` lacks.
    #[inline]
    pub fn has_more(&self, from: NodeId, to: NodeId) -> bool {
        let (own, theirs) = (self.held[from.index()].0.iter(), &self.held[to.index()]);
        own.enumerate().fold(0, |more, (at, own)| more | own & !theirs.word(at)) != 0
    }

    /// Gives `to` those that it lacks of some NCLs, or else of all, and returns them in order.
    pub fn give(
        &mut self,
        from: NodeId,
        to: NodeId,
        ncls: Option<&NodeSet>,
    ) -> SmallVec<[Broadcast; 8]> {
        let mut new = SmallVec::new();
        for at in 0..self.held[from.index()].0.len() {
            let of = |ncls: &NodeSet| {
                ncls.iter().fold(0, |all, it| all | self.named[it.index()].word(at))
            };
            let lacking = self.held[from.index()].word(at) & !self.held[to.index()].word(at);
            for slot in
                set_bits(lacking & ncls.map_or(u64::MAX, of)).map(|bit| 64 * at as Slot + bit)
            {
                self.held[to.index()].insert(slot);
                new.push(self.slots[slot as usize]);
            }
        }
        if new.len() > 1 {
            order(&mut new);
        }
        new
    }

    /// Those that a node has, in order.
    pub fn those(&self, node: NodeId, is_wanted: impl Fn(RequestId) -> bool) -> Vec<Broadcast> {
        let mut wanted = Vec::new();
        for (at, &word) in self.held[node.index()].0.iter().enumerate() {
            let all = set_bits(word).map(|bit| self.slots[64 * at + bit as usize]);
            all.filter(|it| is_wanted(it.request)).for_each(|it| wanted.push(it));
        }
        order(&mut wanted);
        wanted
    }

    pub fn footprint(&self) -> usize {
        let sets = self.held.iter().chain(&self.named);
        size_of_val(&self.slots[..])
            + sets.map(|it| size_of_val(it) + size_of_val(&it.0[..])).sum::<usize>()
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
    // The 70 of NCL 3 fill the first word.
    let others = Vec::from_iter((0..70).map(|request| of(request, 3)));
    others.iter().for_each(|&it| _ = all.begin(own, it));
    let slots = [of(64, 1), of(5, 1), of(5, 0), of(4, 2)].map(|it| all.begin(own, it));
    [own, peer].into_iter().for_each(|node| _ = both.insert(node));
    assert_eq!(all.give(own, peer, Some(&both))[..], [of(5, 0), of(5, 1), of(64, 1)]);
    assert!(all.has_more(own, peer) && !all.has_more(peer, own));

    // A slot that is used again keeps neither its holders nor its NCL.
    all.end(slots[0], &both);
    assert_eq!(all.begin(own, of(99, 2)), slots[0]);
    assert_eq!(all.those(peer, |_| true), [of(5, 0), of(5, 1)]);
    assert!(all.give(own, peer, Some(&both)).is_empty());
    assert_eq!(all.give(own, peer, None).len(), others.len() + 2);
    assert!(!all.has_more(own, peer));
}
