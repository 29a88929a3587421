//! Network central locations (NCL 4 and 6): who is central, and what each node believes about that.

mod coverage;
pub mod distributed;
mod election;
mod global;

use std::cmp::Reverse;
use std::collections::BTreeMap;

pub use election::{Election, POLICY, Rule};
use smallvec::SmallVec;

use crate::engine::units::NodeId;

/// An NCL, named after its first central node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ncl(pub NodeId);

pub type Ncls = SmallVec<[Ncl; 8]>;

#[derive(Debug, Clone)]
pub struct Centres {
    /// The NCLs that each node knows of, the best first. All are empty during the warm-up.
    pub views: Vec<Ncls>,
    /// Every change of an NCL's centre so far, and how many of them each node has heard of.
    pub successions: Vec<(Ncl, NodeId)>,
    pub informed: Vec<usize>,
}

impl Centres {
    pub fn new(nodes: usize) -> Self {
        Self { views: vec![Ncls::new(); nodes], successions: Vec::new(), informed: vec![0; nodes] }
    }

    pub fn known_to(&self, node: NodeId) -> &[Ncl] {
        &self.views[node.index()]
    }

    /// Whom `node` takes to be the NCL's centre.
    pub fn centre(&self, node: NodeId, ncl: Ncl) -> NodeId {
        if self.successions.is_empty() {
            return ncl.0;
        }
        self.centre_after(self.informed[node.index()], ncl)
    }

    fn centre_after(&self, successions: usize, ncl: Ncl) -> NodeId {
        let latest =
            self.successions[..successions].iter().rev().find(|(changed, _)| *changed == ncl);
        latest.map_or(ncl.0, |(_, centre)| *centre)
    }

    /// The NCLs that most nodes know of, each with its present centre.
    pub fn prevailing(&self) -> Vec<(Ncl, NodeId)> {
        let mut votes = BTreeMap::new();
        self.views.iter().flatten().for_each(|ncl| *votes.entry(*ncl).or_insert(0) += 1);
        let mut ncls: Vec<Ncl> = votes.keys().copied().collect();
        ncls.sort_by_key(|ncl| Reverse(votes[ncl]));
        ncls.truncate(self.views.iter().map(Ncls::len).max().unwrap_or(0));
        ncls.into_iter().map(|ncl| (ncl, self.centre_after(self.successions.len(), ncl))).collect()
    }

    /// Whether a node would name other centres than the prevailing ones.
    pub fn dissents(&self, node: NodeId, prevailing: &[(Ncl, NodeId)]) -> bool {
        prevailing.iter().any(|&(ncl, centre)| {
            !self.known_to(node).contains(&ncl) || self.centre(node, ncl) != centre
        })
    }
}
