//! All that changes in a run.

use std::sync::Arc;

use super::SERVER;
use super::metrics::Tally;
use super::setup::{Setup, Spell};
use crate::engine::queue::Queue;
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::ledger::{History, Ledger, Read};
use crate::labs::script::Bookmark;

#[derive(Debug, Clone, Copy)]
pub enum Event {
    /// The page on air has been sent.
    Slot,
    Report,
    /// A poll's answer is due, with the version that the server had when it was asked.
    Answer(NodeId, RequestId, Option<Version>),
    Deadline(NodeId, RequestId),
    Spell(NodeId, Spell),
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
    /// Running averages over its accesses: their rate, and the time between them.
    pub rate: f64,
    pub gap: Option<Seconds>,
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
pub struct Client {
    pub cache: Vec<Entry>,
    pub waiting: Vec<Waiting>,
    pub topic: usize,
    pub is_asleep: bool,
    pub is_packing: bool,
    pub is_away: bool,
    /// Unknown to the client itself.
    pub is_cut: bool,
    /// Whether a periodic report has come and gone without it.
    pub is_behind: bool,
    /// At a stateful server: the pages that it believes this client to have.
    pub registered: Vec<ItemId>,
}

impl Client {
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
    pub bookmark: Bookmark,
    pub events: Queue<Event>,
    /// Slots since the start.
    pub sent: u64,
    pub pages: Vec<History>,
    /// Updated since the last periodic report.
    pub unreported: Vec<ItemId>,
    /// By node. The server's own is used only for its link.
    pub clients: Vec<Client>,
    pub ledger: Ledger,
    pub tally: Tally,
}

impl World {
    pub fn new(setup: Setup) -> Self {
        let mut events = Queue::default();
        events.schedule(setup.slot, Event::Slot);
        if setup.consistency.reporting().is_some_and(|reporting| reporting.is_periodic) {
            events.schedule(setup.period, Event::Report);
        }
        setup
            .spells
            .iter()
            .for_each(|&(time, client, spell)| events.schedule(time, Event::Spell(client, spell)));
        Self {
            now: Seconds::ZERO,
            bookmark: Bookmark::default(),
            events,
            sent: 0,
            pages: vec![History::default(); setup.sizes.len()],
            unreported: Vec::new(),
            clients: vec![Client::default(); setup.names.len()],
            ledger: Ledger::new(setup.span.measured_from),
            tally: Tally::default(),
            setup: Arc::new(setup),
        }
    }

    pub fn client(&self, node: NodeId) -> &Client {
        &self.clients[node.index()]
    }

    pub fn client_mut(&mut self, node: NodeId) -> &mut Client {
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
