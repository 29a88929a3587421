//! What changes in a run, whatever the schemes.

mod channel;

use std::collections::VecDeque;
use std::sync::Arc;

pub use channel::{HEADER, Listing, Occasion, Report};

use super::metrics::Tally;
use super::setup::{Change, SERVER, Setup};
use crate::engine::event::{Event, Kind, Word};
use crate::engine::journal::Recorder;
use crate::engine::queue::Queue;
use crate::engine::reason::{About, Reason};
use crate::engine::units::{Bytes, ItemId, NodeId, RequestId, Seconds, Version};
use crate::labs::ledger::{History, Read};

#[derive(Debug, Clone, Copy)]
pub enum Due {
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
    /// Its next poll or report will be lost.
    pub loses: bool,
    /// Whether a periodic report has come and gone without it.
    pub is_behind: bool,
}

impl ClientState {
    /// Why it cannot hear the server, if it cannot.
    pub fn absence(&self) -> Option<&'static str> {
        let states =
            [(self.is_cut, "link cut"), (self.is_asleep, "asleep"), (self.is_away, "away")];
        states.into_iter().find_map(|(holds, word)| holds.then_some(word))
    }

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
    pub queue: Queue<Due>,
    /// Slots since the start.
    pub sent: u64,
    /// The true versions.
    pub pages: Vec<History>,
    /// On their way to the server, in this instant.
    pub listings: VecDeque<Listing>,
    /// By node. The server's own is used only for its link.
    pub clients: Vec<ClientState>,
    pub record: Recorder<Tally>,
}

impl World {
    pub fn new(setup: Setup) -> Self {
        let mut queue = Queue::default();
        queue.schedule(setup.slot, Due::Slot);
        for &(time, client, change) in &setup.changes {
            queue.schedule(time, Due::Change(client, change));
        }
        Self {
            now: Seconds::ZERO,
            queue,
            sent: 0,
            pages: vec![History::default(); setup.sizes.len()],
            listings: VecDeque::new(),
            clients: vec![ClientState::default(); setup.tastes.len()],
            record: Recorder::new(Tally::new(setup.span.measured_from)),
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
        self.client(node).absence().is_none() && !self.client(SERVER).is_cut
    }

    pub fn latest(&self, page: ItemId) -> Version {
        self.pages[page.index()].latest()
    }

    pub fn explain(&self, about: About, why: impl Reason) {
        self.record.say(self.now, about, why, self);
    }

    /// An event about a whole page.
    pub fn event(&self, kind: Kind, node: NodeId, page: ItemId, version: Version) -> Event {
        Event::new(self.now, kind, node).copy(page, version).bytes(self.setup.sizes[page.index()])
    }

    /// Gives a cached page a version that the server vouched for at `checked`, unless it has a newer.
    pub fn renew(
        &mut self,
        node: NodeId,
        page: ItemId,
        version: Version,
        checked: Seconds,
        ttl: Seconds,
    ) {
        let entry = self.client_mut(node).entry_mut(page);
        let Some(entry) = entry.filter(|entry| entry.version <= version) else { return };
        let old = entry.version;
        *entry = Entry { version, is_valid: true, checked, ttl, ..*entry };
        if old < version {
            self.record.emit(self.event(
                Kind::Refreshed { old, owed: Version(0) },
                node,
                page,
                version,
            ));
        }
        if ttl > Seconds::ZERO {
            let timer = Event::new(self.now, Kind::TimerSet(Word("TTL"), ttl), node);
            self.record.emit(timer.copy(page, version).since(checked));
        }
    }

    pub fn evict(&mut self, node: NodeId, page: ItemId) {
        let entry = self.client_mut(node).cache.extract_if(.., |it| it.page == page).next();
        if let Some(Entry { version, .. }) = entry {
            self.record.emit(self.event(Kind::Evicted { is_dropped: true }, node, page, version));
        }
    }

    pub fn used(&self, node: NodeId) -> Bytes {
        self.client(node).cache.iter().map(|entry| self.setup.sizes[entry.page.index()]).sum()
    }
}
