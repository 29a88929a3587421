//! The choice of centres at the end of the warm-up.

use std::sync::{Arc, OnceLock};

use super::distributed::Survey;
use super::{coverage, global};
use crate::engine::names::Names;
use crate::engine::reason::{Reason, Why, Words};
use crate::engine::units::NodeId;
use crate::network::paths::Paths;

pub enum Rule {
    Centrality,
    Coverage,
    Named(Vec<NodeId>),
    /// Each node's score from the user's policy, with what that read. The warm-up's end sets them.
    Script(OnceLock<Vec<(f64, String)>>),
}

/// Choosing needs every path weight, so that work waits until it is wanted.
pub struct Election {
    pub k: usize,
    pub rule: Rule,
    pub paths: Arc<Paths>,
    pub winners: OnceLock<Vec<(NodeId, f64)>>,
    /// Present under distributed selection.
    pub survey: Option<Arc<Survey>>,
    pub corrects: bool,
}

/// The source of every decision that a user's policy makes.
pub const POLICY: &str = "Your policy";

impl Election {
    /// The administrator's centres in order of choice, each with the metric that won it the place.
    pub fn winners(&self) -> &[(NodeId, f64)] {
        self.winners.get_or_init(|| self.select(self.k))
    }

    fn select(&self, count: usize) -> Vec<(NodeId, f64)> {
        let paths = &*self.paths;
        match &self.rule {
            Rule::Centrality => global::select(paths, count),
            Rule::Coverage => coverage::select(paths, count),
            Rule::Script(scores) => {
                let scores = scores.get().into_iter().flatten().map(|(score, _)| *score);
                let mut ranked: Vec<_> =
                    NodeId::all(paths.graph.node_count()).zip(scores).collect();
                ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
                ranked.truncate(count);
                ranked
            }
            Rule::Named(named) => {
                let others = NodeId::all(paths.graph.node_count()).filter(|it| !named.contains(it));
                let all = named.iter().copied().chain(others);
                let mut ranked: Vec<_> = all.map(|it| (it, paths.centrality(it))).collect();
                ranked[named.len()..].sort_by(|a, b| b.1.total_cmp(&a.1));
                ranked.truncate(count);
                ranked
            }
        }
    }

    /// The first nodes in the order in which they are chosen, and would be if K were larger.
    pub fn ranking(&self, least: usize) -> Vec<(NodeId, f64)> {
        let nodes = self.paths.graph.node_count();
        let count = least.max(self.k + 2).min(nodes);
        let Some(survey) = &self.survey else { return self.select(count) };
        let mut ranked: Vec<_> = NodeId::all(nodes).map(|it| (it, survey.metric(it))).collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        ranked.truncate(count);
        ranked
    }

    /// Why a node was chosen, if it was.
    pub fn why_chosen(&self, node: NodeId) -> Option<impl Reason + use<>> {
        let horizon = self.paths.horizon;
        let (deed, rule, source) = if let Some(survey) = &self.survey {
            let (metric, place) = (survey.metric(node), survey.place(node) + 1);
            let rule = format!(
                "it announced C = mean p({horizon}) = {metric:.3}, number {place} in the network"
            );
            ("is central in most nodes' choice".to_owned(), rule, "NCL 4.3.2, Eq. 3")
        } else {
            let place = self.winners().iter().position(|(winner, _)| *winner == node)?;
            let (others, metric) = (self.paths.graph.node_count() - place, self.winners()[place].1);
            let (chosen, sum) = (
                format!("was chosen as central node number {}", place + 1),
                metric * others as f64,
            );
            match &self.rule {
                Rule::Centrality => {
                    let rule = format!(
                        "C = Σ p({horizon}) / {others} = {sum:.1} / {others} = {metric:.3}, the highest over the {others} nodes not yet chosen"
                    );
                    (chosen, rule, "NCL Eq. 4")
                }
                Rule::Coverage => {
                    let rule = format!(
                        "it raises the mean chance of reaching a centre within {horizon} by {metric:.3}, the most of any node left"
                    );
                    (chosen, rule, "Coverage, our own rule")
                }
                Rule::Script(scores) => (chosen, scores.get()?[node.index()].1.clone(), POLICY),
                Rule::Named(_) => {
                    let rule =
                        format!("it was chosen by hand; its C = mean p({horizon}) = {metric:.3}");
                    ("was named as a central node".to_owned(), rule, "NCL Eq. 3")
                }
            }
        };
        Some(Why::new(move || {
            (source, Box::new(move |_: &Names| [deed.clone(), rule.clone()]) as Words)
        }))
    }
}
