//! The queries that centres are broadcasting. Two nodes in contact mostly have the same ones, so
//! each takes a numbered slot while its request is open, and a node has a bit for each slot.

use std::collections::BTreeSet;

use crate::engine::node_set::NodeSet;
use crate::engine::units::{NodeId, RequestId, Seconds};
use crate::labs::opportunistic::centres::Ncl;
use crate::math::bits::set_bits;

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
    /// The words with a free slot, by their NCL's name.
    unfilled: BTreeSet<(NodeId, usize)>,
    /// The request and the beginning of each slot's broadcast.
    slots: Vec<(RequestId, Seconds)>,
    /// The slots that each node has, in rows of `room` words.
    held: Vec<u64>,
    room: usize,
    nodes: Vec<Holder>,
}

/// Every new request makes a node look over its open contacts. This spares it the words that it has
/// offered there already, or the time would grow with the square of the requests.
#[derive(Debug, Clone, Default)]
struct Holder {
    count: u32,
    /// The words in which it has lately gained a slot.
    gains: Vec<usize>,
    /// Peers that lacked nothing of these NCLs when it had made so many of those gains.
    offers: Vec<(NodeId, Option<NodeSet>, usize)>,
}

impl Broadcasts {
    pub fn new(nodes: usize) -> Self {
        Self {
            words: Vec::new(),
            unfilled: BTreeSet::new(),
            slots: Vec::new(),
            held: vec![0; nodes],
            room: 1,
            nodes: vec![Holder::default(); nodes],
        }
    }

    pub fn begin(&mut self, centre: NodeId, Broadcast { request, ncl, since }: Broadcast) -> Slot {
        let free = self.unfilled.range((ncl.0, 0)..=(ncl.0, usize::MAX)).next().map(|it| it.1);
        let at = free.unwrap_or_else(|| self.add_word(ncl));
        let bit = self.words[at].taken.trailing_ones();
        self.words[at].taken |= 1 << bit;
        if self.words[at].taken == u64::MAX {
            self.unfilled.remove(&(ncl.0, at));
        }
        self.gain(centre, at, 1 << bit);
        self.slots[64 * at + bit as usize] = (request, since);
        64 * at as Slot + bit
    }

    fn gain(&mut self, node: NodeId, at: usize, bits: u64) {
        self.held[node.index() * self.room + at] |= bits;
        let holder = &mut self.nodes[node.index()];
        holder.count += bits.count_ones();
        holder.gains.push(at);
        if holder.gains.len() > self.words.len() {
            holder.gains.clear();
            holder.offers.clear();
        }
    }

    fn add_word(&mut self, ncl: Ncl) -> usize {
        if self.words.len() == self.room {
            let mut wider = vec![0; 2 * self.held.len()];
            for (new, old) in wider.chunks_mut(2 * self.room).zip(self.held.chunks(self.room)) {
                new[..old.len()].copy_from_slice(old);
            }
            (self.held, self.room) = (wider, 2 * self.room);
        }
        self.unfilled.insert((ncl.0, self.words.len()));
        self.words.push(Word { ncl, taken: 0 });
        self.slots.resize(64 * self.words.len(), Default::default());
        self.words.len() - 1
    }

    /// Only those that have `heard` of the request can have it.
    pub fn end(&mut self, slot: Slot, heard: &NodeSet) {
        let (at, bit) = (slot as usize / 64, 1 << (slot % 64));
        for node in heard.iter() {
            let word = &mut self.held[node.index() * self.room + at];
            self.nodes[node.index()].count -= u32::from(*word & bit != 0);
            *word &= !bit;
        }
        self.words[at].taken &= !bit;
        self.unfilled.insert((self.words[at].ncl.0, at));
    }

    pub fn forget(&mut self, node: NodeId) {
        self.held[node.index() * self.room..][..self.room].fill(0);
        self.nodes[node.index()].count = 0;
        self.nodes.iter_mut().for_each(|it| it.offers.retain(|offer| offer.0 != node));
    }

    pub fn has_any(&self, node: NodeId) -> bool {
        self.nodes[node.index()].count > 0
    }

    fn row(&self, node: NodeId) -> &[u64] {
        &self.held[node.index() * self.room..][..self.words.len()]
    }

    fn each(&self, at: usize, bits: u64) -> impl Iterator<Item = Broadcast> {
        set_bits(bits).map(move |bit| {
            let (request, since) = self.slots[64 * at + bit as usize];
            Broadcast { request, ncl: self.words[at].ncl, since }
        })
    }

    /// Gives `to` those that it lacks of the NCLs that it `joins`, or of all, and returns them in order.
    pub fn give(&mut self, from: NodeId, to: NodeId, joins: Option<&NodeSet>) -> Vec<Broadcast> {
        let Holder { gains, offers, .. } = &mut self.nodes[from.index()];
        let last = offers.iter().position(|it| it.0 == to).map(|at| offers.swap_remove(at));
        let since = last.filter(|it| it.1.as_ref() == joins).map(|it| it.2);
        offers.push((to, joins.cloned(), gains.len()));
        let mut new = Vec::new();
        for nth in since.map_or(0..self.words.len(), |since| since..gains.len()) {
            let at = if since.is_some() { self.nodes[from.index()].gains[nth] } else { nth };
            let lacking = self.row(from)[at] & !self.row(to)[at];
            if lacking != 0 && joins.is_none_or(|it| it.contains(self.words[at].ncl.0)) {
                self.gain(to, at, lacking);
                new.extend(self.each(at, lacking));
            }
        }
        order(&mut new);
        new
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
    broadcasts.sort_by_key(|it| u64::from(it.request.0) << 16 | u64::from(it.ncl.0.0));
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
    let joins = Some(&both);
    assert!(all.has_any(own) && !all.has_any(peer));
    assert_eq!(all.give(own, peer, joins), [of(5, 0), of(5, 1), of(64, 1)]);
    assert!(all.has_any(peer) && all.give(own, peer, joins).is_empty());

    // A slot that is used again has lost its holders.
    all.end(slots[0], &both);
    assert_eq!(all.begin(own, of(99, 1)), slots[0]);
    assert_eq!(all.those(peer, |_| true), [of(5, 0), of(5, 1)]);
    assert_eq!(all.give(own, peer, None).len(), 72);
    // A peer that has failed is offered everything anew.
    all.forget(peer);
    assert_eq!(all.give(own, peer, None).len(), 74);
    all.forget(own);
    assert!(!all.has_any(own));
    assert_eq!([own, peer].map(|node| all.those(node, |_| true).len()), [0, 74]);
}
