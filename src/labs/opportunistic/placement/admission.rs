//! Letting offered items into a cache, or into one part of it, under a replacement scheme.

use crate::labs::opportunistic::interface::*;

pub struct Part {
    pub index: usize,
    /// As an explanation names it.
    pub name: &'static str,
    pub space: Bytes,
    pub rule: &'static dyn Replacement,
}

impl Part {
    /// Evicts what loses its place and stores the offers that win one. Returns the winners.
    pub fn admit(
        &self,
        node: Node,
        offers: &[Data],
        utility: impl Fn(ItemId) -> f64,
    ) -> Vec<ItemId> {
        let candidate = |item, usage, is_new| {
            let (size, utility) = (node.size(item), utility(item));
            Candidate { item, size, utility, usage, is_new }
        };
        let held = node.copies().filter(|copy| copy.part == self.index);
        let offered = offers.iter().map(|data| candidate(data.item, Usage::new(node.now()), true));
        let pool = held.map(|copy| candidate(copy.item, copy.usage, false)).chain(offered);
        let Selection { mut kept, left, .. } = node.select(self.rule, pool.collect(), self.space);

        let explain = |candidate: &Candidate, kept| {
            node.explain(node.id(), candidate.item, || {
                let (verdict, is_new) = (self.rule.verdict(candidate), candidate.is_new);
                why::Caching::Admission { verdict, kept, is_new, part: self.name }
            });
        };
        // The weakest go first, as they would if evicted one at a time.
        for loser in left.iter().rev() {
            // A crowd of offers turned down at every contact would bury the decisions that matter.
            if !loser.is_new || offers.len() == 1 {
                explain(loser, false);
            }
            if !loser.is_new {
                node.replace(self.rule, loser.item);
            }
        }
        kept.retain(|candidate| candidate.is_new);
        kept.iter().for_each(|winner| explain(winner, true));
        let winners = kept.iter().filter_map(|it| offers.iter().find(|data| data.item == it.item));
        winners.for_each(|&data| node.store_in(self.index, data));
        kept.iter().map(|winner| winner.item).collect()
    }
}

/// Caches an item if it earns a place in the whole buffer.
pub fn admit(
    node: Node,
    data: Data,
    rule: &'static dyn Replacement,
    utility: impl Fn(ItemId) -> f64,
) {
    let whole = Part { index: 0, name: "its cache", space: node.capacity(), rule };
    whole.admit(node, &[data], utility);
}
