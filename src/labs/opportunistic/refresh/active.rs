//! Active refreshing (Freshness VII): every update spreads to the whole network by epidemic routing.
//! No one knows which versions the caches hold, so updates travel unmerged and each is paid for.

use std::collections::BTreeMap;

use crate::labs::opportunistic::interface::*;

pub fn build(_: &Grants) -> Box<dyn Refresh> {
    Box::new(Active::default())
}

/// For each item that has updates, the version up to which each node carries them all.
#[derive(Clone, Default)]
struct Active(BTreeMap<ItemId, Vec<Version>>);

fn infect(carried: &mut [Version], from: Node, to: Node, item: ItemId) {
    let (new, old) = (carried[from.id().index()], carried[to.id().index()]);
    if old < new && from.can_send(to, item, new, Payload::Deltas(new.0 - old.0)) {
        let why = why!("Freshness VII", "flooded updates of {item} to {to}",
            "each update from {old} to {new}, at a cost of {cost}", cost = new.0 - old.0; item, to);
        from.explain(to.id(), item, why.of(Topic::Updates));
        from.send(to, item, new, Payload::Deltas(new.0 - old.0));
        carried[to.id().index()] = new;
        to.upgrade(item, new);
        to.announce(item);
    }
}

impl Refresh for Active {
    fn published(&mut self, source: Node, item: ItemId, version: Version) {
        if version > Version(0) {
            let nothing = || vec![Version(0); source.network_size()];
            self.0.entry(item).or_insert_with(nothing)[source.id().index()] = version;
            source.announce(item);
        }
    }

    fn obtained(&mut self, node: Node, data: Delivery) {
        if let Some(carried) = self.0.get(&data.item) {
            node.upgrade(data.item, carried[node.id().index()]);
        }
    }

    fn retired(&mut self, item: ItemId) {
        self.0.remove(&item);
    }

    fn failed(&mut self, node: Node) {
        for (_, carried) in self.0.iter_mut().filter(|(item, _)| node.source(**item) != node.id()) {
            carried[node.id().index()] = Version(0);
        }
    }

    fn meet(&mut self, from: Node, to: Node) {
        self.0.iter_mut().for_each(|(&item, carried)| infect(carried, from, to, item));
    }

    fn offer(&mut self, from: Node, to: Node, item: ItemId) {
        if let Some(carried) = self.0.get_mut(&item) {
            infect(carried, from, to, item);
        }
    }

    fn relaying(&self, node: View) -> Vec<ItemId> {
        let at = |node: NodeId, item| self.0[&item][node.index()];
        let lacking = self.0.keys().copied().filter(|&item| node.version(item).is_none());
        lacking.filter(|&item| at(node.id(), item) == at(node.source(item), item)).collect()
    }

    fn footprint(&self) -> usize {
        self.0.values().map(|carried| size_of_val(carried.as_slice())).sum()
    }
}
