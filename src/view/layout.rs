//! Gives a contact trace the positions it lacks: nodes that often meet are drawn close together.

use std::f64::consts::PI;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Point;
use crate::engine::units::{NodeId, Seconds};
use crate::network::graph::Graph;
use crate::network::mobility::Scenery;
use crate::network::source::Network;
use crate::network::trace::Trace;

/// Only a node's strongest ties pull on it: with all of them, a dense trace is one ball.
const TIES: usize = 8;
/// How many pairs of nodes may be visited in all, which bounds the time on a large trace.
const PAIR_BUDGET: usize = 60_000_000;

/// A network's shape, at no particular size. It depends on the contacts alone, so no parameter of
/// a scheme can move a node.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    pub names: Vec<String>,
    /// Centred, with the longest extent along x.
    pub points: Vec<Point>,
    /// How wide a berth each node gets, from 1 up. Stars and full caches gather on busy nodes.
    pub berths: Vec<f64>,
    /// Where nodes have true positions, which come with each scene, this takes the points' place.
    pub scenery: Option<Scenery>,
    /// A sketch's pairs that meet. Its points are where they were drawn, from 0 to 100.
    pub edges: Option<Vec<Edge>>,
}

/// Two nodes, and how often they meet if the sketch says so.
pub type Edge = ([NodeId; 2], Option<Seconds>);

impl Layout {
    pub fn new(network: &Network) -> Self {
        if let Some(sketch) = &network.sketch {
            let drawn = sketch.edges.iter().map(|&(pair, every)| (pair, Some(every)));
            let edges = Some(drawn.chain(sketch.unjoined().map(|pair| (pair, None))).collect());
            let (names, points) = (network.trace.names.clone(), sketch.places.clone());
            return Self { names, points, edges, ..Self::default() };
        }
        match &network.movement {
            None => Self::by_contacts(&network.trace),
            Some(movement) => Self {
                names: movement.names.clone(),
                scenery: Some(movement.scenery.clone()),
                ..Self::default()
            },
        }
    }

    fn by_contacts(trace: &Arc<Trace>) -> Self {
        let graph = Graph::new(trace.clone(), trace.end);
        Self {
            names: trace.names.clone(),
            points: levelled(settle(&graph)),
            berths: berths(&graph),
            ..Self::default()
        }
    }
}

fn berths(graph: &Graph) -> Vec<f64> {
    let rate = |node| graph.neighbours(node).iter().map(|(_, rate)| rate).sum();
    let rates: Vec<f64> = NodeId::all(graph.node_count()).map(rate).collect();
    let busiest = rates.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    rates.iter().map(|rate| 1.0 + 0.75 * (rate / busiest).powi(2)).collect()
}

/// Each node's strongest ties, weighted to sum to one, so that a popular node pulls no harder.
fn ties(graph: &Graph) -> Vec<(usize, usize, f64)> {
    let of_node = |node: NodeId| {
        let strongest = graph.neighbours(node).iter().take(TIES);
        let total: f64 = strongest.clone().map(|(_, rate)| rate).sum();
        strongest.map(move |(peer, rate)| (node.index(), peer.index(), rate / total))
    };
    NodeId::all(graph.node_count()).flat_map(of_node).collect()
}

/// Springs along the ties against repulsion between all pairs, cooling from a sunflower spiral.
fn settle(graph: &Graph) -> Vec<Point> {
    let (count, ties) = (graph.node_count(), ties(graph));
    let golden_angle = PI * (3.0 - 5f64.sqrt());
    let mut points: Vec<Point> = (0..count)
        .map(|i| Point::polar((i as f64 + 0.5).sqrt(), i as f64 * golden_angle))
        .collect();
    let rounds = (2 * PAIR_BUDGET / count.pow(2).max(1)).clamp(40, 300);
    for round in 0..rounds {
        let heat = 1.0 - round as f64 / rounds as f64;
        // The pull to the centre keeps unconnected parts in view.
        let mut forces: Vec<Point> = points.iter().map(|&point| point * -0.1).collect();
        for a in 0..count {
            for b in 0..a {
                let apart = points[a] - points[b];
                let push = apart * (0.5 / (apart.dot(apart) + 0.01));
                forces[a] += push;
                forces[b] -= push;
            }
        }
        for &(a, b, weight) in &ties {
            let pull = (points[b] - points[a]) * weight;
            forces[a] += pull;
            forces[b] -= pull;
        }
        let reach = 0.02 + 0.3 * (count as f64).sqrt() * heat * heat;
        for (point, force) in points.iter_mut().zip(forces) {
            *point += force.unit() * (0.4 * force.length()).min(reach);
        }
    }
    points
}

/// Centres the points and turns their principal axis onto x.
fn levelled(mut points: Vec<Point>) -> Vec<Point> {
    let sum = points.iter().fold(Point::default(), |sum, &point| sum + point);
    let centre = sum * (1.0 / points.len() as f64);
    points.iter_mut().for_each(|point| *point -= centre);
    let skew: f64 = points.iter().map(|p| 2.0 * p.x * p.y).sum();
    let stretch: f64 = points.iter().map(|p| p.x * p.x - p.y * p.y).sum();
    let axis = Point::polar(1.0, libm::atan2(skew, stretch) / 2.0);
    points.iter().map(|point| Point::new(point.dot(axis), point.dot(axis.normal()))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::trace::Interval;

    #[test]
    fn two_groups_that_never_meet_are_drawn_apart() {
        // Even nodes meet even nodes, and odd nodes odd ones.
        let pairs = || (0..12u32).flat_map(|a| (0..a).map(move |b| [a, b]));
        let together = |[a, b]: &[u32; 2]| a % 2 == b % 2;
        let contacts = pairs().filter(together).map(|nodes| Interval { nodes, start: 0, end: 9 });
        let names = (0..12).map(|name| name.to_string()).collect();
        let points = Layout::by_contacts(&Arc::new(Trace::new(names, contacts.collect()))).points;

        let distance = |[a, b]: [u32; 2]| (points[a as usize] - points[b as usize]).length();
        let widest_within = pairs().filter(together).map(distance).fold(0.0, f64::max);
        assert!(pairs().filter(|pair| !together(pair)).all(|pair| distance(pair) > widest_within));
    }
}
