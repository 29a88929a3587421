//! A whole run: its metrics over time, and checkpoints from which any moment can be rebuilt.

use super::journal::Journal;
use super::metric::{Readings, Sample};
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
    /// The same with their sums.
    sums: Vec<Vec<Sample>>,
    /// Each with its size in bytes.
    checkpoints: Vec<(Cursor, usize)>,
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
            checkpoints: vec![(frontier.clone(), frontier.model().footprint())],
            frontier,
            samples: Vec::new(),
            sums: Vec::new(),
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

    /// How many slices a chart's recent form looks back: an eighth of the measured time.
    fn slices_back(&self) -> usize {
        let Span { start, measured_from, end, .. } = self.span;
        (((end - measured_from) / (end - start) * SLICES as f64 / 8.0).round() as usize).max(1)
    }

    pub fn window(&self) -> Seconds {
        (self.span.end - self.span.start) * (self.slices_back() as f64 / SLICES as f64)
    }

    /// A metric's value over the window that ends at a sample.
    pub fn recent(&self, metric: usize, sample: usize) -> Option<f64> {
        let earlier = sample.checked_sub(self.slices_back()).map(|it| self.sums[it][metric]);
        self.sums[sample][metric].since(earlier.unwrap_or_default())
    }

    /// The furthest moment computed so far.
    pub fn frontier(&self) -> &Cursor {
        &self.frontier
    }

    /// The end of the first slice that has no sample, unless the run is complete.
    fn next_slice(&self) -> Option<Seconds> {
        let (Span { start, end, .. }, later) =
            (self.span, SLICES.checked_sub(self.samples.len() + 1)?);
        Some(end - (end - start) * (later as f64 / SLICES as f64))
    }

    /// Computes one more slice, or returns false if the run is complete.
    pub fn extend(&mut self) -> bool {
        let Some(time) = self.next_slice() else { return false };
        self.frontier.advance(time, &mut Journal::default());
        let sums = self.frontier.sample();
        self.samples.push((time, sums.iter().map(|sample| sample.reading).collect()));
        self.sums.push(sums);
        if self.samples.len().is_multiple_of(self.stride) {
            self.keep_checkpoint();
        }
        true
    }

    fn keep_checkpoint(&mut self) {
        self.checkpoints.push((self.frontier.clone(), self.frontier.model().footprint()));
        while self.checkpoints.len() > 1 && self.footprint() > self.budget {
            self.checkpoints =
                std::mem::take(&mut self.checkpoints).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
    }

    pub fn footprint(&self) -> usize {
        self.checkpoints.iter().map(|(_, bytes)| bytes).sum()
    }

    /// The run just before `time`.
    pub fn before(&self, time: Seconds) -> Cursor {
        let mut cursor = self.checkpoint_before(time).clone();
        cursor.advance(Seconds(time.0.next_down()), &mut Journal::default());
        cursor
    }

    /// The last checkpoint that has not yet reached `time`, or else the first.
    pub fn checkpoint_before(&self, time: Seconds) -> &Cursor {
        let reached = self.checkpoints.partition_point(|(checkpoint, _)| checkpoint.time() < time);
        &self.checkpoints[reached.saturating_sub(1)].0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;

    fn finished(link: &str) -> (Scenario, Timeline) {
        let scenario = Scenario::from_link(link).unwrap();
        let mut timeline = Timeline::new(scenario.start(&mut Default::default()).unwrap().model);
        while timeline.extend() {}
        (scenario, timeline)
    }

    #[test]
    fn a_recent_share_forgets_what_the_share_so_far_still_holds() {
        // B misses at hour 2 and is answered at hour 7. The window is an eighth of 8 h.
        let (scenario, timeline) = finished(
            "preset=sketch&deadline=1h&placement=none&draw=length:8h&draw=placed:requests&draw=node:A:0:0\
             &draw=node:B:9:9&draw=item:A:1MB:1&draw=meet:A:B:7h&do=1h:request:1:B&do=6.5h:request:1:B",
        );
        assert_eq!(timeline.window(), Seconds::HOUR);
        let answered = scenario.lab().metric("answered_ratio").unwrap();
        let at = |hours: f64| timeline.recent(answered, (hours * 30.0) as usize);
        assert_eq!([at(2.5), at(5.0), at(7.5)], [Some(0.0), None, Some(1.0)]);
    }
}
