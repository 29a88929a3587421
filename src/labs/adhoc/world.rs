//! All that changes in a run.

use std::collections::VecDeque;
use std::sync::Arc;

use super::discovery::{Cluster, Density};
use super::metrics::Tally;
use super::presence::{Counters, Sighting};
use super::setup::Setup;
use super::trails::Trails;
use crate::engine::digest::Digest;
use crate::engine::queue::Queue;
use crate::engine::random::Stream;
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::script::Bookmark;
use crate::network::radio::Radio;

/// One of a request's queries. Sets of chunks are bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct QueryId {
    pub request: RequestId,
    pub attempt: u16,
}

#[derive(Debug, Clone, Copy)]
pub struct Query {
    pub id: QueryId,
    pub item: ItemId,
    pub wanted: u64,
    /// Counting the one that it is making.
    pub hops: u8,
    pub ttl: u8,
    /// Its sender's estimate, for Eureka.
    pub density: f32,
}

#[derive(Debug, Clone, Copy)]
pub struct Chunk {
    pub query: QueryId,
    pub item: ItemId,
    pub number: u8,
    pub version: Version,
    pub provider: NodeId,
    pub hops: u8,
    /// Whether it is the first that its provider sent. It stands for the rest on the stage.
    pub leads: bool,
}

#[derive(Debug, Clone, Copy)]
pub enum Message {
    Query(Query),
    Chunk(Chunk),
    /// Whether the sender is a cluster head, and the items that it has, as bits.
    Beacon(bool, u64),
}

#[derive(Debug, Clone, Copy)]
pub enum Event {
    AskAgain(RequestId),
    /// The oldest open request's.
    Deadline,
    EndStep(u32),
    Drop(NodeId, ItemId),
    Beacon(NodeId),
    Arrive,
    Leave(NodeId),
}

/// A node's own request, while chunks are missing.
#[derive(Debug, Clone, Copy)]
pub struct Pending {
    pub id: QueryId,
    pub got: u64,
    pub first_chunk: Option<Seconds>,
}

/// How much a node has seen an item asked for.
#[derive(Debug, Clone, Copy, Default)]
pub struct Interest {
    pub requests: u32,
    pub last: Option<(RequestId, NodeId)>,
    /// Whether requests have come by way of more than one neighbour.
    pub is_spread: bool,
}

/// What a node has of an item, and knows of it. What every passing query reads comes first, so that
/// it shares a cache line.
#[derive(Debug, Clone)]
#[repr(C, align(64))]
pub struct Holding {
    /// Cached, and of `version`.
    pub chunks: u64,
    /// The next hop towards a copy, and until when it is trusted.
    pub path: Option<(NodeId, Seconds)>,
    pub interest: Interest,
    /// The latest that it has heard of.
    pub version: Version,
    /// Cached, and older.
    pub outdated: u64,
    pub drop_at: Seconds,
    pub drop_time: Seconds,
    /// Chunks cached in this step, which wait for their drop time.
    pub arrived: u32,
    pub pending: Option<Pending>,
    pub sightings: Vec<Sighting>,
    pub density: Density,
}

impl Holding {
    pub fn empty() -> Self {
        Self {
            version: Version(0),
            chunks: 0,
            outdated: 0,
            drop_at: Seconds::NEVER,
            drop_time: Seconds::ZERO,
            arrived: 0,
            pending: None,
            sightings: Vec::new(),
            density: Density::default(),
            interest: Interest::default(),
            path: None,
        }
    }

    pub fn cached(&self) -> u32 {
        (self.chunks | self.outdated).count_ones()
    }
}

#[derive(Debug, Clone)]
pub struct Node {
    pub holdings: Vec<Holding>,
    /// In chunks.
    pub used: u32,
    pub trails: Trails,
    pub counters: Vec<(ItemId, Counters)>,
    pub cluster: Cluster,
}

#[derive(Clone)]
pub struct World {
    pub setup: Arc<Setup>,
    pub now: Seconds,
    pub bookmark: Bookmark,
    pub events: Queue<Event>,
    /// Queries that wait out their lag. They are most events, and a queue of their own stays in cache.
    pub lagging: Queue<(NodeId, Query)>,
    pub radio: Radio<Message>,
    pub nodes: Vec<Node>,
    /// The requests whose deadlines lie ahead, and when each was solved.
    pub open: VecDeque<(RequestId, Option<Seconds>)>,
    /// What the end of this step has to see to: nodes with counters, and chunks that have arrived.
    pub listeners: Vec<NodeId>,
    pub arrivals: Vec<(NodeId, ItemId)>,
    pub is_step_due: bool,
    pub jitter: Stream,
    pub tally: Tally,
    pub digest: Digest,
}

impl World {
    pub fn new(setup: Setup) -> Self {
        let node = Node {
            holdings: vec![Holding::empty(); setup.items],
            used: 0,
            trails: Trails::default(),
            counters: Vec::new(),
            cluster: Cluster::default(),
        };
        let mut world = Self {
            now: Seconds::ZERO,
            bookmark: Bookmark::default(),
            events: Queue::default(),
            lagging: Queue::default(),
            radio: Radio::new(&setup.settings, setup.movement.clone()),
            nodes: vec![node; setup.movement.tracks.len()],
            open: VecDeque::new(),
            listeners: Vec::new(),
            arrivals: Vec::new(),
            is_step_due: false,
            jitter: Stream::new(setup.seed, "jitter"),
            tally: Tally::new(&setup),
            digest: Digest::default(),
            setup: Arc::new(setup),
        };
        let setup = world.setup.clone();
        for item in setup.all_items() {
            world.holding_mut(setup.gateway(item), item).chunks = setup.whole();
        }
        for (node, track) in NodeId::all(setup.movers).zip(&setup.movement.tracks) {
            world.events.schedule(track.from, Event::Arrive);
            if track.until < Seconds::NEVER {
                world.events.schedule(track.until, Event::Leave(node));
            }
        }
        setup.discovery.start(&mut world);
        world
    }

    pub fn holding(&self, node: NodeId, item: ItemId) -> &Holding {
        &self.nodes[node.index()].holdings[item.index()]
    }

    pub fn holding_mut(&mut self, node: NodeId, item: ItemId) -> &mut Holding {
        &mut self.nodes[node.index()].holdings[item.index()]
    }

    /// In the scene, and not failed.
    pub fn is_working(&self, node: NodeId) -> bool {
        let track = &self.setup.movement.tracks[node.index()];
        self.radio.is_up(node) && track.from <= self.now && self.now < track.until
    }

    /// The true latest version, which belongs to the metrics and the picture.
    pub fn latest(&self, item: ItemId) -> Version {
        self.holding(self.setup.gateway(item), item).version
    }

    pub fn is_measured(&self) -> bool {
        self.now >= self.setup.span.measured_from
    }
}
