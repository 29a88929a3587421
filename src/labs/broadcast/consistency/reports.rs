//! The four invalidation schemes (Slides, "Pushing methods"). The server reports each update at once
//! or at fixed times, and to everyone or to the clients that it knows to hold the page.

use super::{Client, Consistency, Entry, Seconds, Trust};
use crate::engine::journal::{Cargo, Journal};
use crate::engine::reason::about;
use crate::engine::units::{Bytes, ItemId, NodeId};
use crate::labs::broadcast::SERVER;
use crate::labs::broadcast::metrics::CONTROL;
use crate::labs::broadcast::why::Why;
use crate::labs::broadcast::world::World;

/// A page's name and version in a report.
const MENTION: Bytes = Bytes(8);

#[derive(Debug, Clone, Copy)]
pub struct Reporting {
    pub is_stateful: bool,
    pub is_periodic: bool,
}

impl Consistency for Reporting {
    fn trust(&self, client: &Client, _: &Entry, _: Seconds) -> Trust {
        match (client.is_behind, self.is_periodic) {
            (true, _) => Trust::NotYet,
            (false, true) => Trust::Because("the last report did not name it"),
            (false, false) => Trust::Because("no report has come"),
        }
    }

    fn reporting(&self) -> Option<Reporting> {
        Some(*self)
    }
}

impl World {
    pub fn publish(&mut self, page: ItemId, journal: &mut Journal) {
        self.pages[page.index()].publish(self.now);
        match self.setup.consistency.reporting() {
            Some(Reporting { is_periodic: false, .. }) => self.report(&[page], journal),
            Some(_) if !self.unreported.contains(&page) => self.unreported.push(page),
            _ => {}
        }
    }

    pub fn report(&mut self, pages: &[ItemId], journal: &mut Journal) {
        let Some(Reporting { is_stateful, is_periodic }) = self.setup.consistency.reporting()
        else {
            return;
        };
        if !is_stateful {
            self.downlink(
                self.report_size(pages),
                self.setup.clients().filter(|&node| self.is_linked(node)).count(),
            );
        }
        for node in self.setup.clients() {
            let is_known =
                |page: &ItemId| !is_stateful || self.client(node).registered.contains(page);
            let own: Vec<ItemId> = pages.iter().copied().filter(is_known).collect();
            // An empty periodic report still goes out, because its absence is how a loss shows.
            if is_stateful && (is_periodic || !own.is_empty()) {
                self.downlink(self.report_size(&own), self.is_linked(node).into());
            }
            if self.is_linked(node) {
                own.into_iter().for_each(|page| self.hear_of(node, page, journal));
            } else if is_periodic && !std::mem::replace(&mut self.client_mut(node).is_behind, true)
            {
                journal.say(self.now, about(node, node), || Why::MissedReport);
            }
        }
    }

    fn report_size(&self, pages: &[ItemId]) -> Bytes {
        let value = |page: &ItemId| {
            if self.setup.propagates { self.setup.sizes[page.index()] } else { Bytes::ZERO }
        };
        CONTROL + pages.iter().map(|page| MENTION + value(page)).sum()
    }

    fn hear_of(&mut self, node: NodeId, page: ItemId, journal: &mut Journal) {
        let (now, version, propagates) = (self.now, self.latest(page), self.setup.propagates);
        self.show(
            SERVER,
            node,
            page,
            if propagates { Cargo::Update } else { Cargo::Invalidation },
            journal,
        );
        let Some(entry) =
            self.client_mut(node).entry_mut(page).filter(|entry| entry.version < version)
        else {
            return;
        };
        entry.is_valid = false;
        journal.say(now, about(node, node).item(page), || Why::Reported { version, propagates });
        if propagates {
            self.renew(node, page, version, now);
        }
    }

    /// A client that has missed a periodic report asks for it as soon as it can. It names its copies'
    /// versions, so the answer covers however long it was gone.
    pub fn catch_up(&mut self, node: NodeId, journal: &mut Journal) {
        if !std::mem::take(&mut self.client_mut(node).is_behind) {
            return;
        }
        let outdated =
            self.client(node).cache.iter().filter(|entry| entry.version < self.latest(entry.page));
        let pages: Vec<ItemId> = outdated.map(|entry| entry.page).collect();
        self.uplink(pages.first().copied().unwrap_or(ItemId(0)), Cargo::Control, node, journal);
        self.downlink(self.report_size(&pages), 1);
        journal.say(self.now, about(node, node), || Why::CaughtUp { pages: pages.len() });
        pages.into_iter().for_each(|page| self.hear_of(node, page, journal));
    }

    /// A client tells a stateful server what it holds, whenever it has cached a page.
    pub fn register(&mut self, node: NodeId, page: ItemId, journal: &mut Journal) {
        if self.setup.consistency.reporting().is_some_and(|reporting| reporting.is_stateful) {
            self.uplink(page, Cargo::Control, node, journal);
            let client = self.client_mut(node);
            client.registered = client.cache.iter().map(|entry| entry.page).collect();
        }
    }
}
