//! Narrating a run: which decision a step forward or back leads to.

use super::{Run, View};
use crate::Scenario;
use crate::engine::intervention::parse_moment;
use crate::engine::narration::Thread;
use crate::engine::reason::Subject;
use crate::engine::scene::Scene;
use crate::engine::units::Seconds;
use crate::web::narrator;

impl Run {
    /// Whether it is small enough to be told whole, with no item or topic left out.
    fn is_story(&self) -> bool {
        self.scenario.is_drawn() || self.scenario.preset.is_figure()
    }

    /// What a figure shows, while it stands unchanged at its start.
    pub fn introduction(&self, time: Seconds) -> Option<&'static str> {
        let preset = self.scenario.preset;
        let start = preset.each("t").find_map(|it| parse_moment(it).ok());
        let is_start = time == start.unwrap_or(self.span().opening);
        let is_unchanged = || {
            self.scenario.link()
                == Scenario::preset(preset.name).map_or_else(|_| String::new(), |it| it.link())
        };
        (preset.is_figure() && is_start && is_unchanged()).then_some(preset.help)
    }

    /// Narrates the next decision or the one before, and returns its time and rank.
    pub fn step(&mut self, view: &View, is_forward: bool) -> Option<(Seconds, usize)> {
        let scene = self.scene(view);
        let (threads, mut view) = (self.threads(view, &scene), *view);
        if is_forward && view.step.is_none() {
            let start = match self.is_story() {
                // Its first decisions are made at the very moment that it opens on.
                true => Some(self.span().opening).filter(|&it| it == view.time),
                // A request that the Time view shows after its end is told from its start.
                false => (scene.story())
                    .filter(|it| it.is_request() && it.until < view.time)
                    .map(|story| story.from),
            };
            view.time = start.map_or(view.time, |start| start - Seconds(1e-3));
        }
        (threads.into_iter())
            .find_map(|thread| self.narrator.step(&self.timeline, thread, &view, is_forward))
    }

    /// Narrates the decision that a link has named, if there is one.
    pub fn recall(&mut self, view: &View) {
        let scene = self.scene(view);
        let threads = self.threads(view, &scene);
        self.narrator.recall(&self.timeline, &threads, view);
    }

    /// The threads in which to look for a step, the narrowest first.
    fn threads(&self, view: &View, scene: &Scene) -> Vec<Thread> {
        if self.is_story() {
            return vec![Thread { subject: view.subject().unwrap_or_default(), topic: None }];
        }
        let thread = self.narrator.going(view).unwrap_or_else(|| narrator::thread(view, scene));
        // Where nothing was picked, the story goes on with the item, or with whatever happens next.
        let is_free = view.subject().is_none();
        let item = Subject { item: scene.chosen, ..Subject::default() };
        let wider = [(item, is_free), (Subject::default(), is_free && view.item.is_none())];
        let wider =
            wider.into_iter().filter(|it| it.1).map(|(subject, _)| Thread { subject, ..thread });
        [thread].into_iter().chain(wider.filter(|it| *it != thread)).collect()
    }
}
