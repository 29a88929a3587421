//! Messages over many hops. One for a single node takes a shortest path, which is granted free of
//! charge as it sets out; one for everyone is flooded.

use super::why::Why;
use super::world::{Event, Line, Turn};
use super::{ITEM, SOURCE};
use crate::engine::journal::{Cargo, Transfer};
use crate::engine::units::{NodeId, RequestId, Seconds, Version};
use crate::labs::ledger::Read;
use crate::network::radio::{Airing, Packet, Route};

const CONTROL_BYTES: u32 = 20;
const DATA_BYTES: u32 = 1044;
/// A flood is passed on after up to this long, so that neighbours do not collide.
const JITTER: Seconds = Seconds(0.01);
const FLOODS_REMEMBERED: usize = 32;
/// The share of a full battery that sending one packet takes.
const PACKET_ENERGY: f64 = 1e-4;
pub const EVERYWHERE: u8 = u8::MAX;

/// The slides' names, where they have them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Poll,
    /// The answers to a poll or a renewal: the copy is good, or here is a newer one.
    PollAckA,
    PollAckB,
    Renew,
    Update,
    Invalidation,
    InvalidationAck,
    GetNew,
    SendNew,
    Apply,
    ApplyAck,
    Cancel,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Poll => "POLL",
            Self::PollAckA => "POLL_ACK_A",
            Self::PollAckB => "POLL_ACK_B",
            Self::Renew => "RENEW",
            Self::Update => "UPDATE",
            Self::Invalidation => "INVALIDATION",
            Self::InvalidationAck => "INV_ACK",
            Self::GetNew => "GET_NEW",
            Self::SendNew => "SEND_NEW",
            Self::Apply => "APPLY",
            Self::ApplyAck => "APPLY_ACK",
            Self::Cancel => "CANCEL",
        }
    }

    pub fn is_answer(self) -> bool {
        matches!(self, Self::PollAckA | Self::PollAckB)
    }

    fn bytes(self) -> u32 {
        if matches!(self, Self::PollAckB | Self::Update | Self::SendNew) {
            DATA_BYTES
        } else {
            CONTROL_BYTES
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Message {
    pub kind: Kind,
    pub from: NodeId,
    pub version: Version,
    /// When it was sent, or for an answer, when the question was.
    pub stamp: Seconds,
    /// The timeout that an answer grants.
    pub term: Seconds,
    pub read: Option<RequestId>,
}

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
    },
}

impl Turn<'_> {
    /// With the sender's own version.
    pub fn message(&self, kind: Kind, from: NodeId) -> Message {
        Message {
            kind,
            from,
            version: self.node(from).version,
            stamp: self.now,
            term: Seconds::ZERO,
            read: None,
        }
    }

    /// Returns whether there is a path.
    pub fn send(&mut self, to: NodeId, message: Message) -> bool {
        let (now, from) = (self.now, message.from);
        self.note(from, Line::Sent(message.kind, message.version, Some(to)));
        let route = self.radio.route(now, from, to);
        route.map(|route| self.hop(from, message, route)).is_some()
    }

    /// Asks the source on behalf of a read.
    pub fn pull(&mut self, kind: Kind, node: NodeId, read: Read, why: Why) {
        self.say_of(node, read, why);
        if !self.send(SOURCE, Message { read: Some(read.id), ..self.message(kind, node) }) {
            self.say_of(node, read, Why::NoPath);
        }
    }

    /// Answers a poll or a renewal, with the data if the asker's is older.
    pub fn answer_poll(&mut self, node: NodeId, poll: &Message, term: Seconds) {
        let kind =
            if poll.version < self.node(node).version { Kind::PollAckB } else { Kind::PollAckA };
        self.send(
            poll.from,
            Message { stamp: poll.stamp, read: poll.read, term, ..self.message(kind, node) },
        );
    }

    pub fn flood(&mut self, message: Message, hops: u8) {
        self.floods += 1;
        let (number, from) = (self.floods, message.from);
        self.note(from, Line::Sent(message.kind, message.version, None));
        self.is_new(from, number);
        self.broadcast(from, Envelope { message, way: Way::Flooded { number, hops_left: hops } });
    }

    pub fn broadcast(&mut self, node: NodeId, envelope: Envelope) {
        let now = self.now;
        self.radio.send(
            now,
            node,
            Packet { to: None, bytes: envelope.message.kind.bytes(), payload: envelope },
        );
    }

    fn hop(&mut self, node: NodeId, message: Message, mut route: Route) {
        let (now, to) = (self.now, route.pop());
        let payload = Envelope { message, way: Way::Routed(route) };
        self.radio.send(now, node, Packet { to, bytes: message.kind.bytes(), payload });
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
        airing: Airing<Envelope>,
        mut hear: impl FnMut(&mut Self, NodeId, &Message) -> bool,
    ) {
        let Airing {
            from,
            packet: Packet { to, bytes, payload: Envelope { message, way } },
            hearers,
            ..
        } = airing;
        if airing.is_first_try {
            self.account(from, to, bytes, &message);
        }
        let mut arrive = |turn: &mut Self, node: NodeId| {
            if node.index() > turn.setup.caches {
                return false;
            }
            // Other nodes' polls would crowd a cache's own story out of its diagram.
            if to.is_some() || message.kind != Kind::Poll {
                turn.note(node, Line::Received(message.kind, message.version, message.from));
            }
            hear(turn, node, &message)
        };
        match (way, to.filter(|to| hearers.contains(to))) {
            (Way::Routed(route), Some(to)) if route.is_empty() => drop(arrive(self, to)),
            (Way::Routed(route), Some(to)) => self.hop(to, message, route),
            (Way::Routed(_), None) => {}
            (Way::Flooded { number, hops_left }, _) => {
                for node in hearers {
                    if self.is_new(node, number) && !arrive(self, node) && hops_left > 1 {
                        let envelope = Envelope {
                            message,
                            way: Way::Flooded { number, hops_left: hops_left - 1 },
                        };
                        let time = self.now + JITTER * self.jitter.unit();
                        self.events.schedule(time, Event::Rebroadcast(node, envelope));
                    }
                }
            }
        }
    }

    fn account(&mut self, from: NodeId, to: Option<NodeId>, bytes: u32, message: &Message) {
        let (time, charge) = (self.now, &mut self.node_mut(from).charge);
        *charge = (*charge - PACKET_ENERGY).max(0.0);
        if self.ledger.counts(time) {
            self.tally.hop(bytes);
        }
        let cargo = match (message.kind, message.read) {
            (kind, Some(read)) if kind.is_answer() => Cargo::Reply(read),
            (_, Some(read)) => Cargo::Query(read),
            (Kind::Update | Kind::SendNew, _) => Cargo::Update,
            (Kind::Invalidation, _) => Cargo::Invalidation,
            _ => Cargo::Control,
        };
        self.journal.transfer(Transfer::new(time, [from, to.unwrap_or(from)], ITEM, cargo));
    }
}
