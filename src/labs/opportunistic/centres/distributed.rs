//! Distributed selection (NCL 4.3.2). Nodes exchange path tables on contact, then each broadcasts
//! its own metric, and each takes the K best that it has heard of. Nodes may disagree.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::{Centres, Ncl, Ncls};
use crate::engine::metric::mean;
use crate::engine::units::{NodeId, Seconds};
use crate::math::path_weight::{Rates, hop_weight, path_weight};
use crate::network::flood::{Flood, flood};
use crate::network::trace::Trace;

/// What the warm-up leaves each node knowing.
pub struct Survey {
    /// Each node's Eq. 3, from its own table.
    metrics: Vec<f64>,
    /// Each node's place among those values, from 0.
    places: Vec<usize>,
    /// The nodes whose value each node has heard, the best first.
    heard: Vec<Vec<NodeId>>,
}

impl Survey {
    pub fn conduct(trace: &Trace, horizon: Seconds, announced: Seconds, closed: Seconds) -> Self {
        let (nodes, metrics) = (trace.node_count(), own_metrics(trace, horizon, announced));
        let mut ranking: Vec<usize> = (0..nodes).collect();
        ranking.sort_by(|&a, &b| metrics[b].total_cmp(&metrics[a]));
        let mut places = vec![0; nodes];
        ranking.iter().enumerate().for_each(|(place, &node)| places[node] = place);

        let floods: Vec<Flood> = NodeId::all(nodes)
            .map(|source| Flood { source, from: announced, until: closed })
            .collect();
        let mut heard = vec![Vec::new(); nodes];
        flood(trace, &floods, |sender, node, time| {
            if time <= closed {
                heard[node.index()].push(NodeId::from_index(sender));
            }
            time <= closed
        });
        heard.iter_mut().for_each(|senders| senders.sort_by_key(|sender| places[sender.index()]));
        Self { metrics, places, heard }
    }

    pub fn metric(&self, node: NodeId) -> f64 {
        self.metrics[node.index()]
    }

    pub fn place(&self, node: NodeId) -> usize {
        self.places[node.index()]
    }

    pub fn choice(&self, node: NodeId, k: usize) -> Ncls {
        self.heard[node.index()].iter().take(k).copied().map(Ncl).collect()
    }

    /// The best K of two nodes' choices, if that improves on the first's.
    pub fn corrected(&self, own: &[Ncl], other: &[Ncl], k: usize) -> Option<Ncls> {
        if own == other {
            return None;
        }
        let mut best: Ncls = own.iter().chain(other).copied().collect();
        best.sort_by_key(|ncl| self.place(ncl.0));
        best.dedup();
        best.truncate(k);
        (best.as_slice() != own).then_some(best)
    }

    /// (1/K)·Σ|I_j − j|, averaged over nodes. A choice that a node could not fill ranks last.
    pub fn suboptimality(&self, centres: &Centres, k: usize) -> Option<f64> {
        let last = self.places.len() - 1;
        let gap =
            |view: &Ncls, j: usize| view.get(j).map_or(last, |ncl| self.place(ncl.0)).abs_diff(j);
        let chosen = || centres.views.iter().filter(|view| !view.is_empty());
        let total: usize = chosen().map(|view| (0..k).map(|j| gap(view, j)).sum::<usize>()).sum();
        mean(total as f64, (chosen().count() * k) as f64)
    }
}

/// The chance that two nodes drawn at random have chosen different NCLs.
pub fn inconsistency(centres: &Centres) -> Option<f64> {
    let mut camps = BTreeMap::new();
    let chosen = centres.views.iter().filter(|view| !view.is_empty());
    chosen.for_each(|view| *camps.entry(view).or_insert(0.0) += 1.0);
    let pairs = |count: f64| count * (count - 1.0);
    let all = pairs(camps.values().sum());
    mean(all - camps.values().copied().map(pairs).sum::<f64>(), all)
}

/// A whole path, as Lemma 1 requires: how often each of its hops had met when it was learned.
#[derive(Clone, Default)]
struct Route {
    weight: f64,
    meetings: SmallVec<[u32; 4]>,
}

/// Each node's Eq. 3 after exchanging tables until `announced`. Counts are divided by that whole
/// period, so that one early meeting does not pass for a very high rate.
fn own_metrics(trace: &Trace, horizon: Seconds, announced: Seconds) -> Vec<f64> {
    let (nodes, within) = (trace.node_count(), horizon / (announced - trace.start));
    let mut tables = vec![vec![Route::default(); nodes]; nodes];
    (0..nodes).for_each(|node| tables[node][node].weight = 1.0);
    let mut meetings = vec![0; trace.pairs.len()];
    for contact in &trace.contacts[..trace.started_by(announced)] {
        meetings[contact.pair as usize] += 1;
        let count: u32 = meetings[contact.pair as usize];
        let hop = hop_weight(count.into(), within);
        let extend = |own: &mut Route, other: &Route| {
            if other.weight * hop > own.weight {
                let counts = || other.meetings.iter().copied().chain([count]);
                let weight = path_weight(&counts().map(f64::from).collect::<Rates>(), within);
                if weight > own.weight {
                    *own = Route { weight, meetings: counts().collect() };
                }
            }
        };
        if let Ok([first, second]) = tables.get_disjoint_mut(contact.nodes.map(NodeId::index)) {
            for (a, b) in first.iter_mut().zip(second) {
                extend(a, b);
                extend(b, a);
            }
        }
    }
    let total = |table: &[Route]| table.iter().map(|route| route.weight).sum::<f64>();
    tables.iter().map(|table| (total(table) - 1.0) / nodes as f64).collect()
}
