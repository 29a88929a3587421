//! One scenario under way: computed a slice at a time, and viewed at any moment that it has reached.

mod charts;
mod scene;
pub mod setup;
mod steps;
#[cfg(test)]
mod tests;
mod view;

use std::sync::Arc;

pub use view::View;

use super::narrator::Narrator;
use super::why::Why;
use crate::Scenario;
use crate::engine::memo::Memo;
use crate::engine::model::Span;
use crate::engine::names::Names;
use crate::engine::playhead::Playhead;
use crate::engine::timeline::Timeline;
use crate::engine::units::Seconds;
use crate::engine::views::Story;
use crate::error::Result;
use crate::labs::opportunistic::Fit;
use crate::network::source::Network;
use crate::view::protocol::recording::Recording;
use crate::view::time::story::Lead;

pub struct Run {
    pub scenario: Scenario,
    pub network: Network,
    fit: Option<Arc<Fit>>,
    fitted: Vec<String>,
    notes: Vec<String>,
    prepared: f64,
    pub timeline: Timeline,
    pub playhead: Playhead,
    pub why: Why,
    pub narrator: Narrator,
    /// The Time view's last story, which costs a replay.
    story: Option<(Lead, Story)>,
    recording: Recording,
}

impl Run {
    pub fn new(scenario: Scenario, memo: &mut Memo) -> Result<Self> {
        let start = scenario.start(memo)?;
        let timeline = Timeline::new(start.model);
        let playhead = Playhead::new(&timeline);
        let (network, fitted, notes) = (start.network, start.fitted, start.notes);
        Ok(Self {
            fit: scenario.fit_in_use(memo)?,
            fitted,
            scenario,
            network,
            notes,
            prepared: 0.0,
            timeline,
            playhead,
            why: Why::default(),
            narrator: Narrator::default(),
            story: None,
            recording: Recording::default(),
        })
    }

    pub fn span(&self) -> Span {
        self.timeline.span()
    }

    /// Does a little more of the run, and returns the share that is done. `awaited` is where
    /// the trail of the next picture begins.
    pub fn work(&mut self, awaited: Option<Seconds>) -> f64 {
        if self.prepared < 1.0 {
            self.prepared = self.timeline.frontier().model().prepare();
        } else {
            self.timeline.extend();
            awaited.into_iter().for_each(|time| self.playhead.prepare(&self.timeline, time));
        }
        (self.prepared + 3.0 * self.timeline.progress()) / 4.0
    }

    /// Whether `view` can be shown without a long wait. A request is followed to its end.
    pub fn reaches(&self, view: &View) -> bool {
        let followed = view.subject().filter(|subject| subject.request.is_some());
        let ends = followed.map(|subject| self.timeline.frontier().model().ends(&subject));
        let time = ends.map_or(view.time, |ends| ends.max(view.time));
        self.timeline.frontier().time() >= self.span().clamp(time)
    }

    pub fn names(&self) -> Names<'_> {
        let naming = self.timeline.frontier().model().naming();
        Names { nodes: &self.network.trace.names, naming }
    }

    pub fn inquire(&mut self, view: &View) {
        let mut why = std::mem::take(&mut self.why);
        why.ask(&self.timeline, view, &self.names());
        self.why = why;
    }
}
