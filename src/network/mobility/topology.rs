//! Who is in range of whom. Nodes are sorted into a grid, so a search costs its neighbourhood.

use std::sync::Arc;

use super::{Leg, Movement};
use crate::engine::units::{NodeId, Seconds};
use crate::math::geometry::Point;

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
    /// Each node's cell. The absent are in one beyond the last.
    cells: Vec<u32>,
    /// The nodes by cell, so that three cells of a row lie together, and where each cell starts.
    sorted: Vec<(Point, NodeId)>,
    starts: Vec<u32>,
    /// Where each node's neighbours lie in `found`, once someone has asked for them in this tick.
    lists: Vec<Option<(u32, u32)>>,
    found: Vec<NodeId>,
    /// How much of `found` they fill.
    filled: usize,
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
            cells: vec![0; nodes],
            sorted: vec![Default::default(); nodes],
            starts: vec![0; columns * rows + 1],
            lists: vec![None; nodes],
            found: Vec::new(),
            filled: 0,
        }
    }

    /// Times must not fall.
    pub fn seek(&mut self, time: Seconds) {
        let ticks = (time / self.tick) as u64;
        if self.ticks.replace(ticks) != Some(ticks) {
            self.sort(self.tick * ticks as f64);
        }
    }

    fn sort(&mut self, time: Seconds) {
        self.starts.fill(0);
        self.lists.fill(None);
        self.filled = 0;
        // A loop of its own lets the processor fetch many tracks at once.
        for ((place, leg), track) in
            self.places.iter_mut().zip(&mut self.legs).zip(&self.movement.tracks)
        {
            *place = track.follow(leg, time);
        }
        for node in 0..self.places.len() {
            let cell = self.places[node].map_or(self.starts.len() - 1, |place| self.cell_of(place));
            self.cells[node] = cell as u32;
            self.starts[cell] += 1;
        }
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        for node in (0..self.places.len()).rev() {
            let start = &mut self.starts[self.cells[node] as usize];
            *start -= 1;
            self.sorted[*start as usize] =
                (self.places[node].unwrap_or_default(), NodeId(node as u16));
        }
    }

    fn cell_of(&self, place: Point) -> usize {
        let place = place.within(Point::default(), self.movement.scenery.size);
        let [column, row] = [place.x, place.y].map(|along| (along / self.cell) as i32 as usize);
        (1 + row) * self.columns + 1 + column
    }

    /// In a fixed order.
    pub fn neighbours(&mut self, node: NodeId) -> &[NodeId] {
        let (from, to) = self.lists[node.index()].unwrap_or_else(|| self.search(node.index()));
        &self.found[from as usize..to as usize]
    }

    fn search(&mut self, node: usize) -> (u32, u32) {
        let from = self.filled;
        if let Some(here) = self.places[node] {
            if self.found.len() < from + self.places.len() {
                self.found.resize(2 * (from + self.places.len()), NodeId(0));
            }
            let (middle, found, mut count) =
                (self.cells[node] as usize, &mut self.found[from..], 0);
            let reach = self.range * self.range;
            for row in [middle - self.columns, middle, middle + self.columns] {
                let cells = self.starts[row - 1] as usize..self.starts[row + 2] as usize;
                for &(place, other) in &self.sorted[cells] {
                    // Who is in range cannot be foreseen, so counting is quicker than branching.
                    let is_near = (place - here).dot(place - here) <= reach;
                    found[count] = other;
                    count += usize::from(is_near & (other.index() != node));
                }
            }
            self.filled += count;
        }
        *self.lists[node].insert((from as u32, self.filled as u32))
    }

    /// Every link once, with the lower node first, in order.
    pub fn links(&mut self) -> Vec<[NodeId; 2]> {
        let mut links = Vec::new();
        for node in NodeId::all(self.places.len()) {
            let higher = self.neighbours(node).iter().filter(|&&other| other > node);
            links.extend(higher.map(|&other| [node, other]));
        }
        links.sort();
        links
    }

    pub fn is_present(&self, node: NodeId) -> bool {
        self.places[node.index()].is_some()
    }
}
