//! Placement: which nodes keep copies. A scheme is one file and one line of [`PLACEMENTS`].

mod ncl;
mod none;

use std::rc::Rc;

use super::params;
use super::pull::Routing;
use super::replacement::Replacement;
use super::setup::Setup;
use super::state::{Delivery, World};
use crate::engine::param::Named;
use crate::engine::settings::Settings;
use crate::engine::units::{ItemId, NodeId};

pub static PLACEMENTS: &[Named<Scheme>] = &[
    Named::new(
        "ncl",
        "NCL",
        "Sources push each item to K central nodes, and queries go there.",
        ncl::SCHEME,
    ),
    Named::new("none", "No cache", "Only an item's source answers.", none::SCHEME),
];

pub struct Scheme {
    pub build: fn(&Setup) -> Rc<dyn Placement>,
    /// What its paper pairs it with.
    pub replacement: &'static dyn Replacement,
    pub routing: Routing,
    pub uses_centres: bool,
}

/// A placement keeps its state in the nodes, and acts on them through the [`World`].
pub trait Placement {
    /// A source has a new item.
    fn born(&self, _world: &mut World, _item: ItemId) {}

    /// A contact starts.
    fn meet(&self, _world: &mut World, _a: NodeId, _b: NodeId) {}

    /// Two nodes are in contact, and one of them has changed. Doing it twice must change nothing.
    fn offer(&self, _world: &mut World, _from: NodeId, _to: NodeId) {}

    /// A reply passes through a relay that lacks the item.
    fn relayed(&self, _world: &mut World, _relay: NodeId, _data: Delivery) {}

    /// A requester gets an item that it lacks.
    fn received(&self, _world: &mut World, _requester: NodeId, _data: Delivery) {}
}

pub fn routing(settings: &Settings) -> Routing {
    settings.chosen(&params::PLACEMENT, PLACEMENTS).routing
}

pub fn uses_centres(settings: &Settings) -> bool {
    settings.chosen(&params::PLACEMENT, PLACEMENTS).uses_centres
}
