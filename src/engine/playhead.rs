//! The moment on show. It moves both ways along a timeline, and remembers the recent events.

use super::journal::Journal;
use super::model::Cursor;
use super::scene::{Focus, Scene};
use super::timeline::{SLICES, Timeline};
use super::units::Seconds;

pub struct Playhead {
    cursor: Cursor,
    journal: Journal,
    /// The journal holds every event with a mark after this moment.
    heard_from: Seconds,
    trail: Seconds,
    /// A state from within this moment, which is on show in its place until the next seek.
    pub still: Option<Cursor>,
}

impl Playhead {
    pub fn new(timeline: &Timeline) -> Self {
        Self::from(timeline.checkpoint_before(timeline.span().start))
    }

    fn from(checkpoint: &Cursor) -> Self {
        Self {
            cursor: checkpoint.clone(),
            journal: Journal::keeping(|event| event.mark().is_some()),
            heard_from: checkpoint.time(),
            trail: Seconds::ZERO,
            still: None,
        }
    }

    /// Takes a copy of the frontier if it is about to pass `time`. Seeking there then replays one
    /// slice, and not all since the last checkpoint.
    pub fn prepare(&mut self, timeline: &Timeline, time: Seconds) {
        let (frontier, span) = (timeline.frontier(), timeline.span());
        let ahead = span.clamp(time) - frontier.time();
        if Seconds::ZERO < ahead && ahead <= (span.end - span.start) * (1.0 / SLICES as f64) {
            *self = Self::from(frontier);
        }
    }

    pub fn cursor(&self) -> &Cursor {
        self.still.as_ref().unwrap_or(&self.cursor)
    }

    /// Moves to `time`, keeping the events of the `trail` before it. Where the playhead came
    /// from makes no difference to what it then shows.
    pub fn seek(&mut self, timeline: &Timeline, time: Seconds, trail: Seconds) {
        let time = timeline.span().clamp(time);
        let from = timeline.span().clamp(time - trail);
        let checkpoint = timeline.checkpoint_before(from);
        let now = self.cursor.time();
        if time < now || from <= self.heard_from || now < checkpoint.time() {
            *self = Self::from(checkpoint);
        }
        self.cursor.advance(time, &mut self.journal);
        self.journal.events.retain(|event| event.time >= from);
        self.heard_from = Seconds(from.0.next_down());
        (self.trail, self.still) = (trail, None);
    }

    pub fn scene(&self, focus: &Focus) -> Scene {
        let scene = self.cursor().model().scene(self.cursor.time(), self.trail, focus);
        // A model need not know of every view.
        let view = if scene.view.name() == focus.view { scene.view } else { focus.view.blank() };
        let naming = self.cursor().model().naming();
        Scene { view, naming, events: self.journal.events.clone(), ..scene }
    }
}
