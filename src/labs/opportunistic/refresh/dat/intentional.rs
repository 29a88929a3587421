//! Intentional refreshing (Freshness V): a parent gives its child a delta when they meet, and
//! replicates that delta to relays until the child's requirement is likely to be met.

use smallvec::SmallVec;

use super::Dat;
use super::utility::Outlook;
use crate::engine::journal::Cargo;
use crate::engine::units::{ItemId, NodeId, Version};
use crate::engine::views::Relay;
use crate::labs::opportunistic::refresh::Branch;
use crate::labs::opportunistic::refresh::deltas::Deltas;
use crate::labs::opportunistic::state::World;
use crate::labs::opportunistic::why::{self, about};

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

impl Child {
    pub fn new(node: NodeId, version: Version) -> Self {
        Self { node, sent: Deltas::at(version), owed: None, relays: SmallVec::new(), misfit: false }
    }
}

/// An update in a relay's care.
#[derive(Debug, Clone, Copy)]
pub struct Parcel {
    pub item: ItemId,
    child: NodeId,
    deltas: Deltas,
}

impl Dat {
    /// Prepares an update for each child that is behind, with the parent as relay R₀.
    pub(super) fn plan(&mut self, world: &World, parent: NodeId, item: ItemId) {
        let member = self.forest.member(parent, item);
        let version = member.deltas.version;
        let (outlook, mut none_reached) = (Outlook::new(world, item, version), 1.0);
        for child in &mut member.children {
            if child.sent.version < version
                && !child.misfit
                && child.owed.is_none_or(|owed| owed.version != version)
            {
                let link = world.acquaintance(parent, child.node);
                let utility = outlook.utility(link);
                child.owed = Some(Owed { version, best: utility, chance: utility });
                child.relays.clear();
                none_reached *= 1.0 - utility;
                let (since, p, together) =
                    (world.now - link.last_contact, world.setup.p, 1.0 - none_reached);
                let (delta, interval) = (world.setup.delta, outlook.mean_interval());
                world.explain(about(parent, child.node).item(item), || why::Update::Planned {
                    version,
                    rate: link.rate,
                    since,
                    delta,
                    interval,
                    utility,
                    together,
                    p,
                });
            }
        }
    }

    /// Replicates updates to a node outside the tree, if it beats every carrier so far (V-B).
    pub(super) fn recruit(
        &mut self,
        world: &mut World,
        parent: NodeId,
        relay: NodeId,
        item: ItemId,
    ) {
        let (member, p) = (self.forest.member(parent, item), world.setup.p);
        let parcels = &mut self.parcels[relay.index()];
        for child in &mut member.children {
            let Some(owed) = child
                .owed
                .as_mut()
                .filter(|owed| owed.chance < p && owed.version == member.deltas.version)
            else {
                continue;
            };
            let version = owed.version;
            let link = world.acquaintance(relay, child.node);
            if link.rate == 0.0 || child.relays.contains(&relay) {
                continue;
            }
            // A child in contact gets the update from the parent, in this same instant.
            if world.peers(parent).contains(&child.node) {
                continue;
            }
            let utility = Outlook::new(world, item, version).utility(link);
            let (Owed { best, chance, .. }, child_node) = (*owed, child.node);
            let taken = utility > 0.0 && utility >= best;
            world.explain(about(parent, relay).item(item), || why::Update::Relay {
                child: child_node,
                version,
                taken,
                utility,
                best,
                chance,
                p,
            });
            if taken {
                *owed =
                    Owed { version, best: utility, chance: 1.0 - (1.0 - chance) * (1.0 - utility) };
                child.sent.advance(version);
                child.relays.push(relay);
                parcels.retain(|old| {
                    (old.item, old.child) != (item, child.node) || old.deltas.version > version
                });
                parcels.push(Parcel { item, child: child.node, deltas: child.sent });
                world.send_update(parent, relay, (item, version), Cargo::Update, 1);
                world.announce(relay, item);
            }
        }
    }

    pub(super) fn deliver_parcels(&mut self, world: &mut World, relay: NodeId, to: NodeId) {
        while let Some(at) =
            self.parcels[relay.index()].iter().position(|parcel| parcel.child == to)
        {
            let Parcel { item, deltas, .. } = self.parcels[relay.index()].remove(at);
            if self.forest.get(to, item).is_some() {
                self.patch(world, relay, to, item, deltas);
            }
        }
    }

    /// Sends a delta to a member that is behind. Returns false if it did not fit: the side effect
    /// of Figure 9.
    fn patch(
        &mut self,
        world: &mut World,
        from: NodeId,
        to: NodeId,
        item: ItemId,
        deltas: Deltas,
    ) -> bool {
        let (old, new) = (self.forest.member(to, item).deltas.version, deltas.version);
        if old >= new {
            return true;
        }
        let fits = deltas.can_patch(old);
        world.explain(about(from, to).item(item), || why::Update::Delta { old, new, fits });
        world.send_update(
            from,
            to,
            (item, new),
            if fits { Cargo::Update } else { Cargo::Misfit },
            1,
        );
        if fits {
            self.advance(world, to, item, new);
        }
        fits
    }

    pub(super) fn refresh_child(
        &mut self,
        world: &mut World,
        parent: NodeId,
        node: NodeId,
        item: ItemId,
        is_new_contact: bool,
    ) {
        let Some(misfit) = self.child(parent, node, item).map(|child| child.misfit) else { return };
        let member = self.forest.member(parent, item);
        let (deltas, holds) = (member.deltas, member.holds);
        if !misfit {
            let fits = self.patch(world, parent, node, item, deltas);
            self.note_version(parent, node, item, !fits);
        } else if is_new_contact
            && (holds || deltas.can_patch(self.forest.member(node, item).deltas.version))
        {
            self.refresh_whole(world, parent, node, item);
        } else if is_new_contact {
            world.explain(about(node, parent).item(item), || why::Tree::Released);
            self.forest.detach(node, item);
            world.announce(node, item);
        }
    }

    /// Brings a child up to date by a delta if there is one, and else by a whole copy.
    pub(super) fn refresh_whole(
        &mut self,
        world: &mut World,
        parent: NodeId,
        node: NodeId,
        item: ItemId,
    ) {
        let deltas = self.forest.member(parent, item).deltas;
        let (old, new) = (self.forest.member(node, item).deltas.version, deltas.version);
        if old < new {
            let (cargo, updates) = deltas.cheapest(old);
            world.explain(about(parent, node).item(item), || why::Update::sent(cargo, old, new));
            world.send_update(parent, node, (item, new), cargo, updates);
            self.advance(world, node, item, new);
        }
        self.note_version(parent, node, item, false);
    }

    /// A parent in contact with its child learns the child's version.
    fn note_version(&mut self, parent: NodeId, node: NodeId, item: ItemId, misfit: bool) {
        let version = self.forest.member(node, item).deltas.version;
        if let Some(child) = self.child(parent, node, item) {
            *child = Child { misfit, ..Child::new(node, version) };
        }
    }

    /// Whether a parcel's child still lacks what it brings.
    pub(super) fn is_awaited(&self, parcel: &Parcel) -> bool {
        let child = self.forest.get(parcel.child, parcel.item);
        child.is_some_and(|child| child.deltas.version < parcel.deltas.version)
    }

    pub(super) fn branch_to(&self, node: NodeId, item: ItemId) -> Option<Branch> {
        let member = self.forest.get(node, item)?;
        let parent = member.parent.and_then(|parent| self.forest.get(parent, item));
        let child = parent.and_then(|it| it.children.iter().find(|child| child.node == node));
        let relay = |(relay, parcels): (NodeId, &Vec<Parcel>)| {
            let mut own = parcels.iter().filter(|it| (it.item, it.child) == (item, node));
            let carries = own.any(|parcel| self.is_awaited(parcel));
            let was_given = child.is_some_and(|child| child.relays.contains(&relay));
            (carries || was_given).then_some(Relay { node: relay, is_done: !carries })
        };
        Some(Branch {
            version: Some(member.deltas.version),
            chance: child.and_then(|child| child.owed).map(|owed| owed.chance),
            relays: NodeId::all(self.parcels.len()).zip(&self.parcels).filter_map(relay).collect(),
        })
    }

    fn child(&mut self, parent: NodeId, node: NodeId, item: ItemId) -> Option<&mut Child> {
        self.forest.get_mut(parent, item)?.children.iter_mut().find(|child| child.node == node)
    }
}
