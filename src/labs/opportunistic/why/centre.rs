//! Decisions about who is central, and what befalls a node.

use super::{Cast, POLICY, Reason};
use crate::engine::units::{NodeId, Seconds};
use crate::labs::opportunistic::centres::{Election, Rule};

#[derive(Debug, Clone, Copy)]
pub enum Cause {
    Battery,
    Failure,
    Migration,
}

pub enum Centre {
    Selected { place: usize, metric: f64, others: usize, horizon: Seconds },
    Covers { place: usize, gain: f64, horizon: Seconds },
    Named { metric: f64, horizon: Seconds },
    Scored { place: usize, working: String },
    Announced { place: usize, metric: f64, horizon: Seconds },
    Corrected { centre: NodeId, metric: f64 },
    Succeeded { cause: Cause, decider: NodeId, factors: [f64; 2] },
    Inherited { from: NodeId, factors: [f64; 2] },
    Failed { copies: usize, flat: bool },
    Revived,
}

impl Centre {
    /// Why a node was chosen, if it was.
    pub fn chosen(election: &Election, node: NodeId) -> Option<Self> {
        let horizon = election.paths.horizon;
        if let Some(survey) = &election.survey {
            return Some(Self::Announced {
                place: survey.place(node),
                metric: survey.metric(node),
                horizon,
            });
        }
        let place = election.winners().iter().position(|(winner, _)| *winner == node)?;
        let others = election.paths.graph.node_count() - place;
        let metric = election.winners()[place].1;
        Some(match &election.rule {
            Rule::Centrality => Self::Selected { place, metric, others, horizon },
            Rule::Coverage => Self::Covers { place, gain: metric, horizon },
            Rule::Script(scores) => {
                Self::Scored { place, working: scores.get()?[node.index()].1.clone() }
            }
            Rule::Named(_) => Self::Named { metric, horizon },
        })
    }
}

fn equation_13([centrality, nearness]: [f64; 2]) -> String {
    format!(
        "C·p = {centrality:.3} × {nearness:.3} = {:.3}, the highest among fit nodes",
        centrality * nearness
    )
}

impl Reason for Centre {
    fn words(&self, Cast { a, b, names, .. }: &Cast) -> (String, String, &'static str) {
        match *self {
            Self::Selected { place, metric, others, horizon } => (
                format!("{a} was chosen as central node number {}", place + 1),
                format!(
                    "C = Σ p({horizon}) / {others} = {:.1} / {others} = {metric:.3}, the highest left",
                    metric * others as f64
                ),
                "NCL Eq. 4",
            ),
            Self::Covers { place, gain, horizon } => (
                format!("{a} was chosen as central node number {}", place + 1),
                format!(
                    "it raises the mean chance of reaching a centre within {horizon} by {gain:.3}, the most of any node left"
                ),
                "Coverage, our own rule",
            ),
            Self::Scored { place, ref working } => (
                format!("{a} was chosen as central node number {}", place + 1),
                working.clone(),
                POLICY,
            ),
            Self::Named { metric, horizon } => (
                format!("{a} was named as a central node"),
                format!("it was chosen by hand; its C = mean p({horizon}) = {metric:.3}"),
                "NCL Eq. 3",
            ),
            Self::Announced { place, metric, horizon } => (
                format!("{a} is central in most nodes' choice"),
                format!(
                    "it announced C = mean p({horizon}) = {metric:.3}, number {} in the network",
                    place + 1
                ),
                "NCL 4.3.2, Eq. 3",
            ),
            Self::Corrected { centre, metric } => (
                format!("{a} learned from {b} that {} is central", names.of(centre)),
                format!("C = {metric:.3} is among the K best that either had heard"),
                "NCL 4.3.2",
            ),
            Self::Succeeded { cause, decider, factors } => {
                let cause = match cause {
                    Cause::Battery => "whose battery ran low".to_owned(),
                    Cause::Failure => format!("whose backup, {}, found it gone", names.of(decider)),
                    Cause::Migration => "which chose to migrate".to_owned(),
                };
                (format!("{a} took over from {b}, {cause}"), equation_13(factors), "NCL Eq. 13")
            }
            Self::Inherited { from, factors } => (
                format!("{a} is central in place of {}", names.of(from)),
                equation_13(factors),
                "NCL Eq. 13",
            ),
            Self::Failed { copies, flat } => {
                let cause = if flat { "its battery is flat" } else { "it was made to fail" };
                (format!("{a} went down"), format!("{cause}; copies lost: {copies}"), "NCL 6")
            }
            Self::Revived => (
                format!("{a} came back"),
                "with a full battery and an empty cache".to_owned(),
                "NCL 6",
            ),
        }
    }
}
