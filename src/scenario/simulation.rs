//! Running a scenario, at once or by steps.

use std::sync::Arc;

use super::{Report, Scenario};
use crate::engine::journal::Journal;
use crate::engine::memo::Memo;
use crate::engine::model::{Cursor, Span};
use crate::engine::units::Seconds;
use crate::error::Result;
use crate::network::trace::Trace;

/// Runs a scenario to its end.
pub fn run(scenario: &Scenario) -> Result<Report> {
    Simulation::new(scenario)?.finish()
}

/// A run that moves forward on demand. Times are seconds from the midnight before the first
/// contact. A clone continues on its own.
#[derive(Clone)]
pub struct Simulation {
    pub(super) scenario: Scenario,
    pub(super) trace: Arc<Trace>,
    pub(super) cursor: Cursor,
    notes: Vec<String>,
}

impl Simulation {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        Self::reusing(scenario, &mut Memo::default())
    }

    pub(crate) fn reusing(scenario: &Scenario, memo: &mut Memo) -> Result<Self> {
        let start = scenario.start(memo)?;
        let notes = [&start.network.trace.notes[..], &start.fitted, &start.notes].concat();
        let (trace, cursor) = (start.network.trace, Cursor::new(start.model));
        Ok(Self { scenario: scenario.clone(), trace, cursor, notes })
    }

    /// What was assumed, dropped or left unused in setting the run up.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub fn time(&self) -> f64 {
        self.span().clamp(self.cursor.time()).0
    }

    pub fn end(&self) -> f64 {
        self.span().end.0
    }

    /// The share of the run that has been played.
    pub(crate) fn progress(&self) -> f64 {
        let span = self.span();
        (self.time() - span.start.0) / (span.end - span.start).0
    }

    /// Plays the next instant at which something happens. Returns false if the run had ended.
    pub fn step(&mut self) -> bool {
        let running = self.cursor.time() < self.span().end;
        self.advance_to(self.cursor.model().next_time().0);
        running
    }

    /// Plays up to and including `time`. A time in the past does nothing.
    pub fn advance_to(&mut self, time: f64) {
        self.cursor.advance(Seconds(time), &mut Journal::default());
    }

    /// The metrics and digest so far.
    pub fn report(&self) -> Report {
        Report::new(&self.scenario, &self.cursor)
    }

    /// Fails once the run has been stopped, for its policy or its memory. From then on the report has no metrics.
    pub fn check(&self) -> Result<()> {
        self.cursor.fault().map_or(Ok(()), Err)
    }

    pub(crate) fn finish(mut self) -> Result<Report> {
        self.advance_to(self.end());
        self.check().map(|()| self.report())
    }

    pub(crate) fn span(&self) -> Span {
        self.cursor.model().span()
    }
}
