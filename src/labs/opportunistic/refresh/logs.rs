//! Updates that any node may carry and pass on. As in flooding they travel unmerged, and each is
//! paid for. The scheme that holds these records decides who is given them.

use std::collections::BTreeMap;

use crate::labs::opportunistic::interface::*;

/// A new carrier takes no older updates than these, since few copies are further behind.
const BACKLOG: u32 = 5;

/// The deltas that a node has, which bring any version from `first` on up to `last`.
#[derive(Clone, Copy, Default)]
struct Log {
    first: Version,
    last: Version,
}

/// What one node could give another.
#[derive(Clone, Copy)]
pub struct UpdateOffer {
    pub item: ItemId,
    pub old: Version,
    pub new: Version,
    payload: Payload,
}

/// Each node's log, for each live item that has been updated.
#[derive(Clone, Default)]
pub struct Logs(BTreeMap<ItemId, Vec<Log>>);

impl Logs {
    pub fn published(&mut self, source: Node, item: ItemId, version: Version) {
        if version > Version(0) {
            let nothing = || vec![Log::default(); source.network_size()];
            self.0.entry(item).or_insert_with(nothing)[source.id().index()].last = version;
            source.announce(item);
        }
    }

    /// A holder's log always ends at the version of its copy.
    pub fn obtained(&mut self, node: Node, Delivery { item, version, .. }: Delivery) {
        let Some(log) = self.0.get_mut(&item).map(|all| &mut all[node.id().index()]) else {
            return;
        };
        if (log.first..=log.last).contains(&version) {
            node.upgrade(item, log.last);
        } else {
            *log = Log { first: version, last: version };
        }
        node.announce(item);
    }

    pub fn retired(&mut self, item: ItemId) {
        self.0.remove(&item);
    }

    pub fn failed(&mut self, node: Node) {
        for (_, all) in self.0.iter_mut().filter(|(item, _)| node.source(**item) != node.id()) {
            all[node.id().index()] = Log::default();
        }
    }

    /// The items of which `from` has later news than `to`.
    pub fn ahead(&self, from: Node, to: Node) -> Vec<ItemId> {
        let is_ahead = |all: &[Log]| all[from.id().index()].last > all[to.id().index()].last;
        self.0.iter().filter(|(_, all)| is_ahead(all)).map(|(item, _)| *item).collect()
    }

    pub fn offer(&self, from: Node, to: Node, item: ItemId) -> Option<UpdateOffer> {
        let all = self.0.get(&item)?;
        let [giver, taker] = [from, to].map(|node| all[node.id().index()]);
        let (new, holds) = (giver.last, to.version(item).is_some());
        let oldest = giver.first.max(Version(new.0.saturating_sub(BACKLOG)));
        let old = if holds { taker.last } else { taker.last.max(oldest) };
        let payload = match () {
            _ if old >= new => return None,
            _ if old >= giver.first => Payload::Deltas(new.0 - old.0),
            _ => from.version(item).map(|_| Payload::Whole(new.0 - old.0))?,
        };
        Some(UpdateOffer { item, old, new, payload })
    }

    /// Explains a decision and, if it is to send, does so as soon as a contact can carry it.
    pub fn decide(
        &mut self,
        [from, to]: [Node; 2],
        UpdateOffer { item, old, new, payload }: UpdateOffer,
        sent: bool,
        verdict: impl FnOnce() -> Verdict,
    ) {
        if sent && !from.can_send(to, item, new, payload) {
            return;
        }
        let did = if sent { "passed" } else { "did not pass" };
        let why = why!(source, "{did} {old} → {new} of {item} to {to}", "{rule}",
            verdict = verdict(), source = verdict.1, rule = verdict.0; item, to);
        from.explain(to.id(), item, why.of(Topic::Updates));
        if let Some(log) = self.0.get_mut(&item).filter(|_| sent).map(|it| &mut it[to.id().index()])
        {
            from.send(to, item, new, payload);
            let first = match payload {
                Payload::Whole(_) => new,
                _ if old > log.last => old,
                _ => log.first,
            };
            *log = Log { first, last: new };
            to.upgrade(item, new);
            to.announce(item);
        }
    }

    pub fn relaying(&self, node: View) -> Vec<ItemId> {
        let is_current =
            |item, all: &[Log]| all[node.id().index()].last == all[node.source(item).index()].last;
        let lacking = self.0.iter().filter(|(item, _)| node.version(**item).is_none());
        lacking.filter(|(item, all)| is_current(**item, all)).map(|(item, _)| *item).collect()
    }

    pub fn footprint(&self) -> usize {
        self.0.values().map(|all| size_of_val(all.as_slice())).sum()
    }
}
