//! A node's cache: chunks coming in, making room, drop times, and versions.

use super::presence::{Counters, Witnessed};
use super::trails::Trails;
use super::why::Why;
use super::world::{Event, Holding, World};
use crate::engine::journal::Journal;
use crate::engine::reason::about;
use crate::engine::units::{ItemId, NodeId, Seconds, Version};

impl World {
    /// Every change to a moving node's cached chunks goes through here, which keeps the tally.
    pub fn edit(&mut self, node: NodeId, item: ItemId, change: impl FnOnce(&mut Holding)) {
        let latest = self.latest(item);
        let counts = |holding: &Holding| {
            let newest = if holding.version == latest { holding.chunks.count_ones() } else { 0 };
            [holding.cached(), newest]
        };
        let holding = self.holding_mut(node, item);
        let before = counts(holding);
        change(holding);
        let after = counts(holding);
        let used = &mut self.nodes[node.index()].used;
        *used = *used + after[0] - before[0];
        self.tally.recount(self.now, item, before, after);
    }

    /// A node that hears of a newer version serves its old chunks no more, and asks for all anew.
    pub fn learn(&mut self, node: NodeId, item: ItemId, version: Version, journal: &mut Journal) {
        let cached = self.holding(node, item).cached();
        if cached > 0 {
            journal
                .say(self.now, about(node, node).item(item), || Why::Outdated { version, cached });
        }
        self.edit(node, item, |holding| {
            holding.version = version;
            holding.outdated |= std::mem::take(&mut holding.chunks);
            holding.pending.iter_mut().for_each(|pending| pending.got = 0);
        });
    }

    /// A requester's chunk pushes out any other item's. A relay's pushes out only what is worth less.
    pub fn keep(
        &mut self,
        node: NodeId,
        item: ItemId,
        chunk: u64,
        is_own: bool,
        journal: &mut Journal,
    ) {
        let holding = self.holding(node, item);
        if (holding.chunks | holding.outdated) & chunk != 0 {
            return;
        }
        if self.nodes[node.index()].used >= self.setup.capacity {
            let worth = |item| self.setup.caching.worth(self.holding(node, item));
            let others = self
                .setup
                .all_items()
                .filter(|&it| it != item && self.holding(node, it).cached() > 0);
            let victim = others.min_by(|&a, &b| worth(a).total_cmp(&worth(b)));
            let Some(victim) = victim.filter(|&victim| is_own || worth(victim) < worth(item))
            else {
                return;
            };
            self.evict(node, victim, item, journal);
        }
        self.edit(node, item, |holding| {
            (holding.chunks, holding.drop_at) = (holding.chunks | chunk, Seconds::NEVER);
            holding.arrived += 1;
        });
        if self.holding(node, item).arrived == 1 {
            self.arrivals.push((node, item));
            self.await_step();
        }
    }

    /// One chunk, an outdated one if there is any.
    fn evict(&mut self, node: NodeId, victim: ItemId, newcomer: ItemId, journal: &mut Journal) {
        self.edit(node, victim, |holding| {
            let bits =
                if holding.outdated != 0 { &mut holding.outdated } else { &mut holding.chunks };
            *bits &= *bits - 1;
        });
        let (setup, holding) = (&self.setup, self.holding(node, victim));
        if holding.cached() == 0 {
            let (capacity, rule) = (setup.capacity, setup.caching.eviction());
            journal.say(self.now, about(node, node).item(victim), || Why::Evicted {
                newcomer,
                capacity,
                rule,
            });
            journal.dropped(self.now, node, victim);
        }
    }

    pub fn witness(&mut self, node: NodeId, item: ItemId, chunk: u8, witnessed: Witnessed) {
        if !self.setup.listens {
            return;
        }
        let counters = &mut self.nodes[node.index()].counters;
        if counters.is_empty() {
            self.listeners.push(node);
        }
        let at = counters.iter().position(|(known, _)| *known == item).unwrap_or_else(|| {
            counters.push((item, Counters::default()));
            counters.len() - 1
        });
        counters[at].1.add(chunk, witnessed);
        self.await_step();
    }

    /// A step in which nothing happens needs no event.
    fn await_step(&mut self) {
        if !std::mem::replace(&mut self.is_step_due, true) {
            let filter = &self.setup.filter;
            let step = filter.step_of(self.now);
            self.events
                .schedule((filter.step * f64::from(step + 1)).max(self.now), Event::EndStep(step));
        }
    }

    /// Turns the counters into presence, and gives the chunks that have arrived their drop time.
    pub fn end_step(&mut self, step: u32, journal: &mut Journal) {
        let (setup, now) = (self.setup.clone(), self.now);
        self.is_step_due = false;
        for node in std::mem::take(&mut self.listeners) {
            let node = &mut self.nodes[node.index()];
            for (item, counters) in node.counters.drain(..) {
                let (holding, index) =
                    (&mut node.holdings[item.index()], counters.presence_index(setup.chunks));
                setup.filter.record(&mut holding.sightings, step, index);
                holding.density.add(now, index);
            }
        }
        for (node, item) in std::mem::take(&mut self.arrivals) {
            let holding = self.holding_mut(node, item);
            let arrived = std::mem::take(&mut holding.arrived);
            let Some((drop_time, why)) = setup.caching.drop_time(&setup, holding, step) else {
                continue;
            };
            (holding.drop_at, holding.drop_time) = (now + drop_time, drop_time);
            journal.say(now, about(node, node).item(item), || why);
            self.events.schedule(now + drop_time, Event::Drop(node, item));
            self.digest.absorb([node.0.into(), item.0.into(), drop_time.0.to_bits()]);
            if self.is_measured() {
                self.tally.drop_time(drop_time, arrived);
            }
        }
    }

    pub fn drop_if_due(&mut self, node: NodeId, item: ItemId, journal: &mut Journal) {
        let holding = self.holding(node, item);
        if holding.drop_at == self.now && holding.cached() > 0 {
            let after = holding.drop_time;
            journal.say(self.now, about(node, node).item(item), || Why::Dropped { after });
            journal.dropped(self.now, node, item);
            self.edit(node, item, |holding| (holding.chunks, holding.outdated) = (0, 0));
        }
    }

    /// A node that fails or leaves loses its cache and its requests. A gateway keeps its items.
    pub fn wipe(&mut self, node: NodeId) {
        self.radio.switch(node, false);
        self.nodes[node.index()].trails = Trails::default();
        if !self.setup.is_gateway(node) {
            for item in self.setup.all_items() {
                self.edit(node, item, |holding| *holding = Holding::empty());
            }
        }
    }
}
