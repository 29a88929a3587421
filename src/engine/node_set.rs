//! A set of nodes, as bits.

use smallvec::SmallVec;

use super::units::NodeId;
use crate::math::bits::set_bits;

/// It only grows, so its last word is never zero.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct NodeSet(SmallVec<[u64; 2]>);

impl NodeSet {
    /// Whether the node is new to the set.
    pub fn insert(&mut self, node: NodeId) -> bool {
        let (at, bit) = (node.index() / 64, 1 << (node.0 % 64));
        while self.0.len() <= at {
            self.0.push(0);
        }
        let word = &mut self.0[at];
        std::mem::replace(word, *word | bit) & bit == 0
    }

    pub fn contains(&self, node: NodeId) -> bool {
        self.0.get(node.index() / 64).is_some_and(|word| word >> (node.0 % 64) & 1 == 1)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// In order.
    pub fn iter(&self) -> impl Iterator<Item = NodeId> {
        let nodes = |(at, &word)| set_bits(word).map(move |bit| 64 * at + bit as usize);
        self.0.iter().enumerate().flat_map(nodes).map(NodeId::from_index)
    }
}

impl FromIterator<NodeId> for NodeSet {
    fn from_iter<I: IntoIterator<Item = NodeId>>(nodes: I) -> Self {
        let mut set = Self::default();
        nodes.into_iter().for_each(|node| _ = set.insert(node));
        set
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
    assert_eq!(Vec::from_iter(NodeId::all(2000).filter(|&node| set.contains(node))), expected);
}
