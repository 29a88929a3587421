//! Intentional caching at network central locations (NCL 5). A source pushes one copy towards each
//! centre, and the caching nodes of an NCL trade copies so that the popular ones lie nearest to it.
//!
//! Requesters may also keep what they receive, in free space. Such a spare copy yields to an NCL's.

mod exchange;
mod holdings;
mod push;

use holdings::{Held, Holdings};
use smallvec::SmallVec;

use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::replacement::Utility;

pub const SCHEME: Scheme = Scheme { build, replacement: &Utility, routing: Routing::Ncl };

pub static SPARES: Param = Param::new("spares", "Requesters keep copies", "on", SWITCH)
    .help("A requester keeps what it receives, in free space. The NCL paper's requesters do not.")
    .source("Freshness III-B")
    .idle(|settings| {
        unless(settings.chose("placement", "ncl"), "Only the NCL placement leaves this open.")
    });

pub static OWN_COPIES: Param = Param::stated(
    "own_copies",
    "Each centre's copy takes its own space",
    "A source pushes by “sending a data copy to each central node”.",
)
.help("Otherwise one copy at a node serves every NCL, and stays put while it serves several.")
.source("NCL 5.1")
.idle(needs_ncl);

pub static EVICT_FOR_PUSH: Param = Param::stated(
    "evict_for_push",
    "LRU, FIFO, GDS and random evict for an arriving item",
    "LRU “removes the least-recently-used data from cache when new data are available”.",
)
.help("Otherwise a push stops before a full buffer under every rule, and rules differ only in exchanges.")
.source("NCL 5.4")
.idle(|settings| {
    needs_ncl(settings).or(unless(is_traditional(settings), "This rule acts only in exchanges."))
});

fn needs_ncl(settings: &Settings) -> Option<&'static str> {
    unless(settings.chose("placement", "ncl"), "Only the NCL placement pushes copies.")
}

fn is_traditional(settings: &Settings) -> bool {
    ["lru", "fifo", "gds", "random"].iter().any(|name| settings.chose("replacement", name))
}

fn build(grants: &Grants) -> Box<dyn Placement> {
    Box::new(Intentional {
        paths: grants.path_weights,
        rule: grants.replacement,
        keeps_spares: grants.settings.is(&SPARES, "on"),
        own_copies: grants.settings.assumes(&OWN_COPIES),
        evicts_for_push: grants.settings.assumes(&EVICT_FOR_PUSH)
            && is_traditional(grants.settings),
        nodes: vec![Holdings::default(); grants.nodes],
    })
}

#[derive(Clone)]
struct Intentional {
    paths: PathWeights,
    rule: &'static dyn Replacement,
    keeps_spares: bool,
    own_copies: bool,
    evicts_for_push: bool,
    nodes: Vec<Holdings>,
}

/// A duty on its way between two nodes, with the data that it concerns.
struct Handover<'a> {
    from: Node<'a>,
    duty: Duty,
    data: Data<'a>,
}

impl Placement for Intentional {
    fn born(&mut self, source: Node, item: ItemId) {
        self.nodes[source.id().index()].unsent.extend(source.ncls().iter().map(|&ncl| (item, ncl)));
    }

    fn meet(&mut self, a: Node, b: Node) {
        self.exchange_all(a, b);
        self.exchange_all(b, a);
    }

    fn offer(&mut self, from: Node, to: Node) {
        self.push(from, to);
    }

    fn received(&mut self, requester: Node, data: Data) {
        if requester.warming_up() || self.keeps_spares {
            let (size, free) = (requester.size(data.item), requester.free());
            let (did, more, sign) = match size <= free {
                true => ("kept", ", which it had requested", '≤'),
                false => ("could not keep", "", '>'),
            };
            let why = why!("Freshness III-B", "{did} {item}{more}", "{size} {sign} {free} free"; item = data.item);
            requester.explain(requester.id(), data.item, why.of(Topic::Copies));
            if size <= free {
                self.store(requester, data, true);
            }
        }
    }

    fn lost(&mut self, node: NodeId, item: ItemId) {
        self.nodes[node.index()].held.retain(|held| held.item != item);
    }

    fn retired(&mut self, item: ItemId) {
        self.nodes.iter_mut().for_each(|holdings| holdings.retire(item));
    }

    fn ncls(&self, node: NodeId) -> NodeSet {
        self.nodes[node.index()].ncls().map(|Ncl(name)| name).collect()
    }

    fn duties(&self, node: NodeId, item: ItemId) -> &[Duty] {
        let held = self.nodes[node.index()].held.iter().find(|held| held.item == item);
        held.map_or(&[], |it| &it.duties)
    }

    fn footprint(&self) -> usize {
        let lists = |it: &Holdings| size_of_val(&it.held[..]) + size_of_val(&it.unsent[..]);
        self.nodes.iter().map(|it| size_of_val(it) + lists(it)).sum()
    }
}

impl Intentional {
    fn held(&self, node: Node) -> std::slice::Iter<'_, Held> {
        self.nodes[node.id().index()].held.iter()
    }

    fn holdings(&self, node: Node) -> &Holdings {
        &self.nodes[node.id().index()]
    }

    fn held_mut(&mut self, node: Node, item: ItemId) -> Option<&mut Held> {
        self.nodes[node.id().index()].held.iter_mut().find(|held| held.item == item)
    }

    fn store(&mut self, node: Node, data: Data, wanted: bool) {
        node.store(data);
        let (item, size) = (data.item, node.size(data.item));
        self.nodes[node.id().index()].held.push(Held {
            item,
            size,
            duties: SmallVec::new(),
            wanted,
        });
    }

    fn serves(&self, node: Node, item: ItemId, ncl: Ncl) -> bool {
        self.held(node).any(|held| held.item == item && held.serves(ncl))
    }

    /// Whether a node would have to find space for an item, to serve an NCL with it.
    fn needs_space(&self, node: Node, item: ItemId, ncl: Ncl) -> bool {
        let is_for_others = |held: &Held| !held.duties.is_empty() && !held.serves(ncl);
        let held = self.held(node).find(|held| held.item == item);
        held.is_none_or(|held| self.own_copies && is_for_others(held))
    }

    /// The space that a node can give to NCL copies, if its spares go, and one copy of each
    /// `movable` item.
    fn room(&self, node: Node, movable: impl Fn(&Held) -> bool) -> Bytes {
        let fixed = |held: &Held| {
            let copies = if self.own_copies { held.duties.len() } else { held.duties.len().min(1) };
            Bytes(held.size.0 * (copies - usize::from(movable(held))) as u64)
        };
        node.capacity() - self.held(node).map(fixed).sum()
    }

    /// Releases a node from a duty. The copy goes too, unless the node has another use for it.
    fn release<'a>(&mut self, from: Node<'a>, item: ItemId, ncl: Ncl) -> Option<Handover<'a>> {
        let held = self.held_mut(from, item)?;
        let duty = held.duties.remove(held.duties.iter().position(|duty| duty.ncl == ncl)?);
        if held.wanted || !held.duties.is_empty() {
            if self.own_copies {
                from.evict_one(item);
            }
            return Some(Handover { from, duty, data: from.data(item)? });
        }
        self.lost(from.id(), item);
        Some(Handover { from, duty, data: from.hand_on(item)? })
    }

    /// Gives a duty to a node that holds the item or has room for it.
    fn assign(&mut self, node: Node, Handover { from, mut duty, data }: Handover) {
        let (item, centre) = (data.item, node.centre(duty.ncl));
        // A push ends at its centre. After a change of centre a copy moves by exchange alone (6.2).
        duty.pushing &= node.id() != centre;
        if node.copy(item).is_none() {
            self.clear_spares(node, item);
            self.store(node, data, false);
        } else if self.needs_space(node, item, duty.ncl) {
            self.clear_spares(node, item);
            node.store_again(data);
        } else {
            let why = why!("NCL 5.1", "took over from {from} as the holder of {item} for the NCL of {centre}",
                "it is nearer the centre and has a copy already, so no data moves"; from, item, centre);
            node.explain(from.id(), item, why.of(Topic::Copies));
        }
        if let Some(held) = self.held_mut(node, item)
            && !held.serves(duty.ncl)
        {
            held.duties.push(duty);
        }
        from.share_history(node, item);
        node.recheck();
    }

    /// Drops spare copies, the least recently used first, until `item` fits.
    fn clear_spares(&mut self, node: Node, item: ItemId) {
        while node.free() < node.size(item) {
            let spares = node.copies().filter(|copy| self.duties(node.id(), copy.item).is_empty());
            let spare = spares.min_by(|a, b| a.usage.used.total_cmp(&b.usage.used));
            let spare = spare.expect("the room was counted from the spare copies").item;
            let why = why!("NCL 5.1", "evicted its spare copy of {spare}", "an NCL's copy of {item} needed the space"; spare, item);
            node.explain(node.id(), spare, why.of(Topic::Copies));
            node.evict(spare);
            self.lost(node.id(), spare);
        }
    }
}
