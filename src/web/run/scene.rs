//! A run's scene at the moment on show, with all that the model cannot tell by itself.

use super::{Run, View};
use crate::engine::mark::Mark;
use crate::engine::scene::{Focus, Scene};
use crate::engine::views::{Story, ViewData, ViewName};
use crate::view::time::story::Lead;

impl Run {
    pub fn scene(&mut self, view: &View) -> Scene {
        self.playhead.seek(&self.timeline, view.time, view.trail);
        self.playhead.still = self.narrator.state(view);
        let scene = self.playhead.scene(&self.focus(view));
        let places =
            self.network.movement.iter().flat_map(|movement| movement.places(scene.time)).collect();
        let mut scene = Scene { journey: self.why.journey(view), places, ..scene };
        // Only some labs mark a read that goes wrong.
        if !self.scenario.lab().look.legend.iter().any(|(mark, _)| *mark == Mark::Burst) {
            scene.events.retain(|event| event.mark() != Some(Mark::Burst));
        }
        // What a model cannot tell from one moment is found by replaying the run.
        if view.name == ViewName::Time {
            scene.view = ViewData::Time(self.story(view, &scene));
        }
        self.narrator.light(view, &mut scene);
        self.recording.fill(&self.timeline, &mut scene);
        scene
    }

    fn story(&mut self, view: &View, scene: &Scene) -> Story {
        let mut lead = Lead::new(self.playhead.cursor(), view.request, scene.chosen);
        if self.scenario.is_drawn() && view.request.is_none() {
            lead = Lead::Whole(scene.chosen);
        }
        // Narration stays with the story that it began in, and outside any it follows nothing.
        if let (Lead::Stretch(_, stretch), Some(_)) = (lead, self.narrator.item(view)) {
            let is_told = |(_, it): &&(Lead, Story)| {
                it.from <= view.time && view.time <= it.until.whole_milliseconds()
            };
            lead =
                self.story.as_ref().filter(is_told).map_or(Lead::Stretch(None, stretch), |it| it.0);
        }
        self.story.take_if(|(known, _)| *known != lead);
        let told = || (lead, lead.story(&self.timeline, &self.network.trace));
        self.story.get_or_insert_with(told).1.clone()
    }

    pub fn focus(&self, view: &View) -> Focus {
        let node = view.node.filter(|node| node.index() < self.network.trace.node_count());
        Focus {
            item: self.narrator.item(view).or(view.item),
            node,
            request: view.request,
            view: view.name,
        }
    }

    /// The names of the central nodes at a moment.
    pub fn stars(&mut self, view: &View) -> Vec<String> {
        self.playhead.seek(&self.timeline, view.time, view.trail);
        let nodes = self.playhead.scene(&Focus::default()).nodes;
        let named = nodes.iter().zip(&self.network.trace.names);
        named.filter(|(node, _)| node.central).map(|(_, name)| name.clone()).collect()
    }
}
