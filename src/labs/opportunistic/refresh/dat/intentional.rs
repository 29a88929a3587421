//! Intentional refreshing (Freshness V): a parent gives its child a delta when they meet, and
//! replicates that delta to relays until the child's requirement is likely to be met.

use smallvec::SmallVec;

use super::Dat;
use super::utility::Forecast;
use crate::engine::views::Relay;
use crate::labs::opportunistic::interface::*;
use crate::labs::opportunistic::refresh::deltas::Deltas;

/// What a parent knows of a child.
#[derive(Debug, Clone)]
pub struct Child {
    pub node: NodeId,
    /// The version that the child had when last seen, and those sent after it by relay.
    sent: Deltas,
    /// The newest version, if the child is owed one.
    owed: Option<Owed>,
    /// The relays that have been given that version.
    relays: SmallVec<[NodeId; 4]>,
    /// The last update did not fit, so the next meeting needs a whole copy.
    misfit: bool,
}

#[derive(Debug, Clone, Copy)]
struct Owed {
    version: Version,
    /// The greatest utility among the parent and its relays so far.
    best: f64,
    /// The left side of Eq. 7.
    chance: f64,
}

/// Eq. 7, 1 − ∏(1 − U_k) ≥ p: its left side once one more relay carries the update.
fn with_relay(chance: f64, utility: f64) -> f64 {
    1.0 - (1.0 - chance) * (1.0 - utility)
}

impl Child {
    pub fn new(node: NodeId, version: Version) -> Self {
        Self { node, sent: Deltas::at(version), owed: None, relays: SmallVec::new(), misfit: false }
    }
}

/// An update in a relay's care.
#[derive(Debug, Clone, Copy)]
pub struct RelayedUpdate {
    pub item: ItemId,
    child: NodeId,
    deltas: Deltas,
}

impl Dat {
    /// Prepares an update for each child that is behind, with the parent as relay R₀. The parent is
    /// `node`, or has just become its parent from afar.
    pub(super) fn plan(&mut self, node: Node, parent: NodeId, item: ItemId) {
        let (rates, notices, p) = (self.forest.rates, self.forest.notices, self.requirement.p);
        let member = self.forest.member(parent, item);
        let (version, mut none_reached) = (member.deltas.version, 1.0);
        if member.children.is_empty() {
            return;
        }
        let forecast = Forecast::new(node, item, version, self.requirement);
        for child in &mut member.children {
            if child.sent.version < version
                && !child.misfit
                && child.owed.is_none_or(|owed| owed.version != version)
            {
                let link = rates.between(node, parent, child.node);
                let utility = forecast.utility(link);
                child.owed = Some(Owed { version, best: utility, chance: utility });
                child.relays.clear();
                none_reached *= 1.0 - utility;
                let why = why!("Freshness Eq. 3", "owes {child} {version} of {item}, and {plan}", "{rule}",
                    plan = if utility < p { "seeks relays" } else { "needs no relay" },
                    rule = forecast.working(link, 1.0 - none_reached, p); child = child.node, item);
                notices.explain(node, [parent, child.node], item, why.of(Topic::Updates));
            }
        }
    }

    /// Replicates updates to a node outside the tree, if it beats every carrier so far (V-B).
    pub(super) fn recruit(&mut self, parent: Node, relay: Node, item: ItemId) {
        let (member, p) = (self.forest.member(parent.id(), item), self.requirement.p);
        let relayed = &mut self.relayed[relay.id().index()];
        for child in &mut member.children {
            let Some(Owed { version, best, chance }) = child.owed else { continue };
            if chance >= p || version != member.deltas.version {
                continue;
            }
            let link = relay.meetings(child.node);
            if link.rate == 0.0 || child.relays.contains(&relay.id()) {
                continue;
            }
            let utility = Forecast::new(parent, item, version, self.requirement).utility(link);
            let (taken, total) = (utility > 0.0 && utility >= best, with_relay(chance, utility));
            // A child in contact gets the update from the parent, in this same instant.
            if parent.meetings(child.node).last_contact == parent.now()
                && parent.peers().any(|peer| peer.id() == child.node)
                || taken && !parent.can_send(relay, item, version, Payload::Deltas(1))
            {
                continue;
            }
            if taken {
                let why = why!("Freshness Eq. 7", "gave {version} of {item} to {relay}, to relay to {child}",
                    "1 − (1 − {chance:.2})(1 − {utility:.2}) = {total:.2} {sign} p = {p:.2}",
                    sign = sign(total, p); item, relay, child = child.node);
                parent.explain(relay.id(), item, why.of(Topic::Updates).towards(child.node));
                child.owed = Some(Owed { version, best: utility, chance: total });
                child.sent.advance(version);
                child.relays.push(relay.id());
                relayed.retain(|old| {
                    (old.item, old.child) != (item, child.node) || old.deltas.version > version
                });
                relayed.push(RelayedUpdate { item, child: child.node, deltas: child.sent });
                parent.send(relay, item, version, Payload::Deltas(1));
                relay.announce(item);
            } else {
                let why = why!("Freshness V-B", "passed over {relay} as a relay of {item} to {child}",
                    "U = {utilities}, the best so far", utilities = compared(utility, best); relay, item, child = child.node);
                parent.explain(relay.id(), item, why.of(Topic::Updates).towards(child.node));
            }
        }
    }

    pub(super) fn deliver_relayed(&mut self, relay: Node, to: Node) {
        let (carrier, child, mut at) = (relay.id().index(), to.id(), 0);
        while let Some(&RelayedUpdate { item, child: bound_for, deltas }) =
            self.relayed[carrier].get(at)
        {
            let is_done = bound_for == child
                && (self.forest.get(child, item).is_none()
                    || self.patch(relay, to, item, deltas).is_some());
            if is_done {
                self.relayed[carrier].remove(at);
            } else {
                at += 1;
            }
        }
    }

    /// Sends a delta to a member that is behind, if the contact can carry it. Returns false if it
    /// was made for another version: the side effect of Figure 9.
    fn patch(&mut self, from: Node, to: Node, item: ItemId, deltas: Deltas) -> Option<bool> {
        let (old, new) = (self.forest.member(to.id(), item).deltas.version, deltas.version);
        if old >= new {
            return Some(true);
        }
        let fits = deltas.can_patch(old);
        let payload = if fits { Payload::Deltas(1) } else { Payload::Misfit };
        if !from.can_send(to, item, new, payload) {
            return None;
        }
        from.refresh(to, item, [old, new], payload);
        if fits {
            self.advance(to, item, new);
        }
        Some(fits)
    }

    pub(super) fn refresh_child(&mut self, parent: Node, node: Node, item: ItemId, is_new: bool) {
        let Some(&mut Child { misfit, .. }) = self.child(parent, node, item) else { return };
        let member = self.forest.member(parent.id(), item);
        let (deltas, holds) = (member.deltas, member.holds);
        if !misfit {
            if let Some(fits) = self.patch(parent, node, item, deltas) {
                self.note_version(parent, node, item, !fits);
            }
        } else if !is_new {
            // A misfit is made good at their next meeting, not during this contact.
        } else if holds || deltas.can_patch(self.forest.member(node.id(), item).deltas.version) {
            self.refresh_whole(parent, node, item);
        } else {
            let why = why!("Freshness VI-B", "has no parent to refresh {item}", "{parent} has no delta that fits, and no copy to send"; item, parent);
            node.explain(parent.id(), item, why.of(Topic::Updates));
            self.forest.detach(node.id(), item);
            node.announce(item);
        }
    }

    /// Brings a child up to date by a delta if there is one, and else by a whole copy.
    pub(super) fn refresh_whole(&mut self, parent: Node, node: Node, item: ItemId) {
        let deltas = self.forest.member(parent.id(), item).deltas;
        let (old, new) = (self.forest.member(node.id(), item).deltas.version, deltas.version);
        if old < new {
            let payload = deltas.cheapest(old);
            if !parent.can_send(node, item, new, payload) {
                // As after a misfit, it is made good at their next meeting.
                return self.note_version(parent, node, item, true);
            }
            parent.refresh(node, item, [old, new], payload);
            self.advance(node, item, new);
        }
        self.note_version(parent, node, item, false);
    }

    /// A parent in contact with its child learns the child's version.
    fn note_version(&mut self, parent: Node, node: Node, item: ItemId, misfit: bool) {
        let version = self.forest.member(node.id(), item).deltas.version;
        if let Some(child) = self.child(parent, node, item) {
            *child = Child { misfit, ..Child::new(node.id(), version) };
        }
    }

    /// Whether a relayed update's child still lacks what it brings.
    pub(super) fn is_awaited(&self, update: &RelayedUpdate) -> bool {
        let child = self.forest.get(update.child, update.item);
        child.is_some_and(|child| child.deltas.version < update.deltas.version)
    }

    pub(super) fn branch_to(&self, node: NodeId, item: ItemId) -> Option<Branch> {
        let member = self.forest.get(node, item)?;
        let parent = member.parent.and_then(|parent| self.forest.get(parent, item));
        let child = parent.and_then(|it| it.children.iter().find(|child| child.node == node));
        let relay = |(relay, relayed): (NodeId, &Vec<RelayedUpdate>)| {
            let mut own = relayed.iter().filter(|it| (it.item, it.child) == (item, node));
            let carries = own.any(|update| self.is_awaited(update));
            let was_given = child.is_some_and(|child| child.relays.contains(&relay));
            (carries || was_given).then_some(Relay { node: relay, is_done: !carries })
        };
        Some(Branch {
            version: Some(member.deltas.version),
            chance: child.and_then(|child| child.owed).map(|owed| owed.chance),
            relays: NodeId::all(self.relayed.len()).zip(&self.relayed).filter_map(relay).collect(),
        })
    }

    fn child(&mut self, parent: Node, node: Node, item: ItemId) -> Option<&mut Child> {
        let children = &mut self.forest.get_mut(parent.id(), item)?.children;
        children.iter_mut().find(|child| child.node == node.id())
    }
}
