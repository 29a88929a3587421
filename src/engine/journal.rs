//! Where a run's events go: to its metrics and its digest, and to a journal if someone listens.

use std::any::Any;
use std::cell::RefCell;

use super::digest::Digest;
use super::event::{Event, Kind};
use super::reason::{About, Decision, Reason, Subject};
use super::units::Seconds;

/// The running sums behind a lab's metrics.
pub trait Count {
    fn count(&mut self, event: &Event);
}

/// A lab's end of the stream. A clone's journal listens to nothing.
pub struct Recorder<T> {
    pub tally: T,
    pub digest: Digest,
    pub journal: RefCell<Journal>,
}

impl<T: Clone> Clone for Recorder<T> {
    fn clone(&self) -> Self {
        Self { digest: self.digest, ..Self::new(self.tally.clone()) }
    }
}

impl<T> Recorder<T> {
    pub fn new(tally: T) -> Self {
        Self { tally, digest: Digest::default(), journal: RefCell::default() }
    }

    pub fn emit(&mut self, event: Event)
    where
        T: Count,
    {
        self.tally.count(&event);
        self.digest.absorb(words(&event));
        let journal = self.journal.get_mut();
        if journal.keeps.is_some_and(|keeps| keeps(&event)) {
            journal.keep(event);
        }
    }

    /// Reports a decision, which comes before its consequences. So `world` is as the last one left it.
    pub fn say(&self, now: Seconds, about: About, why: impl Reason, world: &(impl Any + Clone)) {
        let journal = &mut *self.journal.borrow_mut();
        let Some(subject) = journal.subject else { return };
        if journal.is_paused() {
            journal.still.get_or_insert_with(|| Box::new(world.clone()));
        } else if subject.covers(&about) {
            journal.decisions.push(why.decide(now, about, journal.events.len()));
        }
    }
}

fn words(event: &Event) -> [u64; 3] {
    let number = |id: Option<u32>| u64::from(id.unwrap_or(u32::MAX));
    let value = match event.kind {
        Kind::TimerSet(_, Seconds(value)) | Kind::Noted(_, value) => value.to_bits(),
        _ => event.bytes.0,
    };
    let ends = u64::from(event.from.0) << 16 | u64::from(event.to.0);
    [
        event.time.0.to_bits() ^ value.rotate_left(32),
        ends << 32 | number(event.item.map(|it| it.0)),
        number(event.version.map(|it| it.0)) << 32 | number(event.request.map(|it| it.0)),
    ]
}

/// What a listener has heard. The default listens to nothing.
#[derive(Default)]
pub struct Journal {
    keeps: Option<fn(&Event) -> bool>,
    subject: Option<Subject>,
    pub events: Vec<Event>,
    pub decisions: Vec<Decision>,
    /// The run is to be seen as it is after so many decisions, which may be partway through a step.
    pause: Option<usize>,
    /// The model's copy of that state.
    pub still: Option<Box<dyn Any>>,
}

impl Journal {
    pub fn keeping(keeps: fn(&Event) -> bool) -> Self {
        Self { keeps: Some(keeps), ..Self::default() }
    }

    /// Keeps the decisions about `subject` too. If that is a request, it keeps no other's events.
    pub fn asking(self, subject: Subject) -> Self {
        Self { subject: Some(subject), ..self }
    }

    pub fn pausing(self, decisions: usize) -> Self {
        Self { pause: Some(decisions), ..self }
    }

    pub fn may_pause(&self) -> bool {
        self.pause.is_some()
    }

    pub fn is_paused(&self) -> bool {
        self.pause == Some(self.decisions.len())
    }

    fn keep(&mut self, event: Event) {
        let followed = self.subject.and_then(|subject| subject.request);
        if followed.is_none() || followed == event.request {
            self.events.push(event);
        }
    }
}
