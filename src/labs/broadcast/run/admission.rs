//! How a page gets into a cache: by replacement when it was read, or else by prefetching or hoarding.

use super::Run;
use crate::engine::journal::Journal;
use crate::engine::reason::about;
use crate::engine::units::{ItemId, NodeId, Seconds};
use crate::labs::broadcast::interface::Candidate;
use crate::labs::broadcast::state::Entry;
use crate::labs::why::why;

impl Run {
    /// A page that was read always comes in, if it fits at all.
    pub fn admit(&mut self, node: NodeId, page: ItemId, journal: &mut Journal) -> bool {
        let (world, rule) = (&mut self.world, &self.replacement[node.index()]);
        let (now, size, capacity) =
            (world.now, world.setup.sizes[page.index()], world.setup.capacity);
        if size > capacity {
            return false;
        }
        while world.used(node) + size > capacity {
            let eligible = Candidate::all(world, node, now).filter(|it| rule.is_eligible(it));
            let order = |a: &(f64, Candidate), b: &(f64, Candidate)| {
                a.0.total_cmp(&b.0).then(a.1.entry.used.total_cmp(&b.1.entry.used))
            };
            let least = eligible.map(|it| (rule.worth(&it), it)).min_by(order);
            let Some((victim, least)) = least.map(|(_, it)| (it.entry.page, it)) else {
                return false;
            };
            journal.say(now, about(node, node).item(victim), || {
                let (slides, worth) = ("Slides, Cache Replacement", rule.rule(&least));
                why!(slides, "gives up {victim} for {page}", "{worth}, the worst in its cache")
                    .of_copies()
            });
            journal.dropped(now, node, victim);
            world.client_mut(node).cache.retain(|entry| entry.page != victim);
        }
        self.store(node, page);
        true
    }

    /// Takes a page only in place of pages that are worth less: by chance when hoarding, and by chance
    /// times the wait for its next slot when prefetching.
    pub fn admit_if_better(&mut self, node: NodeId, page: ItemId, journal: &mut Journal) -> bool {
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
        let last = victims.last().copied();
        let rule = move |(less, victim)| format!("{measure} = {worth:.3} > {less:.3} for {victim}");
        let why = why!(
            "Slides, Why mobile caching?",
            "{verb} {page}",
            "{rule}",
            rule = last.map_or("it has room".into(), rule)
        );
        journal.say(world.now, about(node, node).item(page), || why.of_copies());
        for (_, victim) in victims {
            journal.dropped(self.world.now, node, victim);
            self.world.client_mut(node).cache.retain(|entry| entry.page != victim);
        }
        self.store(node, page);
        true
    }

    fn store(&mut self, node: NodeId, page: ItemId) {
        let (now, version, ttl) = (self.world.now, self.world.latest(page), Seconds::ZERO);
        let entry = Entry { page, version, is_valid: true, checked: now, ttl, used: now };
        self.world.client_mut(node).cache.push(entry);
        self.replacement[node.index()].store(page);
    }
}
