//! The figures by which Hamlet IV describes a scene, sampled every second.

use std::sync::Arc;

use super::{Movement, Topology};
use crate::engine::figure::{Axis, Figure, Series, Style};
use crate::engine::units::{NodeId, Seconds};

/// A longer scene is measured over its first hour.
const MOST_SAMPLES: u32 = 3_600;

#[derive(Debug, Default)]
pub struct Statistics {
    pub nodes: f64,
    pub kilometres_an_hour: f64,
    pub neighbours: f64,
    /// By Little's law: the mean number of links, over the rate at which they form.
    pub link_duration: Option<Seconds>,
    /// Connected groups. A node alone is one.
    pub clusters: f64,
    /// The share of nodes with each number of neighbours.
    pub degrees: Vec<f64>,
}

impl Statistics {
    pub fn measure(movement: &Arc<Movement>, range: f64) -> Self {
        let mut topology = Topology::ticking(movement.clone(), range, Seconds(1.0));
        let (samples, count) =
            ((movement.duration.0 as u32).clamp(1, MOST_SAMPLES), movement.tracks.len());
        let (mut sums, mut before, mut formed) = (Self::default(), Vec::new(), 0.0);
        for second in 0..samples {
            topology.seek(Seconds(second.into()));
            let links = topology.links();
            let mut seen = vec![false; count];
            for node in NodeId::all(count) {
                if topology.is_present(node) {
                    sums.count(&mut topology, node, &mut seen);
                }
            }
            if second > 0 {
                formed +=
                    links.iter().filter(|link| before.binary_search(*link).is_err()).count() as f64;
            }
            before = links;
        }
        let (samples, present) = (f64::from(samples), sums.nodes.max(1.0));
        Self {
            nodes: sums.nodes / samples,
            kilometres_an_hour: 3.6 * movement.mean_speed(),
            neighbours: sums.neighbours / present,
            link_duration: (formed > 0.0).then(|| Seconds(sums.neighbours / 2.0 / formed)),
            clusters: sums.clusters / samples,
            degrees: sums.degrees.iter().map(|nodes| nodes / present).collect(),
        }
    }

    pub fn figure(&self) -> Figure {
        let links =
            self.link_duration.map_or(String::new(), |lasts| format!(" A link lasts {lasts}."));
        let degrees =
            self.degrees.iter().enumerate().map(|(degree, &share)| (degree as f64, share));
        Figure {
            title: "Neighbours".into(),
            caption: format!(
                "On average {:.0} nodes move at {:.1} km/h, each with {:.1} neighbours, in {:.1} separate clusters.{links}",
                self.nodes, self.kilometres_an_hour, self.neighbours, self.clusters
            ),
            x: Axis::linear("Nodes in range"),
            y: Axis::linear("Share of nodes"),
            series: vec![Series::new("Nodes", Style::Bars, degrees)],
        }
    }

    fn count(&mut self, topology: &mut Topology, node: NodeId, seen: &mut [bool]) {
        let degree = topology.neighbours(node).len();
        self.degrees.resize(self.degrees.len().max(degree + 1), 0.0);
        self.degrees[degree] += 1.0;
        self.nodes += 1.0;
        self.neighbours += degree as f64;
        self.clusters += f64::from(!seen[node.index()]);
        let mut cluster = vec![node];
        while let Some(member) = cluster.pop() {
            if !std::mem::replace(&mut seen[member.index()], true) {
                cluster.extend(topology.neighbours(member));
            }
        }
    }
}
