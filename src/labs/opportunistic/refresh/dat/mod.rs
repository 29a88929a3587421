//! Refreshing along the data access tree (Freshness III to VI). Each node refreshes the nodes that
//! it gave copies to, recruits relays where it is unlikely to meet them in time, and now and then
//! refreshes a stranger's copy too.

mod intentional;
mod opportunistic;
mod tree;
mod utility;

use intentional::RelayedUpdate;
use tree::Forest;

use super::deltas::Deltas;
use crate::labs::opportunistic::interface::*;

fn needs_tree(settings: &Settings) -> Option<&'static str> {
    needs_copies(settings)
        .or(unless(settings.chose("refresh", "dat"), "Only the tree's refreshing uses it."))
}

pub static P: Param =
    Param::new("p", "p", "60%", Kind::slider(Unit::Share, ["0%", "100%"], ["0%", "100%", "1%"]))
        .help("The required chance that a copy is fresh. Raising it recruits more relays.")
        .source("Freshness Eqs. 1 and 7")
        .idle(|settings| {
            let is_used =
                ["dat", "adaptive", "script"].iter().any(|it| settings.chose("refresh", it));
            needs_copies(settings).or(unless(is_used, "This refreshing makes no use of it."))
        });

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Formulas {
    Corrected,
    Printed,
}

static FORMULA_SETS: &[Named<Formulas>] = &[
    Named::new(
        "corrected",
        "Corrected",
        "Eq. 3 integrated piecewise, and p_T·(1 − p_s).",
        Formulas::Corrected,
    ),
    Named::new(
        "printed",
        "As printed",
        "Eq. 4 even before t_0 + Δ, and p_T·p_s.",
        Formulas::Printed,
    ),
];

pub static FORMULAS: Param =
    Param::new("formulas", "Formulas", "corrected", Kind::Choice(|| Named::choices(FORMULA_SETS)))
        .help("Whether two slips in the Freshness paper's formulas are mended.")
        .source("Freshness Eqs. 4 and 11")
        .idle(needs_tree);

pub fn build(grants: &Grants) -> Box<dyn Refresh> {
    let (p, formulas) =
        (grants.settings.number(&P), *grants.settings.chosen(&FORMULAS, FORMULA_SETS));
    Box::new(Dat {
        requirement: Requirement { delta: grants.delta, p, formulas },
        forest: Forest::new(grants),
        relayed: vec![Vec::new(); grants.nodes],
    })
}

/// The freshness requirement (Eq. 1), and the formulas by which it is pursued.
#[derive(Debug, Clone, Copy)]
struct Requirement {
    delta: Seconds,
    p: f64,
    formulas: Formulas,
}

#[derive(Clone)]
struct Dat {
    requirement: Requirement,
    forest: Forest,
    /// The updates that each node carries as a relay.
    relayed: Vec<Vec<RelayedUpdate>>,
}

/// Why two nodes in contact are looking at an item.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Occasion {
    Meeting,
    /// The giver has just got a new version.
    NewVersion,
    Other,
}

impl Dat {
    fn visit(&mut self, from: Node, to: Node, item: ItemId, occasion: Occasion) {
        let Some(giver) = self.forest.get(from.id(), item) else { return };
        let Some(taker) = self.forest.get(to.id(), item) else {
            return self.recruit(from, to, item);
        };
        if taker.parent == Some(from.id()) {
            return self.refresh_child(from, to, item, occasion == Occasion::Meeting);
        }
        let is_ahead = giver.deltas.version > taker.deltas.version;
        let may_move = taker.parent.is_none() || occasion == Occasion::Meeting;
        if may_move && self.forest.consider_parent(to, from.id(), item) {
            self.refresh_whole(from, to, item);
        } else if is_ahead && occasion != Occasion::Other {
            self.refresh_stranger(from, to, item);
        }
    }

    /// A member reaches a newer version, and now owes it to its children.
    fn advance(&mut self, node: Node, item: ItemId, version: Version) {
        let member = self.forest.member(node.id(), item);
        member.deltas.advance(version);
        member.has_news = true;
        node.upgrade(item, version);
        node.announce(item);
        self.plan(node, node.id(), item);
    }
}

impl Refresh for Dat {
    fn published(&mut self, source: Node, item: ItemId, version: Version) {
        if version == Version(0) {
            self.forest.enrol(source.id(), item, Deltas::of_source(version));
        } else {
            self.advance(source, item, version);
        }
    }

    fn obtained(&mut self, node: Node, Delivery { item, version, giver }: Delivery) {
        let member = self.forest.enrol(node.id(), item, Deltas::at(version));
        (member.holds, member.has_news) = (true, true);
        let is_orphan = member.parent.is_none();
        // A forwarder that gets a copy again may have deltas for it, or may have to start afresh.
        if member.deltas.can_patch(version) {
            node.upgrade(item, member.deltas.version);
        } else if member.deltas.version < version {
            self.advance(node, item, version);
        } else {
            member.deltas = Deltas::at(version);
        }
        if is_orphan && self.forest.can_adopt(giver, node.id(), item) {
            let why = why!("Freshness III-B", "became the child of {giver} for {item}", "its copy was made from that of {giver}"; giver, item);
            node.explain(giver, item, why.of(Topic::Updates));
            self.forest.attach(node.id(), giver, item);
            self.plan(node, giver, item);
            self.forest.notices.announce(node, giver, item);
        }
        node.announce(item);
    }

    fn lost(&mut self, node: Node, item: ItemId, loss: Loss) {
        self.forest.give_up(node, item, loss);
    }

    fn retired(&mut self, item: ItemId) {
        self.forest.remove_tree(item);
        self.relayed.iter_mut().for_each(|relayed| relayed.retain(|update| update.item != item));
    }

    fn failed(&mut self, node: Node) {
        self.relayed[node.id().index()].clear();
        for item in self.forest.items_of(node.id()) {
            if self.forwards(node.id(), item) {
                self.forest.give_up(node, item, Loss::Dropped);
            }
        }
    }

    fn meet(&mut self, from: Node, to: Node) {
        self.deliver_relayed(from, to);
        for item in self.forest.items_of(from.id()) {
            self.visit(from, to, item, Occasion::Meeting);
        }
    }

    fn spread(&mut self, node: Node, item: ItemId) {
        let member = self.forest.get_mut(node.id(), item);
        let has_news = member.is_some_and(|member| std::mem::take(&mut member.has_news));
        let occasion = if has_news { Occasion::NewVersion } else { Occasion::Other };
        for peer in node.peers() {
            self.deliver_relayed(node, peer);
            self.visit(node, peer, item, occasion);
            self.visit(peer, node, item, Occasion::Other);
        }
    }

    fn tree(&self, item: ItemId) -> Vec<(NodeId, NodeId)> {
        let parent = |node| Some((self.forest.get(node, item)?.parent?, node));
        NodeId::all(self.relayed.len()).filter_map(parent).collect()
    }

    fn branch(&self, node: NodeId, item: ItemId) -> Option<Branch> {
        self.branch_to(node, item)
    }

    fn forwards(&self, node: NodeId, item: ItemId) -> bool {
        self.forest.get(node, item).is_some_and(|member| !member.holds)
    }

    fn relaying(&self, node: View) -> Vec<ItemId> {
        let relayed = self.relayed[node.id().index()].iter();
        relayed.filter(|update| self.is_awaited(update)).map(|update| update.item).collect()
    }

    fn footprint(&self) -> usize {
        self.forest.footprint()
            + self.relayed.iter().map(|relayed| size_of_val(relayed.as_slice())).sum::<usize>()
    }
}
