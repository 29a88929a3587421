//! A whole run: its metrics over time, and checkpoints from which any moment can be rebuilt.

use super::journal::Journal;
use super::metric::Readings;
use super::model::{Cursor, Model, Span};
use super::units::Seconds;

/// How many equal slices a run is cut into. Each ends with a sample of the metrics.
pub const SLICES: usize = 240;
/// The memory that checkpoints may take.
const BUDGET_BYTES: usize = 64 << 20;
/// Slices between checkpoints, until the budget widens it.
const FIRST_STRIDE: usize = 8;

pub struct Timeline {
    span: Span,
    frontier: Cursor,
    samples: Vec<(Seconds, Readings)>,
    checkpoints: Vec<Cursor>,
    stride: usize,
    budget: usize,
}

impl Timeline {
    pub fn new(model: Box<dyn Model>) -> Self {
        Self::within(model, BUDGET_BYTES)
    }

    pub fn within(model: Box<dyn Model>, budget: usize) -> Self {
        let frontier = Cursor::new(model);
        Self {
            span: frontier.model().span(),
            checkpoints: vec![frontier.clone()],
            frontier,
            samples: Vec::new(),
            stride: FIRST_STRIDE,
            budget,
        }
    }

    pub fn span(&self) -> Span {
        self.span
    }

    pub fn progress(&self) -> f64 {
        self.samples.len() as f64 / SLICES as f64
    }

    pub fn samples(&self) -> &[(Seconds, Readings)] {
        &self.samples
    }

    /// The furthest moment computed so far.
    pub fn frontier(&self) -> &Cursor {
        &self.frontier
    }

    /// Computes one more slice, or returns false if the run is complete.
    pub fn extend(&mut self) -> bool {
        let slice = self.samples.len() + 1;
        if slice > SLICES {
            return false;
        }
        let Span { start, end, .. } = self.span;
        let time = end - (end - start) * ((SLICES - slice) as f64 / SLICES as f64);
        self.frontier.advance(time, &mut Journal::default());
        self.samples.push((time, self.frontier.measure()));
        if slice.is_multiple_of(self.stride) {
            self.checkpoints.push(self.frontier.clone());
            while self.checkpoints.len() > 1 && self.footprint() > self.budget {
                self.checkpoints =
                    std::mem::take(&mut self.checkpoints).into_iter().step_by(2).collect();
                self.stride *= 2;
            }
        }
        true
    }

    pub fn footprint(&self) -> usize {
        self.checkpoints.iter().map(|checkpoint| checkpoint.model().footprint()).sum()
    }

    /// The last checkpoint that has not yet reached `time`, or else the first.
    pub fn checkpoint_before(&self, time: Seconds) -> &Cursor {
        let reached = self.checkpoints.partition_point(|checkpoint| checkpoint.time() < time);
        &self.checkpoints[reached.saturating_sub(1)]
    }
}
