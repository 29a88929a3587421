//! The step that is being narrated, kept between frames because finding it costs a replay.

use serde::Serialize;

use super::run::View;
use crate::engine::event::Event;
use crate::engine::model::{Cursor, Span};
use crate::engine::names::Names;
use crate::engine::narration::{Step, Thread};
use crate::engine::reason::{Explanation, Subject};
use crate::engine::scene::{Scene, Spotlight};
use crate::engine::timeline::Timeline;
use crate::engine::units::{ItemId, Seconds};
use crate::engine::views::Followed;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Narration {
    clock: String,
    explanation: Explanation,
}

struct Told {
    thread: Thread,
    step: Step,
    /// Its place among all the decisions of its millisecond, which means the same in every thread.
    rank: usize,
    events: Vec<Event>,
    state: Cursor,
}

#[derive(Default)]
pub struct Narrator {
    last: Option<Told>,
    /// The view that the last step was taken from.
    from: View,
}

/// The decisions about what is picked, or else about the featured item, that this view can show.
pub fn thread(view: &View, scene: &Scene) -> Thread {
    let followed = scene.story().and_then(|story| story.followed).map(|it| it.0);
    let featured = match followed {
        Some(Followed::Request(id)) => Subject { request: Some(id), ..Subject::default() },
        _ => Subject { item: scene.chosen, ..Subject::default() },
    };
    let subject = view.subject().unwrap_or(featured);
    let topic = crate::view::of(scene).topic(scene).filter(|_| subject.request.is_none());
    Thread { subject, topic }
}

impl Narrator {
    /// Returns the new step's time and rank. With none left, the narration stays where it is.
    pub fn step(
        &mut self,
        timeline: &Timeline,
        thread: Thread,
        view: &View,
        is_forward: bool,
    ) -> Option<(Seconds, usize)> {
        // A place counts the steps of one thread, and means nothing in another.
        let place = self.told(view).filter(|it| it.thread == thread).map(|it| it.step.place);
        let step = match is_forward {
            true => thread.next(timeline, view.time, place),
            false => thread.previous(timeline, view.time, view.step.map(|_| place.unwrap_or(0))),
        }?;
        let all = Thread::default().at(timeline, step.time);
        let rank = all.iter().filter(|it| thread.covers(&it.decision)).nth(step.place)?.place;
        let found = (step.time, rank);
        self.tell(timeline, thread, step, rank, view);
        Some(found)
    }

    /// Finds the step that a link names, in the first of `threads` that has it.
    pub fn recall(&mut self, timeline: &Timeline, threads: &[Thread], view: &View) -> Option<()> {
        let (all, rank) = (Thread::default().at(timeline, view.time), view.step?);
        let decision = &all.get(rank)?.decision;
        let mut threads = threads.iter().copied().chain([Thread::default()]);
        let thread = threads.find(|thread| thread.covers(decision))?;
        let place = all[..rank].iter().filter(|it| thread.covers(&it.decision)).count();
        let step = thread.at(timeline, view.time).into_iter().nth(place)?;
        self.tell(timeline, thread, step, rank, view);
        Some(())
    }

    fn tell(&mut self, timeline: &Timeline, thread: Thread, step: Step, rank: usize, view: &View) {
        let (events, state) = (step.events(timeline), thread.state(timeline, &step));
        (self.last, self.from) = (Some(Told { thread, step, rank, events, state }), *view);
    }

    /// The thread of the step on show, unless the viewer has since picked something else.
    pub fn going(&self, view: &View) -> Option<Thread> {
        let picks = |view: &View| (view.name, view.subject(), view.item);
        self.told(view).filter(|_| picks(view) == picks(&self.from)).map(|told| told.thread)
    }

    fn told(&self, view: &View) -> Option<&Told> {
        self.last.as_ref().filter(|it| it.step.time == view.time && Some(it.rank) == view.step)
    }

    pub fn is_telling(&self, view: &View) -> bool {
        self.told(view).is_some()
    }

    /// The item that the step is about, which the stage must feature.
    pub fn item(&self, view: &View) -> Option<ItemId> {
        self.told(view)?.step.decision.about.item
    }

    /// The run as the step leaves it.
    pub fn state(&self, view: &View) -> Option<Cursor> {
        self.told(view).map(|told| told.state.clone())
    }

    /// Leaves the step's own messages as the only ones on the stage.
    pub fn light(&self, view: &View, scene: &mut Scene) {
        let Some(Told { step, events, .. }) = self.told(view) else { return };
        let ([a, b], mut nodes) = (step.decision.about.nodes, Vec::new());
        let ends = events.iter().flat_map(|event| [event.from, event.to]);
        for node in [a, b].into_iter().chain(step.decision.towards).chain(ends) {
            nodes.extend((!nodes.contains(&node)).then_some(node));
        }
        let meeting =
            scene.open_contacts().map(|it| it.nodes).find(|&it| it == [a, b] || it == [b, a]);
        scene.spotlight =
            Some(Spotlight { nodes, place: step.place, meeting: meeting.map(|_| [a, b]) });
        scene.events.clone_from(events);
    }

    pub fn narration(&self, view: &View, span: Span, names: &Names) -> Option<Narration> {
        let Told { step, .. } = self.told(view)?;
        Some(Narration { clock: span.clock(step.time), explanation: step.decision.explain(names) })
    }
}
