//! The step that is being narrated, kept between frames because finding it costs a replay.

use serde::Serialize;

use super::run::View;
use crate::engine::journal::{Explanation, Subject};
use crate::engine::model::Span;
use crate::engine::names::Names;
use crate::engine::narration::{Step, Thread};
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

#[derive(Default)]
pub struct Narrator {
    last: Option<(Thread, Step)>,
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
    /// Returns the new step's time and place. With none left, the narration stays where it is.
    pub fn step(
        &mut self,
        timeline: &Timeline,
        thread: Thread,
        view: &View,
        is_forward: bool,
    ) -> Option<(Seconds, usize)> {
        // A place counts the steps of one thread, and means nothing in another.
        let is_same = self.last.as_ref().is_some_and(|(told, _)| *told == thread);
        let place = view.step.map(|place| if is_same { place } else { 0 });
        let step = match is_forward {
            true => thread.next(timeline, view.time, place.filter(|_| is_same)),
            false => thread.previous(timeline, view.time, place),
        }?;
        let found = (step.time, step.place);
        (self.last, self.from) = (Some((thread, step)), *view);
        Some(found)
    }

    /// The thread of the step on show, unless the viewer has since picked something else.
    pub fn going(&self, view: &View) -> Option<Thread> {
        let picks = |view: &View| (view.name, view.subject(), view.item);
        let (thread, _) = self.last.as_ref().filter(|_| picks(view) == picks(&self.from))?;
        self.told(view).map(|_| *thread)
    }

    fn told(&self, view: &View) -> Option<&Step> {
        let (_, step) = self.last.as_ref()?;
        (step.time == view.time && Some(step.place) == view.step).then_some(step)
    }

    /// The item that the step is about, which the stage must feature.
    pub fn item(&self, view: &View) -> Option<ItemId> {
        self.told(view)?.decision.about().item
    }

    /// Leaves the step's own message as the only one on the stage.
    pub fn light(&self, view: &View, scene: &mut Scene) {
        let Some(step) = self.told(view) else { return };
        let mut nodes = step.decision.about().nodes.to_vec();
        nodes.extend(step.decision.towards());
        nodes.extend(step.transfer.map(|transfer| transfer.to).filter(|to| !nodes.contains(to)));
        nodes.dedup();
        scene.transfers = step.transfer.into_iter().collect();
        scene.spotlight = Some(Spotlight { nodes, place: step.place });
    }

    pub fn narration(&self, view: &View, span: Span, names: &Names) -> Option<Narration> {
        let step = self.told(view)?;
        Some(Narration { clock: span.clock(step.time), explanation: step.decision.explain(names) })
    }
}
