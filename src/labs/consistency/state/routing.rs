//! Messages over many hops. One for a single node takes a shortest path, which is granted free of
//! charge as it sets out; one for everyone is flooded.

use std::sync::Arc;

use super::{Event, Kind, Line, Message, World};
use crate::engine::journal::{Journal, Transfer};
use crate::engine::units::{NodeId, Seconds};
use crate::labs::consistency::setup::ITEM;
use crate::network::radio::{Airing, Packet, Route};

/// A flood is passed on after up to this long, so that neighbours do not collide.
const JITTER: Seconds = Seconds(0.01);
const FLOODS_REMEMBERED: usize = 32;
/// The share of a full battery that sending one packet takes.
const PACKET_ENERGY: f64 = 1e-4;

#[derive(Debug, Clone)]
pub struct Envelope {
    message: Message,
    way: Way,
}

#[derive(Debug, Clone)]
enum Way {
    /// The hops after this one, from the last back.
    Routed(Route),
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
        self.log(from, Line::Sent(message.kind, message.version, Some(to)));
        let route = self.radio.route(self.now, from, to);
        if self.ledger.counts(self.now) && message.kind.is_answer() {
            route.iter().for_each(|route| self.tally.grant(route.len(), message.term));
        }
        route.map(|route| self.send(from, Envelope { message, way: Way::Routed(route) })).is_some()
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
        let number = self.floods;
        self.log(from, Line::Sent(message.kind, message.version, None));
        self.is_new(from, number);
        self.send(from, Envelope { message, way: Way::Flooded { number, hops_left, tree } });
    }

    /// Every hop of every message goes on the air here.
    pub fn send(&mut self, from: NodeId, mut payload: Envelope) {
        let to = if let Way::Routed(route) = &mut payload.way { route.pop() } else { None };
        self.radio.send(self.now, from, Packet { to, bytes: payload.message.bytes(), payload });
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
        Airing { from, packet, hearers, is_first_try, .. }: Airing<Envelope>,
        journal: &mut Journal,
        mut hear: impl FnMut(&mut Self, &mut Journal, NodeId, &Message) -> bool,
    ) {
        let Packet { to, bytes, payload: Envelope { message, way } } = packet;
        if is_first_try {
            let charge = &mut self.node_mut(from).charge;
            *charge = (*charge - PACKET_ENERGY).max(0.0);
            if self.ledger.counts(self.now) {
                self.tally.hop(bytes);
            }
            let ends = [from, to.unwrap_or(from)];
            journal.transfer(Transfer::new(self.now, ends, ITEM, message.cargo()));
        }
        let mut arrive = |world: &mut Self, node: NodeId| {
            if node.index() > world.setup.caches {
                return false;
            }
            // Other nodes' polls would crowd a cache's own story out of its diagram.
            if to.is_some() || message.kind != Kind::Poll {
                world.log(node, Line::Received(message.kind, message.version, message.from));
            }
            hear(world, journal, node, &message)
        };
        match (way, to.filter(|to| hearers.contains(to))) {
            (Way::Routed(route), Some(to)) if route.is_empty() => drop(arrive(self, to)),
            (way @ Way::Routed(_), Some(to)) => self.send(to, Envelope { message, way }),
            (Way::Routed(_), None) => {}
            (Way::Flooded { number, hops_left, tree }, _) => {
                for &node in &hearers {
                    let passes_on =
                        hops_left > 1 && tree.as_ref().is_none_or(|it| it.contains(&node));
                    if self.is_new(node, number) && !arrive(self, node) && passes_on {
                        let way =
                            Way::Flooded { number, hops_left: hops_left - 1, tree: tree.clone() };
                        let time = self.now + JITTER * self.jitter.unit();
                        let envelope = Envelope { message, way };
                        self.events.schedule(time, Event::Rebroadcast(node, envelope));
                    }
                }
            }
        }
        self.radio.reuse(hearers);
    }
}
