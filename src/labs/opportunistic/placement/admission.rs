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

        let explain = |candidate: &Candidate, did: &'static str, place: &'static str| {
            let why = why!(self.rule.rule().1, "{did} {item} {place} {part}", "{verdict}",
                part = self.name, verdict = self.rule.verdict(candidate).0; item = candidate.item);
            node.explain(node.id(), candidate.item, why.of(Topic::Copies));
        };
        // The weakest go first, as they would if evicted one at a time.
        for loser in left.iter().rev() {
            if !loser.is_new {
                explain(loser, "evicted", "from");
                node.replace(self.rule, loser.item);
            } else if offers.len() == 1 {
                // A crowd of offers turned down at every contact would bury the decisions that matter.
                explain(loser, "found no place for", "in");
            }
        }
        kept.retain(|candidate| candidate.is_new);
        for winner in &kept {
            explain(winner, "took", "into");
            offers
                .iter()
                .find(|it| it.item == winner.item)
                .into_iter()
                .for_each(|&data| node.store_in(self.index, data));
        }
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
