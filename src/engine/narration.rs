//! Stepping through the decisions about a subject, one at a time and both ways.
//!
//! Links hold times to the millisecond, and one millisecond can hold many decisions. So a step is
//! named by its millisecond and its place in it.

use super::event::Event;
use super::inquiry::way_to;
use super::journal::Journal;
use super::model::Cursor;
use super::reason::{Decision, Subject, Topic};
use super::timeline::Timeline;
use super::units::Seconds;

const MILLISECOND: Seconds = Seconds(1e-3);
/// How long a radio may take to send what a node has decided to send.
const SENDING: Seconds = Seconds(0.25);

/// Which decisions are told.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Thread {
    pub subject: Subject,
    /// All topics, if absent.
    pub topic: Option<Topic>,
}

pub struct Step {
    /// The first whole millisecond that includes it.
    pub time: Seconds,
    pub place: usize,
    pub decision: Decision,
    /// What the stage draws for it.
    caused: Option<Event>,
    /// How many decisions about the subject its very instant has had, with this one.
    heard: usize,
}

impl Thread {
    /// The first step after the one at `place`, or with no place, after all those at `time`.
    pub fn next(&self, timeline: &Timeline, time: Seconds, place: Option<usize>) -> Option<Step> {
        let is_later = |step: &Step| step.time > time || place.is_some_and(|at| step.place > at);
        let model = timeline.frontier().model();
        let end = model.ends(&self.subject).min(timeline.span().end);
        let mut from = time.max(model.begins(&self.subject)).whole_milliseconds() - MILLISECOND;
        // Most steps are near, and a rare one should not cost a replay for each slice on the way.
        let mut stretch = (timeline.span().end - timeline.span().start) * 0.002;
        while from < end {
            let until = (from + stretch).whole_milliseconds();
            let mut steps = self.between(timeline, from, until).into_iter();
            if let Some(step) = steps.find(|step| step.time >= time && is_later(step)) {
                return Some(step);
            }
            (from, stretch) = (until, stretch * 4.0);
        }
        None
    }

    /// The last step before the one at `place`, or with no place, the last up to `time`.
    pub fn previous(
        &self,
        timeline: &Timeline,
        time: Seconds,
        place: Option<usize>,
    ) -> Option<Step> {
        let is_earlier = |step: &Step| step.time < time || place.is_none_or(|at| step.place < at);
        let model = timeline.frontier().model();
        let earliest = model.begins(&self.subject).max(timeline.span().start);
        let mut until = time.min(model.ends(&self.subject).whole_milliseconds());
        while until >= earliest {
            let checkpoint = timeline.checkpoint_before(until - MILLISECOND * 2.0).time();
            let from = match checkpoint < timeline.span().start {
                true => checkpoint - MILLISECOND,
                false => checkpoint.whole_milliseconds(),
            };
            if let Some(step) = self.between(timeline, from, until).into_iter().rfind(is_earlier) {
                return Some(step);
            }
            until = from;
        }
        None
    }

    pub fn covers(&self, decision: &Decision) -> bool {
        self.subject.covers(&decision.about) && self.topic.is_none_or(|it| it == decision.topic)
    }

    /// The steps of one millisecond.
    pub fn at(&self, timeline: &Timeline, time: Seconds) -> Vec<Step> {
        let mut steps = self.between(timeline, time - MILLISECOND, time);
        steps.retain(|step| step.time == time);
        steps
    }

    /// The run as a step leaves it, before the rest of its instant.
    pub fn state(&self, timeline: &Timeline, step: &Step) -> Cursor {
        let mut cursor = timeline.before(step.decision.time);
        cursor.advance(step.time, &mut Journal::default().asking(self.subject).pausing(step.heard));
        cursor
    }

    /// The steps of every whole millisecond after `from`, up to `until`.
    fn between(&self, timeline: &Timeline, from: Seconds, until: Seconds) -> Vec<Step> {
        let mut journal = Journal::keeping(|event| event.mark().is_some()).asking(self.subject);
        timeline.before(Seconds(from.0.next_up())).advance(until + SENDING, &mut journal);
        let Journal { decisions, events, .. } = journal;
        let caused =
            Vec::from_iter((0..decisions.len()).map(|at| caused(&decisions[at..], &events)));
        let (mut steps, mut instant) = (Vec::<Step>::new(), (from, 0));
        for (decision, caused) in decisions.into_iter().zip(caused) {
            instant = (decision.time, if instant.0 == decision.time { instant.1 + 1 } else { 1 });
            if decision.time <= until && self.topic.is_none_or(|topic| topic == decision.topic) {
                let time = decision.time.whole_milliseconds();
                let place = steps.last().filter(|it| it.time == time).map_or(0, |it| it.place + 1);
                steps.push(Step { time, place, decision, caused, heard: instant.1 });
            }
        }
        steps
    }
}

impl Step {
    /// What it sends or drops. For an answer from afar, that is every hop of the reply.
    pub fn events(&self, timeline: &Timeline) -> Vec<Event> {
        let Decision { about, time, .. } = self.decision;
        if self.decision.took().is_none() || about.nodes[0] == about.nodes[1] {
            return Vec::from_iter(self.caused);
        }
        let subject = Subject { request: about.request, ..Subject::default() };
        let mut journal = Journal::keeping(Event::is_reply).asking(subject);
        timeline.before(timeline.frontier().model().begins(&subject)).advance(time, &mut journal);
        let last = journal.events.iter().rposition(|hop| hop.to == about.nodes[0]);
        way_to(&journal.events, last, about.nodes[1])
    }
}

/// The event that the first of some decisions leads to.
fn caused(decisions: &[Decision], events: &[Event]) -> Option<Event> {
    let Decision { time, about, events_before, .. } = decisions[0];
    let [a, b] = about.nodes;
    let soon = decisions[1..].iter().take_while(|it| it.time <= time + SENDING);
    // What follows a later decision of these nodes on the same thing belongs to that one.
    let mut later =
        soon.filter(|it| (it.about.item, it.about.request) == (about.item, about.request));
    let next = later.find(|it| about.nodes.contains(&it.about.nodes[0]));
    let own = &events[events_before..next.map_or(events.len(), |it| it.events_before)];
    own.iter().take_while(|it| it.time <= time + SENDING).copied().find(|it| {
        (it.item, it.request) == (about.item, about.request)
            && ([it.from, it.to] == [b, a] || it.from == a && (a == b || [a, b].contains(&it.to)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;
    use crate::engine::memo::Memo;
    use crate::engine::units::ItemId;

    #[test]
    fn steps_visit_every_decision_once_in_both_directions() {
        for preset in ["intro", "mall", "consistency", "broadcast"] {
            let start = Scenario::preset(preset).unwrap().start(&mut Memo::default()).unwrap();
            let mut timeline = Timeline::new(start.model);
            let opening = timeline.span().opening;
            while timeline.frontier().time() < opening && timeline.extend() {}
            let subject = Subject { item: Some(ItemId(0)), ..Subject::default() };
            let thread = Thread { subject, topic: None };

            let (mut forward, mut at) = (Vec::new(), (opening, None));
            for _ in 0..12 {
                let step = thread.next(&timeline, at.0, at.1).unwrap();
                at = (step.time, Some(step.place));
                forward.push((step.time, step.place, step.decision.about.nodes));
            }
            let mut cursor = timeline.checkpoint_before(opening).clone();
            cursor.advance(opening, &mut Journal::default());
            let mut journal = Journal::default().asking(subject);
            cursor.advance(at.0, &mut journal);
            for (decision, step) in journal.decisions.iter().zip(&forward) {
                assert_eq!(
                    (decision.time.whole_milliseconds(), decision.about.nodes),
                    (step.0, step.2)
                );
            }
            assert!(journal.decisions.len() >= forward.len(), "{preset}");

            for pair in forward.windows(2).rev() {
                let step = thread.previous(&timeline, pair[1].0, Some(pair[1].1)).unwrap();
                assert_eq!((step.time, step.place, step.decision.about.nodes), pair[0]);
            }
        }
    }
}
