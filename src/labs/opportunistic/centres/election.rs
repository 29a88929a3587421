//! The choice of centres at the end of the warm-up.

use std::sync::{Arc, OnceLock};

use super::distributed::Survey;
use super::{Ncl, balancing, global};
use crate::engine::memo::Memo;
use crate::engine::model::Span;
use crate::engine::param::Named;
use crate::engine::settings::Settings;
use crate::engine::units::{NodeId, Seconds};
use crate::error::{Result, refuse};
use crate::labs::opportunistic::state::World;
use crate::labs::opportunistic::why::{self, about};
use crate::labs::opportunistic::{params, placement};
use crate::math::order::Ordered;
use crate::network::paths::Paths;
use crate::network::source::Network;

/// Whether the nodes choose for themselves.
pub static SELECTIONS: &[Named<bool>] = &[
    Named::new(
        "global",
        "Global",
        "An administrator who knows every rate chooses, and tells all nodes.",
        false,
    ),
    Named::new(
        "distributed",
        "Distributed",
        "Each node chooses from the metrics that have reached it.",
        true,
    ),
];

/// Choosing needs every path weight, so that work waits until it is wanted.
pub struct Election {
    pub k: usize,
    paths: Arc<Paths>,
    pub winners: OnceLock<Vec<(NodeId, f64)>>,
    /// Present under distributed selection.
    pub survey: Option<Arc<Survey>>,
    pub corrects: bool,
}

impl Election {
    pub fn new(
        settings: &Settings,
        network: &Network,
        span: Span,
        paths: &Arc<Paths>,
        memo: &mut Memo,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let nodes = paths.graph.node_count();
        let k = if placement::uses_centres(settings) { settings.count(&params::K) } else { 0 };
        if k > nodes {
            notes.push(format!("K is {k} and there are {nodes} nodes, so every node is central."));
        }
        let mut survey = None;
        if k > 0 && *settings.chosen(&params::SELECTION, SELECTIONS) {
            let warm_up = span.measured_from - span.start;
            let period = settings.optional(&params::BROADCAST).map_or(warm_up * 0.25, Seconds);
            if period >= warm_up {
                refuse!(
                    "broadcast: {period} leaves no time to learn paths in a warm-up of {warm_up}"
                );
            }
            let (announced, key) = (
                span.measured_from - period,
                (&network.key, span.measured_from, period, paths.horizon),
            );
            let conduct = || {
                Ok(Survey::conduct(&network.trace, paths.horizon, announced, span.measured_from))
            };
            survey = Some(memo.get(&format!("{key:?}"), conduct)?);
        }
        let corrects = settings.is(&params::CORRECTION, "on");
        Ok(Self {
            k: k.min(nodes),
            paths: paths.clone(),
            winners: OnceLock::new(),
            survey,
            corrects,
        })
    }

    /// Global selection's centres in order of choice, each with the metric that won it the place.
    pub fn winners(&self) -> &[(NodeId, f64)] {
        self.winners.get_or_init(|| global::select(&self.paths, self.k))
    }

    /// The first nodes in the order in which they are chosen, and would be if K were larger.
    pub fn ranking(&self, least: usize) -> Vec<(NodeId, f64)> {
        let nodes = self.paths.graph.node_count();
        let count = least.max(self.k + 2).min(nodes);
        let Some(survey) = &self.survey else { return global::select(&self.paths, count) };
        let mut ranked: Vec<_> = NodeId::all(nodes).map(|it| (it, survey.metric(it))).collect();
        ranked.order_by(|a, b| b.1.total_cmp(&a.1));
        ranked.truncate(count);
        ranked
    }

    /// Why a node was chosen, if it was.
    pub fn reason(&self, node: NodeId) -> Option<why::Centre> {
        let horizon = self.paths.horizon;
        if let Some(survey) = &self.survey {
            return Some(why::Centre::Announced {
                place: survey.place(node),
                metric: survey.metric(node),
                horizon,
            });
        }
        let place = self.winners().iter().position(|(winner, _)| *winner == node)?;
        let others = self.paths.graph.node_count() - place;
        Some(why::Centre::Selected { place, metric: self.winners()[place].1, others, horizon })
    }
}

pub fn elect(world: &mut World) {
    let setup = world.setup.clone();
    let election = &setup.election;
    for (node, view) in NodeId::all(setup.node_count()).zip(&mut world.centres.views) {
        *view = match &election.survey {
            Some(survey) => survey.choice(node, election.k),
            None => election.winners().iter().map(|(centre, _)| Ncl(*centre)).collect(),
        };
    }
    for (_, centre) in world.centres.prevailing() {
        if let Some(reason) = election.reason(centre) {
            world.explain(about(centre, centre), || reason);
        }
        world.digest.absorb([centre.0.into()]);
        balancing::check(world, centre);
    }
    balancing::schedule_migration(world);
}
