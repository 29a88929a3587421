//! Everything that a run knows: its nodes, the true versions, the future and the metrics. Schemes
//! reach it only through [`super::interface`], and keep their own records.

mod bandwidth;
mod broadcasts;
mod cache;
mod copies;
mod health;
mod messages;
mod node;
mod pile;
mod popularity;
mod requests;
mod response;
mod scripts;
mod setup;
mod tally;

use std::collections::VecDeque;
use std::rc::Rc;

pub use bandwidth::Bandwidth;
use bandwidth::Budgets;
pub use broadcasts::Broadcast;
use broadcasts::Broadcasts;
pub use cache::{Cache, CachedCopy, Usage};
pub use copies::{Delivery, Loss};
pub use health::LOW_CHARGE;
pub use messages::{Message, OwnRequest, Payload, Query, Reply, Routing};
use node::NodeState;
use pile::Pile;
use popularity::Histories;
pub use requests::OpenRequest;
use requests::OpenRequests;
pub use response::Response;
pub use scripts::{Key, Scripts};
pub use setup::Setup;
pub use tally::{PREDICTED_WAIT, REPLIES, Refreshing, Tally, Totals, WITHHELD};

use super::centres::Centres;
use super::workload::{Item, Request};
use crate::engine::event::{Event, Kind, Word};
use crate::engine::journal::Recorder;
use crate::engine::queue::Queue;
use crate::engine::random::Stream;
use crate::engine::reason::{About, Reason, Topic, compared, why};
use crate::engine::units::{ItemId, NodeId, RequestId, Seconds, Version};
use crate::math::path_weight::hop_weight;
use crate::network::links::{Links, Meetings, Peers};

#[derive(Clone)]
pub struct World {
    pub setup: Rc<Setup>,
    pub now: Seconds,
    pub warming_up: bool,
    pub links: Links,
    /// Absent where the bandwidth is unlimited.
    pub budgets: Option<Budgets>,
    pub nodes: Vec<NodeState>,
    /// In order of birth.
    pub live: Vec<ItemId>,
    /// Each item's version at its source.
    pub latest: Vec<Version>,
    pub centres: Centres,
    pub requests: OpenRequests,
    pub broadcasts: Broadcasts,
    pub timers: Queue<Timer>,
    pub coins: Coins,
    pub scripts: Scripts,
    pub pending: Pending,
    pub record: Recorder<Tally>,
    /// The newest version that each node has been sent, so that tests catch a free refresh.
    #[cfg(test)]
    sent: std::collections::BTreeMap<(NodeId, ItemId), Version>,
}

#[derive(Debug, Clone, Copy)]
pub enum Timer {
    WarmUpEnds,
    CopyExpires(NodeId, ItemId),
    Battery(NodeId),
    BackupActs { failed: NodeId, backup: NodeId },
    Migration,
}

/// One stream for each kind of decision, so that changing one scheme leaves the others' luck.
#[derive(Clone)]
pub struct Coins {
    pub response: Stream,
    pub replacement: Stream,
    pub refresh: Stream,
    pub migration: Stream,
    pub policy: Stream,
}

/// What has changed in this instant, and has yet to be followed up.
#[derive(Clone, Default)]
pub struct Pending {
    pub gains: VecDeque<(NodeId, Delivery)>,
    pub losses: VecDeque<(NodeId, ItemId, Loss)>,
    /// Nodes with something new to offer on their open contacts.
    pub changed: VecDeque<NodeId>,
    /// Nodes with something new to offer towards an item's freshness.
    pub news: VecDeque<(NodeId, ItemId)>,
}

impl World {
    pub fn new(setup: Rc<Setup>) -> Self {
        let stream = |name| Stream::new(setup.seed, name);
        let mut timers = Queue::default();
        timers.schedule(setup.span.measured_from, Timer::WarmUpEnds);
        Self {
            now: setup.span.start,
            warming_up: true,
            links: Links::new(setup.trace.clone()),
            budgets: setup.bandwidth.map(|it| Budgets::new(it, setup.node_count())),
            nodes: setup.capacities.iter().map(|&capacity| NodeState::new(capacity)).collect(),
            live: Vec::new(),
            latest: vec![Version(0); setup.workload.items.len()],
            centres: Centres::new(setup.node_count()),
            requests: OpenRequests::default(),
            broadcasts: Broadcasts::new(setup.node_count()),
            timers,
            coins: Coins {
                response: stream("response"),
                replacement: stream("replacement"),
                refresh: stream("refresh"),
                migration: stream("migration"),
                policy: stream("policy"),
            },
            scripts: Scripts::default(),
            pending: Pending::default(),
            record: Recorder::new(Tally::new(setup.clone())),
            #[cfg(test)]
            sent: Default::default(),
            setup,
        }
    }

    pub fn node(&self, node: NodeId) -> &NodeState {
        &self.nodes[node.index()]
    }

    pub fn node_mut(&mut self, node: NodeId) -> &mut NodeState {
        &mut self.nodes[node.index()]
    }

    pub fn item(&self, item: ItemId) -> &Item {
        &self.setup.workload.items[item.index()]
    }

    pub fn request(&self, request: RequestId) -> Request {
        self.setup.workload.requests[request.index()]
    }

    pub fn peers(&self, node: NodeId) -> Peers {
        let (mut peers, all) = (Peers::new(), self.links.peers(node, self.now));
        all.filter(|&peer| self.node(node).up && self.node(peer).up).for_each(|it| peers.push(it));
        peers
    }

    pub fn meetings(&self, a: NodeId, b: NodeId) -> Meetings {
        self.links.between(a, b, self.now)
    }

    /// The version that a node can hand out, as the item's source or from its cache.
    pub fn version_at(&self, node: NodeId, item: ItemId) -> Option<Version> {
        if self.item(item).source == node {
            return Some(self.latest[item.index()]);
        }
        self.node(node).cache.get(item).map(|copy| copy.version)
    }

    /// How good a carrier towards `destination` a node is. Path weights come from the whole
    /// warm-up, so within it a node goes by its own meetings with the destination so far.
    pub fn nearness(&self, node: NodeId, destination: NodeId) -> f64 {
        if self.warming_up && node != destination {
            let rate = self.meetings(node, destination).rate;
            return hop_weight(rate, self.setup.paths.horizon.0);
        }
        self.setup.paths.weight(node, destination)
    }

    /// Compare-and-forward (NCL 5.1): whether `peer` is a better carrier than `holder`.
    pub fn is_nearer(&self, peer: NodeId, holder: NodeId, destination: NodeId) -> bool {
        if self.warming_up {
            return self.links.is_nearer(peer, holder, destination);
        }
        self.setup.paths.is_nearer(peer, holder, destination)
    }

    /// Has a node look over its open contacts again before this instant ends.
    pub fn recheck(&mut self, node: NodeId) {
        if !self.pending.changed.contains(&node) {
            self.pending.changed.push_back(node);
        }
    }

    /// The same for the refreshing of one item.
    pub fn announce(&mut self, node: NodeId, item: ItemId) {
        if !self.pending.news.contains(&(node, item)) {
            self.pending.news.push_back((node, item));
        }
    }

    pub fn report(&mut self, kind: Kind, node: NodeId) {
        self.record.emit(Event::new(self.now, kind, node));
    }

    /// An event in the life of a request, at its own node.
    pub fn request_event(&self, kind: Kind, id: RequestId) -> Event {
        let Request { node, item, issued, .. } = self.request(id);
        Event::new(self.now, kind, node).item(item).request(id).since(issued)
    }

    pub fn note(&mut self, id: RequestId, name: Word, value: f64) {
        self.record.emit(self.request_event(Kind::Noted(name, value), id));
    }

    pub fn explain(&self, about: About, why: impl Reason) {
        self.record.say(self.now, about, why, self);
    }

    /// Explains one step of compare-and-forward.
    pub fn explain_hop(&self, about: About, what: &'static str, topic: Topic, target: NodeId) {
        let (About { nodes: [from, to], item: Some(item), .. }, source) = (about, "NCL 5.1, Eq. 2")
        else {
            return;
        };
        if to == target {
            let why =
                why!(source, "passed {what} ({item}) to {to}", "{to} is its destination"; item, to);
            self.explain(about, why.of(topic));
        } else {
            let why = why!(source, "passed {what} ({item}) to {to}", "path weight to {target}: {weights}",
                weights = compared(self.nearness(to, target), self.nearness(from, target)); item, to, target);
            self.explain(about, why.of(topic).towards(target));
        }
    }
}
