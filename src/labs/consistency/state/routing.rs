//! Messages over many hops. One for a single node takes a shortest path, which is granted free of
//! charge as it sets out; one for everyone is flooded.

use std::sync::Arc;

use super::{Due, Message, World};
use crate::engine::event::{Cause, Event, Kind};
use crate::engine::units::{Bytes, NodeId, Seconds};
use crate::labs::consistency::metrics::{GRANTED, PATH};
use crate::labs::consistency::setup::{ITEM, SOURCE};
use crate::network::radio::{Packet, Route, Transmission};

/// A flood is passed on after up to this long, so that neighbours do not collide.
const JITTER: Seconds = Seconds(0.01);
const FLOODS_REMEMBERED: usize = 32;
/// The share of a full battery that sending one packet takes.
const PACKET_ENERGY: f64 = 1e-4;

#[derive(Debug, Clone)]
pub struct Envelope {
    message: Message,
    /// When it left its first sender.
    since: Seconds,
    way: Way,
}

#[derive(Debug, Clone)]
enum Way {
    /// To a node, with the hops after this one from the last back.
    Routed(NodeId, Route),
    Flooded {
        number: u32,
        hops_left: u8,
        /// The only nodes that pass a multicast on.
        tree: Option<Arc<[NodeId]>>,
    },
}

impl World {
    /// Returns whether there is a path.
    pub fn unicast(&mut self, from: NodeId, to: NodeId, message: Message) -> bool {
        let since = self.now;
        let Some(route) = self.radio.route(since, from, to) else {
            self.lose(message, since, to, Cause::OutOfReach);
            return false;
        };
        if message.kind.is_answer() {
            self.record.emit(Event::new(since, Kind::Noted(PATH, route.len() as f64), from).to(to));
            self.record.emit(Event::new(since, Kind::Noted(GRANTED, message.term.0), from).to(to));
        }
        self.send(from, Envelope { message, since, way: Way::Routed(to, route) });
        true
    }

    fn emit(&mut self, kind: Kind, [from, to]: [NodeId; 2], message: Message, since: Seconds) {
        let event =
            Event::new(self.now, kind, from).to(to).copy(ITEM, message.version).since(since);
        self.record
            .emit(Event { request: message.read, ..event.bytes(Bytes(message.bytes().into())) });
    }

    fn lose(&mut self, message: Message, since: Seconds, to: NodeId, cause: Cause) {
        let is_cut = self.node(message.from).is_cut || self.node(to).is_cut;
        let cause = if is_cut { Cause::OutOfReach } else { cause };
        self.emit(Kind::Lost(message.named(), cause), [message.from, to], message, since);
    }

    /// Reports what the radio has dropped. A flood may still arrive by another way.
    pub fn report_losses(&mut self) {
        for (_, Packet { payload, .. }, cause) in std::mem::take(&mut self.radio.lost) {
            if let Way::Routed(to, _) = payload.way {
                self.lose(payload.message, payload.since, to, cause);
            }
        }
    }

    /// The nodes between one and the caching nodes, on shortest paths.
    pub fn multicast_tree(&mut self, from: NodeId) -> Arc<[NodeId]> {
        let routes =
            self.setup.caching_nodes().filter_map(|to| self.radio.route(self.now, from, to));
        routes.flat_map(|route| route.into_iter().skip(1)).collect()
    }

    pub fn flood(
        &mut self,
        from: NodeId,
        message: Message,
        hops_left: u8,
        tree: Option<Arc<[NodeId]>>,
    ) {
        self.floods += 1;
        let (number, since) = (self.floods, self.now);
        for to in self.setup.caching_nodes().filter(|_| from == SOURCE) {
            if !self.radio.is_up(to) {
                self.lose(message, since, to, Cause::NodeDown);
            }
        }
        self.is_new(from, number);
        self.send(from, Envelope { message, since, way: Way::Flooded { number, hops_left, tree } });
    }

    /// Every hop of every message goes on the air here.
    pub fn send(&mut self, from: NodeId, mut payload: Envelope) {
        let to = if let Way::Routed(_, route) = &mut payload.way { route.pop() } else { None };
        self.radio.send(self.now, from, Packet { to, bytes: payload.message.bytes(), payload });
        self.report_losses();
    }

    fn is_new(&mut self, node: NodeId, flood: u32) -> bool {
        let seen = &mut self.node_mut(node).floods;
        let is_new = !seen.iter().rev().any(|&known| known == flood);
        if is_new {
            seen.truncate(FLOODS_REMEMBERED);
            seen.push_front(flood);
        }
        is_new
    }

    /// Passes a packet on, and hands its message to `hear` where it has arrived. A flood stops at a
    /// node for which `hear` returns true.
    pub fn deliver(
        &mut self,
        Transmission { from, packet, hearers, is_first_try, .. }: Transmission<Envelope>,
        mut hear: impl FnMut(&mut Self, NodeId, &Message) -> bool,
    ) {
        let Packet { to, payload: Envelope { message, since, way }, .. } = packet;
        if is_first_try {
            let charge = &mut self.node_mut(from).charge;
            *charge = (*charge - PACKET_ENERGY).max(0.0);
            self.emit(Kind::Sent(message.named()), [from, to.unwrap_or(from)], message, self.now);
        }
        self.report_losses();
        let mut arrive = |world: &mut Self, node: NodeId| {
            if node.index() > world.setup.caches {
                return false;
            }
            if let Some(loser) = [node, message.from].into_iter().find(|&it| world.node(it).loses) {
                world.node_mut(loser).loses = false;
                world.lose(message, since, node, Cause::Noise);
                return false;
            }
            world.emit(Kind::Delivered(message.named()), [message.from, node], message, since);
            hear(world, node, &message)
        };
        match (way, to.filter(|to| hearers.contains(to))) {
            (Way::Routed(_, route), Some(to)) if route.is_empty() => drop(arrive(self, to)),
            (way @ Way::Routed(..), Some(to)) => self.send(to, Envelope { message, since, way }),
            (Way::Routed(..), None) => {}
            (Way::Flooded { number, hops_left, tree }, _) => {
                for &node in &hearers {
                    let passes_on =
                        hops_left > 1 && tree.as_ref().is_none_or(|it| it.contains(&node));
                    if self.is_new(node, number) && !arrive(self, node) && passes_on {
                        let way =
                            Way::Flooded { number, hops_left: hops_left - 1, tree: tree.clone() };
                        let time = self.now + JITTER * self.jitter.unit();
                        let envelope = Envelope { message, since, way };
                        self.queue.schedule(time, Due::Rebroadcast(node, envelope));
                    }
                }
            }
        }
        self.radio.reuse(hearers);
    }
}
