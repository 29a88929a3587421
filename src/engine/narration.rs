//! Stepping through the decisions about a subject, one at a time and both ways.
//!
//! Links hold times to the millisecond, and one millisecond can hold many decisions. So a step is
//! named by its millisecond and its place in it.

use super::journal::{Cargo, Decision, Journal, Subject, Topic, Transfer};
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
    pub decision: Box<dyn Decision>,
    /// What crossed because of it.
    pub transfer: Option<Transfer>,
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

    /// The steps of every whole millisecond after `from`, up to `until`.
    fn between(&self, timeline: &Timeline, from: Seconds, until: Seconds) -> Vec<Step> {
        let mut cursor = timeline.checkpoint_before(Seconds(from.0.next_up())).clone();
        cursor.advance(from, &mut Journal::default());
        let mut journal = Journal::watching_and_asking(self.subject);
        cursor.advance(until + SENDING, &mut journal);
        let Journal { decisions, transfers, marks, .. } = journal;
        let mut steps: Vec<Step> = Vec::new();
        for (at, (time, decision)) in decisions.into_iter().enumerate() {
            if time > until || self.topic.is_some_and(|topic| topic != decision.topic()) {
                continue;
            }
            let (after, own) = (marks[at], marks.get(at + 1).copied().unwrap_or(transfers.len()));
            let soon = transfers[after..].iter().take_while(|it| it.time <= time + SENDING);
            // In the same instant, what follows a later decision belongs to that one.
            let mut free = soon.enumerate().filter(|(at, it)| after + at < own || it.time > time);
            let transfer = free.find(|(_, it)| follows(it, decision.as_ref())).map(|(_, it)| *it);
            let time = time.whole_milliseconds();
            let place = steps.last().filter(|last| last.time == time).map_or(0, |it| it.place + 1);
            steps.push(Step { time, place, decision, transfer });
        }
        steps
    }
}

fn follows(transfer: &Transfer, decision: &dyn Decision) -> bool {
    let about = decision.about();
    let ([a, b], ends) = (about.nodes, [transfer.from, transfer.to]);
    let request = match transfer.cargo {
        Cargo::Query(id) | Cargo::Reply(id) => Some(id),
        _ => None,
    };
    about.item == Some(transfer.item)
        && (request == about.request || transfer.cargo.is_alarm())
        && (ends == [a, b] || ends == [b, a] || transfer.from == a && (a == b || transfer.to == a))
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
                forward.push((step.time, step.place, step.decision.about().nodes));
            }
            let mut cursor = timeline.checkpoint_before(opening).clone();
            cursor.advance(opening, &mut Journal::default());
            let mut journal = Journal::asking(subject);
            cursor.advance(at.0, &mut journal);
            for ((time, decision), step) in journal.decisions.iter().zip(&forward) {
                assert_eq!((time.whole_milliseconds(), decision.about().nodes), (step.0, step.2));
            }
            assert!(journal.decisions.len() >= forward.len(), "{preset}");

            for pair in forward.windows(2).rev() {
                let step = thread.previous(&timeline, pair[1].0, Some(pair[1].1)).unwrap();
                assert_eq!((step.time, step.place, step.decision.about().nodes), pair[0]);
            }
        }
    }
}
