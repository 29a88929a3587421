//! What a scheme may know beyond the nodes in contact. It declares a grant by taking it when it is
//! built and keeping it in a field, and its page in docs/ says why the paper allows that.

use std::rc::Rc;

use super::*;
use crate::engine::reason::{Reason, Topic, about};
use crate::labs::opportunistic::state::Setup;
use crate::labs::opportunistic::workload::params::ZIPF;
use crate::network::links::Meetings;

pub struct Grants<'a> {
    setup: &'a Setup,
    pub settings: &'a Settings,
    pub replacement: &'static dyn Replacement,
    pub nodes: usize,
    /// Δ of Freshness Eq. 1, and T of NCL Eq. 2.
    pub delta: Seconds,
    pub horizon: Seconds,
    pub path_weights: PathWeights,
    pub contact_rates: ContactRates,
    pub notices: Notices,
}

impl<'a> Grants<'a> {
    pub fn new(setup: &'a Setup, replacement: &'static dyn Replacement) -> Self {
        Self {
            setup,
            settings: &setup.settings,
            replacement,
            nodes: setup.node_count(),
            delta: setup.delta,
            horizon: setup.paths.horizon,
            path_weights: PathWeights(()),
            contact_rates: ContactRates(()),
            notices: Notices(()),
        }
    }

    /// The nodes that one meets in the warm-up, with their rates, the most often met first.
    pub fn neighbours(&self, node: NodeId) -> &[(NodeId, f64)] {
        self.setup.paths.graph.neighbours(node)
    }

    pub fn friends(&self, node: NodeId) -> &[(NodeId, f64)] {
        self.setup.friends(node)
    }

    /// The interests of each node's audience, which is a weighted list of nodes.
    pub fn demand(&self, audience: impl Fn(NodeId) -> Vec<(NodeId, f64)>) -> Demand {
        let (workload, zipf) = (&self.setup.workload, self.settings.number(&ZIPF));
        let interests: Vec<_> =
            NodeId::all(self.nodes).map(|it| workload.interests(it, zipf)).collect();
        let demand = NodeId::all(self.nodes).map(|node| {
            let (audience, mut demand) = (audience(node), vec![0.0; workload.items.len()]);
            let total: f64 = audience.iter().map(|(_, weight)| weight).sum();
            for (member, weight) in audience {
                let pairs = demand.iter_mut().zip(&interests[member.index()]);
                pairs.for_each(|(sum, interest)| *sum += interest * (weight / total) as f32);
            }
            demand
        });
        Demand(demand.collect())
    }
}

/// How often a node's audience requests an item (Social Eq. 2).
#[derive(Clone)]
pub struct Demand(Rc<[Vec<f32>]>);

impl Demand {
    pub fn at(&self, node: Node, item: ItemId) -> f64 {
        self.0[node.id.index()][item.index()].into()
    }
}

/// The chance that one node reaches another in time (NCL Eq. 2), from the warm-up's contacts.
#[derive(Clone, Copy)]
pub struct PathWeights(());

impl PathWeights {
    pub fn between(self, asker: Node, from: NodeId, to: NodeId) -> f64 {
        asker.world().nearness(from, to)
    }

    /// C_i of NCL Eq. 3, which is known once the warm-up has ended.
    pub fn centrality(self, node: Node) -> Option<f64> {
        (!node.warming_up()).then(|| node.world().setup.paths.centrality(node.id))
    }

    /// Compare-and-forward (NCL 5.1): whether `to` is a better carrier than `from`.
    pub fn is_nearer(self, to: Node, from: Node, target: NodeId) -> bool {
        from.world().is_nearer(to.id, from.id, target)
    }

    /// Reports one step of compare-and-forward.
    pub fn explain(
        self,
        what: &'static str,
        topic: Topic,
        [from, to]: [Node; 2],
        item: ItemId,
        target: NodeId,
    ) {
        from.world().explain_hop(about(from.id, to.id).item(item), what, topic, target);
    }
}

/// How often any two nodes have met so far, and when last.
#[derive(Clone, Copy)]
pub struct ContactRates(());

impl ContactRates {
    pub fn between(self, asker: Node, a: NodeId, b: NodeId) -> Meetings {
        asker.world().meetings(a, b)
    }
}

/// Word of a change reaches a distant node at once and for free, as a tree's links need.
#[derive(Clone, Copy)]
pub struct Notices(());

impl Notices {
    /// [`Node::announce`] at the distant node.
    pub fn announce(self, sender: Node, node: NodeId, item: ItemId) {
        sender.world_mut().announce(node, item);
    }

    /// [`Node::explain`] at the first of `pair`.
    pub fn explain(self, sender: Node, pair: [NodeId; 2], item: ItemId, why: impl Reason) {
        sender.world().explain(about(pair[0], pair[1]).item(item), why);
    }
}
