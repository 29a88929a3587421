//! What nodes carry, and the one way in which anything crosses a contact.

use super::pile::Filed;
use super::{Delivery, World};
use crate::engine::journal::{Cargo, Transfer};
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::opportunistic::centres::Ncl;

/// Where a query goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Routing {
    Ncl,
    Source,
    Wait,
}

/// A request, as its own node remembers it.
#[derive(Debug, Clone, Copy)]
pub struct Wish {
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

impl Filed for Wish {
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
    Reply(RequestId),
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
            Message::Reply(_) | Message::Copy(_) | Message::Update(_, Payload::Whole(_)) => whole,
            Message::Update(_, Payload::Deltas(count)) => deltas(count),
            Message::Update(_, Payload::Misfit) => deltas(1),
        }
    }

    /// Takes a message across a contact in which it [fits](Self::fits).
    pub fn send(&mut self, from: NodeId, to: NodeId, item: ItemId, message: Message) {
        debug_assert!(self.peers(from).contains(&to), "the nodes are not in contact");
        let (cargo, version) = match message {
            Message::Query(id) => (Cargo::Query(id), None),
            Message::Reply(id) => (Cargo::Reply(id), None),
            Message::Copy(it) | Message::Update(it, Payload::Whole(_)) => (Cargo::Copy, Some(it)),
            Message::Update(it, Payload::Deltas(_)) => (Cargo::Update, Some(it)),
            Message::Update(it, Payload::Misfit) => (Cargo::Misfit, Some(it)),
        };
        let size = self.size_of(item, message);
        if let Some(budgets) = &mut self.budgets {
            budgets.spend(from, to, size);
        }
        #[cfg(test)]
        self.sent
            .extend(version.max(self.sent.get(&(to, item)).copied()).map(|it| ((to, item), it)));
        let route = u64::from(from.0) << 48 | u64::from(to.0) << 32 | u64::from(item.0);
        self.digest.absorb([self.now.0.to_bits(), route]);
        if self.setup.message_cost > 0.0 {
            self.discharge(from, self.node(from).charge - self.setup.message_cost);
        }
        self.tally.sent(self.now, message, size);
        let transfer = Transfer { time: self.now, from, to, item, cargo, version };
        self.listener.0.get_mut().transfer(transfer);
    }
}
