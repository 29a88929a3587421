//! Helpers for the tests of the labs that follow a script.

use super::Lab;
use super::scripted::{Events, Scripted, Show};
use crate::engine::event::Event;
use crate::engine::intervention::Intervention;
use crate::engine::journal::Journal;
use crate::engine::memo::Memo;
use crate::engine::model::{Cursor, Model};
use crate::engine::names::Names;
use crate::engine::playhead::Playhead;
use crate::engine::reason::Subject;
use crate::engine::scene::Focus;
use crate::engine::settings::Settings;
use crate::engine::timeline::Timeline;
use crate::engine::units::{NodeId, RequestId, Seconds};

/// The lab's defaults changed by `key=value` pairs, played up to `time`.
pub fn played<R: Events + Show>(lab: &Lab, changes: &str, time: f64) -> Scripted<R> {
    let (mut settings, mut interventions) = (Settings::defaults(lab.params()), Vec::new());
    for (key, value) in changes.split_whitespace().map(|pair| pair.split_once('=').unwrap()) {
        match lab.param(key) {
            Some(param) => settings.set(param, value).unwrap(),
            None => interventions.push(Intervention::parse(value).expect(key)),
        }
    }
    let network = (lab.network)(&settings, None, &mut Memo::default()).unwrap();
    let mut model = Scripted::<R>::new(&settings, &interventions, &network).unwrap();
    *model.journal() = Journal::keeping(|_| true);
    play(&mut model, time);
    model
}

impl<R: Events> Scripted<R> {
    /// All since it was first played.
    pub fn events(&self) -> Vec<Event> {
        self.run.recorder().journal.borrow().events.clone()
    }
}

impl<R> std::ops::Deref for Scripted<R> {
    type Target = R;

    fn deref(&self) -> &R {
        &self.run
    }
}

/// A time before any event.
pub const START: f64 = -1.0;

/// Interventions from a story such as `1:w 2:r4`, where `verbs` spells out each deed's first letter.
pub fn interventions(story: &str, verbs: &[(&str, &str)]) -> String {
    let cue = |cue: &str| {
        let (time, deed) = cue.split_once(':').unwrap();
        let (verb, number) = deed.split_at(1);
        let (_, action) = verbs.iter().find(|(short, _)| *short == verb).unwrap();
        format!(" do={time}s:{}", action.replace('N', number))
    };
    story.split(' ').map(cue).collect()
}

pub fn play(model: &mut impl Model, until: f64) {
    while model.next_time() <= Seconds(until) {
        model.step(model.next_time());
    }
}

/// As of the run's end.
pub fn reading(lab: &Lab, model: &impl Model, key: &str) -> f64 {
    model.measure(model.span().end)[lab.metric(key).unwrap()].unwrap()
}

/// Scrubbing back to a moment shows what playing to it does, even with someone asking why.
pub fn assert_scrubs(model: impl Model + Clone + 'static) {
    let (mut played, mut timeline) =
        (Cursor::new(Box::new(model.clone())), Timeline::new(Box::new(model)));
    while timeline.extend() {}
    let (mut playhead, end, trail) = (Playhead::new(&timeline), timeline.span().end, Seconds(1.0));
    playhead.seek(&timeline, end, trail);
    playhead.seek(&timeline, end * 0.61, trail);
    let mut journal = Journal::default().asking(Subject::default());
    played.advance(end * 0.61, &mut journal);
    let names: Vec<String> = (0..2100).map(|name| name.to_string()).collect();
    assert!(
        journal
            .decisions
            .iter()
            .all(|decision| !decision.explain(&Names::plain(&names)).headline.is_empty())
    );
    for request in [None, Some(RequestId(3)), Some(RequestId(u32::MAX - 1))] {
        let focus = Focus { node: Some(NodeId(1)), item: None, request, ..Focus::default() };
        let shown = |cursor: &Cursor| {
            let (model, now) = (cursor.model(), cursor.time());
            (
                model.digest(),
                model.measure(now),
                model.scene(now, trail, &focus),
                model.inspect(now, &focus),
            )
        };
        assert_eq!(shown(playhead.cursor()), shown(&played));
    }
}
