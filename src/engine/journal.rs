//! Where a model reports what it does. A report is built only if someone listens for it.

use serde::{Deserialize, Serialize};

use super::names::Names;
use super::units::{ItemId, NodeId, RequestId, Seconds, Version};

/// Something crossing from one node to another. One that goes to its own sender is a broadcast.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Transfer {
    pub time: Seconds,
    pub from: NodeId,
    pub to: NodeId,
    pub item: ItemId,
    pub cargo: Cargo,
    /// Of an update or a copy, in a lab that follows updates.
    pub version: Option<Version>,
}

impl Transfer {
    pub fn new(time: Seconds, [from, to]: [NodeId; 2], item: ItemId, cargo: Cargo) -> Self {
        Self { time, from, to, item, cargo, version: None }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cargo {
    Query(RequestId),
    Reply(RequestId),
    /// A whole item, to be cached or to refresh a copy.
    Copy,
    Update,
    /// An update that did not apply to the version it found.
    Misfit,
    Invalidation,
    /// An acknowledgement, or other bookkeeping.
    Control,
    /// These two go nowhere. They mark the node where a read went wrong.
    StaleRead,
    Unserved,
    /// Nor does this one, which marks a copy that its node dropped.
    Dropped,
}

impl Cargo {
    pub fn is_alarm(self) -> bool {
        matches!(self, Self::StaleRead | Self::Unserved)
    }
}

/// A typed event of a scheme, which can put its rule and that moment's numbers into words.
pub trait Decision {
    fn about(&self) -> About;
    fn topic(&self) -> Topic;
    /// A third node that it is for, such as the child that a relay is to meet.
    fn towards(&self) -> Option<NodeId>;
    /// How long the request waited, if this decision answers one.
    fn took(&self) -> Option<Seconds>;
    fn explain(&self, names: &Names) -> Explanation;
}

/// What a decision changes, so that a view can be told only the decisions that it shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Copies,
    Updates,
    Other,
}

/// Whom and what a decision concerns.
#[derive(Debug, Clone, Copy)]
pub struct About {
    pub nodes: [NodeId; 2],
    pub item: Option<ItemId>,
    pub request: Option<RequestId>,
}

impl About {
    pub fn item(self, item: ItemId) -> Self {
        Self { item: Some(item), ..self }
    }

    pub fn request(self, request: RequestId, item: ItemId) -> Self {
        Self { request: Some(request), ..self.item(item) }
    }
}

/// What a listener wants explained. Each part that is given must match.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Subject {
    pub node: Option<NodeId>,
    pub item: Option<ItemId>,
    pub request: Option<RequestId>,
}

impl Subject {
    fn covers(&self, about: &About) -> bool {
        self.node.is_none_or(|node| about.nodes.contains(&node))
            && (self.item.is_none() || self.item == about.item)
            && (self.request.is_none() || self.request == about.request)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Explanation {
    pub headline: String,
    /// The rule with that moment's numbers in it.
    pub equation: String,
    pub source: &'static str,
    /// The named parts of a length of time, where the decision ends one.
    pub parts: Vec<(&'static str, Seconds)>,
}

/// The default journal listens to nothing.
#[derive(Default)]
pub struct Journal {
    watching: bool,
    subject: Option<Subject>,
    pub transfers: Vec<Transfer>,
    pub decisions: Vec<(Seconds, Box<dyn Decision>)>,
    /// How many transfers came before each decision.
    pub marks: Vec<usize>,
}

impl Journal {
    /// Keeps every transfer.
    pub fn watching() -> Self {
        Self { watching: true, ..Self::default() }
    }

    /// Keeps the decisions about `subject`, and the hops of its request.
    pub fn asking(subject: Subject) -> Self {
        Self { subject: Some(subject), ..Self::default() }
    }

    pub fn watching_and_asking(subject: Subject) -> Self {
        Self { watching: true, ..Self::asking(subject) }
    }

    pub fn dropped(&mut self, now: Seconds, node: NodeId, item: ItemId) {
        self.transfer(Transfer::new(now, [node, node], item, Cargo::Dropped));
    }

    pub fn transfer(&mut self, transfer: Transfer) {
        let followed = self.subject.and_then(|subject| subject.request);
        if self.watching
            || followed
                .is_some_and(|id| [Cargo::Query(id), Cargo::Reply(id)].contains(&transfer.cargo))
        {
            self.transfers.push(transfer);
        }
    }

    /// `decision` is built only if it is about the subject.
    pub fn decide<D: Decision + 'static>(
        &mut self,
        now: Seconds,
        about: About,
        decision: impl FnOnce() -> D,
    ) {
        if self.subject.is_some_and(|subject| subject.covers(&about)) {
            self.decisions.push((now, Box::new(decision())));
            self.marks.push(self.transfers.len());
        }
    }
}
