//! Cache replacement between two caching nodes of one NCL (NCL 5.4.2). They pool their copies; the
//! node nearer the centre chooses first, the other chooses from the rest, and what is left is lost.

use super::{Held, Intentional};
use crate::labs::opportunistic::interface::*;

impl Intentional {
    /// Exchanges in each NCL of `far` in which `near` caches too, and is nearer the centre.
    pub(super) fn exchange_all(&mut self, near: Node, far: Node) {
        let shared = &self.involvement(near).either;
        let trades = self.involvement(far).served.iter().map(Ncl).filter(|&ncl| {
            let centre = far.centre(ncl);
            self.paths.is_nearer(near, far, centre)
                && (shared.contains(ncl.0) || near.id() == centre)
        });
        for ncl in Ncls::from_iter(trades) {
            self.merge_twins(near, far, ncl);
            let mut staying = Vec::new();
            while let Some(unsent) = self.exchange(near, far, ncl, &staying) {
                staying.push(unsent);
            }
        }
    }

    /// Where the contact cannot carry a copy that would move, this changes nothing and names it.
    fn exchange(&mut self, near: Node, far: Node, ncl: Ncl, staying: &[ItemId]) -> Option<ItemId> {
        // A shared copy stays put if it serves another NCL too, or the other node has the item.
        let may_go = |held: &Held, to: Node| {
            held.serves(ncl)
                && !staying.contains(&held.item)
                && match self.own_copies {
                    true => to.source(held.item) != to.id(),
                    false => held.duties.len() == 1 && to.version(held.item).is_none(),
                }
        };
        if !self.held(far).any(|held| may_go(held, near) && !self.serves(near, held.item, ncl)) {
            return None;
        }
        let mut pool = Vec::new();
        let spaces = [(near, far), (far, near)].map(|(node, other)| {
            let movable = |held: &Held| may_go(held, other);
            let offered = self.held(node).filter(|held| movable(held));
            for CachedCopy { item, size, usage, .. } in offered.filter_map(|it| node.copy(it.item))
            {
                pool.push(Candidate { item, size, utility: 0.0, usage, is_new: false });
            }
            self.room(node, movable)
        });
        pool.iter().for_each(|candidate| near.share_history(far, candidate.item));

        let (rule, paths, centre) = (self.rule, self.paths, far.centre(ncl));
        // Eq. 11: u = w·p.
        let factors =
            |node: Node, item| [node.popularity(item), paths.between(node, node.id(), centre)];
        let mut fates = Vec::new();
        for (node, space) in [near, far].into_iter().zip(spaces) {
            pool.iter_mut().for_each(|it| it.utility = factors(node, it.item).iter().product());
            let selection = node.select(rule, pool, space);
            fates.extend(selection.kept.into_iter().map(|candidate| (candidate, Some(node))));
            pool = selection.left;
        }
        fates.extend(pool.into_iter().map(|candidate| (candidate, None)));

        let mut promised = Bytes::ZERO;
        for &(Candidate { item, size, .. }, keeper) in &fates {
            let from = if self.serves(near, item, ncl) { near } else { far };
            if let Some(to) = keeper.filter(|keeper| keeper.id() != from.id()) {
                if !from.data(item).is_some_and(|data| to.can_fetch(data, promised)) {
                    return Some(item);
                }
                promised += size;
            }
        }

        // Everything leaves before anything arrives, so that no buffer overflows in between.
        let mut handovers = Vec::new();
        for (candidate @ Candidate { item, .. }, keeper) in fates {
            let (from, other) =
                if self.serves(near, item, ncl) { (near, far) } else { (far, near) };
            if keeper.is_some_and(|keeper| keeper.id() == from.id()) {
                continue;
            }
            from.explain(other.id(), item, || why::Caching::Exchanged {
                verdict: rule.verdict(&candidate),
                kept: keeper.is_some(),
                factors: factors(keeper.unwrap_or(far), item),
                centre,
            });
            if keeper.is_some() {
                handovers.extend(self.release(from, item, ncl).map(|handover| (other, handover)));
            } else if self.duties(from.id(), item).len() > 1 {
                self.release(from, item, ncl);
            } else {
                from.replace(rule, item);
                self.lost(from.id(), item);
            }
        }
        handovers.into_iter().for_each(|(to, handover)| self.assign(to, handover));
        None
    }

    /// Where both hold an item, the nearer copy takes over the duty, if that needs no space.
    fn merge_twins(&mut self, near: Node, far: Node, ncl: Ncl) {
        let mut twins = Vec::new();
        for held in self.held(far).filter(|held| near.copy(held.item).is_some()) {
            if held.serves(ncl) && !self.needs_space(near, held.item, ncl) {
                twins.push(held.item);
            }
        }
        for item in twins {
            if let Some(handover) = self.release(far, item, ncl) {
                self.assign(near, handover);
            }
        }
    }
}
