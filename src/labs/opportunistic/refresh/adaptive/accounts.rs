//! How nodes find out how fresh the copies have been, with no more than what a peer can tell them.
//!
//! Nodes that meet name the newest version that each has heard of. From that a holder learns when its
//! copy went stale, and books the time. They also average their books, so that each comes to know the
//! whole network's share.

use std::collections::BTreeMap;

use crate::labs::opportunistic::interface::*;

#[derive(Clone)]
pub struct Accounts {
    delta: Seconds,
    /// How long a node waits for news of a copy that it no longer has.
    patience: Seconds,
    /// The newest version of each updated item that each node has heard of, and when they forget it.
    heard: BTreeMap<ItemId, (Vec<Version>, Seconds)>,
    books: Vec<Book>,
}

#[derive(Clone, Default)]
struct Book {
    /// The time for which copies were held, and for which they were stale.
    totals: [f64; 2],
    open: Vec<Tenure>,
}

/// The time for which a node had one version of an item.
#[derive(Clone)]
struct Tenure {
    item: ItemId,
    version: Version,
    from: Seconds,
    until: Seconds,
    booked: [f64; 2],
}

impl Accounts {
    pub fn new(grants: &Grants) -> Self {
        let (books, heard) = (vec![Book::default(); grants.nodes], BTreeMap::new());
        // News must outlast a night in which no one meets.
        Self {
            delta: grants.delta,
            patience: (grants.horizon * 2.0).max(Seconds::DAY),
            heard,
            books,
        }
    }

    pub fn hear(&mut self, node: Node, item: ItemId, version: Version) {
        let nothing = || (vec![Version(0); node.network_size()], node.expiry(item) + self.patience);
        let own = &mut self.heard.entry(item).or_insert_with(nothing).0[node.id().index()];
        *own = version.max(*own);
    }

    /// Notes that the node's copy has come, changed or gone.
    pub fn changed(&mut self, node: Node, item: ItemId) {
        let (now, open) = (node.now(), &mut self.books[node.id().index()].open);
        open.iter_mut().filter(|it| it.item == item).for_each(|it| it.until = it.until.min(now));
        if let Some(CachedCopy { version, .. }) = node.copy(item) {
            open.push(Tenure { item, version, from: now, until: Seconds::NEVER, booked: [0.0; 2] });
        }
    }

    pub fn meet(&mut self, a: Node, b: Node) {
        let ([own, other], now) = ([a, b].map(|node| node.id().index()), a.now());
        self.heard.retain(|_, (heard, until)| {
            let newest = heard[own].max(heard[other]);
            (heard[own], heard[other]) = (newest, newest);
            now < *until
        });
        [a, b].into_iter().for_each(|node| self.book(node));
        let mean =
            [0, 1].map(|at| (self.books[own].totals[at] + self.books[other].totals[at]) / 2.0);
        (self.books[own].totals, self.books[other].totals) = (mean, mean);
    }

    fn book(&mut self, node: Node) {
        let (now, Book { totals, open }) = (node.now(), &mut self.books[node.id().index()]);
        open.retain_mut(|it| {
            let heard = self.heard.get(&it.item).map(|(heard, _)| heard[node.id().index()]);
            let outdated = (heard > Some(it.version))
                .then(|| node.stamp(it.item, Version(it.version.0 + 1)).0 + self.delta);
            let (end, stale_from) = (it.until.min(now), outdated.unwrap_or(Seconds::NEVER));
            let known = [it.from, it.from.max(stale_from)].map(|from| (end - from).0.max(0.0));
            // The promise is about the time after the warm-up.
            if !node.warming_up() {
                (0..2).for_each(|at| totals[at] += known[at] - it.booked[at]);
            }
            it.booked = [0, 1].map(|at| known[at].max(it.booked[at]));
            now < it.until + if outdated.is_some() { Seconds::ZERO } else { self.patience }
        });
    }

    /// The share of the time for which copies have been fresh, as far as this node knows.
    pub fn fresh(&self, node: Node) -> Option<f64> {
        let [held, stale] = self.books[node.id().index()].totals;
        (held > 0.0).then(|| 1.0 - stale / held)
    }

    pub fn footprint(&self) -> usize {
        let open = |book: &Book| size_of_val(book) + size_of_val(book.open.as_slice());
        self.books.iter().map(open).sum::<usize>() + 4 * self.heard.len() * self.books.len()
    }
}
