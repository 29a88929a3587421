//! Who is in range of whom. Nodes are sorted into a grid, so a search costs its neighbourhood.

use std::sync::Arc;

use super::{Leg, Movement};
use crate::engine::units::{NodeId, Seconds};
use crate::math::geometry::Point;
use crate::math::order::Ordered;

const NOBODY: u32 = u32::MAX;
/// Links are worked out again whenever a node of the mean speed has covered this share of the range.
const DRIFT: f64 = 0.025;

#[derive(Debug, Clone)]
pub struct Topology {
    movement: Arc<Movement>,
    range: f64,
    tick: Seconds,
    /// The tick that the places are of.
    ticks: Option<u64>,
    legs: Vec<Leg>,
    places: Vec<Option<Point>>,
    cell: f64,
    columns: usize,
    /// Each cell's first node, and each node's successor in its cell.
    first: Vec<u32>,
    next: Vec<u32>,
    /// Where each node's neighbours lie in `found`, once someone has asked for them in this tick.
    lists: Vec<Option<(u32, u32)>>,
    found: Vec<NodeId>,
}

impl Topology {
    pub fn new(movement: Arc<Movement>, range: f64) -> Self {
        let tick = (DRIFT * range / movement.mean_speed()).clamp(0.1, 1.0);
        Self::ticking(movement, range, Seconds(tick))
    }

    pub fn ticking(movement: Arc<Movement>, range: f64, tick: Seconds) -> Self {
        let (nodes, size) = (movement.tracks.len(), movement.scenery.size);
        // Wider cells keep their number in proportion to the nodes'.
        let cell = range.max(size.x.max(size.y) / (2.0 * (nodes as f64).sqrt()));
        // An empty cell on every side spares the search its edges.
        let [columns, rows] = [size.x, size.y].map(|length| (length / cell) as usize + 3);
        Self {
            legs: movement.tracks.iter().map(|track| track.leg(0)).collect(),
            movement,
            range,
            tick,
            ticks: None,
            places: vec![None; nodes],
            cell,
            columns,
            first: vec![NOBODY; columns * rows],
            next: vec![NOBODY; nodes],
            lists: vec![None; nodes],
            found: Vec::new(),
        }
    }

    /// Times must not fall.
    pub fn seek(&mut self, time: Seconds) {
        let ticks = (time / self.tick) as u64;
        if self.ticks.replace(ticks) == Some(ticks) {
            return;
        }
        self.first.fill(NOBODY);
        self.lists.fill(None);
        self.found.clear();
        for node in (0..self.places.len()).rev() {
            let track = &self.movement.tracks[node];
            self.places[node] = track.follow(&mut self.legs[node], self.tick * ticks as f64);
            if let Some(place) = self.places[node] {
                let cell = self.cell_of(place);
                self.next[node] = std::mem::replace(&mut self.first[cell], node as u32);
            }
        }
    }

    fn cell_of(&self, place: Point) -> usize {
        let place = place.within(Point::default(), self.movement.scenery.size);
        (1 + (place.y / self.cell) as usize) * self.columns + 1 + (place.x / self.cell) as usize
    }

    /// In a fixed order.
    pub fn neighbours(&mut self, node: NodeId) -> &[NodeId] {
        let (from, to) = self.lists[node.index()].unwrap_or_else(|| self.search(node.index()));
        &self.found[from as usize..to as usize]
    }

    fn search(&mut self, node: usize) -> (u32, u32) {
        let from = self.found.len() as u32;
        if let Some(here) = self.places[node] {
            let middle = self.cell_of(here);
            for row in [middle - self.columns, middle, middle + self.columns] {
                for &first in &self.first[row - 1..=row + 1] {
                    let mut other = first;
                    while other != NOBODY {
                        let apart = self.places[other as usize].unwrap_or(here) - here;
                        if other as usize != node && apart.dot(apart) <= self.range * self.range {
                            self.found.push(NodeId(other as u16));
                        }
                        other = self.next[other as usize];
                    }
                }
            }
        }
        *self.lists[node].insert((from, self.found.len() as u32))
    }

    /// Every link once, with the lower node first, in order.
    pub fn links(&mut self) -> Vec<[NodeId; 2]> {
        let mut links = Vec::new();
        for node in NodeId::all(self.places.len()) {
            let higher = self.neighbours(node).iter().filter(|&&other| other > node);
            links.extend(higher.map(|&other| [node, other]));
        }
        links.order();
        links
    }

    pub fn is_present(&self, node: NodeId) -> bool {
        self.places[node.index()].is_some()
    }
}
