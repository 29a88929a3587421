//! A network that a person has drawn. Its nodes know how often they meet, so it needs no warm-up.

mod stroke;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use stroke::Stroke;
use xxhash_rust::xxh64::xxh64;

use super::graph::Graph;
use super::source::Network;
use super::trace::{Interval, Millis, Trace};
use crate::engine::random::Stream;
use crate::engine::units::{Bytes, NodeId, Seconds};
use crate::error::{Error, Result, quoted, refuse, suggestion};
use crate::math::geometry::Point;

/// As many as the Time view has lanes for.
const MOST_NODES: usize = 32;
const MOST_ITEMS: usize = 40;
const MOST_MEETINGS: f64 = 100_000.0;
const LENGTH: Seconds = Seconds(12.0 * 3600.0);
/// A meeting by chance lasts a tenth of its edge's time, and no longer than this.
const LONGEST_MEETING: Seconds = Seconds(300.0);

/// The strokes, with every name looked up.
#[derive(Debug, Default)]
pub struct Sketch {
    names: Vec<String>,
    /// From 0 to 100, across and down.
    pub places: Vec<Point>,
    pub buffers: Vec<Option<Bytes>>,
    /// Each with the mean time between its meetings.
    pub edges: Vec<([NodeId; 2], Seconds)>,
    /// Each with its start and its length.
    meetings: Vec<([NodeId; 2], Seconds, Seconds)>,
    pub items: Vec<DrawnItem>,
    length: Option<Seconds>,
    placed_meetings: bool,
    pub placed_requests: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct DrawnItem {
    pub source: NodeId,
    pub size: Bytes,
    pub rank: u32,
}

impl Sketch {
    /// Nodes may be drawn after the strokes that name them.
    fn new(strokes: &[Stroke]) -> Result<Self> {
        let mut sketch = Self::default();
        let (nodes, others): (Vec<_>, Vec<_>) = strokes.iter().partition(|it| it.node().is_some());
        for stroke in nodes.into_iter().chain(others) {
            sketch.add(stroke).map_err(|error| error.at(quoted(&stroke.to_string())))?;
        }
        Ok(sketch)
    }

    fn add(&mut self, stroke: &Stroke) -> Result<()> {
        match *stroke {
            Stroke::Node { ref name, at: [x, y], buffer } => {
                if self.names.contains(name) {
                    refuse!("there is a node {} already", quoted(name));
                }
                if self.names.len() == MOST_NODES {
                    refuse!("a sketch may have {MOST_NODES} nodes; a larger network is a trace");
                }
                self.names.push(name.clone());
                self.places.push(Point::new(x, y));
                self.buffers.push(buffer);
            }
            Stroke::Edge { ref nodes, every } => {
                let pair = self.pair(nodes)?;
                if self.edges.iter().any(|(known, _)| *known == pair) {
                    refuse!("these two have an edge already");
                }
                self.edges.push((pair, every));
            }
            Stroke::Meet { ref nodes, time, length } => {
                self.meetings.push((self.pair(nodes)?, time, length));
            }
            Stroke::Item { .. } if self.items.len() == MOST_ITEMS => {
                refuse!("a sketch may have {MOST_ITEMS} items")
            }
            Stroke::Item { ref source, size, rank } => {
                self.items.push(DrawnItem { source: self.node(source)?, size, rank });
            }
            Stroke::Length(_) if self.length.is_some() => refuse!("the length is given twice"),
            Stroke::Length(length) => self.length = Some(length),
            Stroke::PlacedMeetings => self.placed_meetings = true,
            Stroke::PlacedRequests => self.placed_requests = true,
        }
        Ok(())
    }

    fn node(&self, name: &str) -> Result<NodeId> {
        self.names.iter().position(|known| known == name).map(NodeId::from_index).ok_or_else(|| {
            let hint = suggestion(name, self.names.iter().map(String::as_str));
            Error::new(format!("no node {} is drawn{hint}", quoted(name)))
        })
    }

    fn pair(&self, [a, b]: &[String; 2]) -> Result<[NodeId; 2]> {
        let (a, b) = (self.node(a)?, self.node(b)?);
        Ok([a.min(b), a.max(b)])
    }

    fn length(&self) -> Seconds {
        self.length.unwrap_or(LENGTH)
    }

    /// The pairs that meet with no edge between them, once for each meeting.
    pub fn unjoined(&self) -> impl Iterator<Item = [NodeId; 2]> {
        let pairs = self.meetings.iter().map(|(pair, ..)| *pair);
        pairs.filter(|pair| self.edges.iter().all(|(joined, _)| joined != pair))
    }

    /// What the nodes know. A pair with no edge is taken to meet as often as it is placed to.
    pub fn graph(&self) -> Graph {
        let placed = self.unjoined().map(|pair| (pair, self.length()));
        let ties = self.edges.iter().copied().chain(placed);
        Graph::drawn(&self.names, &Vec::from_iter(ties.map(|(pair, every)| (pair, 1.0 / every.0))))
    }

    /// Each edge's meetings are a Poisson process, as both papers assume.
    fn trace(&self, seed: u64) -> Result<Trace> {
        let (end, mut meetings) = (self.length(), self.meetings.clone());
        if let Some((_, time, _)) = meetings.iter().find(|(_, time, _)| *time > end) {
            refuse!("a meeting is placed at {time}, and the run lasts {end}: make the run longer");
        }
        let edges = if self.placed_meetings { &[] } else { &self.edges[..] };
        let expected: f64 = edges.iter().map(|(_, every)| end / *every).sum();
        if expected > MOST_MEETINGS {
            refuse!(
                "the edges make about {expected:.0} meetings, and the limit is {MOST_MEETINGS}: make them rarer, or the run shorter"
            );
        }
        for &(pair, every) in edges {
            let mut stream = Stream::keyed(seed, "sketch", &pair.map(|node| node.0.into()));
            let mut time = Seconds(stream.exponential(every.0));
            while time < end {
                meetings.push((pair, time, (every * 0.1).min(LONGEST_MEETING)));
                time += Seconds(stream.exponential(every.0));
            }
        }
        let millis = |time: Seconds| (time.min(end).0 * 1e3).round() as Millis;
        let intervals = meetings.into_iter().map(|(pair, start, length)| Interval {
            nodes: pair.map(|node| node.0.into()),
            start: millis(start),
            end: millis(start + length),
        });
        Ok(Trace::spanning(self.names.clone(), intervals.collect(), Seconds::ZERO, end))
    }
}

pub fn network(strokes: &[Stroke], seed: u64) -> Result<Network> {
    let sketch = Sketch::new(strokes)?;
    let key = format!("sketch {seed} {:x}", xxh64(format!("{strokes:?}").as_bytes(), 0));
    let network = Network::of(key, "a sketch (synthetic)".into(), Arc::new(sketch.trace(seed)?));
    Ok(Network { warm_up: Seconds::ZERO, sketch: Some(Arc::new(sketch)), ..network })
}

/// Why a parameter has no effect beside these strokes, if it has none.
pub fn idle(key: &str, strokes: &[Stroke]) -> Option<&'static str> {
    match key {
        "network" | "nodes" | "range" | "duration" | "area" | "speed" => {
            Some("The sketch takes its place.")
        }
        "workload" | "size" | "generation" | "overlap" => Some("The sketch has its own items."),
        "zipf" | "turn" if strokes.contains(&Stroke::PlacedRequests) => {
            Some("Only the requests that are placed happen.")
        }
        _ => None,
    }
}
