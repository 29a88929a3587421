//! What nodes say to each other. Sets of chunks, and of items, are bits.

use super::Page;
use crate::engine::units::{ItemId, NodeId, RequestId, Version};

pub const HEADER_BYTES: u32 = 20;
pub const CHUNK_BYTES: u32 = 1024;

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
    /// What a node that sends it does, in words.
    pub fn deed(self) -> String {
        let verb = match self.hops {
            0 if self.id.attempt == 0 => "asks",
            0 => "asks again,",
            _ => "forwards the query",
        };
        let chunks =
            crate::engine::reason::counted(self.wanted.count_ones() as usize, "chunk", "chunks");
        format!("{verb} for {chunks} of {}", self.item)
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
    pub fn page(&self) -> Option<Page> {
        match *self {
            Self::Query(Query { page, .. }) | Self::Chunk(Chunk { page, .. }) => Some(page),
            Self::Beacon(_) => None,
        }
    }
}
