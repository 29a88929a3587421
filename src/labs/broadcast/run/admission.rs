//! How a page gets into a cache: by replacement when it was read, or else by prefetching or hoarding.

use super::Run;
use crate::engine::event::Kind;
use crate::engine::reason::why;
use crate::engine::reason::{Topic, about};
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::labs::broadcast::interface::{Candidate, victim};
use crate::labs::broadcast::state::Entry;

impl Run {
    /// A page that was read always comes in, if it fits at all.
    pub fn admit(&mut self, node: NodeId, page: ItemId) -> bool {
        let (world, rule) = (&mut self.world, &self.replacement[node.index()]);
        let (now, size, capacity) =
            (world.now, world.setup.sizes[page.index()], world.setup.capacity);
        if size > capacity {
            return false;
        }
        while world.used(node) + size > capacity {
            let Some(least) = victim(rule.as_ref(), Candidate::all(world, node, now)) else {
                return false;
            };
            let victim = least.entry.page;
            let why = why!(
                "Slides, Cache Replacement",
                "gives up {victim} for {page}",
                "{worth}, the worst in its cache",
                worth = rule.rule(&least); victim, page
            );
            world.explain(about(node, node).item(victim), why.of(Topic::Copies));
            world.evict(node, victim);
        }
        self.store(node, page);
        true
    }

    /// Takes a page only in place of pages that are worth less: by chance when hoarding, and by chance
    /// times the wait for its next slot when prefetching.
    pub fn admit_if_better(&mut self, node: NodeId, page: ItemId) -> bool {
        let (world, setup) = (&self.world, &self.world.setup);
        let is_hoarding = world.client(node).is_hoarding;
        let worth = |page| match is_hoarding {
            true => setup.chance(node, page),
            false => {
                setup.chance(node, page) * f64::from(setup.schedule.next(page, world.sent).1 + 1)
            }
        };
        let cached = world.client(node).cache.iter().map(|entry| (worth(entry.page), entry.page));
        let worth = worth(page);
        let mut lesser: Vec<_> = cached.filter(|&(other, _)| other < worth).collect();
        lesser.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut needed, mut victims) = (world.used(node) + setup.sizes[page.index()], Vec::new());
        while needed > setup.capacity {
            let Some(victim) = lesser.pop() else { return false };
            needed -= setup.sizes[victim.1.index()];
            victims.push(victim);
        }
        let (verb, measure) =
            if is_hoarding { ("hoards", "P") } else { ("prefetches", "P × slots to wait") };
        let (about, slides) = (about(node, node).item(page), "Slides, Why mobile caching?");
        if let Some(&(less, victim)) = victims.last() {
            let why = why!(slides, "{verb} {page}", "{measure} = {worth:.3} > {less:.3} for {victim}"; page, victim);
            world.explain(about, why.of(Topic::Copies));
        } else {
            world.explain(
                about,
                why!(slides, "{verb} {page}", "it has room"; page).of(Topic::Copies),
            );
        }
        victims.into_iter().for_each(|(_, victim)| self.world.evict(node, victim));
        self.store(node, page);
        true
    }

    fn store(&mut self, node: NodeId, page: ItemId) {
        let (now, version, ttl) = (self.world.now, self.world.latest(page), Seconds::ZERO);
        let entry = Entry { page, version, is_valid: true, checked: now, ttl, used: now };
        self.world.client_mut(node).cache.push(entry);
        self.world.record.emit(self.world.event(Kind::Stored, node, page, version));
        self.replacement[node.index()].store(page);
    }
}
