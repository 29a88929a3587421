//! The messages beside the broadcast of pages. They take no time.

use super::World;
use crate::engine::journal::{Cargo, Journal, Transfer};
use crate::engine::reason::{about, counted};
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds, Version};
use crate::labs::broadcast::setup::SERVER;
use crate::labs::why::why;

const SLIDES: &str = "Slides, Pushing methods";
pub const HEADER: Bytes = Bytes(20);
/// A page's name and version in a report.
const MENTION: Bytes = Bytes(8);
/// Energy is counted in kilobytes received. Sending a message costs as much as this many.
const SENDING: f64 = 10.0;

/// The pages that have changed, and perhaps their new values.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub pages: &'a [ItemId],
    pub has_values: bool,
    pub occasion: Occasion,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occasion {
    Update,
    /// Clients expect it, so one that misses it knows.
    Period,
    Asked,
}

/// A client names its copies, to register them or to ask which have changed.
#[derive(Clone)]
pub struct Listing {
    pub from: NodeId,
    pub copies: Vec<(ItemId, Version)>,
    pub asks: bool,
}

impl World {
    pub fn show(&self, ends: [NodeId; 2], item: ItemId, cargo: Cargo, journal: &mut Journal) {
        journal.transfer(Transfer::new(self.now, ends, item, cargo));
    }

    pub fn listen(&mut self, size: Bytes) {
        if self.ledger.counts(self.now) {
            self.tally.energy += size.0 as f64 / 1e3;
        }
    }

    /// Every message is sent here, and paid for by the clients that send or hear it.
    pub fn send(&mut self, from: NodeId, size: Bytes, hearers: usize) {
        self.listen(Bytes(size.0 * hearers as u64));
        if self.ledger.counts(self.now) {
            self.tally.messages += 1.0;
            if from != SERVER {
                self.tally.uplinks += 1.0;
                self.tally.energy += SENDING;
            }
        }
    }

    /// A client's listing, which the stage shows as being about `page` or else an outdated copy.
    pub fn list(&mut self, from: NodeId, page: Option<ItemId>, journal: &mut Journal) {
        let copies: Vec<_> =
            self.client(from).cache.iter().map(|it| (it.page, it.version)).collect();
        let outdated = || Some(copies.iter().find(|&&(page, it)| it < self.latest(page))?.0);
        let shown = page.or_else(outdated).unwrap_or(ItemId(0));
        self.show([from, SERVER], shown, Cargo::Control, journal);
        self.send(from, HEADER + Bytes(MENTION.0 * copies.len() as u64), 0);
        self.listings.push_back(Listing { from, copies, asks: page.is_none() });
    }

    /// To one client, or else to all.
    pub fn report(&mut self, to: Option<NodeId>, report: Report, journal: &mut Journal) {
        let Report { pages, has_values, occasion } = report;
        let value =
            |page: &ItemId| if has_values { self.setup.sizes[page.index()] } else { Bytes::ZERO };
        let size = HEADER + pages.iter().map(|page| MENTION + value(page)).sum();
        let all = 1..self.clients.len();
        let clients = to.map_or(all, |to| to.index()..to.index() + 1).map(NodeId::from_index);
        self.send(SERVER, size, clients.clone().filter(|&node| self.is_linked(node)).count());
        for node in clients {
            if occasion == Occasion::Asked {
                self.client_mut(node).is_behind = false;
                let count = pages.len();
                let why = why!(
                    SLIDES,
                    "asks for the report that it missed",
                    "{copies} changed",
                    copies = counted(count, "copy has", "copies have")
                );
                journal.say(self.now, about(node, node), || why);
            }
            if self.is_linked(node) {
                pages.iter().for_each(|&page| self.hear_of(node, page, has_values, journal));
            } else if occasion == Occasion::Period && !self.client(node).is_behind {
                self.client_mut(node).is_behind = true;
                let why =
                    why!(SLIDES, "misses a report", "it will trust no copy until it has had one");
                journal.say(self.now, about(node, node), || why);
            }
        }
    }

    fn hear_of(&mut self, node: NodeId, page: ItemId, has_value: bool, journal: &mut Journal) {
        let (now, version) = (self.now, self.latest(page));
        let cargo = if has_value { Cargo::Update } else { Cargo::Invalidation };
        self.show([SERVER, node], page, cargo, journal);
        let entry = self.client_mut(node).entry_mut(page);
        let Some(entry) = entry.filter(|entry| entry.version < version) else { return };
        entry.is_valid = false;
        if has_value {
            entry.renew(version, now, Seconds::ZERO);
        }
        let (verb, tag) = if has_value { ("updates", "") } else { ("tags", " I") };
        let why = why!(SLIDES, "{verb} its copy of {page}{tag}", "a report names {version}");
        journal.say(now, about(node, node).item(page), || why.of_copies());
    }
}
