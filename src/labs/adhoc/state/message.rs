//! What nodes say to each other. Sets of chunks, and of items, are bits.

use crate::engine::event::{self, Drawn, Event, Kind, Purpose};
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds, Version};

pub const HEADER_BYTES: u32 = 20;

/// Where the records of one query lie. The query and its answers carry it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Page(pub(super) u32);

/// One of a request's queries.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct QueryId {
    pub request: RequestId,
    pub attempt: u16,
}

#[derive(Debug, Clone, Copy)]
pub struct Query {
    pub id: QueryId,
    pub page: Page,
    pub item: ItemId,
    pub wanted: u64,
    /// Counting the one that it is making.
    pub hops: u8,
    pub ttl: u8,
    /// What its sender's discovery scheme wrote in it.
    pub estimate: f32,
}

impl Query {
    /// What a node that sends it does, in the words that go before the item's name.
    pub fn deed(self) -> String {
        let verb = match self.hops {
            0 if self.id.attempt == 0 => "asks",
            0 => "asks again,",
            _ => "forwards the query",
        };
        let chunks =
            crate::engine::reason::counted(self.wanted.count_ones() as usize, "chunk", "chunks");
        format!("{verb} for {chunks} of")
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Chunk {
    pub query: QueryId,
    pub page: Page,
    pub item: ItemId,
    pub number: u8,
    pub version: Version,
    pub provider: NodeId,
    pub hops: u8,
    /// Whether it is the first that its provider sent. It stands for the rest on the stage.
    pub leads: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Beacon {
    pub is_head: bool,
    pub items: u64,
}

#[derive(Debug, Clone, Copy)]
pub enum Message {
    Query(Query),
    Chunk(Chunk),
    Beacon(Beacon),
}

impl Message {
    /// Its event at a node, with the `kind` that its name makes.
    pub fn event(
        &self,
        now: Seconds,
        node: NodeId,
        kind: impl Fn(event::Message) -> Kind,
    ) -> Event {
        let event = |name, purpose, is_drawn| {
            let drawn = if is_drawn { Drawn::WhenSent } else { Drawn::Never };
            Event::new(now, kind(event::Message::new(name, purpose).drawn(drawn)), node)
        };
        match *self {
            Self::Query(Query { item, id, .. }) => {
                event("QUERY", Purpose::Query, true).item(item).request(id.request)
            }
            Self::Chunk(Chunk { item, version, query, leads, .. }) => {
                event("CHUNK", Purpose::Reply, leads).copy(item, version).request(query.request)
            }
            Self::Beacon(_) => event("BEACON", Purpose::Control, false),
        }
    }

    pub fn page(&self) -> Option<Page> {
        match *self {
            Self::Query(Query { page, .. }) | Self::Chunk(Chunk { page, .. }) => Some(page),
            Self::Beacon(_) => None,
        }
    }
}
