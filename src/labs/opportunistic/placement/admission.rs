//! Letting offered items into a cache, or into one part of it, under a replacement scheme.

use crate::labs::opportunistic::interface::*;

pub struct Part<'a> {
    pub index: usize,
    /// As an explanation names it.
    pub name: &'static str,
    pub space: Bytes,
    pub rule: &'a dyn Replacement,
}

impl<'a> Part<'a> {
    pub fn whole(node: Node, rule: &'a dyn Replacement) -> Self {
        Self { index: 0, name: "its cache", space: node.capacity(), rule }
    }

    /// Chooses again without any winner that the contact cannot carry, so that nothing is evicted
    /// for it. The offers all lie at one node.
    fn choose(&self, node: Node, offers: &[Data], mut pool: Vec<Candidate>) -> Selection {
        loop {
            let selection = node.select(self.rule, pool.clone(), self.space);
            let mut winners = Vec::from_iter(selection.kept.iter().filter(|it| it.is_new));
            winners.sort_by(|a, b| self.rule.priority(b).total_cmp(&self.rule.priority(a)));
            let mut promised = Bytes::ZERO;
            let unsent = winners.into_iter().find(|winner| {
                let data = offers.iter().find(|data| data.item == winner.item);
                let fits = data.is_some_and(|&data| node.can_fetch(data, promised));
                promised += winner.size;
                !fits
            });
            let Some(unsent) = unsent else { return selection };
            pool.retain(|candidate| candidate.item != unsent.item);
        }
    }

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
        let Selection { mut kept, left, .. } = self.choose(node, offers, pool.collect());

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
    Part::whole(node, rule).admit(node, &[data], utility);
}
