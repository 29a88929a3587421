//! What changes in a run, whatever the schemes.

mod cache;
mod counters;
mod message;
mod records;
mod searches;

use std::collections::VecDeque;
use std::sync::Arc;

pub use cache::{DROP_TIME, Holding, Interest, Pending};
use counters::Counters;
pub use counters::Witnessed;
pub use message::{Beacon, Chunk, Message, Page, Query, QueryId};
pub use records::{OwnReplies, Records};
pub use searches::Searches;

use super::metrics::Tally;
use super::setup::{CHUNK_BYTES, Setup};
use crate::engine::event::Kind;
use crate::engine::journal::Recorder;
use crate::engine::queue::{Line, Queue};
use crate::engine::random::Stream;
use crate::engine::reason::{About, Reason};
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::ledger::History;
use crate::labs::timetable::Request;
use crate::network::radio::{Packet, Radio};

/// Added to the lag at random, or hidden neighbours would all forward in one instant and collide.
pub const JITTER: Seconds = Seconds(0.01);
/// How long a query is remembered, beyond the time that it takes to reach its last hop.
const MEMORY: Seconds = Seconds(3.0);

#[derive(Debug, Clone, Copy)]
pub enum Due {
    AskAgain(RequestId, NodeId, ItemId),
    /// The oldest open request's.
    Deadline,
    EndStep(u32),
    Drop(NodeId, ItemId),
    /// A discovery scheme's own.
    Timer(NodeId),
    Arrive(NodeId),
    Leave(NodeId),
}

#[derive(Debug, Clone, Default)]
pub struct NodeState {
    /// In chunks.
    pub used: u32,
    pub counters: Vec<(ItemId, Counters)>,
}

#[derive(Clone)]
pub struct World {
    pub setup: Arc<Setup>,
    pub now: Seconds,
    pub queue: Queue<Due>,
    /// Queries that wait out their lag. They are most events, and a queue of their own stays in cache.
    pub lagging: Line<(NodeId, Query)>,
    pub radio: Radio<Message>,
    pub nodes: Vec<NodeState>,
    pub records: Records,
    /// Item by item, since a packet concerns one item at many nodes.
    pub holdings: Vec<Holding>,
    /// What every passing query touches is kept apart from the holdings, so that it stays in the
    /// processor's cache: each node's interests, and as bits the items that it has chunks of.
    pub interests: Vec<Interest>,
    pub stocked: Vec<u64>,
    /// The requests whose deadlines lie ahead, and whether each is solved.
    pub open: VecDeque<(RequestId, Request, bool)>,
    /// The true versions.
    pub histories: Vec<History>,
    /// Whether nodes keep the presence counters.
    pub listens: bool,
    /// What the end of this step has to see to: nodes with counters, and chunks that have arrived.
    pub listeners: Vec<NodeId>,
    pub arrivals: Vec<(NodeId, ItemId)>,
    pub is_step_due: bool,
    pub jitter: Stream,
    pub searches: Searches,
    pub record: Recorder<Tally>,
}

impl World {
    pub fn new(setup: Setup, seed: u64, listens: bool) -> Self {
        let (nodes, setup) = (setup.movement.tracks.len(), Arc::new(setup));
        let mut world = Self {
            setup: setup.clone(),
            now: Seconds::ZERO,
            queue: Queue::default(),
            lagging: Line::default(),
            radio: Radio::new(&setup.settings, setup.movement.clone()),
            nodes: vec![NodeState::default(); nodes],
            records: Records::new(nodes, MEMORY + (setup.lag + JITTER) * f64::from(setup.ttl)),
            holdings: vec![Holding::EMPTY; setup.items * nodes],
            interests: vec![Interest::default(); setup.items * nodes],
            stocked: vec![0; nodes],
            open: VecDeque::new(),
            histories: vec![History::default(); setup.items],
            listens,
            listeners: Vec::new(),
            arrivals: Vec::new(),
            is_step_due: false,
            jitter: Stream::new(seed, "jitter"),
            searches: Searches::new(nodes, setup.items),
            record: Recorder::new(Tally::new(&setup)),
        };
        for item in setup.all_items() {
            world.holding_mut(setup.gateway(item), item).chunks = setup.whole(item);
            world.stocked[setup.gateway(item).index()] |= 1 << item.0;
        }
        for (node, track) in NodeId::all(setup.movers).zip(&setup.movement.tracks) {
            world.queue.schedule(track.from, Due::Arrive(node));
            if track.until < Seconds::NEVER {
                world.queue.schedule(track.until, Due::Leave(node));
            }
        }
        world
    }

    /// A place in `holdings` and in `interests`.
    fn slot(&self, node: NodeId, item: ItemId) -> usize {
        item.index() * self.nodes.len() + node.index()
    }

    pub fn holding(&self, node: NodeId, item: ItemId) -> &Holding {
        &self.holdings[self.slot(node, item)]
    }

    pub fn holding_mut(&mut self, node: NodeId, item: ItemId) -> &mut Holding {
        let slot = self.slot(node, item);
        &mut self.holdings[slot]
    }

    pub fn interest(&self, node: NodeId, item: ItemId) -> Interest {
        self.interests[self.slot(node, item)]
    }

    pub fn interest_mut(&mut self, node: NodeId, item: ItemId) -> &mut Interest {
        let slot = self.slot(node, item);
        &mut self.interests[slot]
    }

    /// In the scene, and not failed.
    pub fn is_working(&self, node: NodeId) -> bool {
        let track = &self.setup.movement.tracks[node.index()];
        self.radio.is_up(node) && track.is_present(self.now)
    }

    /// The true latest version, which belongs to the metrics and the picture.
    pub fn latest(&self, item: ItemId) -> Version {
        self.histories[item.index()].latest()
    }

    pub fn explain(&self, about: About, why: impl Reason) {
        self.record.say(self.now, about, why, self);
    }

    /// Reports what the radio has dropped.
    pub fn report_losses(&mut self) {
        while let Some((from, Packet { to, bytes, payload }, cause)) = self.radio.lost.pop() {
            let lost = payload.event(self.now, from, |message| Kind::Lost(message, cause));
            self.record.emit(lost.to(to.unwrap_or(from)).bytes(Bytes(bytes.into())));
        }
    }

    /// For a new query's records.
    pub fn open_page(&mut self) -> Page {
        let lagging = self.lagging.waiting().map(|(_, query)| query.page);
        self.records.open(self.now, self.radio.waiting().filter_map(Message::page).chain(lagging))
    }

    /// Every message goes on the air here. One that is `to` nobody is for everyone in range.
    pub fn send(&mut self, from: NodeId, to: Option<NodeId>, payload: Message) {
        let body = match payload {
            Message::Query(query) => query.wanted.count_ones(),
            Message::Chunk(_) => CHUNK_BYTES,
            Message::Beacon(_) => self.setup.items.div_ceil(8) as u32,
        };
        self.radio.send(
            self.now,
            from,
            Packet { to, bytes: message::HEADER_BYTES + body, payload },
        );
        self.report_losses();
    }

    pub fn witness(&mut self, node: NodeId, item: ItemId, chunk: u8, witnessed: Witnessed) {
        if !self.listens {
            return;
        }
        let counters = &mut self.nodes[node.index()].counters;
        if counters.is_empty() {
            self.listeners.push(node);
        }
        let at = counters.iter().position(|(known, _)| *known == item).unwrap_or_else(|| {
            counters.push((item, Counters::default()));
            counters.len() - 1
        });
        counters[at].1.add(chunk, witnessed);
        self.await_step();
    }

    /// A step in which nothing happens needs no event.
    pub fn await_step(&mut self) {
        if !std::mem::replace(&mut self.is_step_due, true) {
            let step = (self.now / self.setup.step) as u32;
            let end = self.setup.step * f64::from(step + 1);
            self.queue.schedule(end.max(self.now), Due::EndStep(step));
        }
    }
}
