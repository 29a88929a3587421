//! "Why?": the decisions about a subject, found by replaying the run with someone listening.

use super::journal::{About, Explanation, Journal, Subject, Transfer};
use super::names::Names;
use super::timeline::Timeline;
use super::units::Seconds;

pub struct Entry {
    pub time: Seconds,
    pub about: About,
    pub explanation: Explanation,
}

#[derive(Default)]
pub struct Inquiry {
    /// The latest first.
    pub entries: Vec<Entry>,
    /// Every hop of the subject's request, if it has one, in order.
    pub journey: Vec<Transfer>,
}

impl Inquiry {
    /// The last `limit` decisions up to `now`. It works back from checkpoint to checkpoint, and no
    /// further than it must.
    pub fn new(
        timeline: &Timeline,
        subject: Subject,
        now: Seconds,
        limit: usize,
        names: &Names,
    ) -> Self {
        let (mut inquiry, mut until) =
            (Self::default(), now.min(timeline.frontier().model().ends(&subject)));
        let earliest = timeline.frontier().model().begins(&subject).max(timeline.span().start);
        while until >= earliest && (inquiry.entries.len() < limit || subject.request.is_some()) {
            let (mut cursor, mut journal) =
                (timeline.checkpoint_before(until).clone(), Journal::asking(subject));
            let from = cursor.time();
            cursor.advance(until, &mut journal);
            let wanted = journal.decisions.iter().rev().take(limit - inquiry.entries.len());
            inquiry.entries.extend(wanted.map(|(time, decision)| Entry {
                time: *time,
                about: decision.about(),
                explanation: decision.explain(names),
            }));
            inquiry.journey.splice(..0, journal.transfers);
            until = from;
        }
        inquiry
    }
}
