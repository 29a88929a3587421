//! Chunks coming into a cache, and what its scheme makes of them: room, and drop times.

use super::Run;
use crate::engine::event::{Event, Kind, Word};
use crate::engine::reason::why;
use crate::engine::reason::{Topic, about};
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds};
use crate::labs::adhoc::interface::Node;
use crate::labs::adhoc::setup::CHUNK_BYTES;
use crate::labs::adhoc::state::{Chunk, DROP_TIME, Due, Holding};

impl Run {
    /// A requester's chunk pushes out any other item's. A relay's pushes out only what is worth less.
    pub fn keep(&mut self, node: NodeId, chunk: &Chunk, is_own: bool) {
        let (world, item, bit) = (&mut self.world, chunk.item, 1 << chunk.number);
        let (holding, capacity) = (world.holding(node, item), world.setup.capacity);
        if (holding.chunks | holding.outdated) & bit != 0 {
            return;
        }
        if world.nodes[node.index()].used >= capacity {
            let worth = |it| {
                (
                    it,
                    self.caching[node.index()]
                        .worth(world.holding(node, it), world.interest(node, it)),
                )
            };
            let is_other = |&it: &ItemId| it != item && world.holding(node, it).cached() > 0;
            let others = world.setup.all_items().filter(is_other).map(worth);
            let least = others.min_by(|(_, a), (_, b)| a.0.total_cmp(&b.0));
            let least = least.filter(|(_, (least, _))| is_own || *least < worth(item).1.0);
            let Some((victim, (_, rule))) = least else { return };
            if world.holding(node, victim).cached() == 1 {
                let why = why!(
                    "Hamlet V-C",
                    "gives up {victim} for {item}",
                    "the cache is full at {capacity} chunks, and {rule}"; victim, item
                );
                world.explain(about(node, node).item(victim), why.of(Topic::Copies));
            }
            // One chunk goes, an outdated one if there is any.
            world.edit(node, victim, |it| {
                let bits = if it.outdated != 0 { &mut it.outdated } else { &mut it.chunks };
                *bits &= *bits - 1;
            });
        }
        world.edit(node, item, |holding| {
            (holding.chunks, holding.drop_at) = (holding.chunks | bit, Seconds::NEVER);
            holding.arrived += 1;
        });
        if world.holding(node, item).arrived == 1 {
            world.arrivals.push((node, item));
            world.await_step();
        }
    }

    /// Turns the counters into presence, and gives the chunks that have arrived their drop time.
    pub fn end_step(&mut self, step: u32) {
        let (now, world) = (self.world.now, &mut self.world);
        world.is_step_due = false;
        for node in std::mem::take(&mut world.listeners) {
            for (item, counters) in world.nodes[node.index()].counters.drain(..) {
                let index = counters.presence_index(world.setup.chunks[item.index()]);
                self.caching[node.index()].witness(item, step, index);
                self.discovery[node.index()].witness(item, now, index);
            }
        }
        for (id, item) in std::mem::take(&mut world.arrivals) {
            let arrived = std::mem::take(&mut world.holding_mut(id, item).arrived);
            let node = &mut Node::new(world, id);
            let Some(time) = self.caching[id.index()].drop_time(node, item, step) else { continue };
            let holding = world.holding_mut(id, item);
            (holding.drop_at, holding.drop_time) = (now + time, time);
            world.queue.schedule(now + time, Due::Drop(id, item));
            let timer = Event::new(now, Kind::TimerSet(DROP_TIME, time), id).item(item);
            world.record.emit(timer.bytes(Bytes((arrived * CHUNK_BYTES).into())));
        }
    }

    /// A node that fails or leaves loses its cache and its requests. A gateway keeps its items.
    pub fn wipe(&mut self, node: NodeId, state: &'static str) {
        let world = &mut self.world;
        world.record.emit(Event::new(world.now, Kind::Down(Word(state)), node));
        world.radio.switch(node, false);
        world.report_losses();
        world.records.wipe(node);
        if !world.setup.is_gateway(node) {
            for item in world.setup.all_items() {
                world.edit(node, item, |holding| *holding = Holding::EMPTY);
                *world.interest_mut(node, item) = Default::default();
            }
            self.caching[node.index()] = self.blank.clone();
            self.discovery[node.index()].forget();
        }
    }
}
