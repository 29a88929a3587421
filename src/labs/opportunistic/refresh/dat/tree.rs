//! The shape of the data access trees (Freshness III-B and III-C): who is whose child, and how that
//! changes. A link is made and cut at both its ends at once.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::intentional::Child;
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::refresh::deltas::Deltas;
use crate::math::path_weight::{Rates, hop_weight, path_weight};

/// A node's place in one item's tree.
#[derive(Debug, Clone)]
pub struct Member {
    /// Absent for the source and for an orphan.
    pub parent: Option<NodeId>,
    pub children: Vec<Child>,
    pub deltas: Deltas,
    /// False for a forwarder, which has handed its copy on and stays for its children's sake.
    pub holds: bool,
    /// Has a version that it has not yet shown to the nodes in contact.
    pub has_news: bool,
}

#[derive(Clone)]
pub struct Forest {
    members: Vec<BTreeMap<ItemId, Member>>,
    horizon: Seconds,
    pub rates: ContactRates,
    pub notices: Notices,
}

impl Forest {
    pub fn new(grants: &Grants) -> Self {
        let &Grants { nodes, horizon, contact_rates: rates, notices, .. } = grants;
        Self { members: vec![BTreeMap::new(); nodes], horizon, rates, notices }
    }

    /// The items whose trees a node is in.
    pub fn items_of(&self, node: NodeId) -> SmallVec<[ItemId; 16]> {
        self.members[node.index()].keys().copied().collect()
    }

    fn leave(&mut self, node: NodeId, item: ItemId) {
        self.members[node.index()].remove(&item);
    }

    pub fn get(&self, node: NodeId, item: ItemId) -> Option<&Member> {
        self.members[node.index()].get(&item)
    }

    pub fn get_mut(&mut self, node: NodeId, item: ItemId) -> Option<&mut Member> {
        self.members[node.index()].get_mut(&item)
    }

    /// For a node that is known to be in the tree.
    pub fn member(&mut self, node: NodeId, item: ItemId) -> &mut Member {
        self.get_mut(node, item).expect("the node is in the item's tree")
    }

    /// Adds the node as an orphan, unless it is a member already.
    pub fn enrol(&mut self, node: NodeId, item: ItemId, deltas: Deltas) -> &mut Member {
        let orphan =
            Member { parent: None, children: Vec::new(), deltas, holds: true, has_news: false };
        self.members[node.index()].entry(item).or_insert(orphan)
    }

    /// The node, its parent, and so on up.
    fn lineage(&self, node: NodeId, item: ItemId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), move |&node| self.get(node, item)?.parent)
    }

    /// Whether `parent` is a member, and taking `child` would close no cycle.
    pub fn can_adopt(&self, parent: NodeId, child: NodeId, item: ItemId) -> bool {
        self.get(parent, item).is_some()
            && self.lineage(parent, item).all(|ancestor| ancestor != child)
    }

    pub fn attach(&mut self, child: NodeId, parent: NodeId, item: ItemId) {
        let member = self.member(child, item);
        let (old, version) = (member.parent.replace(parent), member.deltas.version);
        self.member(parent, item).children.push(Child::new(child, version));
        self.disown(old, child, item);
    }

    pub fn detach(&mut self, child: NodeId, item: ItemId) {
        let old = self.member(child, item).parent.take();
        self.disown(old, child, item);
    }

    /// A forwarder leaves with its last child, and so may the forwarders above it.
    fn disown(&mut self, mut parent: Option<NodeId>, mut child: NodeId, item: ItemId) {
        while let Some(node) = parent {
            let member = self.member(node, item);
            member.children.retain(|known| known.node != child);
            if member.holds || !member.children.is_empty() {
                break;
            }
            (parent, child) = (member.parent, node);
            self.leave(node, item);
        }
    }

    pub fn give_up(&mut self, node: Node, item: ItemId, loss: Loss) {
        let Some(member) = self.get_mut(node.id(), item) else { return };
        if loss == Loss::HandedOn && !member.children.is_empty() {
            member.holds = false;
            return;
        }
        for child in std::mem::take(&mut member.children) {
            let why = why!("Freshness III-C", "has no parent to refresh {item}", "{node} lost its copy"; item, node);
            self.notices.explain(node, [child.node, node.id()], item, why.of(Topic::Updates));
            self.member(child.node, item).parent = None;
            self.notices.announce(node, child.node, item);
        }
        self.detach(node.id(), item);
        self.leave(node.id(), item);
    }

    pub fn remove_tree(&mut self, item: ItemId) {
        NodeId::all(self.members.len()).for_each(|node| self.leave(node, item));
    }

    /// The contact rates along the tree from a member up to the source (Definition 1), or nothing
    /// if an orphan breaks the way.
    pub fn path_to_source(&self, asker: Node, mut node: NodeId, item: ItemId) -> Option<Rates> {
        let mut rates = Rates::new();
        while let Some(parent) = self.get(node, item)?.parent {
            rates.push(self.rates.between(asker, node, parent).rate);
            node = parent;
        }
        (node == asker.source(item)).then_some(rates)
    }

    /// Makes `peer` the node's parent if the node is an orphan or would be nearer the source by it.
    /// A node that has a parent moves only when the move costs no whole copy.
    pub fn consider_parent(&mut self, node: Node, peer: NodeId, item: ItemId) -> bool {
        let (id, horizon) = (node.id(), self.horizon);
        let (Some(member), Some(other)) = (self.get(id, item), self.get(peer, item)) else {
            return false;
        };
        let (is_orphan, version) = (member.parent.is_none(), member.deltas.version);
        let can_serve = other.deltas.can_patch(version)
            || is_orphan && (other.holds || other.deltas.version < version);
        // A forwarder is not a parent worth moving to: it would rather leave.
        let suits = can_serve && (is_orphan || other.holds) && id != node.source(item);
        if !suits || !self.can_adopt(peer, id, item) {
            return false;
        }
        let (mut old, mut new) = (0.0, 0.0);
        if !is_orphan {
            let Some(mut via_peer) = self.path_to_source(node, peer, item) else { return false };
            let rate = node.meetings(peer).rate;
            via_peer.push(rate);
            old = self.path_to_source(node, id, item).map_or(0.0, |it| path_weight(&it, horizon.0));
            // A path is no heavier than one of its hops, though rounding may say so.
            new = path_weight(&via_peer, horizon.0).min(hop_weight(rate, horizon.0));
            if new <= old {
                return false;
            }
        }
        let (source, rule) = match is_orphan {
            true => ("Freshness III-C", None),
            false => (
                "Freshness Eq. 10",
                Some(|| format!("path to the source: w({horizon}) = {}", compared(new, old))),
            ),
        };
        let why = why!(source, "became the child of {peer} for {item}", "{rule}",
            rule = rule.map_or("it was an orphan, and met a member".into(), |rule| rule()); peer, item);
        node.explain(peer, item, why.of(Topic::Updates));
        self.attach(id, peer, item);
        true
    }

    pub fn footprint(&self) -> usize {
        self.members.iter().map(BTreeMap::len).sum::<usize>() * size_of::<(Member, Child)>()
    }
}
