//! The messages beside the broadcast of pages. They take no time.

use super::World;
use crate::engine::event::{Cause, Drawn, Event, Kind, Message, NAMED, Purpose};
use crate::engine::reason::{Topic, about, counted, why};
use crate::engine::units::{Bytes, ItemId, NodeId, Seconds, Version};
use crate::labs::broadcast::setup::SERVER;

const SLIDES: &str = "Slides, Pushing methods";
pub const HEADER: Bytes = Bytes(20);
/// A page's name and version in a report.
const MENTION: Bytes = Bytes(8);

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
    /// Sends a message between one client and the server. `event` says between whom, and of what.
    pub fn send(&mut self, message: Message, event: Event, may_be_lost: bool) -> bool {
        self.record.emit(Event { kind: Kind::Sent(message), ..event });
        self.arrive(message, event, may_be_lost)
    }

    /// Returns whether it does.
    fn arrive(&mut self, message: Message, event: Event, may_be_lost: bool) -> bool {
        let client = event.from.max(event.to);
        let kind = match self.is_linked(client) {
            false => Kind::Lost(message, Cause::OutOfReach),
            true if may_be_lost && std::mem::take(&mut self.client_mut(client).loses) => {
                Kind::Lost(message, Cause::Noise)
            }
            true => Kind::Delivered(message),
        };
        self.record.emit(Event { kind, ..event });
        kind == Kind::Delivered(message)
    }

    /// A client names its copies: to register them, now that it has `page`, or else to ask.
    pub fn list(&mut self, from: NodeId, page: Option<ItemId>) {
        let copies = Vec::from_iter(self.client(from).cache.iter().map(|it| (it.page, it.version)));
        let message = Message::new(page.map_or("ASK", |_| "REGISTER"), Purpose::Control);
        let event = Event { item: page, ..Event::new(self.now, Kind::Sent(message), from) };
        self.send(
            message,
            event.to(SERVER).bytes(HEADER + Bytes(MENTION.0 * copies.len() as u64)),
            false,
        );
        self.listings.push_back(Listing { from, copies, asks: page.is_none() });
    }

    /// To one client, or else to all.
    pub fn report(&mut self, to: Option<NodeId>, Report { pages, has_values, occasion }: Report) {
        let value =
            |page: &ItemId| if has_values { self.setup.sizes[page.index()] } else { Bytes::ZERO };
        let size = HEADER + pages.iter().map(|page| MENTION + value(page)).sum();
        let purpose = if has_values { Purpose::Update } else { Purpose::Invalidation };
        let message = Message::new("REPORT", purpose).drawn(Drawn::WhenDelivered);
        let sent = Event::new(self.now, Kind::Sent(message), SERVER).to(to.unwrap_or(SERVER));
        for &page in pages {
            let named = Event { kind: Kind::Noted(NAMED, 1.0), ..sent };
            self.record.emit(named.copy(page, self.latest(page)));
        }
        let sent = Event { item: pages.first().copied(), ..sent.bytes(size) };
        self.record.emit(sent);
        for node in self.setup.clients().filter(|&node| to.is_none_or(|to| to == node)) {
            if occasion == Occasion::Asked {
                let why = why!(
                    SLIDES,
                    "asks for the report that it missed",
                    "{copies} changed",
                    copies = counted(pages.len(), "copy has", "copies have")
                );
                self.explain(about(node, node), why);
                self.client_mut(node).is_behind = false;
            }
            if self.arrive(message, sent.to(node), occasion != Occasion::Asked) {
                pages.iter().for_each(|&page| self.hear_of(node, page, has_values));
            } else if occasion == Occasion::Period && !self.client(node).is_behind {
                let why =
                    why!(SLIDES, "misses a report", "it will trust no copy until it has had one");
                self.explain(about(node, node), why);
                self.client_mut(node).is_behind = true;
            }
        }
    }

    fn hear_of(&mut self, node: NodeId, page: ItemId, has_value: bool) {
        let (version, entry) = (self.latest(page), self.client(node).entry(page));
        let Some(old) = entry.map(|it| it.version).filter(|&it| it < version) else { return };
        let (verb, tag) = if has_value { ("updates", "") } else { ("tags", " I") };
        let why = why!(SLIDES, "{verb} its copy of {page}{tag}", "a report names {version}"; page);
        self.explain(about(node, node).item(page), why.of(Topic::Copies));
        if has_value {
            self.renew(node, page, version, self.now, Seconds::ZERO);
        } else {
            self.client_mut(node).entry_mut(page).into_iter().for_each(|it| it.is_valid = false);
            self.record.emit(self.event(Kind::Invalidated, node, page, old));
        }
    }
}
