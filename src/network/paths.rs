//! The best opportunistic path between every two nodes (NCL 4.1).
//!
//! A best path's prefix need not be best (Lemma 1), so this is the paper's distance-vector rule at
//! rest: each node takes the best one-hop extension of a neighbour's path. An extension always
//! weighs less than the path it extends, which lets Dijkstra's order find that state directly.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::graph::Graph;
use crate::engine::units::{NodeId, Seconds};
use crate::math::path_weight::{Rates, Weigher, hop_weight, path_weight};

#[derive(Debug)]
pub struct Paths {
    pub graph: Graph,
    /// T of Eq. 2.
    pub horizon: Seconds,
    /// Worked out on first use, for each destination.
    toward: Vec<OnceLock<Toward>>,
    weigher: Mutex<Weigher>,
}

#[derive(Debug)]
struct Toward {
    weight: Vec<f64>,
    next: Vec<NodeId>,
}

impl Paths {
    pub fn new(graph: Graph, horizon: Seconds) -> Self {
        let toward = (0..graph.node_count()).map(|_| OnceLock::new()).collect();
        Self { graph, horizon, toward, weigher: Mutex::new(Weigher::new(horizon.0)) }
    }

    /// The weight of every node's best path to `destination`. Its own is 1.
    pub fn weights_to(&self, destination: NodeId) -> &[f64] {
        &self.toward(destination).weight
    }

    pub fn weight(&self, from: NodeId, to: NodeId) -> f64 {
        self.weights_to(to)[from.index()]
    }

    /// The sum of every other node's path weight to `node`.
    pub fn reach(&self, node: NodeId) -> f64 {
        self.weights_to(node).iter().sum::<f64>() - 1.0
    }

    /// C_i of Eq. 3: the chance that a random node can reach this one within T.
    pub fn centrality(&self, node: NodeId) -> f64 {
        self.reach(node) / self.toward.len() as f64
    }

    /// The weight of the same best path, for another length of time.
    pub fn weight_within(&self, from: NodeId, to: NodeId, within: Seconds) -> f64 {
        let toward = self.toward(to);
        if toward.weight[from.index()] == 0.0 {
            return 0.0;
        }
        path_weight(&self.rates(&toward.next, from, to), within.0)
    }

    /// The nodes of that path in order, if there is one.
    pub fn route(&self, from: NodeId, to: NodeId) -> Option<Vec<NodeId>> {
        let Toward { weight, next } = self.toward(to);
        let hop = |&node: &NodeId| (node != to).then(|| next[node.index()]);
        (weight[from.index()] > 0.0).then(|| std::iter::successors(Some(from), hop).collect())
    }

    /// Compare-and-forward (NCL 5.1): whether `peer` is a better carrier than `holder`.
    pub fn is_nearer(&self, peer: NodeId, holder: NodeId, destination: NodeId) -> bool {
        let weights = self.weights_to(destination);
        peer == destination || weights[peer.index()] > weights[holder.index()]
    }

    /// Works out the paths to one more destination, and returns the share that is known.
    pub fn prepare(&self) -> f64 {
        let unknown = self.toward.iter().position(|toward| toward.get().is_none());
        unknown.map_or(1.0, |index| {
            self.toward(NodeId::from_index(index));
            (index + 1) as f64 / self.toward.len() as f64
        })
    }

    fn toward(&self, destination: NodeId) -> &Toward {
        self.toward[destination.index()].get_or_init(|| self.search(destination))
    }

    fn rates(&self, next: &[NodeId], mut from: NodeId, to: NodeId) -> Rates {
        let mut rates = Rates::new();
        while from != to {
            rates.push(self.graph.rate(from, next[from.index()]));
            from = next[from.index()];
        }
        rates
    }

    fn search(&self, destination: NodeId) -> Toward {
        let (nodes, horizon) = (self.graph.node_count(), self.horizon.0);
        let (mut weight, mut next) = (vec![0f64; nodes], vec![destination; nodes]);
        let mut settled = vec![false; nodes];
        let mut weigher = self.weigher.lock().unwrap_or_else(PoisonError::into_inner);
        weight[destination.index()] = 1.0;
        // Positive floats order as their bits do. A tie goes to the lower id.
        let mut frontier = BinaryHeap::from([(1f64.to_bits(), Reverse(destination))]);
        while let Some((_, Reverse(node))) = frontier.pop() {
            if std::mem::replace(&mut settled[node.index()], true) {
                continue;
            }
            let own = weight[node.index()];
            let mut bound = own;
            // Neighbours met equally often share one evaluation, and each bounds the slower ones.
            for peers in self.graph.neighbours(node).chunk_by(|a, b| a.1 == b.1) {
                let rate = peers[0].1;
                bound = bound.min(own * hop_weight(rate, horizon));
                if peers.iter().all(|(peer, _)| bound <= weight[peer.index()]) {
                    continue;
                }
                let mut extended = self.rates(&next, node, destination);
                extended.push(rate);
                bound = bound.min(weigher.weight(&extended));
                for &(peer, _) in peers {
                    if bound > weight[peer.index()] {
                        (weight[peer.index()], next[peer.index()]) = (bound, node);
                        frontier.push((bound.to_bits(), Reverse(peer)));
                    }
                }
            }
        }
        Toward { weight, next }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::engine::random::Stream;
    use crate::network::trace::Trace;
    use crate::testing::assert_close;

    /// Paths over one hour in which each `(a, b, n)` meets n times, with T of `hours`.
    fn paths(nodes: usize, edges: &[(u16, u16, usize)], hours: f64) -> Paths {
        let meetings = |&(a, b, n)| (0..n).map(move |i| (a, b, i as f64 / 100.0, i as f64 / 100.0));
        let contacts: Vec<_> = edges.iter().flat_map(meetings).collect();
        let graph = Graph::new(Arc::new(Trace::sketch(nodes, &contacts)), Seconds::HOUR);
        Paths::new(graph, Seconds::HOUR * hours)
    }

    #[test]
    fn two_quick_hops_beat_one_slow_hop() {
        let paths = paths(4, &[(0, 2, 1), (0, 1, 5), (1, 2, 5)], 1.0);
        assert_close(paths.weight(NodeId(0), NodeId(2)), 1.0 - 6.0 * libm::exp(-5.0), 1e-12);
        let in_half_an_hour = paths.weight_within(NodeId(0), NodeId(2), Seconds::HOUR * 0.5);
        assert_close(in_half_an_hour, 1.0 - 3.5 * libm::exp(-2.5), 1e-12);
        assert_eq!(paths.weight(NodeId(3), NodeId(2)), 0.0);
        assert!(paths.is_nearer(NodeId(1), NodeId(0), NodeId(2)));
        assert!(paths.is_nearer(NodeId(3), NodeId(0), NodeId(3)), "delivery needs no known path");
    }

    fn brute_force(paths: &Paths, route: &mut Vec<NodeId>, to: NodeId) -> f64 {
        let at = route[route.len() - 1];
        if at == to {
            let rates: Vec<f64> =
                route.windows(2).map(|hop| paths.graph.rate(hop[0], hop[1])).collect();
            return path_weight(&rates, paths.horizon.0);
        }
        let mut best: f64 = 0.0;
        for &(peer, _) in paths.graph.neighbours(at) {
            if !route.contains(&peer) {
                route.push(peer);
                best = best.max(brute_force(paths, route, to));
                route.pop();
            }
        }
        best
    }

    #[test]
    fn the_distance_vector_rule_stays_near_brute_force() {
        let (mut gaps, mut stream) = (Vec::new(), Stream::new(1, "graphs"));
        for _ in 0..200 {
            let pairs = (0..7).flat_map(|a| (0..a).map(move |b| (a, b)));
            let edges: Vec<_> =
                pairs.map(|(a, b)| (a, b, (stream.log_normal(1.3) as usize).min(40))).collect();
            let paths = paths(7, &edges, 0.5);
            for (from, to) in
                NodeId::all(7).flat_map(|a| NodeId::all(a.index()).map(move |b| (a, b)))
            {
                gaps.push(brute_force(&paths, &mut vec![from], to) - paths.weight(from, to));
            }
        }
        let missed = gaps.iter().filter(|gap| **gap > 1e-9).count();
        let worst = gaps.iter().copied().fold(0.0, f64::max);
        println!("{missed} of {} pairs miss the best path, by at most {worst:.4}", gaps.len());
        assert!(gaps.iter().all(|gap| *gap > -1e-12), "no path can beat the best");
        assert!(missed * 20 < gaps.len() && worst < 0.1);
    }
}
