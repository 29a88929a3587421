//! Cache replacement between two caching nodes of one NCL (NCL 5.4.2). They pool their copies; the
//! node nearer the centre chooses first, the other chooses from the rest, and what is left is lost.

use super::{Held, Intentional};
use crate::labs::opportunistic::interface::*;

/// Two caching nodes of one NCL, of which `near` has the better path to the centre.
#[derive(Clone, Copy)]
struct Pair<'a> {
    near: Node<'a>,
    far: Node<'a>,
    ncl: Ncl,
}

/// What becomes of a copy in the pool.
struct Fate<'a> {
    candidate: Candidate,
    /// No one, if it is lost.
    keeper: Option<Node<'a>>,
    /// The two factors of Eq. 11, at the last node that considered it.
    factors: [f64; 2],
}

impl Intentional {
    /// Exchanges in each NCL of `far` in which `near` caches too, and is nearer the centre.
    pub(super) fn exchange_all(&mut self, near: Node, far: Node) {
        let shared = self.holdings(far).served().filter(|&ncl| {
            let centre = far.centre(ncl);
            self.paths.is_nearer(near, far, centre)
                && (near.id() == centre || self.holdings(near).ncls().any(|own| own == ncl))
        });
        for ncl in NodeSet::from_iter(shared.map(|Ncl(name)| name)).iter().map(Ncl) {
            self.exchange(Pair { near, far, ncl });
        }
    }

    fn exchange(&mut self, pair: Pair) {
        self.merge_twins(pair);
        // A copy that the contact cannot carry stays where it is, and the rest are divided anew.
        let mut staying = Vec::new();
        while let Some((pool, spaces)) = self.pool(pair, &staying) {
            let fates = self.divide(pair, pool, spaces);
            match self.first_too_large(pair, &fates) {
                Some(item) => staying.push(item),
                None => return self.carry_out(pair, fates),
            }
        }
    }

    /// The set S of copies that may move, and the space that each node has for them. There is no
    /// exchange unless the far node has something new to offer.
    fn pool(&self, pair: Pair, staying: &[ItemId]) -> Option<(Vec<Candidate>, [Bytes; 2])> {
        let Pair { near, far, ncl } = pair;
        // A shared copy stays put if it serves another NCL too, or the other node has the item.
        let may_go = |held: &Held, to: Node| {
            held.serves(ncl)
                && !staying.contains(&held.item)
                && match self.own_copies {
                    true => to.source(held.item) != to.id(),
                    false => held.duties.len() == 1 && to.version(held.item).is_none(),
                }
        };
        self.held(far).find(|held| may_go(held, near) && !self.serves(near, held.item, ncl))?;
        let mut pool = Vec::new();
        let spaces = [(near, far), (far, near)].map(|(node, other)| {
            let offered = self.held(node).filter(|held| may_go(held, other));
            for CachedCopy { item, size, usage, .. } in offered.filter_map(|it| node.copy(it.item))
            {
                pool.push(Candidate { item, size, utility: 0.0, usage, is_new: false });
                near.share_history(far, item);
            }
            self.room(node, |held| may_go(held, other))
        });
        Some((pool, spaces))
    }

    /// Eq. 11: the near node fills its space for the greatest sum of u = w·p, an item's popularity
    /// times the node's path weight to the centre. The far node does the same with what is left.
    /// The replacement rule makes each choice, and the paper's is Algorithm 1.
    fn divide<'a>(
        &self,
        Pair { near, far, ncl }: Pair<'a>,
        mut pool: Vec<Candidate>,
        spaces: [Bytes; 2],
    ) -> Vec<Fate<'a>> {
        let factors = |node: Node, item| {
            [node.popularity(item), self.paths.between(node, node.id(), far.centre(ncl))]
        };
        let fate = |candidate: Candidate, keeper: Option<Node<'a>>| Fate {
            factors: factors(keeper.unwrap_or(far), candidate.item),
            candidate,
            keeper,
        };
        let mut fates = Vec::new();
        for (node, space) in [near, far].into_iter().zip(spaces) {
            for candidate in &mut pool {
                let [w, p] = factors(node, candidate.item);
                candidate.utility = w * p;
            }
            let Selection { kept, left, .. } = node.select(self.rule, pool, space);
            fates.extend(kept.into_iter().map(|candidate| fate(candidate, Some(node))));
            pool = left;
        }
        fates.extend(pool.into_iter().map(|candidate| fate(candidate, None)));
        fates
    }

    /// The node that has a pooled copy, and the other.
    fn sides<'a>(&self, Pair { near, far, ncl }: Pair<'a>, item: ItemId) -> (Node<'a>, Node<'a>) {
        if self.serves(near, item, ncl) { (near, far) } else { (far, near) }
    }

    /// The first moving copy that does not fit in the contact.
    fn first_too_large(&self, pair: Pair, fates: &[Fate]) -> Option<ItemId> {
        let mut promised = Bytes::ZERO;
        for &Fate { candidate: Candidate { item, size, .. }, keeper, .. } in fates {
            let (from, to) = self.sides(pair, item);
            if keeper.is_some_and(|keeper| keeper.id() == to.id()) {
                if !from.data(item).is_some_and(|data| to.can_fetch(data, promised)) {
                    return Some(item);
                }
                promised += size;
            }
        }
        None
    }

    /// Everything leaves before anything arrives, so that no buffer overflows in between.
    fn carry_out(&mut self, pair: Pair, fates: Vec<Fate>) {
        let (rule, ncl, mut handovers) = (self.rule, pair.ncl, Vec::new());
        for Fate { candidate: candidate @ Candidate { item, .. }, keeper, factors: [w, p] } in fates
        {
            let (from, other) = self.sides(pair, item);
            if keeper.is_some_and(|keeper| keeper.id() == from.id()) {
                continue;
            }
            if keeper.is_some() {
                let why = why!(rule.rule().1, "moved {item} to {other}, in the NCL of {centre}", "popularity {w:.2} × path weight {p:.2}; {verdict}",
                    verdict = rule.verdict(&candidate).0; item, other, centre = pair.far.centre(ncl));
                from.explain(other.id(), item, why.of(Topic::Copies));
                handovers.extend(self.release(from, item, ncl).map(|handover| (other, handover)));
                continue;
            }
            let why = why!(rule.rule().1, "evicted {item}: it and {other} filled their space with others", "popularity {w:.2} × path weight {p:.2}; {verdict}",
                verdict = rule.verdict(&candidate).0; item, other);
            from.explain(other.id(), item, why.of(Topic::Copies));
            if self.duties(from.id(), item).len() > 1 {
                self.release(from, item, ncl);
            } else {
                from.replace(rule, item);
                self.lost(from.id(), item);
            }
        }
        handovers.into_iter().for_each(|(to, handover)| self.assign(to, handover));
    }

    /// Where both hold an item, the nearer copy takes over the duty, if that needs no space.
    fn merge_twins(&mut self, Pair { near, far, ncl }: Pair) {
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
