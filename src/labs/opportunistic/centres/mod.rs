//! Network central locations (NCL 4): who is central, and what each node believes about that.

mod global;

use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::state::World;
use super::why::{self, about};
use super::{params, placement};
use crate::engine::settings::Settings;
use crate::engine::units::NodeId;
use crate::network::paths::Paths;

/// An NCL, named after its first central node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ncl(pub NodeId);

pub type Ncls = SmallVec<[Ncl; 8]>;

/// How the centres are chosen. It needs every path weight, so the work waits until it is wanted.
pub struct Election {
    k: usize,
    paths: Arc<Paths>,
    pub winners: OnceLock<Vec<(NodeId, f64)>>,
}

impl Election {
    pub fn new(settings: &Settings, paths: &Arc<Paths>, notes: &mut Vec<String>) -> Self {
        let nodes = paths.graph.node_count();
        let k = if placement::uses_centres(settings) { settings.count(&params::K) } else { 0 };
        if k > nodes {
            notes.push(format!("K is {k} and there are {nodes} nodes, so every node is central."));
        }
        Self { k: k.min(nodes), paths: paths.clone(), winners: OnceLock::new() }
    }

    /// The centres in order of choice, each with the metric that won it the place.
    pub fn winners(&self) -> &[(NodeId, f64)] {
        self.winners.get_or_init(|| global::select(&self.paths, self.k))
    }
}

#[derive(Debug, Clone)]
pub struct Centres {
    /// The NCLs that each node knows of. All are empty during the warm-up.
    views: Vec<Ncls>,
}

impl Centres {
    pub fn new(nodes: usize) -> Self {
        Self { views: vec![Ncls::new(); nodes] }
    }

    pub fn known_to(&self, node: NodeId) -> &[Ncl] {
        &self.views[node.index()]
    }

    /// Whom `node` takes to be the NCL's centre.
    pub fn centre(&self, _node: NodeId, ncl: Ncl) -> NodeId {
        ncl.0
    }

    /// The NCLs that most nodes know of, each with its centre.
    pub fn prevailing(&self) -> Vec<(Ncl, NodeId)> {
        self.views[0].iter().map(|&ncl| (ncl, ncl.0)).collect()
    }
}

/// Ends the warm-up: the centres are chosen and every node is told.
pub fn elect(world: &mut World) {
    let setup = world.setup.clone();
    let winners = setup.election.winners();
    for (place, &(node, metric)) in winners.iter().enumerate() {
        let (others, horizon) = (setup.node_count() - place, setup.paths.horizon);
        world.explain(about(node, node), || why::Centre::Selected {
            place,
            metric,
            others,
            horizon,
        });
        world.digest.absorb([node.0.into(), metric.to_bits()]);
    }
    world.centres.views.fill(winners.iter().map(|(node, _)| Ncl(*node)).collect());
}
