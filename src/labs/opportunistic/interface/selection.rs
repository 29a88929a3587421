//! How a placement asks a replacement scheme which copies stay.

use super::*;

#[derive(Debug, Clone, Copy)]
pub struct Candidate {
    pub item: ItemId,
    pub size: Bytes,
    /// What the placement thinks it worth here, from 0 to 1.
    pub utility: f64,
    pub usage: Usage,
    /// Offered, and not yet cached here.
    pub is_new: bool,
}

pub trait Replacement: Sync {
    /// The rule in a few words, and where it comes from.
    fn rule(&self) -> (&'static str, &'static str);

    /// The higher a candidate's priority, the sooner it gets the space that is left.
    fn priority(&self, candidate: &Candidate) -> f64;

    /// The numbers behind a candidate's fate.
    fn standing(&self, candidate: &Candidate) -> String {
        format!("u = {:.2} for {}", candidate.utility, candidate.size)
    }

    /// Takes a first pick, before the space left is filled by priority.
    fn pick(&self, _selection: &mut Selection, _coins: &mut Stream) {}

    /// The credit that a victim's eviction takes from every other copy.
    fn ageing(&self, _victim: &CachedCopy) -> f64 {
        0.0
    }

    fn verdict(&self, candidate: &Candidate) -> Verdict {
        let (rule, source) = self.rule();
        (format!("{}; {rule}", self.standing(candidate)), source)
    }
}

/// A rule with one candidate's numbers, and the rule's place in the papers.
pub type Verdict = (String, &'static str);

/// A selection in progress.
pub struct Selection {
    pub space: Bytes,
    pub kept: Vec<Candidate>,
    /// By falling priority.
    pub left: Vec<Candidate>,
}

impl Node<'_> {
    /// Chooses from `pool` what `space` will hold. Nothing is left out that would still fit.
    pub fn select(
        self,
        rule: &dyn Replacement,
        mut pool: Vec<Candidate>,
        space: Bytes,
    ) -> Selection {
        let wanted: Bytes = pool.iter().map(|candidate| candidate.size).sum();
        if wanted <= space {
            return Selection { space: space - wanted, kept: pool, left: Vec::new() };
        }
        // The sort is stable, so ties favour what is already there.
        pool.sort_by(|a, b| rule.priority(b).total_cmp(&rule.priority(a)));
        let mut selection = Selection { space, kept: Vec::new(), left: pool };
        rule.pick(&mut selection, &mut self.world_mut().coins.replacement);
        selection.keep(|_| true);
        selection
    }

    /// Evicts a copy that lost out under `rule`.
    pub fn replace(self, rule: &dyn Replacement, item: ItemId) {
        if let Some(credit) = self.evict(item).map(|victim| rule.ageing(&victim)) {
            self.world_mut().node_mut(self.id).cache.age(credit);
        }
    }
}

impl Selection {
    /// Visits the candidates left in order, and keeps each that fits and is `wanted`.
    pub fn keep(&mut self, mut wanted: impl FnMut(&Candidate) -> bool) {
        self.left.retain(|candidate| {
            let taken = candidate.size <= self.space && wanted(candidate);
            if taken {
                self.space -= candidate.size;
                self.kept.push(*candidate);
            }
            !taken
        });
    }
}
