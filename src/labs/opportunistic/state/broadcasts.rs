//! The broadcast queries that a node has. Two nodes in contact mostly have the same ones, so they
//! are kept as bits, and compared 64 requests at a time.

use smallvec::SmallVec;

use crate::engine::units::RequestId;
use crate::labs::opportunistic::centres::Ncl;
use crate::math::order::Ordered;
use crate::math::sieve::{set_bits, sift};

/// A request, in the NCL whose centre broadcast it.
pub type Broadcast = (RequestId, Ncl);

#[derive(Debug, Clone, Copy)]
struct Block {
    /// A multiple of 64.
    first: u32,
    ncl: Ncl,
    bits: u64,
}

/// Those of closed requests linger, so a reader must check.
#[derive(Debug, Clone, Default)]
pub struct Broadcasts(Vec<Block>);

impl Block {
    fn each(self) -> impl Iterator<Item = Broadcast> {
        set_bits(self.bits).map(move |bit| (RequestId(self.first + bit), self.ncl))
    }
}

impl Broadcasts {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn insert(&mut self, (request, ncl): Broadcast) {
        self.add(Block { first: request.0 & !63, ncl, bits: 1 << (request.0 % 64) }, &mut 0);
    }

    /// Returns those that are new. The block's place is sought from `at` on, and is left there.
    #[inline]
    fn add(&mut self, block: Block, at: &mut usize) -> Block {
        let key = |it: &Block| u64::from(it.first) << 16 | u64::from(it.ncl.0.0);
        *at += self.0[*at..].iter().take_while(|it| key(it) < key(&block)).count();
        if self.0.get(*at).is_none_or(|it| key(it) != key(&block)) {
            self.0.insert(*at, Block { bits: 0, ..block });
        }
        let bits = block.bits & !self.0[*at].bits;
        self.0[*at].bits |= bits;
        Block { bits, ..block }
    }

    /// Gives `peer` the open ones of the NCLs that it `joins`, and returns in order those that it lacked.
    /// `open` is `OpenRequests::open_beside`.
    pub fn give(
        &mut self,
        peer: &mut Self,
        joins: impl Fn(Ncl) -> bool,
        open: impl Fn(RequestId) -> u64,
    ) -> SmallVec<[Broadcast; 16]> {
        let (mut new, mut at) = (SmallVec::new(), 0);
        let kept = sift(&mut self.0, |block| {
            let bits = block.bits & open(RequestId(block.first));
            if (bits != 0) & joins(block.ncl) {
                peer.add(Block { bits, ..block }, &mut at).each().for_each(|it| new.push(it));
            }
            bits != 0
        });
        self.0.truncate(kept);
        if new.len() > 1 {
            new.order();
        }
        new
    }

    /// In order.
    pub fn those(&self, is_wanted: impl Fn(RequestId) -> bool) -> Vec<Broadcast> {
        let all = self.0.iter().flat_map(|block| block.each());
        let mut wanted = Vec::from_iter(all.filter(|(request, _)| is_wanted(*request)));
        wanted.order();
        wanted
    }

    pub fn footprint(&self) -> usize {
        size_of_val(self.0.as_slice())
    }
}

#[test]
fn a_peer_is_given_what_it_lacks_once_and_in_order() {
    let of = |request, centre| (RequestId(request), Ncl(crate::engine::units::NodeId(centre)));
    let [mut own, mut peer] = [Broadcasts::default(), Broadcasts::default()];
    [of(64, 1), of(63, 1), of(5, 2), of(5, 1), of(7, 3)].into_iter().for_each(|it| own.insert(it));
    peer.insert(of(5, 1));
    let given = own.give(&mut peer, |ncl| ncl.0.0 != 3, |_| u64::MAX);
    assert_eq!(given[..], [of(5, 2), of(63, 1), of(64, 1)]);
    assert_eq!(own.give(&mut peer, |_| true, |_| u64::MAX)[..], [of(7, 3)]);
    // Only the requests 7 and 64 are still open.
    let open = |first: RequestId| if first.0 == 0 { 1 << 7 } else { 1 };
    assert_eq!(own.give(&mut Broadcasts::default(), |_| true, open)[..], [of(7, 3), of(64, 1)]);
    assert_eq!(own.those(|_| true), [of(7, 3), of(64, 1)]);
}
