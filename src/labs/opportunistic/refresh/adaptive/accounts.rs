//! How nodes reckon how fresh the copies have been, with no more than what a peer can tell them.
//!
//! Nodes that meet pass on their latest news of each source. A holder books its copy's time as fresh
//! or stale as far as that news reaches, and beyond it by the chance that no update has come. Nodes
//! also average their books, so that each comes to know the whole network's share.

use std::collections::BTreeMap;

use crate::labs::opportunistic::interface::*;

#[derive(Clone)]
pub struct Accounts {
    delta: Seconds,
    /// What each node has heard of each item.
    news: BTreeMap<ItemId, Vec<News>>,
    books: Vec<Book>,
}

/// The source had this version when the item had this age.
#[derive(Clone, Copy, Default)]
struct News {
    version: Version,
    age: Seconds,
}

#[derive(Clone)]
struct Book {
    /// The time for which copies were held, and for which they were fresh.
    totals: [f64; 2],
    /// When the first copy in these totals was held.
    opened: Seconds,
    /// The mean time between updates, over all the items heard of.
    interval: Seconds,
    /// When the node last booked, and what it has held since.
    booked: Seconds,
    copies: Vec<CachedCopy>,
}

/// What a node's books say.
#[derive(Clone, Copy)]
pub struct Balance {
    /// The share of the time for which copies have been fresh.
    pub fresh: f64,
    /// How long the books have been kept. A span is Δ and the mean time between updates, which is
    /// about how long a refreshed copy stays fresh.
    pub spans: f64,
}

impl Accounts {
    pub fn new(grants: &Grants) -> Self {
        let book = Book {
            totals: [0.0; 2],
            opened: Seconds::NEVER,
            interval: Seconds::NEVER,
            booked: Seconds::ZERO,
            copies: Vec::new(),
        };
        Self { delta: grants.delta, news: BTreeMap::new(), books: vec![book; grants.nodes] }
    }

    pub fn published(&mut self, source: Node, item: ItemId, version: Version) {
        // Not when an item is retired, since its last copies are booked after that.
        self.news.retain(|&item, _| source.now() <= source.expiry(item));
        let nothing = || vec![News::default(); source.network_size()];
        self.news.entry(item).or_insert_with(nothing)[source.id().index()].version = version;
    }

    pub fn meet(&mut self, a: Node, b: Node) {
        let [own, other] = [a, b].map(|node| node.id().index());
        for (&item, news) in &mut self.news {
            let version = news[own].version.max(news[other].version);
            let age = match [a.id(), b.id()].contains(&a.source(item)) {
                true => a.now() - a.stamp(item, Version(0)).0,
                false => news[own].age.max(news[other].age),
            };
            [news[own], news[other]] = [News { version, age }; 2];
        }
        [a, b].into_iter().for_each(|node| self.book(node));
        let (one, two) = (&self.books[own], &self.books[other]);
        let totals = [0, 1].map(|at| (one.totals[at] + two.totals[at]) / 2.0);
        let opened = one.opened.min(two.opened);
        for at in [own, other] {
            (self.books[at].totals, self.books[at].opened) = (totals, opened);
        }
    }

    /// Books the time since the node last did so. Call it whenever a copy comes, changes or goes.
    pub fn book(&mut self, node: Node) {
        // The promise is about the time after the warm-up.
        if node.warming_up() {
            return;
        }
        let (at, now) = (node.id().index(), node.now());
        let (book, heard) = (&mut self.books[at], self.news.values().map(|all| all[at]));
        let (lived, updates) = heard.fold((0.0, 0), |(t, n), it| (t + it.age.0, n + it.version.0));
        book.interval = Seconds(lived.max(1.0) / f64::from(updates.max(1)));
        for copy in &book.copies {
            let Some(news) = self.news.get(&copy.item).map(|all| all[at]) else { continue };
            let published = |version| node.stamp(copy.item, Version(version)).0;
            let (current_until, next_update) = match news.version > copy.version {
                true => (published(copy.version.0 + 1), None),
                false => {
                    ((published(0) + news.age).max(published(copy.version.0)), Some(book.interval))
                }
            };
            book.totals[0] += (now - book.booked).0;
            book.totals[1] +=
                fresh_time([book.booked, now], current_until + self.delta, next_update);
            book.opened = book.opened.min(book.booked);
        }
        book.booked = now;
        book.copies.clear();
        book.copies.extend(node.copies());
    }

    /// There is none until the node, or one that it has heard from, has held a copy.
    pub fn balance(&self, node: Node) -> Option<Balance> {
        let Book { totals: [held, fresh], opened, interval, .. } = self.books[node.id().index()];
        let spans = (node.now() - opened) / (self.delta + interval);
        (held > 0.0).then(|| Balance { fresh: fresh / held, spans })
    }

    pub fn footprint(&self) -> usize {
        let size = |book: &Book| size_of_val(book) + size_of_val(book.copies.as_slice());
        let news = size_of::<News>() * self.news.len() * self.books.len();
        self.books.iter().map(size).sum::<usize>() + news
    }
}

/// How much of a stretch a copy can expect to have been fresh for. It surely was until `sure`, and
/// after that for an exponential time of mean `more`, if it is not known to be outdated.
fn fresh_time([from, to]: [Seconds; 2], sure: Seconds, more: Option<Seconds>) -> f64 {
    let likely = more.map_or(0.0, |mean| {
        let still_fresh = |time: Seconds| libm::exp(-((time - sure) / mean).max(0.0));
        mean.0 * (still_fresh(from) - still_fresh(to))
    });
    (to.min(sure) - from).0.max(0.0) + likely
}
