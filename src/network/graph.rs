//! The contact graph (NCL 3.2): each pair's contact rate over a stretch of the trace.

use std::sync::Arc;

use super::trace::{Interval, Trace};
use crate::engine::units::{NodeId, Seconds};

#[derive(Debug)]
pub struct Graph {
    trace: Arc<Trace>,
    /// Per second, for each of the trace's pairs.
    rates: Vec<f64>,
    /// Each node's contacted neighbours, the most often met first.
    neighbours: Vec<Vec<(NodeId, f64)>>,
}

impl Graph {
    /// The graph of the contacts that start by `until`.
    pub fn new(trace: Arc<Trace>, until: Seconds) -> Self {
        let mut rates = vec![0.0; trace.pairs.len()];
        for contact in &trace.contacts[..trace.started_by(until)] {
            rates[contact.pair as usize] += 1.0;
        }
        let elapsed = (until - trace.start).max(Seconds(1.0));
        rates.iter_mut().for_each(|rate| *rate /= elapsed.0);
        Self::of(trace, rates)
    }

    /// The graph of rates that are given. A pair's rates add up.
    pub fn drawn(names: &[String], ties: &[([NodeId; 2], f64)]) -> Self {
        // A trace of one instant numbers the pairs.
        let once = ties.iter().map(|(pair, _)| pair.map(|node| node.0.into()));
        let once = once.map(|nodes| Interval { nodes, start: 0, end: 0 });
        let trace = Trace::new(names.to_vec(), once.collect());
        let mut rates = vec![0.0; trace.pairs.len()];
        for &([a, b], rate) in ties {
            trace.pair(a, b).into_iter().for_each(|pair| rates[pair] += rate);
        }
        Self::of(Arc::new(trace), rates)
    }

    fn of(trace: Arc<Trace>, rates: Vec<f64>) -> Self {
        let mut neighbours = vec![Vec::new(); trace.node_count()];
        for (&[a, b], &rate) in trace.pairs.iter().zip(&rates).filter(|(_, rate)| **rate > 0.0) {
            neighbours[a.index()].push((b, rate));
            neighbours[b.index()].push((a, rate));
        }
        for list in &mut neighbours {
            list.sort_unstable_by(|x, y| y.1.total_cmp(&x.1).then(x.0.cmp(&y.0)));
        }
        Self { trace, rates, neighbours }
    }

    pub fn node_count(&self) -> usize {
        self.neighbours.len()
    }

    pub fn neighbours(&self, node: NodeId) -> &[(NodeId, f64)] {
        &self.neighbours[node.index()]
    }

    /// The `count` nodes that a node meets most often (Social III-B).
    pub fn friends(&self, node: NodeId, count: usize) -> &[(NodeId, f64)] {
        &self.neighbours(node)[..count.min(self.neighbours(node).len())]
    }

    pub fn rate(&self, a: NodeId, b: NodeId) -> f64 {
        self.trace.pair(a, b).map_or(0.0, |pair| self.rates[pair])
    }

    /// A time T at which path weights tell nodes apart (NCL 4.2): how long an average node takes to
    /// have 30 contacts, or half as many as there are nodes if that is fewer.
    pub fn natural_horizon(&self) -> Seconds {
        let nodes = self.node_count() as f64;
        let contacts_per_second = 2.0 * self.rates.iter().sum::<f64>() / nodes;
        Seconds((nodes / 2.0).min(30.0) / contacts_per_second)
    }
}
