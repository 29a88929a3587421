//! All that a scheme may touch. Every node runs its own instance of a [`Caching`] and of a
//! [`Discovery`], which know and do only what their [`Node`] offers.

use std::any::Any;

use dyn_clone::{DynClone, clone_trait_object};

pub use super::params::{CHUNKS, ESTIMATE, ITEMS, LAG, TTL};
pub use super::setup::CHUNK_BYTES;
pub use super::state::{Beacon, Chunk, Holding, Interest, JITTER, Query};
use super::state::{Due, Message, World};
pub use crate::engine::param::{ANY_TIME, Kind, Named, Param, unless};
pub use crate::engine::quantity::Unit;
use crate::engine::random::Stream;
pub use crate::engine::reason::Topic;
pub(super) use crate::engine::reason::why;
use crate::engine::reason::{Reason, about};
pub use crate::engine::scene::Inspection;
pub use crate::engine::settings::Settings;
pub use crate::engine::units::{ItemId, NodeId, Seconds};
pub(super) use crate::error::Result;
pub use crate::labs::scripted::Moment;

/// Makes a scheme's first instance, of which every node gets a clone.
pub type Start<S> = fn(&Settings) -> Result<Box<S>>;

/// A requester always caches what it receives. This says for how long, what a relay keeps, and what
/// goes when the cache is full. A node that fails starts it anew.
pub trait Caching: DynClone + Any {
    /// Whether it is granted the presence counters, and so is told what it has witnessed.
    fn listens(&self) -> bool {
        false
    }

    /// An item's presence index over the step that has just ended.
    fn witness(&mut self, _: ItemId, _step: u32, _index: f32) {}

    /// For the chunks that arrived in `step`. Without one they stay until they are pushed out.
    fn drop_time(&mut self, _: &mut Node, _: ItemId, _step: u32) -> Option<Seconds> {
        None
    }

    /// Whether to keep a chunk that the node has passed on.
    fn relay(&mut self, _: &mut Node, _: &Passing) -> bool {
        false
    }

    /// A known way to a copy, which goes before the discovery scheme's.
    fn path(&self, _: &mut Node, _: Query, _parent: Option<NodeId>) -> Option<NodeId> {
        None
    }

    /// The next hop of the path that it trusts now, for the stage.
    fn stored_path(&self, _: ItemId, _now: Seconds) -> Option<NodeId> {
        None
    }

    /// The neighbour to whom a query for the item was sent could not be reached.
    fn lose_path(&mut self, _: ItemId) {}

    /// A full cache gives up the item that is worth least, for the reason given.
    fn worth(&self, _: &Holding, interest: Interest) -> (f64, &'static str) {
        (interest.requests.into(), "it is the item that this node has heard asked for least")
    }

    /// Adds its records to the inspector.
    fn inspect(&self, _: &Moment, _: &mut Inspection) {}

    /// Roughly the bytes of its records.
    fn footprint(&self) -> usize {
        0
    }
}
clone_trait_object!(Caching);

/// How far a query goes, and which way. What a scheme leaves out is mitigated flooding.
pub trait Discovery: DynClone {
    /// As for [`Caching`].
    fn listens(&self) -> bool {
        false
    }

    fn witness(&mut self, _: ItemId, _now: Seconds, _index: f32) {}

    /// Before the run, with the time at which the node will enter the scene.
    fn start(&mut self, _: &mut Node, _enters: Seconds) {}

    fn timer(&mut self, _: &mut Node) {}

    fn hear(&mut self, _: &mut Node, _from: NodeId, _: Beacon) {}

    /// The node has failed, and lost its cache.
    fn forget(&mut self) {}

    /// For a request's query, counted from 0: a lesser TTL, and the wait before the next query.
    fn reach(&self, _attempt: u16) -> Option<(u8, Seconds)> {
        None
    }

    /// `parent` is whom the query came from. The requester has none.
    fn route(&self, node: &mut Node, query: Query, _parent: Option<NodeId>) -> Route {
        flood(node, query)
    }

    /// What it writes in a query that the node sends.
    fn estimate(&self, _: ItemId, _now: Seconds) -> f32 {
        0.0
    }

    /// The node's cluster head, for the stage.
    fn head(&self) -> Option<NodeId> {
        None
    }

    /// The items that each neighbour has said it holds, as bits, for the stage.
    fn digests(&self) -> Vec<(NodeId, u64)> {
        Vec::new()
    }
}
clone_trait_object!(Discovery);

pub enum Route {
    Flood,
    To(NodeId),
    Stop,
}

pub fn flood(node: &mut Node, query: Query) -> Route {
    let Query { item, hops, ttl, .. } = query;
    let why =
        why!("Hamlet II", "{deed} {item}", "hops {hops} < TTL {ttl}", deed = query.deed(); item);
    node.explain_query(query, why);
    Route::Flood
}

/// A chunk that a relay has passed on to `next`. It has come `chunk.hops` from its provider.
#[derive(Clone, Copy)]
pub struct Passing {
    pub chunk: Chunk,
    pub next: NodeId,
    pub to_requester: u8,
}

/// One node during one event.
pub struct Node<'a> {
    id: NodeId,
    world: &'a mut World,
}

impl<'a> Node<'a> {
    pub fn new(world: &'a mut World, id: NodeId) -> Self {
        Self { id, world }
    }

    pub fn id(&self) -> NodeId {
        self.id
    }

    pub fn now(&self) -> Seconds {
        self.world.now
    }

    pub fn holding(&self, item: ItemId) -> &Holding {
        self.world.holding(self.id, item)
    }

    pub fn bytes(&self, item: ItemId) -> u32 {
        self.world.setup.chunks[item.index()] * CHUNK_BYTES
    }

    pub fn interest(&self, item: ItemId) -> Interest {
        self.world.interest(self.id, item)
    }

    /// The items of which it has every chunk, as bits.
    pub fn whole_items(&self) -> u64 {
        let setup = &self.world.setup;
        let whole =
            setup.all_items().filter(|&item| self.holding(item).chunks == setup.whole(item));
        whole.map(|item| 1 << item.0).sum()
    }

    pub fn random(&mut self) -> &mut Stream {
        &mut self.world.jitter
    }

    pub fn send(&mut self, beacon: Beacon) {
        self.world.send(self.id, None, Message::Beacon(beacon));
    }

    /// For [`Discovery::timer`].
    pub fn set_timer(&mut self, time: Seconds) {
        self.world.queue.schedule(time, Due::Timer(self.id));
    }

    pub fn explain(&self, item: ItemId, why: impl Reason) {
        self.world.explain(about(self.id, self.id).item(item), why);
    }

    pub fn explain_query(&self, query: Query, why: impl Reason) {
        let about = about(self.id, self.id).request(query.id.request, query.item);
        self.world.explain(about, why);
    }

    /// Only a reply's first chunk is explained, since it stands for the rest.
    pub fn explain_chunk(&self, chunk: &Chunk, why: impl Reason) {
        if chunk.leads {
            let about = about(self.id, self.id).request(chunk.query.request, chunk.item);
            self.world.explain(about, why);
        }
    }
}
