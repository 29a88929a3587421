//! All that a scheme may touch. The server and each client run their own instance of a
//! [`Consistency`], and each client its own of a [`Replacement`].

pub use std::sync::Arc;

use dyn_clone::{DynClone, clone_trait_object};

pub use super::params::{ITEMS, needs_cache};
use super::setup::Setup;
pub use super::setup::{TOPICS, topic};
use super::state::{Due, World};
pub use super::state::{Entry, Listing, Occasion, Report};
pub use crate::engine::param::{Kind, Named, Param, unless};
pub use crate::engine::quantity::Unit;
pub use crate::engine::settings::Settings;
pub use crate::engine::units::{ItemId, NodeId, Seconds};
pub use crate::labs::ledger::History;

pub type StartConsistency = fn(&Settings) -> Box<dyn Consistency>;
pub type StartReplacement = fn(&Settings, Grants) -> Box<dyn Replacement>;

/// When a client trusts its copy, and what the server tells it.
pub trait Consistency: DynClone {
    /// Of a copy that has not been invalidated.
    fn trust(&self, client: &Client, entry: &Entry) -> Trust;

    /// The client has a new copy.
    fn store(&mut self, _: &mut Client, _: ItemId) {}

    fn reconnect(&mut self, _: &mut Client) {}

    /// What the server sends with a page.
    fn ttl(&self, _: &History, _now: Seconds) -> Seconds {
        Seconds::ZERO
    }

    fn start(&mut self, _: &mut Server, _clients: usize) {}

    fn update(&mut self, _: &mut Server, _: ItemId) {}

    fn timer(&mut self, _: &mut Server) {}

    fn hear(&mut self, _: &mut Server, _: Listing) {}
}
clone_trait_object!(Consistency);

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Trust {
    Because(&'static str),
    /// Its time to live has this much left.
    Within(Seconds),
    Poll,
    /// Not until the report that the client has missed has come.
    NotYet,
}

/// A client during one event. It cannot tell whether its link is cut.
pub struct Client<'a> {
    id: NodeId,
    world: &'a mut World,
}

impl<'a> Client<'a> {
    pub fn new(world: &'a mut World, id: NodeId) -> Self {
        Self { id, world }
    }

    pub fn now(&self) -> Seconds {
        self.world.now
    }

    /// Whether it has missed a periodic report, and not made up for it.
    pub fn is_behind(&self) -> bool {
        self.world.client(self.id).is_behind
    }

    /// Tells the server what it holds, now that it has `page`.
    pub fn register(&mut self, page: ItemId) {
        self.world.list(self.id, Some(page));
    }

    /// Asks the server which of its copies have changed.
    pub fn ask(&mut self) {
        self.world.list(self.id, None);
    }
}

/// The server during one event. It knows its pages, and nothing of the clients.
pub struct Server<'a> {
    world: &'a mut World,
}

impl<'a> Server<'a> {
    pub fn new(world: &'a mut World) -> Self {
        Self { world }
    }

    pub fn page(&self, page: ItemId) -> &History {
        &self.world.pages[page.index()]
    }

    /// To one client, or else to all.
    pub fn send(&mut self, to: Option<NodeId>, report: Report) {
        self.world.report(to, report);
    }

    pub fn set_timer(&mut self, delay: Seconds) {
        self.world.queue.schedule(self.world.now + delay, Due::Timer);
    }
}

/// A full cache gives up the page that its rule finds worth least, and of equals the least recently used.
pub trait Replacement: DynClone {
    /// The client reads a page, of which it may have a copy.
    fn read(&mut self, _: ItemId, _: Option<&Entry>, _now: Seconds) {}

    /// The page has come into the cache.
    fn store(&mut self, _: ItemId) {}

    fn is_eligible(&self, _: &Candidate) -> bool {
        true
    }

    fn worth(&self, page: &Candidate) -> f64;

    /// Its worth with that moment's numbers.
    fn rule(&self, page: &Candidate) -> String;

    /// Which page goes, in a few words for the stage.
    fn motto(&self) -> &'static str;

    /// The numbers that it weighs, for the stage. The page need not be cached.
    fn terms(&self, page: &Candidate) -> Vec<Term>;
}
clone_trait_object!(Replacement);

/// A number's symbol, its meaning, and its value.
pub type Term = (&'static str, &'static str, String);

/// The page that a full cache gives up.
pub fn victim<'a>(
    rule: &dyn Replacement,
    cache: impl Iterator<Item = Candidate<'a>>,
) -> Option<Candidate<'a>> {
    let order = |a: &(f64, Candidate), b: &(f64, Candidate)| {
        a.0.total_cmp(&b.0).then(a.1.entry.used.total_cmp(&b.1.entry.used))
    };
    let eligible = cache.filter(|it| rule.is_eligible(it));
    eligible.map(|it| (rule.worth(&it), it)).min_by(order).map(|(_, it)| it)
}

/// What no client could know, by page. A rule keeps what its paper assumes.
pub struct Grants {
    /// P: the chance that this client reads it.
    pub chances: Arc<[f64]>,
    /// Its share of the updates.
    pub updates: Arc<[f64]>,
}

/// A cached page, as its client sees it.
pub struct Candidate<'a> {
    pub entry: &'a Entry,
    pub cache: &'a [Entry],
    pub now: Seconds,
    setup: &'a Setup,
}

impl<'a> Candidate<'a> {
    pub fn all(world: &'a World, client: NodeId, now: Seconds) -> impl Iterator<Item = Self> {
        world.client(client).cache.iter().map(move |entry| Self::new(world, client, entry, now))
    }

    pub fn new(world: &'a World, client: NodeId, entry: &'a Entry, now: Seconds) -> Self {
        Self { entry, cache: &world.client(client).cache, now, setup: &world.setup }
    }

    /// A value that the client has only for a page in its cache.
    pub fn if_cached(&self, value: String) -> String {
        if self.cache.iter().any(|it| it.page == self.entry.page) { value } else { String::new() }
    }

    pub fn frequency_term(&self) -> Term {
        ("X", "sent per cycle", self.frequency().to_string())
    }

    pub fn index(&self) -> usize {
        self.entry.page.index()
    }

    /// X: its showings in a cycle.
    pub fn frequency(&self) -> f64 {
        self.setup.schedule.frequency(self.entry.page)
    }

    pub fn shares_disk(&self, other: &Entry) -> bool {
        self.setup.schedule.disk(other.page) == self.setup.schedule.disk(self.entry.page)
    }

    /// The mean wait for its slot in seconds, and its kilobytes.
    pub fn costs(&self) -> (f64, f64) {
        let wait = self.setup.cycle().0 / (2.0 * self.frequency());
        (wait, self.setup.sizes[self.index()].0 as f64 / 1e3)
    }
}
