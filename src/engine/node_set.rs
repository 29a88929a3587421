//! A set of nodes, as bits.

use smallvec::SmallVec;

use super::units::NodeId;

/// The first 64 nodes have a word apart, which spares a small network every check of a length.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct NodeSet {
    first: u64,
    rest: SmallVec<[u64; 1]>,
}

impl NodeSet {
    /// Whether the node is new to the set.
    #[inline]
    pub fn insert(&mut self, node: NodeId) -> bool {
        let word = if node.0 < 64 { &mut self.first } else { self.later_word(node) };
        let (old, bit) = (*word, 1 << (node.0 % 64));
        *word |= bit;
        old & bit == 0
    }

    #[inline(never)]
    fn later_word(&mut self, node: NodeId) -> &mut u64 {
        self.rest.resize(self.rest.len().max(node.index() / 64), 0);
        &mut self.rest[node.index() / 64 - 1]
    }

    #[inline]
    pub fn contains(&self, node: NodeId) -> bool {
        let later = || self.rest.get(node.index() / 64 - 1).copied().unwrap_or(0);
        (if node.0 < 64 { self.first } else { later() }) >> (node.0 % 64) & 1 == 1
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        !self.has_among(u64::MAX)
    }

    /// Whether [`Self::among`] has any.
    #[inline]
    pub fn has_among(&self, first: u64) -> bool {
        (self.first & first != 0) | !self.rest.is_empty()
    }

    /// In order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = NodeId> {
        self.among(u64::MAX)
    }

    /// The same, with only those of the first 64 nodes whose bits are given.
    #[inline]
    pub fn among(&self, first: u64) -> impl Iterator<Item = NodeId> {
        let (mut word, mut bits) = (0, self.first & first);
        std::iter::from_fn(move || {
            while bits == 0 {
                (bits, word) = (*self.rest.get(word)?, word + 1);
            }
            let node = NodeId(64 * word as u16 + bits.trailing_zeros() as u16);
            bits &= bits - 1;
            Some(node)
        })
    }
}

#[test]
fn nodes_on_both_sides_of_a_word_are_kept_once_and_in_order() {
    let mut set = NodeSet::default();
    assert!(set.is_empty() && !set.contains(NodeId(1999)));
    let new = [256, 64, 0, 63, 64, 127, 0].map(|node| set.insert(NodeId(node)));
    assert_eq!(new, [true, true, true, true, false, true, false]);
    let expected = [0, 63, 64, 127, 256].map(NodeId);
    assert_eq!(Vec::from_iter(set.iter()), expected);
    assert_eq!(Vec::from_iter(set.among(!1)), expected[1..]);
    assert_eq!(Vec::from_iter(NodeId::all(2000).filter(|&node| set.contains(node))), expected);
}
