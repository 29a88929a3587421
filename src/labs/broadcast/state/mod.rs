//! What changes in a run, whatever the schemes.

mod channel;

use std::collections::VecDeque;
use std::sync::Arc;

pub use channel::{HEADER, Listing, Occasion, Report};

use super::metrics::Tally;
use super::setup::{Change, SERVER, Setup};
use crate::engine::queue::Queue;
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::ledger::{History, Ledger, Read};

#[derive(Debug, Clone, Copy)]
pub enum Event {
    /// The page on air has been sent.
    Slot,
    /// The server's scheme's own.
    Timer,
    /// A poll's answer is due, with the version that the server had when it was asked.
    Answer(NodeId, RequestId, Option<Version>),
    Deadline(NodeId, RequestId),
    Change(NodeId, Change),
}

/// A cached page.
#[derive(Debug, Clone, Copy)]
pub struct Entry {
    pub page: ItemId,
    pub version: Version,
    /// False is the I tag, and true the S.
    pub is_valid: bool,
    /// When the server last vouched for it, and for how long it may then be trusted.
    pub checked: Seconds,
    pub ttl: Seconds,
    pub used: Seconds,
}

impl Entry {
    /// Takes a version that the server vouched for at `checked`, unless it has a newer one.
    pub fn renew(&mut self, version: Version, checked: Seconds, ttl: Seconds) {
        if self.version <= version {
            *self = Self { version, is_valid: true, checked, ttl, ..*self };
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Awaiting {
    Slot,
    Answer,
    /// The link, or the report that the client has missed.
    News,
}

#[derive(Debug, Clone, Copy)]
pub struct Waiting {
    pub read: Read,
    pub page: ItemId,
    pub on: Awaiting,
}

#[derive(Debug, Clone, Default)]
pub struct ClientState {
    pub cache: Vec<Entry>,
    pub waiting: Vec<Waiting>,
    pub is_asleep: bool,
    pub is_hoarding: bool,
    pub is_away: bool,
    /// Unknown to the client itself.
    pub is_cut: bool,
    /// Whether a periodic report has come and gone without it.
    pub is_behind: bool,
}

impl ClientState {
    pub fn entry(&self, page: ItemId) -> Option<&Entry> {
        self.cache.iter().find(|entry| entry.page == page)
    }

    pub fn entry_mut(&mut self, page: ItemId) -> Option<&mut Entry> {
        self.cache.iter_mut().find(|entry| entry.page == page)
    }
}

#[derive(Clone)]
pub struct World {
    pub setup: Arc<Setup>,
    pub now: Seconds,
    pub events: Queue<Event>,
    /// Slots since the start.
    pub sent: u64,
    /// The true versions.
    pub pages: Vec<History>,
    /// On their way to the server, in this instant.
    pub listings: VecDeque<Listing>,
    /// By node. The server's own is used only for its link.
    pub clients: Vec<ClientState>,
    pub ledger: Ledger,
    pub tally: Tally,
}

impl World {
    pub fn new(setup: Setup) -> Self {
        let mut events = Queue::default();
        events.schedule(setup.slot, Event::Slot);
        for &(time, client, change) in &setup.changes {
            events.schedule(time, Event::Change(client, change));
        }
        Self {
            now: Seconds::ZERO,
            events,
            sent: 0,
            pages: vec![History::default(); setup.sizes.len()],
            listings: VecDeque::new(),
            clients: vec![ClientState::default(); setup.tastes.len()],
            ledger: Ledger::new(setup.span.measured_from),
            tally: Tally::default(),
            setup: Arc::new(setup),
        }
    }

    pub fn client(&self, node: NodeId) -> &ClientState {
        &self.clients[node.index()]
    }

    pub fn client_mut(&mut self, node: NodeId) -> &mut ClientState {
        &mut self.clients[node.index()]
    }

    /// Whether it and the server can hear each other.
    pub fn is_linked(&self, node: NodeId) -> bool {
        let client = self.client(node);
        !(client.is_asleep || client.is_away || client.is_cut || self.client(SERVER).is_cut)
    }

    pub fn latest(&self, page: ItemId) -> Version {
        self.pages[page.index()].latest()
    }

    pub fn used(&self, node: NodeId) -> Bytes {
        self.client(node).cache.iter().map(|entry| self.setup.sizes[entry.page.index()]).sum()
    }
}
