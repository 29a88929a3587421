//! What nodes carry, and the one way in which anything crosses a contact.

use super::pile::Filed;
use super::{Delivery, World};
use crate::engine::event::{self, Cause, Event, Kind, Purpose};
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::opportunistic::centres::Ncl;
use crate::labs::opportunistic::workload::Request;

/// Where a query goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Routing {
    Ncl,
    Source,
    Wait,
}

/// A request, as its own node remembers it.
#[derive(Debug, Clone, Copy)]
pub struct OwnRequest {
    pub request: RequestId,
    pub item: ItemId,
}

#[derive(Debug, Clone, Copy)]
pub struct Query {
    pub request: RequestId,
    /// Bound for the item's source where this is absent.
    pub ncl: Option<Ncl>,
    /// Where its carrier takes it to be going.
    pub target: NodeId,
}

#[derive(Debug, Clone, Copy)]
pub struct Reply {
    pub request: RequestId,
    pub requester: NodeId,
    pub data: Delivery,
    /// When the query reached a centre or this holder, and when the reply left: the two moments
    /// that divide a delay into the three parts of NCL 5.5.
    pub reached: Seconds,
    pub sent: Seconds,
}

impl Filed for OwnRequest {
    type Under = ItemId;

    fn under(&self) -> ItemId {
        self.item
    }

    fn request(&self) -> RequestId {
        self.request
    }
}

impl Filed for Query {
    type Under = NodeId;

    fn under(&self) -> NodeId {
        self.target
    }

    fn request(&self) -> RequestId {
        self.request
    }
}

impl Filed for Reply {
    type Under = NodeId;

    fn under(&self) -> NodeId {
        self.requester
    }

    fn request(&self) -> RequestId {
        self.request
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Message {
    Query(RequestId),
    Reply(RequestId, Version),
    /// An item sent for no other reason than to cache it.
    Copy(Version),
    Update(Version, Payload),
}

/// How a new version travels. The number is how many updates that counts as (Freshness VII).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Payload {
    Deltas(u32),
    /// A delta that was not made for the version it finds.
    Misfit,
    Whole(u32),
}

impl World {
    /// The papers give queries and deltas no size. A delta's is a share of its item's.
    pub fn size_of(&self, item: ItemId, message: Message) -> Bytes {
        let whole = self.item(item).size;
        let deltas = |count: u32| whole.scaled((f64::from(count) * self.setup.delta_size).min(1.0));
        match message {
            Message::Query(_) => Bytes::ZERO,
            Message::Reply(..) | Message::Copy(_) | Message::Update(_, Payload::Whole(_)) => whole,
            Message::Update(_, Payload::Deltas(count)) => deltas(count),
            Message::Update(_, Payload::Misfit) => deltas(1),
        }
    }

    /// A message's event between two nodes, with the `kind` that its name makes.
    pub fn message_event(
        &self,
        [from, to]: [NodeId; 2],
        item: ItemId,
        message: Message,
        kind: impl Fn(event::Message) -> Kind,
    ) -> Event {
        let (name, purpose, updates, version, request) = match message {
            Message::Query(id) => ("QUERY", Purpose::Query, 0, None, Some(id)),
            Message::Reply(id, it) => ("REPLY", Purpose::Reply, 0, Some(it), Some(id)),
            Message::Copy(it) => ("COPY", Purpose::Copy, 0, Some(it), None),
            Message::Update(it, Payload::Whole(count)) => {
                ("WHOLE_UPDATE", Purpose::Copy, count, Some(it), None)
            }
            Message::Update(it, Payload::Deltas(count)) => {
                ("UPDATE", Purpose::Update, count, Some(it), None)
            }
            Message::Update(it, Payload::Misfit) => ("UPDATE", Purpose::Update, 1, Some(it), None),
        };
        let kind = kind(event::Message { updates, ..event::Message::new(name, purpose) });
        let event = Event::new(self.now, kind, from).to(to).item(item);
        Event { version, request, ..event.bytes(self.size_of(item, message)) }
    }

    /// Takes a message across a contact in which it [fits](Self::fits).
    pub fn send(&mut self, from: NodeId, to: NodeId, item: ItemId, message: Message) {
        debug_assert!(self.peers(from).contains(&to), "the nodes are not in contact");
        let sent = self.message_event([from, to], item, message, Kind::Sent);
        self.record.emit(sent);
        if let Some(budgets) = &mut self.budgets {
            budgets.spend(from, to, sent.bytes);
        }
        if self.setup.message_cost > 0.0 {
            self.discharge(from, self.node(from).charge - self.setup.message_cost);
        }
        // A query or a reply may have further to go.
        if sent.request.is_none() {
            #[cfg(test)]
            self.sent.extend(
                sent.version.max(self.sent.get(&(to, item)).copied()).map(|it| ((to, item), it)),
            );
            let fate = |it| match message {
                Message::Update(_, Payload::Misfit) => Kind::Lost(it, Cause::Misfit),
                _ => Kind::Delivered(it),
            };
            self.record.emit(self.message_event([from, to], item, message, fate));
        }
    }

    /// Reports that a query has come to a holder, or to where it was bound.
    pub fn query_arrives(&mut self, id: RequestId, at: NodeId) {
        let Request { node, item, issued, .. } = self.request(id);
        let event = self.message_event([node, at], item, Message::Query(id), Kind::Delivered);
        self.record.emit(event.since(issued));
    }

    pub fn lose_query(&mut self, carrier: NodeId, query: Query, cause: Cause) {
        let (item, message) = (self.request(query.request).item, Message::Query(query.request));
        let lost = |it| Kind::Lost(it, cause);
        self.record.emit(self.message_event([carrier, query.target], item, message, lost));
    }

    /// Reports that a reply has come to its requester, or that it never will.
    pub fn end_reply(&mut self, reply: Reply, cause: Option<Cause>) {
        let Delivery { item, version, giver } = reply.data;
        let fate = |it| cause.map_or(Kind::Delivered(it), |cause| Kind::Lost(it, cause));
        let message = Message::Reply(reply.request, version);
        let event = self.message_event([giver, reply.requester], item, message, fate);
        self.record.emit(event.since(reply.sent));
    }
}
