//! Pushing (NCL 5.1): a copy moves to each relay with a better path to the centre, and stays where
//! it is once the next relay is full.

use smallvec::SmallVec;

use super::{Handover, Intentional};
use crate::labs::opportunistic::interface::*;

impl Intentional {
    pub(super) fn push(&mut self, from: Node, to: Node) {
        // A source's original takes no buffer space, so it can wait for a relay that has room.
        let mut at = 0;
        while let Some(&(item, ncl)) = self.nodes[from.id().index()].unsent.get(at) {
            let goes = self.leads_on(from, to, item, ncl)
                && self.can_carry(from, to, item, ncl)
                && self.accepts(from, to, item, ncl);
            if !goes {
                at += 1;
                continue;
            }
            self.nodes[from.id().index()].unsent.remove(at);
            if let Some(data) = from.data(item) {
                self.assign(to, Handover { from, duty: Duty { ncl, pushing: true }, data });
            }
        }

        let mut moving: SmallVec<[(ItemId, Ncl); 4]> = SmallVec::new();
        for held in self.held(from) {
            for duty in &held.duties {
                if duty.pushing && self.leads_on(from, to, held.item, duty.ncl) {
                    moving.push((held.item, duty.ncl));
                }
            }
        }
        for (item, ncl) in moving {
            if !self.can_carry(from, to, item, ncl) {
                // The push goes on at a later contact.
            } else if !self.accepts(from, to, item, ncl) {
                self.stop(from, to, item, ncl);
            } else if let Some(handover) = self.release(from, item, ncl) {
                self.assign(to, handover);
            }
        }
    }

    fn leads_on(&self, from: Node, to: Node, item: ItemId, ncl: Ncl) -> bool {
        self.paths.is_nearer(to, from, from.centre(ncl)) && from.source(item) != to.id()
    }

    fn can_carry(&self, from: Node, to: Node, item: ItemId, ncl: Ncl) -> bool {
        !self.needs_space(to, item, ncl)
            || from.data(item).is_some_and(|data| to.can_fetch(data, Bytes::ZERO))
    }

    /// Whether the next relay can take the copy.
    fn accepts(&mut self, from: Node, to: Node, item: ItemId, ncl: Ncl) -> bool {
        if !self.needs_space(to, item, ncl) {
            return true;
        }
        let fits = from.size(item) <= self.room(to, |_| false)
            || self.evicts_for_push && self.evict_for(to, item);
        if fits {
            self.paths.explain("a copy", Topic::Copies, [from, to], item, from.centre(ncl));
        }
        fits
    }

    /// Evicts other items by the replacement rule, if that makes room.
    fn evict_for(&mut self, node: Node, item: ItemId) -> bool {
        let candidate =
            |item, size, usage, is_new| Candidate { item, size, utility: 0.0, usage, is_new };
        let serving = node.copies().filter(|copy| !self.duties(node.id(), copy.item).is_empty());
        let (same, others): (Vec<_>, Vec<_>) = serving.partition(|copy| copy.item == item);
        let space = node.capacity() - same.iter().map(CachedCopy::space).sum();
        if node.size(item) > space {
            return false;
        }
        let held = others.iter().map(|it| candidate(it.item, it.space(), it.usage, false));
        // The newcomer is first, so that it wins a tie.
        let new = candidate(item, node.size(item), Usage::new(node.now()), true);
        let (rule, pool) = (self.rule, [new].into_iter().chain(held).collect());
        for loser in node.select(rule, pool, space).left.iter().rev() {
            let why = why!(rule.rule().1, "evicted {item} from its cache", "{verdict}",
                verdict = rule.verdict(loser).0; item = loser.item);
            node.explain(node.id(), loser.item, why.of(Topic::Copies));
            node.replace(rule, loser.item);
            self.lost(node.id(), loser.item);
        }
        true
    }

    fn stop(&mut self, node: Node, full: Node, item: ItemId, ncl: Ncl) {
        let why = why!("NCL 5.1", "keeps {item} for the NCL of {centre}", "the next relay, {full}, is full: {size} > {room} of room",
            size = node.size(item), room = self.room(full, |_| false); item, full, centre = node.centre(ncl));
        node.explain(full.id(), item, why.of(Topic::Copies));
        let duties = self.held_mut(node, item).into_iter().flat_map(|held| &mut held.duties);
        duties.filter(|duty| duty.ncl == ncl).for_each(|duty| duty.pushing = false);
    }
}
