//! The contract between a lab and the engine.

use std::any::Any;
use std::sync::Arc;

use super::digest::Digest;
use super::figure::Figure;
use super::journal::Journal;
use super::metric::{Readings, Sample};
use super::names::Naming;
use super::reason::Subject;
use super::scene::{Focus, Inspection, Scene};
use super::units::{Bytes, ItemId, NodeId, Seconds, Version};
use crate::error::Error;

/// The most that a run's nodes may hold at once. The page has a few such states at a time.
pub const MAX_STATE: Bytes = Bytes(250_000_000);
const STEPS_BETWEEN_CHECKS: u32 = 8192;

/// The fixed moments of a run.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Span {
    pub start: Seconds,
    /// The end of the warm-up.
    pub measured_from: Seconds,
    /// A moment with something to see, where the page opens.
    pub opening: Seconds,
    pub end: Seconds,
}

impl Span {
    pub const SHORT: Seconds = Seconds(3.0 * 3600.0);

    pub fn clamp(&self, time: Seconds) -> Seconds {
        time.max(self.start).min(self.end)
    }

    /// A moment as people read it: by the stopwatch in a short run, and otherwise by the day.
    pub fn clock(&self, time: Seconds) -> String {
        if self.end <= Self::SHORT { time.stopwatch() } else { time.clock() }
    }
}

/// An update for the Time view to follow, and for how long.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Publication {
    pub version: Version,
    pub source: NodeId,
    pub time: Seconds,
    pub until: Seconds,
}

/// A simulation's state. It changes in [`Model::step`] alone, so watching it cannot alter it.
pub trait Model: Fork {
    fn span(&self) -> Span;

    /// Does a little of the one-off work that stepping would otherwise do all at once, and returns
    /// the share that is done. Calling it is optional, and changes no result.
    fn prepare(&self) -> f64 {
        1.0
    }

    /// When the next event happens, or [`Seconds::NEVER`].
    fn next_time(&self) -> Seconds;

    /// Handles the next event, which is at `now`, and all that follows from it in the same instant.
    fn step(&mut self, now: Seconds);

    /// Who listens to its steps.
    fn journal(&mut self) -> &mut Journal;

    /// Goes back to the state that it left in a paused journal. It can then only be looked at.
    fn restore(&mut self, still: Box<dyn Any>);

    /// The metrics from the end of the warm-up to `now`.
    fn sample(&self, now: Seconds) -> Vec<Sample>;

    #[cfg(test)]
    fn measure(&self, now: Seconds) -> Readings {
        self.sample(now).iter().map(|sample| sample.reading).collect()
    }

    /// Whether a request that is made at this moment counts in the whole run's metrics.
    fn is_measured(&self, asked: Seconds) -> bool {
        asked >= self.span().measured_from
    }

    /// Why a user's script was stopped, if it was. The run then has no results.
    fn fault(&self) -> Option<Error> {
        None
    }

    /// What a run that has come to its end at `now` was asked to achieve, and did not.
    fn warning(&self, _now: Seconds) -> Option<String> {
        None
    }

    fn digest(&self) -> Digest;

    /// What to draw at `now`. Contacts that ended up to `trail` ago are still fading.
    fn scene(&self, now: Seconds, trail: Seconds, focus: &Focus) -> Scene;

    fn inspect(&self, now: Seconds, focus: &Focus) -> Inspection;

    fn naming(&self) -> Naming {
        Naming::default()
    }

    /// What a user's log calls each item, if they are its own.
    fn item_names(&self) -> Arc<[String]> {
        Arc::default()
    }

    /// The update of an item to follow at a moment, in a lab whose updates take time to travel.
    fn publication(&self, _: ItemId, _: Seconds) -> Option<Publication> {
        None
    }

    /// The distributions behind the run, as far as they are known at `now`.
    fn figures(&self, now: Seconds) -> Vec<Figure>;

    /// No decision about `subject` is made before this moment.
    fn begins(&self, subject: &Subject) -> Seconds;

    /// Nor after this one.
    fn ends(&self, _: &Subject) -> Seconds {
        Seconds::NEVER
    }

    /// Roughly how many bytes a clone takes.
    fn footprint(&self) -> usize;
}

/// Cloning behind a `Box<dyn Model>`.
pub trait Fork {
    fn fork(&self) -> Box<dyn Model>;
}

impl<M: Model + Clone + 'static> Fork for M {
    fn fork(&self) -> Box<dyn Model> {
        Box::new(self.clone())
    }
}

/// A model at a moment: every event up to and including that moment has happened.
pub struct Cursor {
    model: Box<dyn Model>,
    time: Seconds,
    steps: u32,
    most: Bytes,
    /// When the model passed that much memory. It takes no step from then on.
    overgrown: Option<Seconds>,
}

impl Clone for Cursor {
    fn clone(&self) -> Self {
        Self { model: self.model.fork(), ..*self }
    }
}

impl Cursor {
    /// The model just before its first moment, so that a journal can still hear that moment.
    pub fn new(model: Box<dyn Model>) -> Self {
        let time = Seconds(model.span().start.0.next_down());
        Self { model, time, steps: 0, most: MAX_STATE, overgrown: None }
    }

    pub fn time(&self) -> Seconds {
        self.time
    }

    pub fn model(&self) -> &dyn Model {
        self.model.as_ref()
    }

    /// Plays forward to `time`, or to the end of the run if that is sooner. A journal that pauses
    /// leaves the model as it was then.
    pub fn advance(&mut self, time: Seconds, journal: &mut Journal) {
        self.time = self.time.max(time.min(self.model.span().end));
        let may_pause = journal.may_pause();
        std::mem::swap(self.model.journal(), journal);
        while let now = self.model.next_time()
            && now <= self.time
            && self.overgrown.is_none()
            && !(may_pause && self.model.journal().is_paused())
        {
            self.model.step(now);
            self.steps = (self.steps + 1) % STEPS_BETWEEN_CHECKS;
            if self.steps == 0 && self.model.footprint() as u64 > self.most.0 {
                self.overgrown = Some(now);
            }
        }
        std::mem::swap(self.model.journal(), journal);
        journal.still.take().into_iter().for_each(|still| self.model.restore(still));
    }

    /// Why the run was stopped, if it was. It then has no results.
    pub fn fault(&self) -> Option<Error> {
        let overgrown = |time| {
            Error::new(format!(
                "The run was stopped at {}, when its nodes held over {} of copies and messages. Use fewer nodes, items or requests.",
                self.model.span().clock(time),
                self.most
            ))
        };
        self.overgrown.map(overgrown).or_else(|| self.model.fault())
    }

    pub fn measure(&self) -> Readings {
        self.sample().iter().map(|sample| sample.reading).collect()
    }

    pub fn sample(&self) -> Vec<Sample> {
        let mut samples = self.model.sample(self.time);
        if self.fault().is_some() {
            samples.fill(Sample::default());
        }
        samples
    }
}

#[test]
fn a_run_that_outgrows_its_memory_stops_and_has_no_results() {
    for link in ["preset=campus", "preset=city&duration=1min"] {
        let start = crate::Scenario::from_link(link).unwrap().start(&mut Default::default());
        let mut cursor = Cursor { most: Bytes(1000), ..Cursor::new(start.unwrap().model) };
        cursor.advance(Seconds::NEVER, &mut Journal::default());
        assert!(cursor.fault().unwrap().to_string().contains("when its nodes held over"), "{link}");
        assert!(cursor.model().next_time() < cursor.time());
        assert!(cursor.measure().iter().all(Option::is_none));
        let scene = cursor.model().scene(cursor.time(), Seconds::ZERO, &Focus::default());
        assert!(!scene.nodes.is_empty());
    }
}
